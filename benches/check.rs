//! `check` beside its peers, each as a whole process: `cargo bench --bench check -- FILE...`.
//! `benches/peers/install` fetches the peers. GNU time measures the memory.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/peers");
const WEB_IFC: &str = "const api = new (require('web-ifc').IfcAPI)();
    api.Init().then(() => api.OpenModel(require('fs').readFileSync(process.argv[1])))";
const IFCOPENSHELL: &str =
    "import ifcopenshell, os, sys; model = ifcopenshell.open(sys.argv[1]); os._exit(0)";

/// The wall time, and the peak memory in kilobytes. `None` if the program is missing or fails.
fn measure(program: &[&str], file: &str) -> Option<(Duration, u64)> {
    let started = Instant::now();
    let mut command = Command::new("time");
    let output = command
        .args(["-f", "%M"])
        .args(program)
        .arg(file)
        .env("NODE_PATH", format!("{PEERS}/node_modules"))
        .stdout(Stdio::null())
        .output()
        .ok()?;
    let kilobytes = String::from_utf8_lossy(&output.stderr)
        .lines()
        .last()?
        .parse()
        .ok()?;
    output
        .status
        .success()
        .then(|| (started.elapsed(), kilobytes))
}

fn main() {
    let (lite, python) = (
        format!("{PEERS}/release/ifc-lite-index"),
        format!("{PEERS}/python/bin/python"),
    );
    let programs: [(&str, &[&str], usize); 5] = [
        ("wc -l", &["wc", "-l"], 9),
        (
            "ifc-conics check",
            &[env!("CARGO_BIN_EXE_ifc-conics"), "check"],
            9,
        ),
        ("ifc-lite-core index", &[&lite], 9),
        ("web-ifc OpenModel", &["node", "-e", WEB_IFC], 1),
        ("IfcOpenShell open", &[&python, "-c", IFCOPENSHELL], 1),
    ];
    for file in std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
    {
        let mut runs = programs.map(|_| Vec::new());
        // Taking turns spreads the machine's own noise over all of them.
        for round in 0..9 {
            for ((_, program, rounds), runs) in programs.iter().zip(&mut runs) {
                runs.extend((round < *rounds).then(|| measure(program, &file)).flatten());
            }
        }
        println!("{file}");
        for ((name, ..), mut runs) in programs.into_iter().zip(runs) {
            runs.sort();
            match runs.get(runs.len() / 2) {
                Some((time, kilobytes)) => {
                    println!(
                        "  {name:<20} {:>6} ms {:>6} MB",
                        time.as_millis(),
                        kilobytes * 1024 / 1_000_000
                    )
                }
                None => println!("  {name:<20} is not installed, or failed"),
            }
        }
    }
}

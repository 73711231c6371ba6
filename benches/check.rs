//! `check` beside its peers, each as a whole process: `cargo bench --bench check [-- FILE...]`.
//! `benches/peers/install` fetches the peers. GNU time measures the memory, where it is installed.

mod inputs;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/peers");
const WEB_IFC: &str = "const api = new (require('web-ifc').IfcAPI)();
    api.Init().then(() => api.OpenModel(require('fs').readFileSync(process.argv[1])))";
const IFCOPENSHELL: &str =
    "import ifcopenshell, os, sys; model = ifcopenshell.open(sys.argv[1]); os._exit(0)";
const ROUNDS: usize = 9;

struct Program<'a> {
    name: &'a str,
    words: &'a [&'a str],
    rounds: usize,
    /// `check` exits with 1 where it has read a file and found an error in it.
    worst_status: i32,
}

impl Program<'_> {
    /// The wall time, and what it wrote to standard error. `None` if it is missing or fails.
    fn run(&self, wrapper: &[&str], file: &Path) -> Option<(Duration, String)> {
        let words = [wrapper, self.words].concat();
        let started = Instant::now();
        let output = Command::new(words.first()?)
            .args(&words[1..])
            .arg(file)
            .env("NODE_PATH", format!("{PEERS}/node_modules"))
            .stdout(Stdio::null())
            .output()
            .ok()?;
        let said = String::from_utf8_lossy(&output.stderr).into_owned();
        (output.status.code()? <= self.worst_status).then(|| (started.elapsed(), said))
    }

    fn peak_megabytes(&self, file: &Path) -> Option<u64> {
        let (_, said) = self.run(&["time", "-f", "%M"], file)?;
        let kibibytes: u64 = said.lines().last()?.parse().ok()?;
        Some(kibibytes * 1024 / 1_000_000)
    }
}

fn compare(programs: &[Program], file: &Path) {
    let mut runs = vec![Vec::new(); programs.len()];
    // Taking turns spreads the machine's own noise over all of them.
    for round in 0..ROUNDS {
        for (program, times) in programs.iter().zip(&mut runs) {
            if round < program.rounds {
                times.extend(program.run(&[], file).map(|(time, _)| time));
            }
        }
    }
    println!("{}", file.display());
    for (program, mut times) in programs.iter().zip(runs) {
        times.sort();
        let Some(median) = times.get(times.len() / 2) else {
            println!("  {:<20} is not installed, or failed", program.name);
            continue;
        };
        let memory = program
            .peak_megabytes(file)
            .map(|peak| format!("{peak:>6} MB"));
        println!(
            "  {:<20} {:>6} ms {}",
            program.name,
            median.as_millis(),
            memory.unwrap_or_default()
        );
    }
}

fn main() -> std::io::Result<()> {
    let lite = format!("{PEERS}/release/ifc-lite-index");
    let python = format!("{PEERS}/python/bin/python");
    let programs = [
        Program {
            name: "wc -l",
            words: &["wc", "-l"],
            rounds: ROUNDS,
            worst_status: 0,
        },
        Program {
            name: "ifc-conics check",
            words: &[env!("CARGO_BIN_EXE_ifc-conics"), "check"],
            rounds: ROUNDS,
            worst_status: 1,
        },
        Program {
            name: "ifc-lite-core index",
            words: &[&lite],
            rounds: ROUNDS,
            worst_status: 0,
        },
        Program {
            name: "web-ifc OpenModel",
            words: &["node", "-e", WEB_IFC],
            rounds: 1,
            worst_status: 0,
        },
        Program {
            name: "IfcOpenShell open",
            words: &[&python, "-c", IFCOPENSHELL],
            rounds: 1,
            worst_status: 0,
        },
    ];
    for file in inputs::files()? {
        compare(&programs, &file);
    }
    Ok(())
}

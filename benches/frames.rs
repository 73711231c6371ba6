//! A frame's CPU time during a drag: `cargo bench --features bench --bench frames -- DENSE
//! CROWDED`.

use std::path::PathBuf;

fn main() -> Result<(), String> {
    let files: Vec<PathBuf> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
        .map(PathBuf::from)
        .collect();
    let [dense, crowded] = &files[..] else {
        return Err("give a large file, and one with 100,000 occurrences".to_owned());
    };
    for (name, file, orbits) in [
        ("slider, snippet", None, false),
        ("slider, large file", Some(dense), false),
        ("orbit, Model view", Some(crowded), true),
    ] {
        let (mut times, occurrences) = ifc_conics::frame_times(file.map(PathBuf::as_path), orbits)?;
        times.sort();
        let [median, slow] = [50, 95].map(|percent| times[times.len() * percent / 100]);
        println!(
            "{name:<20} {occurrences:>7} occurrences  median {median:.2?}  95th percentile \
             {slow:.2?}"
        );
    }
    Ok(())
}

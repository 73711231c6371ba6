//! A frame's CPU time during a drag: `cargo bench --features bench --bench frames [-- FILE...]`.

mod inputs;

use std::path::Path;

use ifc_conics::{Drag, frame_times};

fn measure(file: Option<&Path>, drags: &[Drag]) {
    println!(
        "{}",
        file.map_or("the built-in circle".into(), Path::to_string_lossy)
    );
    for &drag in drags {
        let name = format!("{drag:?}");
        match frame_times(file, drag) {
            Ok((mut times, occurrences)) => {
                times.sort();
                let [median, slow] = [50, 95].map(|percent| times[times.len() * percent / 100]);
                println!(
                    "  {name:<20} {occurrences:>7} occurrences  median {median:.2?}  95th percentile {slow:.2?}"
                );
            }
            Err(cause) => println!("  {name:<20} {cause}"),
        }
    }
}

fn main() -> std::io::Result<()> {
    measure(None, &[Drag::Slider, Drag::SliderWithGraphs]);
    for file in inputs::files()? {
        measure(
            Some(&file),
            &[Drag::Slider, Drag::SliderWithGraphs, Drag::Orbit],
        );
    }
    Ok(())
}

//! No module imports one that comes after it.

#![cfg(test)]

use std::path::Path;

fn source(folder: &Path) -> String {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let product = paths.filter(|path| path.file_stem().is_some_and(|name| name != "tests"));
    product.map(|path| if path.is_dir() { source(&path) } else { std::fs::read_to_string(path).unwrap() }).collect()
}

#[test]
fn data_flows_one_way() {
    let layers = [("geometry", 0), ("step", 0), ("ifc", 1), ("figure", 2), ("app", 3), ("cli", 3)];
    for (module, rank) in layers {
        let text = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module));
        for (other, _) in layers.into_iter().filter(|&(other, other_rank)| other != module && other_rank >= rank) {
            assert!(!text.contains(&format!("crate::{other}")), "{module} imports {other}");
        }
        assert!(module == "app" || !text.contains("egui::"), "{module} uses egui");
    }
}

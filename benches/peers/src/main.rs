//! Reads a file and indexes it with ifc-lite-core, and does nothing else.

fn main() -> std::io::Result<()> {
    let path = std::env::args_os().nth(1).unwrap_or_default();
    let content = std::fs::read(path)?;
    println!("{}", ifc_lite_core::build_entity_index(&content).len());
    Ok(())
}

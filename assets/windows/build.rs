//! Gives the Windows program its icon, its version and its manifest.

fn main() {
    println!("cargo::rerun-if-changed=assets/windows");
    if std::env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("windows") {
        return;
    }
    let compiled = winresource::WindowsResource::new()
        .set_icon("assets/windows/ifc-conics.ico")
        .set_manifest(include_str!("manifest.xml"))
        .set("FileDescription", "IFC Conics")
        .compile();
    // The program works without them, so a missing resource compiler stops no build.
    if let Err(error) = compiled {
        println!("cargo::warning=the program gets no icon and no version: {error}");
    }
}

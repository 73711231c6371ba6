//! The `ifc-conics` program.

fn main() -> std::process::ExitCode {
    ifc_conics::run()
}

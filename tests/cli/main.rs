//! Runs the program as its users do.

#![cfg(test)]

mod cases;
mod commands;
mod limits;
mod placements;
mod places;

use assert_cmd::Command;
use serde_json::Value;

struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Outcome {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON: {}", self.err))
    }
}

fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ifc-conics"));
    let command = command
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(arguments)
        .write_stdin(input);
    let output = [
        "DISPLAY",
        "WAYLAND_DISPLAY",
        "WAYLAND_SOCKET",
        "CLICOLOR_FORCE",
    ]
    .into_iter()
    .fold(command, Command::env_remove)
    .output()
    .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

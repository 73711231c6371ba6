//! The subcommands. None needs a display.

mod arguments;
mod check;
mod extract;
mod input;
mod list;
mod render;
mod report;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

pub(crate) use arguments::Window;
use arguments::{Arguments, Command};
use input::Input;

/// The exit status for input that is refused, and for wrong usage.
const REFUSED: u8 = 2;

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Said(String),
    #[error("the output cannot be written: {0}")]
    Output(#[from] io::Error),
}

/// Runs the subcommand, or `open_window` if there is none.
pub(crate) fn run(open_window: impl FnOnce(Window) -> Result<(), String>) -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        Some(command) => run_command(command, arguments.window.angle_unit),
        None => open_window(arguments.window).map(|()| ExitCode::SUCCESS).map_err(Failure::Said),
    };
    match outcome {
        Ok(status) => status,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            complain(&failure);
            ExitCode::from(REFUSED)
        }
    }
}

fn complain(failure: &Failure) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "ifc-conics: {failure}");
}

fn run_command(command: Command, angle_unit: Option<crate::geometry::AngleUnit>) -> Result<ExitCode, Failure> {
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    match command {
        Command::List { file, json: true } => report::write_list(&mut out, &Input::open(&file, angle_unit)?)?,
        Command::List { file, json: false } => list::write(&mut out, &Input::open(&file, angle_unit)?)?,
        Command::Check(check) => status = check::run(&mut out, &check, angle_unit)?,
        Command::Render(render) => render::run(&render, angle_unit)?,
        Command::Extract { file, select, output } => {
            extract::run(&mut out, &Input::open(&file, angle_unit)?, &select, output.as_deref())?;
        }
    }
    out.flush()?;
    Ok(status)
}

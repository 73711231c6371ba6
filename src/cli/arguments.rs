//! The command line's grammar, and its help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::geometry::AngleUnit;

const EXAMPLES: &str = "\
Examples:
  ifc-conics                                     Open the window on a circle
  ifc-conics house.ifc --select 1234             Open it on curve or product #1234
  ifc-conics list house.ifc --json               Every curve and occurrence, as JSON
  ifc-conics check *.ifc                         Name the faulty records
  ifc-conics render house.ifc --select 6 -o arc.svg
  ifc-conics extract house.ifc --select 6 -o report.ifc

FILE may be - for standard input. The exit status is 1 when check finds an error,
and 2 when input is refused or the usage is wrong.";

/// See, edit and debug IfcCircle and IfcEllipse, the conics of IFC.
#[derive(Parser)]
#[command(name = "ifc-conics", version, after_help = EXAMPLES)]
#[command(override_usage = "ifc-conics [FILE] [--select ID]\n       ifc-conics <COMMAND> FILE [OPTIONS]")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub window: Window,
}

#[derive(Args)]
pub(crate) struct Window {
    /// An IFC file, a zip archive, a snippet or a lesson, to open in the window
    pub file: Option<PathBuf>,
    /// The curve or product to open on: an id, id:segment or a GlobalId
    #[arg(long, value_name = "ID", requires = "file")]
    pub select: Option<String>,
    /// Read angles in this unit, whatever the file declares
    #[arg(long, global = true, value_name = "degree|radian", value_parser = angle_unit)]
    pub angle_unit: Option<AngleUnit>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the curves
    List {
        /// IFC text or a zip archive
        file: PathBuf,
        /// Print the full report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Report faults, and exit 1 if any is an error
    Check(Check),
    /// Draw a curve as SVG, PNG or GIF
    Render(Render),
    /// Write a minimal, anonymous IFC file with one curve in its place
    Extract {
        /// IFC text or a zip archive
        file: PathBuf,
        #[command(flatten)]
        select: Selection,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
}

#[derive(Args)]
pub(super) struct Check {
    /// IFC text or zip archives
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print one JSON object for each file, each on a line
    #[arg(long)]
    pub json: bool,
    /// Print every repeat of a code, not only the first few
    #[arg(long)]
    pub all: bool,
}

#[derive(Args)]
pub(super) struct Selection {
    /// The curve or product: an id, id:segment or a GlobalId
    #[arg(long, value_name = "ID")]
    pub select: String,
    /// Which use of a curve that has several, from 1
    #[arg(long, value_name = "N")]
    pub occurrence: Option<std::num::NonZeroUsize>,
}

#[derive(Args)]
pub(super) struct Render {
    /// IFC text or a zip archive
    pub file: PathBuf,
}

fn angle_unit(text: &str) -> Result<AngleUnit, &'static str> {
    match text.to_lowercase().as_str() {
        "degree" | "degrees" | "deg" => Ok(AngleUnit::Degrees),
        "radian" | "radians" | "rad" => Ok(AngleUnit::Radians),
        _ => Err("the unit is degree or radian"),
    }
}

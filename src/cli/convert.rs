//! `kyogeki convert`: records from one format to another.

use super::Faults;
use super::common::formats::any_format;
use super::destination::Destination;
use super::inputs::{Inputs, has_several};
use crate::record::Format;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki convert game.csa --to kif --output game.kif
  kyogeki convert games/ --to csa --output converted/
  kyogeki convert game.ki2 --to sfen";

/// Convert game records. What the new format cannot hold is reported
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Record files, folders of them, files of SFEN lines, a quoted SFEN, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = any_format())]
    to: Format,
    /// The file to write, or for several records a folder [default: standard output]
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let faults = Faults::default();
    let inputs = Inputs::find(&arguments.inputs, &faults);
    let (several, items) = has_several(inputs.items(&faults));
    let mut destination = Destination::new(arguments.output.as_deref(), arguments.to, several, &inputs)?;
    for item in items {
        match destination.put(&item.record, &item.source, &item.name) {
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe => return Err(cause),
            Err(cause) => faults.report(cause),
            Ok(()) => {}
        }
    }
    destination.finish(false)?;
    Ok(faults.status())
}

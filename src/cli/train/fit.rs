//! `kyogeki train fit`: a net from labelled positions.

use super::training::{Training, fraction};
use crate::cli::batch::on_threads;
use crate::cli::warn;
use crate::train::fit::{Data, DataSettings};
use clap::value_parser;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki train fit data.bin --output nn.bin --graph loss.svg
  kyogeki train fit data.bin --shape ka2-256-8-32 --mirror --output nn.bin
  kyogeki train fit deep.bin --from first/nn.bin --rate 0.0002 --result-weight 0.2 --output second/nn.bin

The run is saved beside the output, in FILE.checkpoint. After an interruption, the same command goes on.";

/// Fit a net to PackedSfenValue records, and write it as nn.bin
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The training files; the end of each is held out for validation
    #[arg(required = true, value_name = "DATA")]
    data: Vec<PathBuf>,
    /// The passes over the data
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = value_parser!(u32).range(1..=10_000))]
    epochs: u32,
    /// How far each label moves from its value to its game's result, from 0 to 1
    #[arg(long, value_name = "X", default_value_t = 0.0, value_parser = fraction)]
    result_weight: f32,
    /// Swap left and right in half the positions, and in the other half in the next pass
    #[arg(long)]
    mirror: bool,
    #[command(flatten)]
    training: Training,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let Arguments { epochs, result_weight, mirror, ref data, ref training } = *arguments;
    let first_net = training.prepare(data)?;
    let data = Data::open(data, DataSettings { epochs, result_weight, mirror }, |warning| warn(&warning))?;
    on_threads(training.jobs.count(), || training.run(&data, first_net.as_ref()))
}

//! `kyogeki train`: `generate` makes data by self-play, and `fit` trains a net on it.

mod fit;
mod generate;

use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki train generate --positions 1000000 --output data.bin
  kyogeki train fit data.bin --output nn.bin --graph loss.svg";

/// Make training data by self-play, or fit a net to it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    step: Step,
}

#[derive(clap::Subcommand)]
enum Step {
    Generate(generate::Arguments),
    Fit(fit::Arguments),
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    match &arguments.step {
        Step::Generate(arguments) => generate::run(arguments),
        Step::Fit(arguments) => fit::run(arguments),
    }
}

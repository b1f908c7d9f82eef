//! `kyogeki train`: `generate` makes data by self-play, `fit` trains a net on it, and `distil` trains one on other
//! nets' values. `training` is what the last two share.

mod distil;
mod fit;
mod generate;
mod training;

use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki train generate --positions 1000000 --output data.bin
  kyogeki train fit data.bin --output nn.bin --graph loss.svg
  kyogeki train distil --teacher eval --positions 100000000 --output nn.bin";

/// Make training data by self-play, or train a net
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
    Distil(distil::Arguments),
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    match &arguments.step {
        Step::Generate(arguments) => generate::run(arguments),
        Step::Fit(arguments) => fit::run(arguments),
        Step::Distil(arguments) => distil::run(arguments),
    }
}

//! `kyogeki train distil`: a net from the values of other nets.

use super::training::{Training, net_file};
use crate::cli::batch::on_threads;
use crate::cli::warn;
use crate::eval::{Network, PROGRESS_FILE, measured_scale};
use crate::files::at;
use crate::train::distil::{Stream, StreamSettings, Teacher};
use clap::value_parser;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki train distil --teacher eval --shape ka2-256-8-32 --positions 100000000 --output nn.bin
  kyogeki train distil --teacher one:16 --teacher two:12.3 --positions 2000000000 --time 3600 --output nn.bin

The run is saved beside the output, in FILE.checkpoint. After an interruption, the same command goes on.";

/// Train a net on other nets' values for the positions that a search evaluates
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A net to learn from, and the divisor of its output [default: measured]; give several for their mean
    #[arg(long, required = true, value_name = "NET[:SCALE]", value_parser = named_teacher)]
    teacher: Vec<NamedTeacher>,
    /// The length of the run; each position is learnt once
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(100..=1_000_000_000_000))]
    positions: u64,
    /// The positions taken from each search; fewer are slower to make, and come from more games
    #[arg(long, value_name = "N", default_value_t = 32, value_parser = value_parser!(u16).range(8..=256))]
    per_search: u16,
    #[command(flatten)]
    training: Training,
}

#[derive(Clone)]
struct NamedTeacher {
    file: PathBuf,
    scale: Option<f32>,
}

/// A path may have a colon of its own, so only a number after the last one is a scale.
fn named_teacher(text: &str) -> Result<NamedTeacher, String> {
    let scaled = text.rsplit_once(':').and_then(|(path, scale)| Some((path, Some(scale.parse().ok()?))));
    let (path, scale) = scaled.unwrap_or((text, None));
    if scale.is_some_and(|scale| !(1.0..=128.0).contains(&scale)) {
        return Err("the scale is not a number from 1 to 128".into());
    }
    Ok(NamedTeacher { file: net_file(path.as_ref()), scale })
}

fn load(NamedTeacher { file, scale }: &NamedTeacher) -> io::Result<Teacher> {
    let network = Network::load(file, None).map_err(at(file))?;
    let measured = || {
        // Rounded, so that the number shown can be typed to go on with the same run.
        let scale = (measured_scale(&network)? * 100.0).round() as f32 / 100.0;
        warn(&format!("{}: its scale is measured as {scale}", file.display()));
        Some(scale).filter(|&scale| scale >= 1.0)
    };
    let scale = scale.or_else(measured).ok_or("its scale cannot be measured; give it as NET:SCALE");
    Ok(Teacher { scale: scale.map_err(at(file))?, network })
}

pub fn run(Arguments { teacher, positions, per_search, training }: &Arguments) -> io::Result<ExitCode> {
    let files =
        teacher.iter().flat_map(|named| [named.file.clone(), named.file.with_file_name(PROGRESS_FILE)]);
    let first_net = training.prepare(&files.collect::<Vec<_>>())?;
    let teachers = teacher.iter().map(load).collect::<io::Result<Vec<_>>>()?;
    let settings = StreamSettings { positions: *positions, per_search: usize::from(*per_search) };
    on_threads(training.jobs.count(), || training.run(&Stream::new(&teachers, settings)?, first_net.as_ref()))
}

//! `kyogeki train fit`: a net from labelled positions.

use crate::cli::batch::{Jobs, on_threads, per_second, progress_bar};
use crate::cli::{Faults, output, warn};
use crate::eval::{Network, Shape};
use crate::files::{at, with_suffix};
use crate::train::fit::{Data, Fit, FitSettings, LossPoint, draw};
use clap::value_parser;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

const EXAMPLES: &str = "\
Examples:
  kyogeki train fit data.bin --output nn.bin --graph loss.svg
  kyogeki train fit deep.bin --from first/nn.bin --rate 0.0002 --result-weight 0.2 --output second/nn.bin

The run is saved beside the output, in FILE.checkpoint. After an interruption, the same command goes on.";

/// Fit a K-P net to PackedSfenValue records, and write it as nn.bin
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The training files; the end of each is held out for validation
    #[arg(required = true, value_name = "DATA")]
    data: Vec<PathBuf>,
    /// The net to write
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    /// 256x2-32-32, which other engines load too, or 512x2-16-32
    #[arg(long, value_name = "SHAPE", default_value = "256x2-32-32", value_parser = shape)]
    shape: Shape,
    /// Start from this net, and keep its shape, instead of from random weights
    #[arg(long, value_name = "NET", conflicts_with = "shape")]
    from: Option<PathBuf>,
    /// The passes over the data
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = value_parser!(u32).range(1..=10_000))]
    epochs: u32,
    /// The positions in one step
    #[arg(long, value_name = "N", default_value_t = 4096, value_parser = value_parser!(u32).range(1..=1 << 20))]
    batch: u32,
    /// The learning rate at its peak
    #[arg(long, value_name = "X", default_value_t = 0.002, value_parser = fraction)]
    rate: f32,
    /// How far each label moves from its value to its game's result, from 0 to 1
    #[arg(long, value_name = "X", default_value_t = 0.0, value_parser = fraction)]
    result_weight: f32,
    /// The same seed and number of threads give the same net
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Draw the loss as SVG, anew as the run goes on
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: Jobs,
}

fn shape(text: &str) -> Result<Shape, String> {
    let is_named = |shape: &Shape| shape.to_string().strip_prefix("K-P ") == Some(text);
    Shape::TRAINABLE
        .into_iter()
        .find(is_named)
        .ok_or_else(|| "the shapes are 256x2-32-32 and 512x2-16-32".into())
}

fn fraction(text: &str) -> Result<f32, String> {
    text.parse()
        .ok()
        .filter(|number| (0.0..=1.0).contains(number))
        .ok_or_else(|| "not a number from 0 to 1".into())
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let Arguments { epochs, rate, result_weight, seed, .. } = *arguments;
    let checkpoint = with_suffix(&arguments.output, ".checkpoint");
    let first_file =
        arguments.from.as_ref().map(|path| if path.is_dir() { path.join("nn.bin") } else { path.clone() });
    let mut taken: Vec<_> = arguments.data.iter().chain(&first_file).collect();
    for path in [&arguments.output, &checkpoint].into_iter().chain(&arguments.graph) {
        output::check(path, &taken)?;
        taken.push(path);
    }
    let first_net = first_file.as_deref().map(load).transpose()?;
    let shape = first_net.as_ref().map_or(arguments.shape, Network::shape);
    let parameters =
        FitSettings { shape, epochs, batch: arguments.batch as usize, rate, result_weight, seed };
    let data = Data::open(&arguments.data, |warning| warn(&warning))?;
    on_threads(arguments.jobs.count(), || {
        fit(arguments, Fit::new(parameters, &data, first_net.as_ref(), &checkpoint)?)
    })
}

fn load(path: &Path) -> io::Result<Network> {
    let network = Network::load(path, None).map_err(at(path))?;
    if Shape::TRAINABLE.contains(&network.shape()) {
        Ok(network)
    } else {
        Err(at(path)(format!("it is a {} net, and only K-P nets are fitted", network.name())))
    }
}

fn fit(arguments: &Arguments, mut fit: Fit) -> io::Result<ExitCode> {
    let (resumed_at, began) = (fit.progress.positions, Instant::now());
    if resumed_at > 0 {
        warn(&format!("resuming after {resumed_at} positions"));
    }
    let bar = progress_bar(fit.positions_planned(), "positions").with_position(resumed_at);
    let graph = |fit: &Fit| {
        arguments.graph.iter().try_for_each(|path| output::save(path, draw(&fit.progress.history)?))
    };
    while !fit.is_done() {
        let point = fit.advance()?;
        bar.set_position(point.positions);
        bar.set_message(losses(&point));
        graph(&fit)?;
    }
    bar.finish_and_clear();
    let Some(last) = fit.progress.history.iter().rfind(|point| point.training_loss.is_some()) else {
        return Err(io::Error::other(
            "no record is fit to learn from: each has a check, a capture or a mate",
        ));
    };
    output::save(&arguments.output, fit.net_file())?;
    graph(&fit)?;
    let (broken, rate) = (fit.progress.broken, per_second(fit.progress.positions - resumed_at, began));
    let faults = Faults::default();
    if broken > 0 {
        faults.report(format!("{broken} record(s) hold no position, and were left out"));
    }
    if arguments.json {
        let mut report = serde_json::to_value(last)?;
        report["positions_per_second"] = rate.into();
        writeln!(io::stdout(), "{report}")?;
    } else {
        writeln!(io::stdout(), "{} positions, {rate} a second: {}", last.positions, losses(last))?;
    }
    Ok(faults.status())
}

fn losses(point: &LossPoint) -> String {
    let text = |loss: Option<f64>| loss.map_or_else(|| "unknown".into(), |loss| format!("{loss:.5}"));
    format!("loss {}, held out {}", text(point.training_loss), text(point.validation_loss))
}

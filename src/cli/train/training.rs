//! What `train fit` and `train distil` share: the flags of the net and its optimiser, and the run itself.

use crate::cli::batch::{Jobs, per_second, progress_bar, seconds};
use crate::cli::{Faults, output, warn};
use crate::eval::{FeatureSet, Network, Shape};
use crate::files::{at, with_suffix};
use crate::train::fit::{Fit, FitSettings, LossPoint, Source, draw};
use clap::value_parser;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

const SHAPES: &str = "256x2-32-32, 512x2-16-32, and ka2-N-A-B with N a multiple of 128 from 256 to 4096, \
                      A 8 or 16, and B 32 or 64";

#[derive(clap::Args)]
pub struct Training {
    /// The net to write
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    /// K-P as 256x2-32-32 or 512x2-16-32, or SFNN as in ka2-512-8-32
    #[arg(long, value_name = "SHAPE", default_value = "256x2-32-32", value_parser = shape)]
    shape: Shape,
    /// Start from this net, and keep its shape, instead of from random weights
    #[arg(long, value_name = "NET", conflicts_with = "shape")]
    from: Option<PathBuf>,
    /// The positions in one step
    #[arg(long, value_name = "N", default_value_t = 4096, value_parser = value_parser!(u32).range(1..=1 << 20))]
    batch: u32,
    /// The learning rate at its peak
    #[arg(long, value_name = "X", default_value_t = 0.002, value_parser = fraction)]
    rate: f32,
    /// The same seed and number of threads give the same net
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Pause after about this long, and write the net so far; the same command goes on
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    time: Option<Duration>,
    /// Draw the loss as SVG, anew as the run goes on
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pub jobs: Jobs,
}

fn shape(text: &str) -> Result<Shape, String> {
    let classic =
        Shape::TRAINABLE.into_iter().find(|shape| shape.to_string().strip_prefix("K-P ") == Some(text));
    let sfnn = || {
        let sizes = text.strip_prefix("ka2-")?.split('-').map(|size| size.parse().ok());
        let [width, first, second] = sizes.collect::<Option<Vec<_>>>()?.try_into().ok()?;
        Some(Shape::sfnn(FeatureSet::Ka2, width, [first, second])).filter(|shape| shape.is_trainable())
    };
    classic.or_else(sfnn).ok_or_else(|| format!("the shapes are {SHAPES}"))
}

fn duration(text: &str) -> Result<Duration, String> {
    seconds(text).map_err(|fault| fault.to_string())
}

pub fn fraction(text: &str) -> Result<f32, String> {
    text.parse()
        .ok()
        .filter(|number| (0.0..=1.0).contains(number))
        .ok_or_else(|| "not a number from 0 to 1".into())
}

/// `path` is the file, or a folder that holds it.
pub fn net_file(path: &Path) -> PathBuf {
    if path.is_dir() { path.join("nn.bin") } else { path.to_owned() }
}

fn load_trainable(path: &Path) -> io::Result<Network> {
    let network = Network::load(path, None).map_err(at(path))?;
    if network.is_trainable() {
        return Ok(network);
    }
    let (name, stacks) = (network.name(), network.stack_count());
    Err(at(path)(format!(
        "it is a {name} net with {stacks} stack(s); the shapes that can be trained have one, and are {SHAPES}"
    )))
}

impl Training {
    fn checkpoint(&self) -> PathBuf {
        with_suffix(&self.output, ".checkpoint")
    }

    /// Refuses outputs that would replace one of `inputs`, and loads the net to start from.
    pub fn prepare(&self, inputs: &[PathBuf]) -> io::Result<Option<Network>> {
        let (checkpoint, first_file) = (self.checkpoint(), self.from.as_deref().map(net_file));
        let mut taken: Vec<_> = inputs.iter().chain(&first_file).collect();
        for path in [&self.output, &checkpoint].into_iter().chain(&self.graph) {
            output::check(path, &taken)?;
            taken.push(path);
        }
        first_file.as_deref().map(load_trainable).transpose()
    }

    /// Trains on the current rayon pool.
    pub fn run(&self, source: &impl Source, first_net: Option<&Network>) -> io::Result<ExitCode> {
        let (shape, checkpoint) = (first_net.map_or(self.shape, Network::shape), self.checkpoint());
        let settings = FitSettings { shape, batch: self.batch as usize, rate: self.rate, seed: self.seed };
        let mut fit = Fit::new(settings, source, first_net, &checkpoint)?;
        let (resumed_at, began) = (fit.progress.positions, Instant::now());
        if resumed_at > 0 {
            warn(&format!("resuming after {resumed_at} positions"));
        }
        let bar = progress_bar(source.positions(), "positions").with_position(resumed_at);
        while !fit.is_done() {
            let point = fit.advance()?;
            bar.set_position(point.positions);
            bar.set_message(losses(&point));
            self.draw(&fit.progress.history)?;
            if self.time.is_some_and(|time| began.elapsed() >= time) {
                fit.save()?;
                break;
            }
        }
        bar.finish_and_clear();
        self.finish(&fit, per_second(fit.progress.positions - resumed_at, began))
    }

    fn draw(&self, history: &[LossPoint]) -> io::Result<()> {
        self.graph.iter().try_for_each(|path| output::save(path, draw(history)?))
    }

    fn finish(&self, fit: &Fit<impl Source>, rate: u64) -> io::Result<ExitCode> {
        let Some(last) = fit.progress.history.iter().rfind(|point| point.training_loss.is_some()) else {
            return Err(io::Error::other(
                "no record is fit to learn from: each has a check, a capture or a mate",
            ));
        };
        output::save(&self.output, fit.net_file())?;
        self.draw(&fit.progress.history)?;
        let (broken, faults) = (fit.progress.broken, Faults::default());
        if broken > 0 {
            faults.report(format!("{broken} record(s) hold no position, and were left out"));
        }
        if !fit.is_done() {
            warn("the time is up, and the net so far is written; the same command goes on");
        }
        if self.json {
            let mut report = serde_json::to_value(last)?;
            report["positions_per_second"] = rate.into();
            report["finished"] = fit.is_done().into();
            writeln!(io::stdout(), "{report}")?;
        } else {
            writeln!(io::stdout(), "{} positions, {rate} a second: {}", last.positions, losses(last))?;
        }
        Ok(faults.status())
    }
}

fn losses(point: &LossPoint) -> String {
    let text = |loss: Option<f64>| loss.map_or_else(|| "unknown".into(), |loss| format!("{loss:.5}"));
    format!("loss {}, held out {}", text(point.training_loss), text(point.validation_loss))
}

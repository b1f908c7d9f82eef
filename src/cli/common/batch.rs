//! Flags, threads and the progress bar of a long run.

use super::faults::{Faults, warn};
use super::language::{say, tr};
use super::settings::Settings;
use crate::engine::{Net, Options};
use crate::eval::Evaluation;
use crate::messages::{Message, ToMessage, japanese, message};
use indicatif::{HumanDuration, ProgressBar, ProgressState, ProgressStyle};
use std::num::NonZero;
use std::time::Duration;
use std::{fmt, io};

const MAX_SECONDS: f64 = 1e7;

#[derive(clap::Args)]
pub struct Jobs {
    /// The threads to work on [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Jobs {
    pub fn count(&self) -> usize {
        self.jobs.map_or_else(cores, usize::from)
    }
}

/// For `--time`.
pub fn seconds(text: &str) -> Result<Duration, Message> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=MAX_SECONDS).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| message!("cli-bad-seconds", max_seconds = MAX_SECONDS.to_string()))
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

/// Runs `work` on a pool of its own, whose threads have room to search.
pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> io::Result<T> + Send) -> io::Result<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(crate::search::STACK_BYTES);
    pool.build().map_err(io::Error::other)?.install(work)
}

pub fn progress_bar(length: u64, unit: impl ToMessage) -> ProgressBar {
    let progress = tr!("cli-progress", count = "{human_pos}/{human_len}", unit, time = "{eta}");
    ProgressBar::new(length).with_style(bar_style(&format!("{progress}  {{wide_msg}}")))
}

/// A bar, and then `template`.
pub fn bar_style(template: &str) -> ProgressStyle {
    let style =
        ProgressStyle::with_template(&format!("{{bar:20}} {template}")).expect("the templates are fixed");
    style.with_key("eta", |state: &ProgressState, out: &mut dyn fmt::Write| {
        _ = out.write_str(&time_left(state.eta()))
    })
}

/// indicatif's short form, such as `12m`, with the unit in the language of this run.
fn time_left(time: Duration) -> String {
    let short = format!("{:#}", HumanDuration(time));
    let (count, unit) = short.split_at(short.len() - 1);
    say(&Message::by_language(&short, japanese!("cli-time-left", count, unit)))
}

/// The options and the net of a long run, which stops on a bad net rather than use another.
pub struct LoadedSettings {
    pub options: Options,
    pub net: Net,
}

impl LoadedSettings {
    pub fn load(settings: &Settings, faults: &Faults) -> io::Result<Self> {
        let options = settings.options(faults);
        let net = Net::of(&options, |text| warn(&text))?;
        Ok(Self { options, net })
    }

    pub fn evaluation(&self) -> Evaluation<'_> {
        self.net.evaluation(self.options.fv_scale)
    }
}

pub fn per_second(count: u64, began: std::time::Instant) -> u64 {
    (count as f64 / began.elapsed().as_secs_f64()) as u64
}

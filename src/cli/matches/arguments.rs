//! The flags of `kyogeki match`.

use crate::arena::{
    Adjudication, Assignment, EngineConfig, KingRule, MAX_PAIRS, Match, Openings, Order, Settings, Sprt,
    TimeControl, Timeouts,
};
use crate::cli::common::formats::format_named;
use crate::record::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::value_parser;
use std::path::PathBuf;
use std::time::Duration;

const DEFAULT_PAIRS: u32 = 50;
const DEFAULT_BYOYOMI_MS: u32 = 100;

const EXAMPLES: &str = "\
Examples:
  kyogeki match ./new ./old --openings openings.sfen --pairs 200 --byoyomi 100
  kyogeki match ./new ./old --openings openings.sfen --nodes 20000 --sprt 0,10 --jobs 4 --output run1
  kyogeki match ./kyogeki 'python3 bot.py' --a-option Threads=2 --time 60000 --increment 1000

Results are from A's side. Run the same command again to resume a match that has --output.";

/// Play two USI engines against each other, and print the Elo difference
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Engine A: a path, or a command with its arguments
    #[arg(value_name = "ENGINE_A")]
    a: EngineConfig,
    /// Engine B
    #[arg(value_name = "ENGINE_B")]
    b: EngineConfig,
    /// Pairs of games, each from one opening with the colours swapped [default: 50, or until --sprt decides]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(MAX_PAIRS)))]
    pairs: Option<u32>,
    /// Stop once A is shown to lead by ELO1 rather than ELO0, or the reverse
    #[arg(long, value_name = "ELO0,ELO1", allow_hyphen_values = true)]
    pub sprt: Option<Sprt>,
    /// Games played side by side
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=512))]
    jobs: u16,
    /// Store the games in this folder, and resume the match that it holds
    #[arg(long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// The format of the record file that each game gets there
    #[arg(long, value_name = "FORMAT", default_value = "kif", requires = "output", value_parser = record_format())]
    record: Format,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,

    /// Set a USI option of both engines; may be repeated
    #[arg(long, short, value_name = "NAME=VALUE", help_heading = "Engines")]
    option: Vec<Assignment>,
    /// Set an option of A, overriding --option
    #[arg(long, value_name = "NAME=VALUE", help_heading = "Engines")]
    a_option: Vec<Assignment>,
    /// Set an option of B, overriding --option
    #[arg(long, value_name = "NAME=VALUE", help_heading = "Engines")]
    b_option: Vec<Assignment>,
    /// Let the engines think on each other's time
    #[arg(long, help_heading = "Engines")]
    ponder: bool,
    /// How long an engine may take to start, or to get ready for a game
    #[arg(long, value_name = "MS", default_value_t = 60_000, value_parser = positive(), help_heading = "Engines")]
    ready_timeout: u32,

    /// A file with an SFEN or 'startpos moves ...' on each line [default: the start position]
    #[arg(long, value_name = "FILE", help_heading = "Openings")]
    pub openings: Option<PathBuf>,
    /// Shuffle the openings with this seed
    #[arg(long, value_name = "N", requires = "openings", help_heading = "Openings")]
    seed: Option<u64>,
    /// Begin after this many openings
    #[arg(long, value_name = "N", default_value_t = 0, requires = "openings", help_heading = "Openings")]
    skip: usize,

    /// Time for each move once the main time is gone [default: 100 if no other limit is given]
    #[arg(long, value_name = "MS", value_parser = positive(), help_heading = "Limits")]
    byoyomi: Option<u32>,
    /// Main time for each side; alone, it is sudden death
    #[arg(long, value_name = "MS", value_parser = positive(), help_heading = "Limits")]
    time: Option<u32>,
    /// Fischer increment for each move
    #[arg(long, value_name = "MS", value_parser = positive(), conflicts_with = "byoyomi", help_heading = "Limits")]
    increment: Option<u32>,
    /// The overrun that is forgiven
    #[arg(long, value_name = "MS", default_value_t = 200, help_heading = "Limits")]
    margin: u32,
    /// Nodes for each move
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..), help_heading = "Limits")]
    nodes: Option<u64>,
    /// Depth for each move
    #[arg(long, value_name = "N", value_parser = positive(), help_heading = "Limits")]
    depth: Option<u32>,
    /// Without a clock, how long a move may take before it counts as a hang
    #[arg(long, value_name = "MS", default_value_t = 60_000, value_parser = positive(), help_heading = "Limits")]
    move_timeout: u32,

    /// CSARule27, CSARule27H, CSARule24, CSARule24H, TryRule or NoEnteringKing
    #[arg(long, value_name = "RULE", default_value = "CSARule27", help_heading = "Rules")]
    entering_king: KingRule,
    /// A game is drawn this many plies after its opening
    #[arg(long, value_name = "N", default_value_t = 320, help_heading = "Rules")]
    #[arg(value_parser = value_parser!(u16).range(1..=10_000))]
    max_plies: u16,
    /// End a game when both engines give one side a lead of this many centipawns
    #[arg(long, value_name = "CP", value_parser = value_parser!(i32).range(1..=900_000), help_heading = "Rules")]
    adjudicate: Option<i32>,
    /// For how many plies running they must do so
    #[arg(long, value_name = "N", default_value_t = 6, requires = "adjudicate", help_heading = "Rules")]
    #[arg(value_parser = value_parser!(u16).range(2..=10_000))]
    adjudicate_plies: u16,
}

fn positive() -> clap::builder::RangedI64ValueParser<u32> {
    value_parser!(u32).range(1..=i64::from(u32::MAX))
}

impl Arguments {
    pub fn order(&self) -> Order {
        Order { seed: self.seed, skip: self.skip }
    }

    pub fn is_open_ended(&self) -> bool {
        self.pairs.is_none() && self.sprt.is_some()
    }

    pub fn to_match(&self, openings: Openings) -> Match {
        let plies = self.adjudicate_plies.into();
        let settings = Settings {
            a: self.a.clone().with_options(self.option.iter().chain(&self.a_option)),
            b: self.b.clone().with_options(self.option.iter().chain(&self.b_option)),
            control: self.time_control(),
            ponder: self.ponder,
            entering_king: self.entering_king,
            max_plies: self.max_plies.into(),
            adjudication: self.adjudicate.map(|centipawns| Adjudication { centipawns, plies }),
            openings: openings.selection(),
        };
        let [ready, answer] =
            [self.ready_timeout, self.move_timeout].map(|ms| Duration::from_millis(ms.into()));
        Match {
            settings,
            openings,
            pairs: if self.is_open_ended() { MAX_PAIRS } else { self.pairs.unwrap_or(DEFAULT_PAIRS) },
            jobs: self.jobs.into(),
            timeouts: Timeouts { ready, answer },
            folder: self.output.clone(),
            format: self.record,
        }
    }

    fn time_control(&self) -> TimeControl {
        let has_other_limit = self.time.or(self.increment).or(self.depth).is_some() || self.nodes.is_some();
        TimeControl {
            time_ms: self.time.unwrap_or(0),
            increment_ms: self.increment.unwrap_or(0),
            byoyomi_ms: self.byoyomi.unwrap_or(if has_other_limit { 0 } else { DEFAULT_BYOYOMI_MS }),
            margin_ms: self.margin,
            nodes: self.nodes,
            depth: self.depth,
        }
    }
}

fn record_format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["kif", "kifu", "csa", "jkf"]).try_map(format_named)
}

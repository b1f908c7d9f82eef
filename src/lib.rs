//! Kyogeki, a shogi engine and tsume solver.
//!
//! | To | Start at |
//! |---|---|
//! | Parse SFEN, list legal moves and play them | [`Position`], [`Move`] |
//! | Follow a game to its end | [`Game`] |
//! | Read and write KIF, KI2, CSA and JKF | [`Record`], [`Format`] |
//! | Solve a tsume problem | [`Engine::solve`] |
//! | Find the best move | [`Engine::search`], [`Options`] |
//!
//! ```
//! use kyogeki::{Engine, Limits, MateLimits, Position, Record};
//!
//! let mut engine = Engine::default();
//!
//! let game = Record::read("▲７六歩 △３四歩".as_bytes())?.to_game()?;
//! let result = engine.search(&game, Limits::default().with_depth(6))?;
//! println!("{:?} {:?}", result.best_move(), result.score());
//!
//! let problem: Position = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p".parse()?;
//! let answer = engine.solve(&problem, MateLimits::default().with_nodes(100_000))?;
//! assert_eq!(problem.japanese_line(answer.line())?[0], "▲１二歩");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Bad input gives an error that can be matched on, never a panic. The library does not print, and reads no net, book or
//! settings file unless an option names it. A small net and an opening book are built in.
//!
//! The default feature, `cli`, adds `run` and all that the executable needs: subcommands, downloads and the trainer. A
//! program that uses the library sets `default-features = false`.

#![warn(missing_docs, missing_debug_implementations, unnameable_types)]
// The core has parts that only the command line calls. The default build finds those that nothing does.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod arena;
mod book;
#[cfg(any(browser, test))]
mod browser;
#[cfg(feature = "cli")]
mod chart;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cluster")]
mod cluster;
mod engine;
mod eval;
#[cfg(feature = "cli")]
mod fibers;
mod files;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzz;
#[cfg(all(test, feature = "cli", not(fuzzing)))]
mod fuzz;
#[cfg(feature = "cli")]
mod lab;
mod mate;
mod memory;
mod messages;
#[cfg(feature = "cli")]
mod net_store;
mod notation;
mod platform;
mod record;
mod rules;
mod search;
mod split;
mod study;
#[cfg(all(test, feature = "cli"))]
#[path = "../tests/common/downloads.rs"]
mod test_downloads;
#[cfg(feature = "cli")]
mod train;
#[cfg(any(feature = "cli", browser))]
mod usi;
#[cfg(feature = "cli")]
mod virtual_time;
#[cfg(feature = "cli")]
pub use cli::run;
pub use engine::{
    Answer, Clocks, Decision, Engine, EngineError, EngineErrorKind, Limits, MateLimits, OptionError,
    OptionErrorKind, Options, Progress, PvLine, Score, SearchResult, StopToken, Verdict,
};
pub use mate::LineStatus;
pub use notation::{GameTextError, MoveTextError, SfenError, SquareTextError};
pub use record::{Diagnostic, DiagnosticKind, Ending, Format, Reading, Record, Written};
pub use rules::{
    Color, Foul, Game, GameError, GameOutcome, Hand, Kind, Move, Piece, Position, SetupError, Square,
};

/// Has `cargo test` run the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

//! Kyogeki, a shogi engine and tsume solver.
//!
//! The product is the executable, and other programs drive it by USI or by its subcommands. The library holds
//! nothing but that program: see [`run`].

// The core has parts that only the command line calls. The default build finds those that nothing does.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod arena;
mod book;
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
pub mod fuzz;
#[cfg(all(test, feature = "cli", not(fuzzing)))]
mod fuzz;
#[cfg(feature = "cli")]
mod lab;
mod mate;
mod memory;
mod messages;
mod net_store;
mod notation;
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
#[cfg(feature = "cli")]
mod usi;
#[cfg(feature = "cli")]
mod virtual_time;
#[cfg(feature = "cli")]
pub use cli::run;

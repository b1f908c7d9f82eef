//! Kyogeki, a shogi engine and tsume solver.
//!
//! The product is the executable, and other programs drive it by USI or by its subcommands. The library holds
//! nothing but that program: see [`run`].

mod arena;
mod book;
mod chart;
mod cli;
#[cfg(feature = "cluster")]
mod cluster;
mod engine;
mod eval;
mod fibers;
mod files;
#[cfg(fuzzing)]
pub mod fuzz;
#[cfg(all(test, not(fuzzing)))]
mod fuzz;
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
#[cfg(test)]
#[path = "../tests/common/downloads.rs"]
mod test_downloads;
mod train;
mod usi;
mod virtual_time;
pub use cli::run;

//! Tests of the built executable. They share one crate, so that it is linked once.

#[path = "../common/mod.rs"]
mod common;

mod analyse;
mod bad_input;
mod book;
#[cfg(all(feature = "cluster", target_os = "linux"))]
mod cluster;
mod command_line;
mod convert;
mod hand_off;
mod inspection;
#[cfg(unix)]
mod interruptions;
mod lab;
mod levels;
// The fake engine is a shell script.
#[cfg(unix)]
mod matches;
mod mate;
mod parallel;
mod play;
mod protocol;
mod records;
mod settings;
mod solve;
mod train;

//! Tests of the built executable. They share one crate, so that it is linked once.

#[path = "../common/mod.rs"]
mod common;

mod analyse;
mod book;
mod brinkmate;
#[cfg(all(feature = "cluster", target_os = "linux"))]
mod cluster;
mod command_line;
mod convert;
#[cfg(unix)]
mod interruptions;
mod japanese;
mod lab;
mod lab_engine;
// The fake engine is a shell script.
#[cfg(unix)]
mod matches;
mod nets;
mod records;
mod solve;
mod soundness;
mod train;
mod usi;

//! Solves the tsume problem in a KIF, KI2, CSA, JKF or SFEN file.
//!
//! `cargo run --release --example solve -- samples/problem.kif`

use kyogeki::{Engine, MateLimits, Record, Verdict};
use std::error::Error;
use std::time::Duration;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: solve FILE")?;
    let record = Record::read(&std::fs::read(path)?)?;
    let problem = record.start()?;
    let answer =
        Engine::default().solve(problem, MateLimits::default().with_time(Duration::from_secs(10)))?;
    match answer.verdict() {
        Verdict::Mate(line) => println!("Mate in {}: {}", line.len(), problem.japanese_line(line)?.join(" ")),
        Verdict::NoMate => println!("No mate"),
        _ => println!("Unsolved after {} nodes", answer.nodes()),
    }
    Ok(())
}

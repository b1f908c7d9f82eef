//! `kyogeki match`: engine against engine. `arguments` are its flags, `progress` is what it shows on the way, and
//! `report` its result.

mod arguments;
mod progress;
mod report;

pub use arguments::Arguments;

use super::warn;
use crate::arena::{MatchError, Openings, Tally, stored_openings_checksum};
use progress::Progress;
use std::io;
use std::process::ExitCode;

const WRONG_USAGE: u8 = 2;

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let stored = arguments.output.as_deref().and_then(stored_openings_checksum);
    let (openings, bad_lines) = match &arguments.openings {
        Some(path) => Openings::read(path, arguments.order(), stored).map_err(io::Error::other)?,
        None => (Openings::start_position(), Vec::new()),
    };
    bad_lines.iter().for_each(|fault| warn(&format!("{fault}; the line is left out")));
    let the_match = arguments.to_match(openings);
    let (mut tally, progress) = (Tally::new(arguments.sprt), Progress::new(arguments.is_open_ended()));
    let outcome = the_match.run(&mut tally, &|event| progress.show(event));
    progress.clear();
    if let Err(error) = &outcome {
        warn(&error.to_string());
    }
    let (pairs, openings) = (tally.pentanomial.pairs(), the_match.openings.count());
    if pairs as usize > openings {
        warn(&format!(
            "{pairs} pairs shared {openings} opening(s); if games repeated, the result is less sure than it \
             looks (see --openings)"
        ));
    }
    // A match that broke off shows what it has, but one that was refused shows nothing.
    if outcome.is_ok() || progress.saw_a_game() {
        let control = the_match.settings.control;
        let shares = tally.clock_use.shares(control);
        // Under a limit on nodes or depth, the faster engine rightly takes less time.
        if control.nodes.is_none() && control.depth.is_none() {
            shares.and_then(report::unfair_clocks).iter().for_each(warn);
        }
        report::print(&tally, shares, arguments.json)?;
    }
    Ok(match outcome {
        Ok(()) if bad_lines.is_empty() => ExitCode::SUCCESS,
        Err(MatchError::Option { .. }) => ExitCode::from(WRONG_USAGE),
        _ => ExitCode::FAILURE,
    })
}

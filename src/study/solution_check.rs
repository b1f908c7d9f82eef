//! Whether the solution that a record gives is right.

use super::{BlockingEngine, TsumeProblem};
use crate::engine::Verdict;
use crate::mate::LineQuality;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Check {
    /// It forces mate, and is as long as the solver's line.
    Right,
    /// It forces mate, but the solver's line is shorter.
    Longer,
    /// It forces mate, but the solver's defence lasts longer.
    Shorter,
    /// The attacker's move at this ply, from 1, lets the king escape.
    Fails(usize),
    Illegal(usize),
    /// It stops before the mate.
    Unfinished,
    /// Time ran out.
    Unknown,
}

/// `None` if the record gives no solution. `verdict` is the solver's own.
pub fn check(
    engine: &mut BlockingEngine,
    problem: &TsumeProblem,
    verdict: &Verdict,
    time: Duration,
) -> Option<Check> {
    let TsumeProblem { position, given, ends_in_a_foul, .. } = problem;
    let own = match verdict {
        _ if *ends_in_a_foul => return Some(Check::Illegal(given.len() + 1)),
        _ if given.is_empty() => return None,
        Verdict::Unknown => return Some(Check::Unknown),
        Verdict::NoMate => return Some(Check::Fails(1)),
        Verdict::Mate(own) if own == given => return Some(Check::Right),
        Verdict::Mate(own) => own,
    };
    let (began, mut position) = (Instant::now(), position.clone());
    let agreed = own.iter().zip(given).take_while(|(own, given)| own == given).count();
    for (ply, &mv) in (1..).zip(given) {
        // The attacker makes the last move of the solver's line, and every second one before it.
        let (attacks, is_last) = (ply % 2 == own.len() % 2, ply == given.len());
        let Ok(()) = position.judge(mv) else { return Some(Check::Illegal(ply)) };
        position.play(mv);
        if attacks && (ply > agreed || is_last) {
            let line = if is_last { LineQuality::Refined } else { LineQuality::First };
            match engine.defend(&position, line, time.saturating_sub(began.elapsed())) {
                Verdict::NoMate => return Some(Check::Fails(ply)),
                Verdict::Unknown => return Some(Check::Unknown),
                Verdict::Mate(rest) if is_last && !rest.is_empty() => return Some(Check::Unfinished),
                Verdict::Mate(_) => {}
            }
        } else if is_last {
            return Some(Check::Unfinished);
        }
    }
    Some(match given.len().cmp(&own.len()) {
        Ordering::Equal => Check::Right,
        Ordering::Greater => Check::Longer,
        Ordering::Less => Check::Shorter,
    })
}

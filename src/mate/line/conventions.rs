//! What makes one line better than another for the defender.
//!
//! The defender lasts longest. But a composed problem, an old one above all, may have a side line that outlasts the
//! intended one and leaves a piece over (変長). It is passed over for a line that leaves none.

use super::measure::{Flaw, Measure};
use crate::mate::outcome::{Plies, whole_plies};
use crate::mate::proof::node::Context;

/// The excess that is commonly allowed to a side line with a leftover.
const USUAL_EXCESS: Plies = 2;
/// The greatest that is ever allowed.
const MAX_EXCESS: Plies = 10;

#[derive(Clone, Copy)]
pub struct Conventions {
    pub context: Context,
    /// Among equal lengths the attacker prefers a leftover, and the defender an empty hand.
    pub weighs_leftovers: bool,
    pub tolerance: Tolerance,
}

/// By how much a defence with a leftover may be longer than one without, and yet be passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tolerance {
    None,
    /// By two plies, where at least four are left.
    Usual,
    /// By half of its length. This is only for a line that has no [`Flaw`] from start to end.
    Wide,
}

impl Conventions {
    /// How much the defender likes the line after a defence. It is at most the bound.
    pub fn score(&self, after: &Measure) -> Plies {
        if after.flaw != Flaw::Leftover {
            return after.length;
        }
        let plies = whole_plies(after.bound, true);
        // The shorter a line, the likelier it is to end with an empty hand by chance.
        let excess = match self.tolerance {
            Tolerance::Usual if plies > 3 => USUAL_EXCESS,
            Tolerance::Wide => ((plies + 1) / 4 * 2).min(MAX_EXCESS),
            _ => 0,
        };
        plies - 1 - excess
    }
}

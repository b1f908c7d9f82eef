//! What decides how games go, and so must stay the same for the whole of a match.

use super::openings::Selection;
use super::{Adjudication, Entrant, Side, TimeControl};
use crate::rules::EnteringKingRule;
use serde::Serialize;
use std::str::FromStr;

#[derive(Serialize)]
pub struct Settings {
    pub a: Entrant,
    pub b: Entrant,
    #[serde(flatten)]
    pub control: TimeControl,
    pub ponder: bool,
    pub entering_king: KingRule,
    /// Counted from the end of the opening.
    pub max_plies: usize,
    pub adjudication: Option<Adjudication>,
    pub openings: Selection,
}

impl Settings {
    pub fn entrant(&self, side: Side) -> &Entrant {
        match side {
            Side::A => &self.a,
            Side::B => &self.b,
        }
    }
}

/// An entering-king rule, with the name that engines know it by.
#[derive(Clone, Copy, Serialize)]
#[serde(transparent)]
pub struct KingRule {
    pub name: &'static str,
    #[serde(skip)]
    pub rule: EnteringKingRule,
}

const KING_RULES: [KingRule; 6] = [
    KingRule { name: "CSARule27", rule: EnteringKingRule::Points27 },
    KingRule { name: "CSARule27H", rule: EnteringKingRule::Points27Handicap },
    KingRule { name: "CSARule24", rule: EnteringKingRule::Points24 },
    KingRule { name: "CSARule24H", rule: EnteringKingRule::Points24Handicap },
    KingRule { name: "TryRule", rule: EnteringKingRule::Try },
    KingRule { name: "NoEnteringKing", rule: EnteringKingRule::None },
];

impl FromStr for KingRule {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = KING_RULES.into_iter().find(|rule| rule.name.eq_ignore_ascii_case(text));
        known.ok_or_else(|| format!("the rules are {}", KING_RULES.map(|rule| rule.name).join(", ")))
    }
}

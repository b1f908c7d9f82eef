//! What decides how games go, and so must stay the same for the whole of a match.

use super::openings::Selection;
use super::{Adjudication, EngineConfig, Side, TimeControl};
use crate::rules::EnteringKingRule;
use serde::Serialize;
use std::str::FromStr;

#[derive(Serialize)]
pub struct Settings {
    pub a: EngineConfig,
    pub b: EngineConfig,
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
    pub fn config(&self, side: Side) -> &EngineConfig {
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

impl FromStr for KingRule {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = EnteringKingRule::NAMED.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        known.map(|(name, rule)| Self { name, rule }).ok_or_else(|| {
            format!("the rules are {}", EnteringKingRule::NAMED.map(|(name, _)| name).join(", "))
        })
    }
}

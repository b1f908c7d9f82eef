//! The results so far, from A's side.

use super::clock_use::ClockUse;
use super::elo::Pentanomial;
use super::{Sprt, SprtState};
use crate::arena::record::pair_of;
use crate::arena::{Reason, Record, Side};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Tally {
    /// For each reason, A's losses, draws and wins.
    pub endings: BTreeMap<Reason, [u32; 3]>,
    pub pentanomial: Pentanomial,
    pub sprt: Option<SprtState>,
    pub clock_use: ClockUse,
    /// A's half-points by game number.
    half_points: BTreeMap<u32, usize>,
}

impl Tally {
    pub fn new(sprt: Option<Sprt>) -> Self {
        Self { sprt: sprt.map(SprtState::new), ..Self::default() }
    }

    pub fn games(&self) -> usize {
        self.half_points.len()
    }

    /// A's losses, draws and wins.
    pub fn totals(&self) -> [u32; 3] {
        std::array::from_fn(|result| self.endings.values().map(|counts| counts[result]).sum())
    }

    pub fn forfeits_by(&self, side: Side) -> u32 {
        let forfeits = self.endings.iter().filter(|(reason, _)| reason.is_forfeit());
        forfeits.map(|(_, counts)| counts[half_points_for(Some(side.other()))]).sum()
    }

    pub(in crate::arena) fn has(&self, game: u32) -> bool {
        self.half_points.contains_key(&game)
    }

    pub(in crate::arena) fn is_decided(&self) -> bool {
        self.sprt.is_some_and(|sprt| sprt.accepted.is_some())
    }

    pub(in crate::arena) fn add(&mut self, record: &Record) {
        let half_points = half_points_for(record.winner);
        self.clock_use.add(record);
        self.half_points.insert(record.game, half_points);
        self.endings.entry(record.reason).or_default()[half_points] += 1;
        if let Some(half_points) = pair_result(&self.half_points, pair_of(record.game)) {
            self.pentanomial.0[half_points] += 1;
        }
        // The test takes pairs in their order and keeps its first verdict, which therefore does not
        // depend on which games end first or on where the match was interrupted.
        while let Some(sprt) = self.sprt.as_mut().filter(|sprt| sprt.accepted.is_none())
            && let Some(half_points) = pair_result(&self.half_points, sprt.pairs() as usize)
        {
            sprt.add_pair(half_points);
        }
    }
}

fn half_points_for(winner: Option<Side>) -> usize {
    match winner {
        Some(Side::B) => 0,
        None => 1,
        Some(Side::A) => 2,
    }
}

fn pair_result(half_points: &BTreeMap<u32, usize>, pair: usize) -> Option<usize> {
    let first = 2 * pair as u32 + 1;
    Some(half_points.get(&first)? + half_points.get(&(first + 1))?)
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::rules::Color;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;

    pub fn record(game: u32, winner: Option<Side>) -> Record {
        Record {
            game,
            black: Side::playing(Color::Black, game),
            winner,
            reason: if winner.is_some() { Reason::Time } else { Reason::Repetition },
            detail: None,
            started: 0,
            opening: "startpos".into(),
            moves: vec!["7g7f".into()],
            times_ms: vec![5],
            scores: vec![None],
        }
    }

    #[test]
    fn a_game_counts_at_once_and_a_pair_when_it_is_whole() {
        let mut tally = Tally::new(None);
        for (game, winner) in [(2, Some(Side::A)), (3, Some(Side::A)), (1, None), (6, Some(Side::B))] {
            tally.add(&record(game, winner));
        }
        assert_eq!((tally.totals(), tally.pentanomial.0), ([1, 1, 2], [0, 0, 0, 1, 0]));
        assert_eq!(Side::BOTH.map(|side| tally.forfeits_by(side)), [1, 2]);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn the_order_in_which_games_end_changes_nothing(
            winners in prop::collection::vec(prop::sample::select(vec![Some(Side::A), Some(Side::B), None]), 60),
            shuffled in Just((1..=60).collect::<Vec<u32>>()).prop_shuffle(),
        ) {
            let [in_order, out_of_order] = [(1..=60).collect(), shuffled].map(|games: Vec<u32>| {
                let mut tally = Tally::new("0,150".parse().ok());
                games.iter().for_each(|&game| tally.add(&record(game, winners[game as usize - 1])));
                (tally.pentanomial, tally.sprt.map(|sprt| (sprt.llr, sprt.pairs(), sprt.accepted)))
            });
            prop_assert_eq!(in_order, out_of_order);
        }
    }
}

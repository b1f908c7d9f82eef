//! The judgements added up, by side and by player.

use super::{GameReview, Mark, MoveReview};
use crate::rules::Color;
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub moves: usize,
    pub best_moves: usize,
    total_loss: f64,
    /// By severity.
    pub mistakes: [usize; 3],
    pub missed_mates: usize,
    pub missed_brinkmates: usize,
}

impl Tally {
    fn add(&mut self, judged: MoveReview) {
        self.moves += 1;
        self.best_moves += usize::from(judged.is_best());
        self.total_loss += judged.loss();
        for mark in judged.marks() {
            match mark {
                Mark::Mistake(severity) => self.mistakes[severity as usize] += 1,
                Mark::MissedMate(_) => self.missed_mates += 1,
                Mark::MissedBrinkmate(_) => self.missed_brinkmates += 1,
                Mark::Brinkmate | Mark::Threat => {}
            }
        }
    }

    fn add_side(&mut self, review: &GameReview, color: Color) {
        review.moves().filter(|judged| judged.mover() == color).for_each(|judged| self.add(judged));
    }

    pub fn of_side(review: &GameReview, color: Color) -> Self {
        let mut tally = Self::default();
        tally.add_side(review, color);
        tally
    }

    /// 一致率, in percent.
    pub fn match_rate(&self) -> Option<f64> {
        self.per_move(100.0 * self.best_moves as f64)
    }

    /// In percentage points of winning chance.
    pub fn mean_loss(&self) -> Option<f64> {
        self.per_move(self.total_loss)
    }

    fn per_move(&self, total: f64) -> Option<f64> {
        (self.moves > 0).then(|| total / self.moves as f64)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Player {
    /// As the first record writes it.
    Named(String),
    /// All who played that side in records that give no name.
    Unnamed(Color),
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlayerSummary {
    pub player: Player,
    /// A game against oneself counts once, with the moves of both sides.
    pub games: usize,
    pub tally: Tally,
}

#[derive(Default)]
pub struct Players {
    /// By the name without its spaces, which programs write in different ways.
    named: HashMap<String, PlayerSummary>,
    unnamed: [Option<PlayerSummary>; 2],
}

impl Players {
    /// `names` are Black's and White's.
    pub fn add(&mut self, review: &GameReview, names: [Option<&str>; 2]) {
        let names = names.map(|name| name.unwrap_or_default().trim());
        let keys = names.map(|name| name.replace(char::is_whitespace, ""));
        for color in Color::BOTH {
            let (name, key) = (names[color.index()], &keys[color.index()]);
            let new = |player| PlayerSummary { player, games: 0, tally: Tally::default() };
            let summary = match key.is_empty() {
                true => self.unnamed[color.index()].get_or_insert_with(|| new(Player::Unnamed(color))),
                false => self.named.entry(key.clone()).or_insert_with(|| new(Player::Named(name.into()))),
            };
            let is_counted = color == Color::White && !key.is_empty() && keys[0] == keys[1];
            summary.games += usize::from(!is_counted);
            summary.tally.add_side(review, color);
        }
    }

    /// Those with the most games first, then by name, and the unnamed last.
    pub fn summaries(&self) -> Vec<&PlayerSummary> {
        let mut named: Vec<_> = self.named.iter().collect();
        named.sort_by_key(|&(key, summary)| (std::cmp::Reverse(summary.games), key));
        named.into_iter().map(|entry| entry.1).chain(self.unnamed.iter().flatten()).collect()
    }
}

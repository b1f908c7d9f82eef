//! Playing weaker on purpose, in three ways that resemble human mistakes: a shallow search, noise on the scores of
//! the best few moves, and some moves chosen by static evaluation alone.

use crate::engine::{Limits, Options, PvLine, Score};
use crate::eval::Evaluation;
use crate::rules::{Game, Move};
use crate::search::Outcome;
use rand::{Rng, RngExt};

pub struct Level {
    /// The search depth, which also hides the longer mates.
    pub depth: u32,
    /// How many of the best moves it chooses among.
    pub candidates: usize,
    /// The most centipawns of noise added to the score of each.
    noise: i32,
    /// How often it chooses by the static evaluation after each move, which ignores the reply.
    static_percent: u32,
    /// The last move number at which it uses the book.
    pub book_moves: u32,
}

const fn level(depth: u32, candidates: usize, noise: i32, static_percent: u32, book_moves: u32) -> Level {
    Level { depth, candidates, noise, static_percent, book_moves }
}

/// From `USI_Strength` 1 up. The strength after the last is the engine's own.
const LEVELS: [Level; 11] = [
    level(1, 20, 900, 70, 2),
    level(1, 14, 550, 45, 4),
    level(1, 10, 380, 25, 6),
    level(2, 8, 300, 13, 8),
    level(2, 6, 200, 6, 10),
    level(3, 5, 140, 2, 12),
    level(4, 4, 100, 0, 16),
    level(5, 3, 60, 0, 20),
    level(7, 3, 20, 0, 24),
    level(8, 2, 8, 0, 32),
    level(10, 1, 0, 0, u32::MAX),
];

impl Level {
    /// `None` at full strength.
    pub fn of(options: &Options, limits: &Limits) -> Option<&'static Self> {
        LEVELS.get(options.strength - 1).filter(|_| options.limit_strength && !limits.infinite)
    }

    /// Puts the line of the move to play before the searched `lines`, which come best first.
    pub fn choose(&self, lines: &mut Vec<PvLine>, ranking: &StaticRanking, random: &mut impl Rng) {
        // A mate that the search has found is always played, and so is the longest defence to one.
        if centipawns(&lines[0]).is_none() {
            return;
        }
        let static_lines =
            random.random_ratio(self.static_percent, 100).then(|| ranking.best(self.candidates));
        let candidates = static_lines.as_deref().unwrap_or(lines).iter().take(self.candidates);
        let mut noise = || (0..2).map(|_| random.random_range(-self.noise..=self.noise)).sum::<i32>() / 2;
        let noisy = candidates.filter_map(|line| Some((centipawns(line)? + noise(), line)));
        if let Some(chosen) = noisy.max_by_key(|&(value, _)| value).map(|(_, line)| line.clone()) {
            lines.retain(|line| line.moves[0] != chosen.moves[0]);
            lines.insert(0, chosen);
        }
    }
}

fn centipawns(line: &PvLine) -> Option<i32> {
    if let Some(Score::Centipawns(value)) = line.score { Some(value) } else { None }
}

/// Ranks the root moves by static evaluation.
pub struct StaticRanking<'a> {
    pub game: &'a Game,
    pub moves: &'a [Move],
    pub evaluation: Evaluation<'a>,
}

impl StaticRanking<'_> {
    /// The best `count` moves. None completes a repetition, which might be a foul.
    fn best(&self, count: usize) -> Vec<PvLine> {
        let repeats = |mv| {
            let mut game = self.game.clone();
            game.play(mv).is_err() || game.repetition().is_some()
        };
        let mut values: Vec<_> =
            self.moves.iter().map(|&mv| (-self.evaluation.of(&self.game.position().after(mv)), mv)).collect();
        values.sort_by_key(|&(value, _)| -value);
        let line = |(value, mv)| PvLine {
            depth: 1,
            selective_depth: 1,
            score: Some(Score::of(Outcome::of_stored(value))),
            moves: vec![mv],
        };
        values.into_iter().filter(|&(_, mv)| !repeats(mv)).take(count).map(line).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::parse_game;
    use rand::SeedableRng;
    use rand::rngs::SmallRng;
    use std::collections::BTreeSet;

    /// What `level` plays in 200 tries, where the search has given these moves these scores.
    fn choices(level: &Level, game: &str, searched: &[(&str, Score)]) -> BTreeSet<String> {
        let (game, mut random) = (parse_game(game).unwrap(), SmallRng::seed_from_u64(1));
        let moves = &game.position().legal_moves();
        let ranking =
            StaticRanking { game: &game, moves, evaluation: Evaluation { network: None, scale: 16 } };
        let line = |&(mv, score): &(&str, _)| PvLine {
            depth: 1,
            selective_depth: 1,
            score: Some(score),
            moves: vec![mv.parse().unwrap()],
        };
        let choose = |_| {
            let mut lines = searched.iter().map(line).collect();
            level.choose(&mut lines, &ranking, &mut random);
            lines[0].moves[0].to_string()
        };
        (0..200).map(choose).collect()
    }

    #[test]
    fn the_last_strength_and_analysis_have_no_level() {
        let mut options = Options { limit_strength: true, ..Options::default() };
        assert!(Level::of(&options, &Limits::default()).is_some());
        assert!(Level::of(&options, &Limits { infinite: true, ..Limits::default() }).is_none());
        options.set_leniently("USI_Strength", "999").unwrap();
        assert_eq!(options.strength, LEVELS.len() + 1);
        assert!(Level::of(&options, &Limits::default()).is_none());
    }

    #[test]
    fn only_moves_within_the_noise_are_mistaken_for_the_best() {
        let scores =
            [("7g7f", 50), ("2g2f", 20), ("9g9f", -160)].map(|(mv, value)| (mv, Score::Centipawns(value)));
        let searched = [&scores[..], &[("1g1f", Score::MatedIn(2))]].concat();
        assert_eq!(
            choices(&level(1, 4, 100, 0, 0), "startpos", &searched),
            ["2g2f".into(), "7g7f".into()].into()
        );
    }

    #[test]
    fn a_static_choice_takes_a_defended_pawn_but_a_found_mate_is_played() {
        let (always_static, game) = (level(1, 4, 0, 100, 0), "sfen 4k4/2g6/2p6/9/9/9/9/2+R6/4K4 b - 1");
        assert_eq!(choices(&always_static, game, &[("5i5h", Score::Centipawns(0))]), ["7h7c".into()].into());
        assert_eq!(choices(&always_static, game, &[("5i5h", Score::MateIn(3))]), ["5i5h".into()].into());
    }

    #[test]
    fn a_static_choice_never_completes_a_perpetual_check() {
        let game = format!("sfen 8k/9/9/9/9/9/9/9/K7R w - 1 moves {}", "1a2a 1i2i 2a1a 2i1i ".repeat(3));
        let game = game.trim_end().strip_suffix(" 2i1i").unwrap();
        let played = choices(&level(1, 99, 5000, 100, 0), game, &[("9i9h", Score::Centipawns(0))]);
        assert!(played.len() > 10 && !played.contains("2i1i"), "{played:?}");
    }
}

//! The starting positions of self-play, varied so that the data covers more than the engine's own openings.

use crate::rules::{Color, Game, Handicap, Kind, Move, Position, Square};
use crate::search::{Plan, Standalone};
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, RngExt};
use std::ops::Range;

/// Of a hundred games.
const HANDICAP_SHARE: u32 = 5;
const ENTERING_KING_SHARE: u32 = 6;
const RANGING_ROOK_ODDS: f64 = 0.3;
const RANDOM_PLIES: Range<usize> = 0..9;
/// Kings are sent forward after this many plies, when the camps have opened.
const PLIES_BEFORE_ENTERING: Range<usize> = 50..100;
/// A king that is sent forward has fewer ranks than this ahead of it.
const ENTERED_RANKS: u8 = 5;

pub fn choose(player: &mut Standalone, random: &mut impl Rng) -> Game {
    let draw = random.random_range(0..100);
    let handicap = Handicap::ALL.choose(random).filter(|_| draw < HANDICAP_SHARE);
    let mut game = Game::new(handicap.map_or_else(Position::start, |handicap| handicap.position()), 1);
    for _ in Color::BOTH {
        let ranges = random.random_bool(RANGING_ROOK_ODDS);
        play_any(&mut game, random, |position, mv| ranges == is_ranging(position, mv));
    }
    for _ in 0..random.random_range(RANDOM_PLIES) {
        play_safe(&mut game, random);
    }
    if (HANDICAP_SHARE..HANDICAP_SHARE + ENTERING_KING_SHARE).contains(&draw) {
        for _ in 0..random.random_range(PLIES_BEFORE_ENTERING) {
            let moves = game.position().legal_moves();
            let best = (!moves.is_empty())
                .then(|| player.search(&game, Plan::serial(moves, 1)).lead(|_| None)[0].moves[0]);
            play_any(&mut game, random, |_, mv| Some(mv) == best);
        }
        let both = random.random_bool(0.5);
        let colors: Vec<_> = Color::BOTH.sample(random, 1 + usize::from(both)).copied().collect();
        let position = colors.into_iter().fold(game.position().clone(), |position, color| {
            with_king_forward(&position, color, random).unwrap_or(position)
        });
        game = Game::new(position, game.move_number());
    }
    game
}

fn is_ranging(position: &Position, mv: Move) -> bool {
    position.kind_moved(mv) == Kind::Rook && mv.to().seen_by(position.side_to_move()).file() >= 4
}

/// Plays a random move to a square that is not attacked, if there is one.
pub fn play_safe(game: &mut Game, random: &mut impl Rng) {
    play_any(game, random, |position, mv| !position.threats().contains(mv.to()));
}

/// Does nothing if no legal move is `wanted`.
fn play_any(game: &mut Game, random: &mut impl Rng, wanted: impl Fn(&Position, Move) -> bool) {
    let moves = game.position().legal_moves().into_iter().filter(|&mv| wanted(game.position(), mv));
    if let Some(mv) = moves.choose(random) {
        game.play(mv).expect("the move is legal, and the game short");
    }
}

fn with_king_forward(position: &Position, color: Color, random: &mut impl Rng) -> Option<Position> {
    let is_safe = |&square: &Square| {
        square.ranks_ahead(color) < ENTERED_RANKS
            && position.piece_on(square).is_none()
            && !position.is_attacked(!color, square, position.occupied())
    };
    let mut setup = position.setup();
    setup.board.swap(position.king(color)?.index(), Square::all().filter(is_safe).choose(random)?.index());
    setup.build().ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Evaluation;
    use rand::SeedableRng;
    use rand::rngs::Xoshiro256PlusPlus;

    #[test]
    fn starts_include_handicaps_entering_kings_and_ranging_rooks() {
        let mut player = Standalone::new(Evaluation { network: None, scale: 16 }, 1).unwrap();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let games: Vec<_> = (0..200).map(|_| choose(&mut player, &mut random)).collect();
        let count = |wanted: fn(&Game) -> bool| games.iter().filter(|game| wanted(game)).count();
        assert!(count(|game| game.first_move_number() == 1 && *game.start() != Position::start()) >= 3);
        assert!(count(|game| game.position().king(Color::Black).unwrap().rank() < ENTERED_RANKS) >= 3);
        assert!(count(|game| game.moves().first().is_some_and(|&mv| is_ranging(game.start(), mv))) >= 30);
    }
}

//! A free choice (非限定): a move that differs from the line's only in promotion or distance, after which the same
//! moves force mate.

use super::examiner::{Answer, Examiner};
use super::line::{Line, is_playable};
use crate::rules::{Kind, Move, Position, attacks};

/// Whether two checks are made with the same piece, and differ only in promotion or in how far it goes. A knight
/// has no distance, but can be dropped on either side.
fn is_variant(position: &Position, main: Move, other: Move) -> bool {
    let in_one_line = position
        .king(!position.side_to_move())
        .is_some_and(|king| attacks::ray(king, main.to()).contains(other.to()));
    let uncovers = |mv: Move| position.after(mv).checkers().into_iter().any(|checker| checker != mv.to());
    let is_same_check =
        in_one_line || main.dropped() == Some(Kind::Knight) || uncovers(main) && uncovers(other);
    main.origin() == other.origin() && (main.to() == other.to() || is_same_check)
}

/// `line` with `other` as its move `index`, if that is a variant and the rest can still be played. Later moves of that
/// piece, and its capture, follow it to its square.
pub fn parallel_line(line: &Line, index: usize, other: Move) -> Option<Line> {
    let mut parallel = line.prefix(index);
    if !is_variant(line.position(index), line.moves[index], other) || !parallel.try_push(other) {
        return None;
    }
    // The piece's square in each of the two lines, until it is captured.
    let mut squares = Some((line.moves[index].to(), other.to()));
    for (index, &mv) in line.moves.iter().enumerate().skip(index + 1) {
        let mut played = mv;
        match (squares, mv.from()) {
            (Some((main, own)), Some(from)) if from == main => {
                let is_promoted = line.position(index).piece_placed(mv).kind().is_promoted();
                let promotes = is_promoted && !parallel.position(index).piece_on(own)?.kind().is_promoted();
                let choices = [promotes, !promotes].map(|promotes| Move::board(own, mv.to(), promotes));
                played = choices.into_iter().find(|&choice| is_playable(parallel.end(), choice))?;
                squares = Some((mv.to(), mv.to()));
            }
            (Some((main, own)), Some(from)) if mv.to() == main => {
                let choices =
                    [mv.promotes(), !mv.promotes()].map(|promotes| Move::board(from, own, promotes));
                played = choices.into_iter().find(|&choice| is_playable(parallel.end(), choice))?;
                squares = None;
            }
            _ => {}
        }
        parallel.try_push(played).then_some(())?;
    }
    Some(parallel)
}

impl Examiner<'_, '_> {
    /// Whether a line that leaves `line` at `index` forces mate wherever the two differ, and gives the defender no way
    /// to last longer.
    pub fn holds_as_well(&mut self, line: &Line, parallel: &Line, index: usize) -> Answer<bool> {
        let differs = |index: usize| parallel.position(index) != line.position(index);
        if differs(line.moves.len()) && !self.is_mated(parallel.end())? {
            return Ok(false);
        }
        for index in
            parallel.checks().rev().filter(|&later| later == index || later > index && differs(later + 1))
        {
            if self.mate(&parallel.stages[index + 1])?.is_none() {
                return Ok(false);
            }
        }
        let (own, main) = (&parallel.stages[index + 1], &line.stages[index + 1]);
        let rest = line.plies_after(index);
        // A longer defence that both lines have is not this choice's doing.
        Ok(self.is_mated_within(own, rest)? || !self.is_mated_within(main, rest)?)
    }
}

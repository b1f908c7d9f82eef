//! A problem with all that was found about it.

use crate::cli::inputs::Item;
use crate::rules::Move;
use crate::study::{Judgement, SolveResult, TsumeProblem};

pub struct Solved {
    pub item: Item,
    pub problem: TsumeProblem,
    /// Pieces of the set are nowhere, and the hands were taken as written.
    pub lacks_pieces: bool,
    pub result: SolveResult,
    pub judgement: Option<Judgement>,
}

pub fn usi(moves: &[Move]) -> Vec<String> {
    moves.iter().map(Move::to_string).collect()
}

//! A problem with all that was found about it.

use crate::cli::inputs::Item;
use crate::engine::Verdict;
use crate::record::{Style, line_text};
use crate::rules::Move;
use crate::study::{Judgement, SolveResult, TsumeProblem};

const MOVES_IN_A_ROW: usize = 8;

pub struct Solved {
    pub item: Item,
    pub problem: TsumeProblem,
    /// Pieces of the set are nowhere, and the hands were taken as written.
    pub lacks_pieces: bool,
    pub result: SolveResult,
    pub judgement: Option<Judgement>,
}

impl Solved {
    /// The solver's mating line.
    pub fn moves(&self) -> &[Move] {
        if let Verdict::Mate(moves) = &self.result.answer.verdict { moves } else { &[] }
    }

    /// `moves` follow `before`.
    pub fn words(&self, before: &[Move], moves: &[Move], in_usi: bool) -> Vec<String> {
        let (position, last_square) = self.problem.after(before);
        if in_usi { usi(moves) } else { line_text(&position, moves, last_square, Style::Words) }
    }

    /// A line from the start, indented.
    pub fn rows(&self, moves: &[Move], in_usi: bool) -> Vec<String> {
        self.words(&[], moves, in_usi)
            .chunks(MOVES_IN_A_ROW)
            .map(|row| format!("  {}", row.join(" ")))
            .collect()
    }
}

pub fn usi(moves: &[Move]) -> Vec<String> {
    moves.iter().map(Move::to_string).collect()
}

//! Reading the start from the lines before the moves.

use super::diagram::{read_hand, read_row};
use super::line::KifLine;
use super::steps::WrittenStep;
use crate::messages::{Message, message};
use crate::notation::excerpt;
use crate::record::builder::Builder;
use crate::record::start::{StartSetup, named_start};
use crate::record::{Diagnostic, Record};
use crate::rules::Color;

#[derive(Default)]
struct StartLines<'a> {
    diagram: StartSetup,
    ranks: u8,
    has_hands: bool,
    /// With its line.
    handicap: (usize, &'a str),
    turn: Option<Color>,
    plies_played: u32,
    last_line: usize,
    /// With its line.
    first_step: Option<(usize, WrittenStep<'a>)>,
}

/// Also gives the last line that describes the start, or 0.
pub fn read_start<'a>(
    lines: impl Iterator<Item = (usize, KifLine<'a>)>,
) -> Result<(Builder, usize), Diagnostic> {
    let mut start = StartLines::default();
    for (number, line) in lines {
        if matches!(line, KifLine::Numbered(..) | KifLine::Marked(_)) {
            // Moves after other text are read in KI2, but are prose in KIF.
            let earlier = start.first_step.take().filter(|_| matches!(line, KifLine::Marked(_)));
            start.first_step = earlier.or(line.first_step().map(|step| (number, step)));
            break;
        }
        start.take(number, line).map_err(Diagnostic::on(number))?;
    }
    Ok((start.build()?, start.last_line))
}

impl<'a> StartLines<'a> {
    fn take(&mut self, number: usize, line: KifLine<'a>) -> Result<(), Message> {
        match line {
            KifLine::Row(_) if self.ranks == 9 => return Err(message!("record-diagram-long")),
            KifLine::Row(text) => {
                read_row(text, self.ranks, &mut self.diagram)?;
                (self.ranks, self.diagram.line) = (self.ranks + 1, number);
            }
            KifLine::Hand(owner, text) => {
                let diagram = &mut self.diagram;
                read_hand(text, owner, diagram)?;
                self.has_hands |= diagram.remaining_pieces_to.is_some() || diagram.setup.hands != [[0; 8]; 2];
                diagram.line = number;
            }
            KifLine::Turn(side) => self.turn = Some(side),
            KifLine::Handicap(name) => self.handicap = (number, name),
            KifLine::PliesPlayed(plies) => self.plies_played = plies,
            _ => {
                self.first_step = self.first_step.take().or_else(|| Some((number, line.first_step()?)));
                return Ok(());
            }
        }
        (self.last_line, self.first_step) = (number, None);
        Ok(())
    }

    fn build(&self) -> Result<Builder, Diagnostic> {
        let (line, name) = self.handicap;
        let named = named_start(name).map(|position| position.setup());
        if self.ranks == 9 {
            // A diagram of a handicap game often has no turn line.
            let usual = named.filter(|named| named.board == self.diagram.setup.board);
            let turn = self.turn.or(usual.map(|usual| usual.side_to_move)).unwrap_or(Color::Black);
            let number = self.plies_played.saturating_add(1);
            return self.with_turn(&self.diagram, number, turn, self.turn.is_none());
        } else if self.ranks > 0 || self.has_hands {
            return Err(Diagnostic::on(self.diagram.line)(message!(
                "record-diagram-short",
                ranks = self.ranks
            )));
        }
        let unknown = || Diagnostic::on(line)(message!("record-unknown-start", name = excerpt(name)));
        let start = StartSetup { setup: named.ok_or_else(unknown)?, remaining_pieces_to: None, line };
        let turn = self.turn.unwrap_or(start.setup.side_to_move);
        self.with_turn(&start, 1, turn, turn != start.setup.side_to_move)
    }

    /// If `is_in_doubt`, the other side starts when only it can make the first move.
    fn with_turn(
        &self,
        start: &StartSetup,
        number: u32,
        turn: Color,
        is_in_doubt: bool,
    ) -> Result<Builder, Diagnostic> {
        let [expected, other] = [turn, !turn].map(|side| {
            let mut start = start.clone();
            start.setup.side_to_move = side;
            start.build(number)
        });
        if let Some((line, step)) = self.first_step.as_ref().filter(|_| is_in_doubt) {
            // In a mate problem the defender holds every spare piece, so a wrong drop would pass for its move.
            let is_attackers_drop = |record: &Record| {
                record.start.king(turn).is_none() && step.side.is_none() && step.text.contains('打')
            };
            let stands =
                expected.as_ref().is_ok_and(|it| step.fits(&it.start_cursor()) || is_attackers_drop(it));
            if let Some(record) = other.ok().filter(|record| !stands && step.fits(&record.start_cursor())) {
                let mut builder = Builder::new(record);
                builder.notes.add(*line, message!("record-turn-guessed", color = !turn));
                return Ok(builder);
            }
        }
        expected.map(Builder::new)
    }
}

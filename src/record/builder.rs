//! Building a record as a file is read, and checking each step against the rules.

use super::diagnostic::{MAX_STEPS, Notes};
use super::japanese::piece_name;
use super::tree::{Cursor, Node};
use super::{Diagnostic, DiagnosticKind, Ending, Reading, Record, Step};
use crate::messages::{Message, ToMessage, message};
use crate::rules::{Color, Foul, Kind, MAX_GAME_PLIES, Move, Piece, Position};

/// An illegal move at the end of the line being read.
struct OpenFoul {
    diagnostic: Diagnostic,
    /// No player would make it, so it is taken for a typing error unless the ending says that it was a foul.
    is_implausible: bool,
}

pub struct Builder {
    pub record: Record,
    pub notes: Notes,
    /// The line read most recently, from the start.
    path: Vec<Cursor>,
    foul: Option<OpenFoul>,
}

impl Builder {
    pub fn new(record: Record) -> Self {
        Self { path: vec![record.start_cursor()], record, notes: Notes::default(), foul: None }
    }

    pub fn cursor(&self) -> &Cursor {
        &self.path[self.path.len() - 1]
    }

    pub fn node(&mut self) -> &mut Node {
        let node = self.cursor().node;
        &mut self.record.nodes[node]
    }

    pub fn path(&self) -> &[Cursor] {
        &self.path
    }

    pub fn mover(&self) -> Color {
        self.cursor().position.side_to_move()
    }

    pub fn ending(&self) -> Option<&Ending> {
        if let Step::End(ending) = &self.record.nodes[self.cursor().node].step { Some(ending) } else { None }
    }

    pub fn has_ended(&self) -> bool {
        self.ending().is_some()
    }

    /// Whether the last move of the line is illegal.
    pub fn follows_a_foul(&self) -> bool {
        self.path
            .iter()
            .rev()
            .take(2)
            .any(|cursor| matches!(self.record.nodes[cursor.node].step, Step::Foul(..)))
    }

    /// A fault in the move that is due.
    pub fn bad_move(&self, line: usize, text: Message) -> Diagnostic {
        Diagnostic::new(DiagnosticKind::BadMove { ply: self.cursor().ply + 1 }, line, text)
    }

    /// Must come before a move is read. `side` is who the file says makes it.
    pub fn expect_move(&self, line: usize, side: Option<Color>) -> Result<(), Diagnostic> {
        let mover = self.mover();
        match &self.foul {
            Some(foul) => Err(foul.diagnostic.clone()),
            None if self.has_ended() => Err(self.bad_move(line, message!("record-after-end"))),
            None if side == Some(!mover) => Err(self.bad_move(line, message!("record-wrong-turn", mover))),
            None => Ok(()),
        }
    }

    /// `kind` is the piece that the file says is moved.
    pub fn play(&mut self, line: usize, mv: Move, kind: Kind) -> Result<(), Diagnostic> {
        let position = &self.cursor().position;
        let piece = || piece_name(position.side_to_move(), kind);
        if let Some(from) = mv.from().filter(|_| !is_on_its_origin(position, mv, kind)) {
            return Err(self.bad_move(line, message!("record-not-on-square", piece = piece(), from)));
        }
        let Err(foul) = position.judge(mv) else { return self.add(line, Step::Move(mv)) };
        let text = match foul {
            Foul::Unreachable => {
                message!(
                    "record-cannot-reach-from",
                    piece = piece(),
                    to = mv.to(),
                    from = mv.from().unwrap_or(mv.to())
                )
            }
            Foul::NotInHand => message!("record-not-in-hand", piece = piece()),
            _ => message!("record-illegal", mv = move_name(mv, kind), foul),
        };
        let is_implausible = !is_made_by_players(foul);
        self.foul = Some(OpenFoul { diagnostic: self.bad_move(line, text), is_implausible });
        self.add(line, Step::Foul(mv, kind))
    }

    pub fn pass(&mut self, line: usize) -> Result<(), Diagnostic> {
        if self.cursor().position.in_check() {
            return Err(self.bad_move(line, message!("record-pass-in-check")));
        }
        self.add(line, Step::Pass)
    }

    /// A second ending, such as a summary, is ignored.
    pub fn end(&mut self, line: usize, ending: Ending) -> Result<(), Diagnostic> {
        if self.has_ended() {
            return Ok(());
        }
        let ending = self.for_the_mover(ending);
        self.close_foul(matches!(ending, Ending::WinsByFoul | Ending::LosesByFoul))?;
        self.add(line, Step::End(ending))
    }

    /// Replaces the ending if there is one.
    pub fn overrule(&mut self, line: usize, ending: Ending) -> Result<(), Diagnostic> {
        if !self.has_ended() {
            return self.end(line, ending);
        }
        self.node().step = Step::End(self.for_the_mover(ending));
        Ok(())
    }

    /// After a recorded foul, 反則負け and a declaration both mean that the side that made it has lost.
    fn for_the_mover(&self, ending: Ending) -> Ending {
        match ending {
            Ending::LosesByFoul | Ending::Declares if self.follows_a_foul() => Ending::WinsByFoul,
            ending => ending,
        }
    }

    /// Steps back, so that the next step replaces step `ply` of the line read most recently.
    pub fn branch(&mut self, line: usize, ply: usize) -> Result<(), Diagnostic> {
        self.close_foul(false)?;
        let parent = ply.checked_sub(1).and_then(|index| self.path.get(index));
        if parent
            .is_none_or(|cursor| matches!(self.record.nodes[cursor.node].step, Step::Foul(..) | Step::End(_)))
        {
            return Err(Diagnostic::on(line)(message!("record-variation-unreached")));
        }
        self.path.truncate(ply);
        Ok(())
    }

    /// Goes over to another line. `cursors` start on the current path.
    pub fn switch_to(&mut self, cursors: Vec<Cursor>) -> Result<(), Diagnostic> {
        self.close_foul(false)?;
        self.path.truncate(cursors[0].ply);
        self.path.extend(cursors);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Reading, Diagnostic> {
        self.close_foul(false)?;
        Ok(Reading { record: self.record, notes: self.notes.finish() })
    }

    fn close_foul(&mut self, is_confirmed: bool) -> Result<(), Diagnostic> {
        match self.foul.take() {
            Some(foul) if foul.is_implausible && !is_confirmed => return Err(foul.diagnostic),
            Some(OpenFoul { diagnostic, .. }) => {
                let text = message!("record-last-is-foul", cause = diagnostic.text);
                self.notes.push(Diagnostic { text, ..diagnostic });
            }
            None => {}
        }
        Ok(())
    }

    fn add(&mut self, line: usize, step: Step) -> Result<(), Diagnostic> {
        let plies = self.path.len() - usize::from(matches!(step, Step::End(_)));
        if plies > MAX_GAME_PLIES || self.record.nodes.len() > MAX_STEPS {
            return Err(Diagnostic::too_many_steps(line));
        }
        let node = self.record.add(self.cursor().node, step);
        self.path.push(self.record.cursor_after(self.cursor(), node));
        Ok(())
    }
}

/// Whether a piece of `kind` can make the move, legally or as a foul that players do make.
pub fn is_plausible(position: &Position, mv: Move, kind: Kind) -> bool {
    is_on_its_origin(position, mv, kind) && position.judge(mv).err().is_none_or(is_made_by_players)
}

fn is_on_its_origin(position: &Position, mv: Move, kind: Kind) -> bool {
    mv.from().is_none_or(|from| position.piece_on(from) == Some(Piece::new(position.side_to_move(), kind)))
}

fn is_made_by_players(foul: Foul) -> bool {
    matches!(foul, Foul::DeadPiece | Foul::TwoPawns | Foul::PawnDropMate | Foul::KingInCheck)
}

/// The move is illegal, so it has no place among the others that would give it 左 or 右.
fn move_name(mv: Move, kind: Kind) -> Message {
    let suffix = if mv.from().is_none() {
        "打"
    } else if mv.promotes() {
        "成"
    } else {
        ""
    };
    Message::by_language(
        mv.to_string(),
        Message::join([mv.to().to_message(), kind.to_message(), suffix.to_message()], ""),
    )
}

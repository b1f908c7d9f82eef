//! Growing a record step by step, as a file is read, and holding each step to the rules.

use super::japanese::english;
use super::tree::{Cursor, Node};
use super::{Ending, Record, Step};
use crate::rules::{Color, Foul, Kind, MAX_GAME_PLIES, Move, Piece};

/// Over all variations.
pub const MAX_STEPS: usize = 1_000_000;
/// Of one record's text. A short comment or header takes dozens of times its size in memory.
pub const MAX_LINES: usize = 4_000_000;

/// Something about a line of a file: a fault, or a note that the user should see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub line: usize,
    pub text: String,
}

impl Remark {
    pub fn on<Text: ToString>(line: usize) -> impl Fn(Text) -> Self {
        move |text| Self { line, text: text.to_string() }
    }

    pub(super) fn too_many_lines(line: usize) -> Self {
        Self { line, text: format!("a record may have at most {MAX_LINES} lines") }
    }

    pub(super) fn too_many_steps(line: usize) -> Self {
        let text = format!("a line may have {MAX_GAME_PLIES} plies, and all variations together {MAX_STEPS}");
        Self { line, text }
    }
}

#[derive(Debug)]
pub struct Reading {
    pub record: Record,
    pub notes: Vec<Remark>,
}

/// An illegal move at the end of the line being read.
struct OpenFoul {
    remark: Remark,
    /// Players do not make it, so it is a slip of the pen unless the ending says otherwise.
    is_implausible: bool,
}

pub struct Builder {
    pub record: Record,
    notes: Vec<Remark>,
    /// The line read most recently, from the start.
    path: Vec<Cursor>,
    foul: Option<OpenFoul>,
}

impl Builder {
    pub fn new(record: Record) -> Self {
        Self { path: vec![record.start_cursor()], record, notes: Vec::new(), foul: None }
    }

    pub fn cursor(&self) -> &Cursor {
        &self.path[self.path.len() - 1]
    }

    pub fn node(&mut self) -> &mut Node {
        let node = self.cursor().node;
        &mut self.record.nodes[node]
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.record.nodes[self.cursor().node].step, Step::End(_))
    }

    pub fn follows_a_foul(&self) -> bool {
        self.foul.is_some()
    }

    /// Must come before a move is read. `side` is who the file says makes it.
    pub fn expect_move(&self, line: usize, side: Option<Color>) -> Result<(), Remark> {
        let mover = self.cursor().position.side_to_move();
        match &self.foul {
            Some(foul) => Err(foul.remark.clone()),
            None if self.has_ended() => Err(Remark::on(line)("a move follows the end of the game")),
            None if side == Some(!mover) => Err(Remark::on(line)(format!("it is {mover:?}'s turn"))),
            None => Ok(()),
        }
    }

    /// `kind` is the piece that the file says is moved.
    pub fn play(&mut self, line: usize, mv: Move, kind: Kind) -> Result<(), Remark> {
        let position = &self.cursor().position;
        let piece = || english(position.side_to_move(), kind);
        if let Some(from) = mv
            .from()
            .filter(|&from| position.piece_on(from) != Some(Piece::new(position.side_to_move(), kind)))
        {
            return Err(Remark::on(line)(format!("there is no {} on {from}", piece())));
        }
        let Err(foul) = position.judge(mv) else { return self.add(line, Step::Move(mv)) };
        let text = match foul {
            Foul::Unreachable => {
                format!("no {} can reach {} from {}", piece(), mv.to(), mv.from().unwrap_or(mv.to()))
            }
            Foul::NotInHand => format!("there is no {} in hand", piece()),
            _ => format!("{mv} is illegal: {foul}"),
        };
        let is_implausible =
            !matches!(foul, Foul::DeadPiece | Foul::TwoPawns | Foul::PawnDropMate | Foul::KingInCheck);
        self.foul = Some(OpenFoul { remark: Remark { line, text }, is_implausible });
        self.add(line, Step::Foul(mv, kind))
    }

    pub fn pass(&mut self, line: usize) -> Result<(), Remark> {
        if self.cursor().position.in_check() {
            return Err(Remark::on(line)("a side in check cannot pass"));
        }
        self.add(line, Step::Pass)
    }

    /// A second ending, such as a summary, says nothing new.
    pub fn end(&mut self, line: usize, ending: Ending) -> Result<(), Remark> {
        if self.has_ended() {
            return Ok(());
        }
        self.close_foul(matches!(ending, Ending::WinsByFoul | Ending::LosesByFoul))?;
        self.add(line, Step::End(ending))
    }

    /// Steps back, so that the next step replaces step `ply` of the line read most recently.
    pub fn branch(&mut self, line: usize, ply: usize) -> Result<(), Remark> {
        self.close_foul(false)?;
        let parent = ply.checked_sub(1).and_then(|index| self.path.get(index));
        if parent
            .is_none_or(|cursor| matches!(self.record.nodes[cursor.node].step, Step::Foul(..) | Step::End(_)))
        {
            return Err(Remark::on(line)("the line before this variation does not reach its first move"));
        }
        self.path.truncate(ply);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Reading, Remark> {
        self.close_foul(false)?;
        Ok(Reading { record: self.record, notes: self.notes })
    }

    fn close_foul(&mut self, is_confirmed: bool) -> Result<(), Remark> {
        match self.foul.take() {
            Some(foul) if foul.is_implausible && !is_confirmed => return Err(foul.remark),
            Some(OpenFoul { remark, .. }) => {
                self.notes.push(Remark::on(remark.line)(format!("the last move is a foul: {}", remark.text)));
            }
            None => {}
        }
        Ok(())
    }

    fn add(&mut self, line: usize, step: Step) -> Result<(), Remark> {
        let plies = self.path.len() - usize::from(matches!(step, Step::End(_)));
        if plies > MAX_GAME_PLIES || self.record.nodes.len() > MAX_STEPS {
            return Err(Remark::too_many_steps(line));
        }
        let node = self.record.add(self.cursor().node, step);
        self.path.push(self.record.cursor_after(self.cursor(), node));
        Ok(())
    }
}

//! A record: a start, and a tree of moves.

use super::Ending;
use crate::rules::{Game, Kind, Move, Position, Square};
use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Start,
    Move(Move),
    /// An illegal move by a piece of that kind. Only an ending may follow.
    Foul(Move, Kind),
    Pass,
    End(Ending),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub step: Step,
    pub time: Option<Duration>,
    pub comments: Vec<String>,
    pub bookmarks: Vec<String>,
    /// The main line first.
    pub children: Vec<usize>,
}

/// A game or a problem as a file holds it: headers, a start, and moves with their times and comments.
///
/// [`Record::read`] takes one from bytes, and `Record::from` makes one of a [`Game`]. [`Format::write`](crate::Format::write)
/// writes it. The methods show the main line. Variations are kept, and written again.
///
/// ```
/// use kyogeki::{Format, Record};
///
/// let mut record = Record::read("▲７六歩 △３四歩".as_bytes())?;
/// record.set_header("先手", "Sato");
/// let csa = Format::Csa.write(&record);
/// assert!(csa.text().contains("N+Sato") && csa.text().contains("-3334FU"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// Keys and values. KIF's key is used wherever it has one.
    pub(crate) headers: Vec<(String, String)>,
    pub(crate) start: Position,
    pub(crate) first_move_number: u32,
    /// The start is node 0. A flat list needs no recursion, however deep the variations nest.
    pub(crate) nodes: Vec<Node>,
}

/// A node, with the position and the clocks after it.
#[derive(Clone)]
pub struct Cursor {
    pub node: usize,
    /// The steps from the start.
    pub ply: usize,
    pub position: Position,
    pub last_square: Option<Square>,
    /// By colour.
    pub time_used: [Duration; 2],
}

/// The game's moves, with no headers and no ending.
impl From<&Game> for Record {
    fn from(game: &Game) -> Self {
        let mut record = Self::new(game.start().clone(), game.first_move_number());
        record.add_line(0, game.moves());
        record
    }
}

impl Record {
    pub(crate) fn new(start: Position, first_move_number: u32) -> Self {
        Self { headers: Vec::new(), start, first_move_number, nodes: vec![Node::of(Step::Start)] }
    }

    /// Returns the new node.
    pub(crate) fn add(&mut self, parent: usize, step: Step) -> usize {
        let child = self.nodes.len();
        self.nodes.push(Node::of(step));
        self.nodes[parent].children.push(child);
        child
    }

    /// `moves` must be legal. Returns the last node.
    pub(crate) fn add_line(&mut self, parent: usize, moves: &[Move]) -> usize {
        moves.iter().fold(parent, |parent, &mv| self.add(parent, Step::Move(mv)))
    }

    /// The start, and each node after it.
    pub(crate) fn main_line(&self) -> impl Iterator<Item = usize> {
        self.line_from(0)
    }

    /// The node, and each first child after it.
    pub(super) fn line_from(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].children.first().copied())
    }

    /// The main line, as far as it is legal moves.
    pub(crate) fn game(&self) -> Game {
        let mut game = Game::new(self.start.clone(), self.first_move_number);
        let plays = |node: usize| matches!(self.nodes[node].step, Step::Move(mv) if game.play(mv).is_ok());
        self.main_line().skip(1).all(plays);
        game
    }

    /// The value of the first of `keys` that has one.
    pub(crate) fn first_header(&self, keys: &[&str]) -> Option<&str> {
        let value = |key: &&str| self.headers.iter().find(|header| header.0 == *key && !header.1.is_empty());
        keys.iter().find_map(value).map(|header| header.1.as_str())
    }

    /// Black's and White's.
    pub(crate) fn names(&self) -> [Option<&str>; 2] {
        [self.first_header(&["先手", "下手"]), self.first_header(&["後手", "上手"])]
    }

    pub(super) fn start_cursor(&self) -> Cursor {
        Cursor {
            node: 0,
            ply: 0,
            position: self.start.clone(),
            last_square: None,
            time_used: Default::default(),
        }
    }

    pub(super) fn cursor_after(&self, before: &Cursor, node: usize) -> Cursor {
        let mut cursor = Cursor { node, ply: before.ply + 1, last_square: None, ..before.clone() };
        let used = &mut cursor.time_used[before.position.side_to_move().index()];
        *used = used.saturating_add(self.nodes[node].time.unwrap_or_default());
        match self.nodes[node].step {
            Step::Move(mv) => {
                cursor.position.play_unchecked(mv);
                cursor.last_square = Some(mv.to());
            }
            // Only an ending can follow a foul, and it needs only the side to move.
            Step::Foul(..) => cursor.position = Position::bare(!before.position.side_to_move()),
            Step::Pass => cursor.position.pass(),
            Step::Start | Step::End(_) => {}
        }
        cursor
    }
}

impl Node {
    fn of(step: Step) -> Self {
        Self { step, time: None, comments: Vec::new(), bookmarks: Vec::new(), children: Vec::new() }
    }
}

//! ShogiGUI's `.sbk`: a graph of positions, called states, in one Protocol Buffers message.
//!
//! What a `.db` book has no field for becomes comments: the author, a state's games and evaluations, a move's mark.

use super::fault::{MAX_MOVES_IN_A_POSITION, Place, Report, bad_move_code, too_many_moves};
use super::protobuf::{Damage, fields};
use crate::book::entry::{BookMove, Entry, MARKS};
use crate::book::in_memory::Book;
use crate::book::memory_check::MemoryCheck;
use crate::notation::{lines, parse_sfen};
use crate::rules::{Kind, Move, Position, Square};
use std::collections::LinkedList;
use std::io;

/// A state is decoded whole, which can take many times its size. The same limit holds for the author and description.
const MAX_STATE_BYTES: usize = 256 << 10;
const PROMOTES: u32 = 1 << 19;

pub fn read(bytes: &[u8], report: Report) -> io::Result<Book> {
    let damaged = |cause| io::Error::other(format!("it is not a whole book in ShogiGUI's format: {cause}"));
    let mut walk = Walk::default();
    for field in fields(bytes) {
        let (number @ 1..=3, value) = field.map_err(damaged)? else { continue };
        match (number, value.bytes().map_err(damaged)?) {
            (3, state) => walk.memory.push(&mut walk.unvisited, Some(state))?,
            (_, text) if text.len() > MAX_STATE_BYTES => {
                return Err(damaged("its description is over 256 kB"));
            }
            (_, text) => {
                walk.memory.ensure(text.len())?;
                comment_lines(text)
                    .into_iter()
                    .try_for_each(|line| walk.memory.push(&mut walk.book.comments, line))?
            }
        }
    }
    if walk.unvisited.is_empty() && !bytes.is_empty() {
        return Err(damaged("it holds no position"));
    }
    for id in 0..walk.unvisited.len() {
        walk.start_at(id, report)?;
    }
    let has_contents = |state: &State| !state.moves.is_empty() || !state.comments.is_empty();
    let unreached = walk.unvisited.iter().flatten().filter_map(|bytes| State::decode(bytes).ok());
    let (lost, total) = (unreached.filter(has_contents).count(), walk.unvisited.len());
    if lost > 0 {
        let cause = "are left out, since they have no SFEN and no legal move leads to them";
        report(Place::File, format!("{lost} of its {total} positions {cause}"));
    }
    Ok(walk.book)
}

/// Only roots have an SFEN. The other positions are found by playing the moves, breadth first.
#[derive(Default)]
struct Walk<'a> {
    /// By id. A state is taken out when it is reached, since lines merge and may cycle.
    unvisited: Vec<Option<&'a [u8]>>,
    book: Book,
    memory: MemoryCheck,
}

impl Walk<'_> {
    /// Does nothing unless the state is an unvisited root.
    fn start_at(&mut self, root: usize, report: Report) -> io::Result<()> {
        let Some(bytes) = self.unvisited[root] else { return Ok(()) };
        let start = match State::decode(bytes).map(|state| state.sfen) {
            Ok(sfen) if !sfen.is_empty() => {
                parse_sfen(sfen.trim_start_matches("sfen ")).map_err(|cause| cause.to_string())
            }
            Ok(_) if root == 0 => Ok((Position::start(), 1)),
            Ok(_) => return Ok(()),
            Err(cause) => Err(cause.into()),
        };
        self.unvisited[root] = None;
        // Unlike a deque, a list never doubles its allocation.
        let mut queue = LinkedList::new();
        match start {
            Ok((position, move_number)) => queue.push_back((root, bytes, position, move_number)),
            Err(cause) => report(Place::State(root), format!("{cause}; the position is left out")),
        }
        while let Some((id, bytes, position, move_number)) = queue.pop_front() {
            let state = match State::decode(bytes) {
                Ok(state) if state.moves.len() <= MAX_MOVES_IN_A_POSITION => state,
                damaged => {
                    let cause = damaged.err().map(|cause| format!("{cause}; the position is left out"));
                    report(Place::State(id), cause.unwrap_or_else(too_many_moves));
                    continue;
                }
            };
            let mut entry = Entry { comments: state.comments, ..Entry::new(move_number) };
            for stored in state.moves {
                let Some(listed) = stored.book_move() else {
                    report(Place::State(id), bad_move_code(stored.code));
                    continue;
                };
                if let Ok(next) = usize::try_from(stored.next_state)
                    && position.is_legal(listed.mv)
                    && let Some(bytes) = self.unvisited.get_mut(next).and_then(Option::take)
                {
                    self.memory.ensure(size_of::<Position>())?;
                    queue.push_back((next, bytes, position.after(listed.mv), move_number.saturating_add(1)));
                }
                entry.add(listed);
            }
            if !entry.moves.is_empty() || !entry.comments.is_empty() {
                self.memory.ensure(bytes.len())?;
                self.book.add(position.to_string(), entry, &mut self.memory)?;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct State {
    sfen: String,
    comments: Vec<String>,
    moves: Vec<StoredMove>,
}

impl State {
    fn decode(bytes: &[u8]) -> Result<Self, Damage> {
        if bytes.len() > MAX_STATE_BYTES {
            return Err("a state may take at most 256 kB");
        }
        let (mut state, mut results) = (Self::default(), [0; 3]);
        for field in fields(bytes) {
            match field? {
                (number @ 4..=6, value) => results[number as usize - 4] = value.int32()?,
                (7, value) => state.sfen = String::from_utf8_lossy(value.bytes()?).trim().to_owned(),
                (8, value) => state.comments.extend(comment_lines(value.bytes()?)),
                (9, value) => state.moves.push(StoredMove::decode(value.bytes()?)?),
                (10, value) => {
                    state.comments.extend(comment_lines(evaluation_text(value.bytes()?)?.as_bytes()))
                }
                _ => {}
            }
        }
        if results != [0; 3] {
            let [games, black, white] = results;
            state.comments.push(format!("games {games}, Black won {black}, White won {white}"));
        }
        Ok(state)
    }
}

#[derive(Default)]
struct StoredMove {
    code: u32,
    /// 0 for none, or 1 more than an index of [`MARKS`].
    mark: i32,
    weight: i32,
    /// Negative for none.
    next_state: i32,
}

impl StoredMove {
    fn decode(bytes: &[u8]) -> Result<Self, Damage> {
        let mut stored = Self::default();
        for field in fields(bytes) {
            match field? {
                (1, value) => stored.code = value.int32()? as u32,
                (2, value) => stored.mark = value.int32()?,
                (3, value) => stored.weight = value.int32()?,
                (4, value) => stored.next_state = value.int32()?,
                _ => {}
            }
        }
        Ok(stored)
    }

    /// From its lowest four bits up, the code has the origin's rank and file (0 for a drop), then the destination's.
    /// Bits 24 to 27 number the piece, with gold before bishop and rook.
    fn book_move(&self) -> Option<BookMove> {
        let nibble = |shift: u32| (self.code >> shift & 15) as u8;
        let square = |shift| match (nibble(shift + 4), nibble(shift)) {
            (file @ 1..=9, rank @ 1..=9) => Some(Square::at(file - 1, rank - 1)),
            _ => None,
        };
        let mv = if self.code & 0xff == 0 {
            Move::drop(*Kind::IN_HAND.get(usize::from(nibble(24).checked_sub(1)?))?, square(8)?)
        } else {
            Move::board(square(0)?, square(8)?, self.code & PROMOTES != 0)
        };
        let mark = (1..).zip(MARKS).find(|(number, _)| *number == self.mark);
        let comments = mark.into_iter().map(|(_, text)| text.to_owned()).collect();
        Some(BookMove { count: self.weight.max(0) as u64, comments, ..BookMove::new(mv) })
    }
}

/// An evaluation is of the position, so it gives no move a value.
fn evaluation_text(bytes: &[u8]) -> Result<String, Damage> {
    let (mut numbers, mut texts) = ([0; 4], [&[][..]; 2]);
    for field in fields(bytes) {
        match field? {
            (number @ 1..=3, value) => numbers[number as usize - 1] = value.int32()?.into(),
            (4, value) => numbers[3] = value.int64()?,
            (number @ 5..=6, value) => texts[number as usize - 5] = value.bytes()?,
            _ => {}
        }
    }
    let ([value, depth, selective_depth, nodes], [line, engine]) =
        (numbers, texts.map(String::from_utf8_lossy));
    let mut text = format!("evaluation {value}, depth {depth}/{selective_depth}, nodes {nodes}");
    for (name, words) in
        [("engine", engine), ("line", line)].into_iter().filter(|(_, words)| !words.is_empty())
    {
        text += &format!(", {name} {words}");
    }
    Ok(text)
}

fn comment_lines(text: &[u8]) -> Vec<String> {
    lines(&String::from_utf8_lossy(text)).map(|line| line.trim_end().to_owned()).collect()
}

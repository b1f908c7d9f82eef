//! Pieces, hands and moves in Japanese.

pub mod reading;

use crate::messages::{Message, message};
use crate::rules::{Color, Foul, Game, Hand, Kind, Move, Position, Square};
pub use crate::rules::{FILES, NUMERALS};

/// By [`Kind::index`] from 1, as a diagram has them.
const LETTERS: [&str; 14] =
    ["歩", "香", "桂", "銀", "角", "飛", "金", "玉", "と", "杏", "圭", "全", "馬", "龍"];
const SPELT_OUT: [(&str, Kind); 3] =
    [("成香", Kind::Lance.promoted()), ("成桂", Kind::Knight.promoted()), ("成銀", Kind::Silver.promoted())];
const VARIANTS: [(&str, Kind); 2] = [("王", Kind::King), ("竜", Kind::Rook.promoted())];
/// In an even game, and with a handicap.
const SIDE_NAMES: [[&str; 2]; 2] = [["先手", "後手"], ["下手", "上手"]];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// KIF's: with the origin, and 打 on every drop.
    Origins,
    /// KI2's, as in books: with words such as 左 only where several pieces could make the move.
    Words,
}

pub fn letter(kind: Kind) -> &'static str {
    LETTERS[kind.index() - 1]
}

/// The piece that `text` starts with, and the rest.
pub fn strip_piece(text: &str) -> Option<(Kind, &str)> {
    let letters = LETTERS.into_iter().zip((1..).map_while(Kind::from_index));
    letters.chain(SPELT_OUT).chain(VARIANTS).find_map(|(name, kind)| Some((kind, text.strip_prefix(name)?)))
}

pub fn side_name(color: Color, is_handicap: bool) -> &'static str {
    SIDE_NAMES[usize::from(is_handicap)][color.index()]
}

/// The side that `text` starts with, and the rest.
pub fn strip_side(text: &str) -> Option<(Color, &str)> {
    let mut names = SIDE_NAMES.iter().flat_map(|names| Color::BOTH.into_iter().zip(names));
    names.find_map(|(color, name)| Some((color, text.strip_prefix(name)?)))
}

pub fn mark(color: Color) -> char {
    ['▲', '△'][color.index()]
}

pub fn hand_text(hand: Hand) -> String {
    let item = |kind: Kind| {
        let count = hand.count(kind) as usize;
        let units = (count > 1 && count != 10).then(|| NUMERALS[(count - 1) % 10]);
        letter(kind).chars().chain((count >= 10).then_some('十')).chain(units).collect::<String>()
    };
    let items: Vec<_> = Kind::IN_HAND.into_iter().rev().filter(|&kind| hand.has(kind)).map(item).collect();
    if items.is_empty() { "なし".into() } else { items.join("\u{3000}") }
}

/// The squares of the mover's pieces of `kind` that attack `to`, pinned or not.
pub fn candidates(position: &Position, kind: Kind, to: Square) -> Vec<Square> {
    let attackers = position.attackers(position.side_to_move(), to, position.occupied());
    attackers.into_iter().filter(|&from| position.kind_on(from) == kind).collect()
}

/// 上, 引 or 寄.
pub fn motion(mover: Color, from: Square, to: Square) -> char {
    ['上', '寄', '引'][(to.ranks_ahead(mover).cmp(&from.ranks_ahead(mover)) as i8 + 1) as usize]
}

/// 左, 右 or 直, if one fits the piece on `from`.
pub fn side_word(mover: Color, kind: Kind, from: Square, to: Square, candidates: &[Square]) -> Option<char> {
    // A horse or a dragon is left or right of the other one, not of the destination.
    let is_major = kind.is_promoted() && matches!(kind.unpromoted(), Kind::Bishop | Kind::Rook);
    let reference = candidates.iter().find(|&&other| is_major && other != from).unwrap_or(&to);
    match from.seen_by(mover).file().cmp(&reference.seen_by(mover).file()) {
        std::cmp::Ordering::Greater => Some('左'),
        std::cmp::Ordering::Less => Some('右'),
        std::cmp::Ordering::Equal => (motion(mover, from, to) == '上').then_some('直'),
    }
}

fn disambiguation(mover: Color, kind: Kind, from: Square, to: Square, candidates: &[Square]) -> String {
    let words = |from| (side_word(mover, kind, from, to, candidates), motion(mover, from, to));
    let others: Vec<_> =
        candidates.iter().filter(|&&other| other != from).map(|&other| words(other)).collect();
    match words(from) {
        _ if others.is_empty() => String::new(),
        (Some(side), motion) if others.iter().any(|other| other.1 == motion) => [side]
            .into_iter()
            .chain(others.iter().any(|other| other.0 == Some(side)).then_some(motion))
            .collect(),
        (_, motion) => motion.into(),
    }
}

/// Without the mover's mark. `kind` is the piece moved, which a foul may not find on the board.
pub fn move_text(
    position: &Position,
    mv: Move,
    kind: Kind,
    last_square: Option<Square>,
    style: Style,
) -> String {
    let (to, candidates) = (mv.to(), candidates(position, kind, mv.to()));
    let mut words =
        SPELT_OUT.iter().find(|spelt| spelt.1 == kind).map_or(letter(kind), |spelt| spelt.0).to_owned();
    match mv.from() {
        None => {
            let is_evident = candidates.is_empty() && position.hand(position.side_to_move()).has(kind);
            words.extend((style == Style::Origins || !is_evident).then_some('打'));
        }
        Some(from) if style == Style::Origins || !candidates.contains(&from) => {
            words +=
                &format!("{}({}{})", if mv.promotes() { "成" } else { "" }, from.file() + 1, from.rank() + 1);
        }
        Some(from) => {
            words += &disambiguation(position.side_to_move(), kind, from, to, &candidates);
            let could_promote = position.judge(Move::board(from, to, true)) != Err(Foul::CannotPromote);
            words += if mv.promotes() {
                "成"
            } else if could_promote {
                "不成"
            } else {
                ""
            };
        }
    }
    match last_square == Some(to) {
        true if style == Style::Origins || words.chars().count() == 1 => format!("同\u{3000}{words}"),
        true => format!("同{words}"),
        false => format!("{}{}{words}", FILES[usize::from(to.file())], NUMERALS[usize::from(to.rank())]),
    }
}

/// The text of each move, with its mover's mark. The moves must be legal.
pub fn line_text(
    start: &Position,
    moves: &[Move],
    mut last_square: Option<Square>,
    style: Style,
) -> Vec<String> {
    let mut position = start.clone();
    let text = |&mv: &Move| {
        let text = move_text(&position, mv, position.kind_moved(mv), last_square.replace(mv.to()), style);
        let marked = format!("{}{text}", mark(position.side_to_move()));
        position.play_unchecked(mv);
        marked
    };
    moves.iter().map(text).collect()
}

impl Position {
    /// Moves played one after another from here, as books and KI2 write them. It fails if one is illegal.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let moves = ["7g7f".parse()?, "6a5b".parse()?];
    /// assert_eq!(Position::start().japanese_line(&moves)?, ["▲７六歩", "△５二金右"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn japanese_line(&self, moves: &[Move]) -> Result<Vec<String>, Foul> {
        let mut position = self.clone();
        moves.iter().try_for_each(|&mv| position.play(mv))?;
        Ok(line_text(self, moves, None, Style::Words))
    }
}

impl Game {
    /// A move in the current position, as books and KI2 write it. It fails if the move is illegal.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d 8h2b+".parse()?;
    /// assert_eq!(game.japanese_move("3a2b".parse()?)?, "△同　銀");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn japanese_move(&self, mv: Move) -> Result<String, Foul> {
        self.position().judge(mv)?;
        let last_square = self.moves().last().map(|last| last.to());
        Ok(line_text(self.position(), &[mv], last_square, Style::Words).concat())
    }
}

/// For messages: `Black silver`.
pub fn piece_name(color: Color, kind: Kind) -> Message {
    message!("record-piece", color, kind)
}

/// Pads to `columns`, with at least one space. A Japanese character takes two columns.
pub fn padded(text: &str, columns: usize) -> String {
    let width: usize = text.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum();
    text.to_owned() + &" ".repeat(columns.saturating_sub(width).max(1))
}

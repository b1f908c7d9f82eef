//! A position drawn in text.

use crate::messages::{Message, message};
use crate::notation::excerpt;
use crate::record::japanese::{NUMERALS, hand_text, letter, strip_piece};
use crate::record::start::StartSetup;
use crate::rules::{Color, Kind, Piece, Position, Square};

const EDGE: &str = "+---------------------------+";

pub fn diagram(position: &Position) -> Vec<String> {
    let cell = |square| match position.piece_on(square) {
        Some(piece) => format!("{}{}", [' ', 'v'][piece.color().index()], letter(piece.kind())),
        None => " ・".into(),
    };
    let row = |(rank, name)| {
        format!("|{}|{name}", (0..9).rev().map(|file| cell(Square::at(file, rank))).collect::<String>())
    };
    let mut lines = vec![format!("後手の持駒：{}", hand_text(position.hand(Color::White)))];
    lines.extend(["  ９ ８ ７ ６ ５ ４ ３ ２ １".into(), EDGE.into()]);
    lines.extend((0..).zip(NUMERALS).map(row));
    lines.extend([EDGE.into(), format!("先手の持駒：{}", hand_text(position.hand(Color::Black)))]);
    lines.extend((position.side_to_move() == Color::White).then(|| "後手番".into()));
    lines
}

/// `text` follows the first `|`.
pub fn read_row(text: &str, rank: u8, start: &mut StartSetup) -> Result<(), Message> {
    let mut rest = text.split('|').next().unwrap_or_default();
    for file in (0..9).rev() {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '^');
        let (color, cell) =
            rest.strip_prefix(['v', 'V']).map_or((Color::Black, rest), |cell| (Color::White, cell));
        rest = match (strip_piece(cell), cell.strip_prefix(['・', '･'])) {
            (Some((kind, rest)), _) => {
                start.setup.board[Square::at(file, rank).index()] = Some(Piece::new(color, kind));
                rest
            }
            (_, Some(rest)) => rest,
            _ if cell.is_empty() => return Err(message!("record-rank-short")),
            _ => return Err(message!("record-bad-cell", text = excerpt(cell))),
        };
    }
    if rest.trim().is_empty() { Ok(()) } else { Err(message!("record-rank-long")) }
}

pub fn read_hand(text: &str, owner: Color, start: &mut StartSetup) -> Result<(), Message> {
    let compact = text.replace(|c: char| c.is_whitespace() || c == '、', "");
    let mut rest = compact.strip_prefix("なし").unwrap_or(&compact);
    while !rest.is_empty() {
        if ["残り全部", "残り駒全部"].contains(&rest) {
            let other = start.remaining_pieces_to.replace(owner);
            return if other == Some(!owner) { Err(message!("record-rest-twice")) } else { Ok(()) };
        }
        let piece = strip_piece(rest).filter(|(kind, _)| Kind::IN_HAND.contains(kind));
        let (kind, after) = piece.ok_or_else(|| message!("record-bad-hand", text = excerpt(rest)))?;
        rest = after.trim_start_matches(|c: char| c == '十' || NUMERALS.contains(&c) || c.is_numeric());
        let number = &after[..after.len() - rest.len()];
        let held = &mut start.setup.hands[owner.index()][kind.index()];
        *held = held.saturating_add(
            count(number).ok_or_else(|| message!("record-bad-count", text = excerpt(number)))?,
        );
    }
    Ok(())
}

fn count(text: &str) -> Option<u32> {
    let numeral = |c| NUMERALS.iter().position(|&numeral| numeral == c).map(|index| index as u32 + 1);
    let narrow = |c| ('０'..='９').zip('0'..).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    match text.chars().collect::<Vec<_>>()[..] {
        [] => Some(1),
        ['十'] => Some(10),
        ['十', units] => Some(10 + numeral(units)?),
        [units] if numeral(units).is_some() => numeral(units),
        _ => text.chars().map(narrow).collect::<String>().parse().ok(),
    }
}

//! Reading the lines that describe the start: `PI`, `P1` to `P9`, `P+` and `P-`.

use super::{kind, side, square};
use crate::record::start::StartSetup;
use crate::rules::{Kind, Piece, Position, Square};

/// `text` follows the `P`. `ranks_seen` has a bit for each rank. `None` if the line does not fit the board.
pub fn read_position_line(text: &str, start: &mut StartSetup, ranks_seen: &mut u16) -> Option<()> {
    let (compact, setup) = (text.replace(' ', ""), &mut start.setup);
    let (head, mut rest) = compact.split_at_checked(1)?;
    if let Some(rank) = head.parse::<u8>().ok().and_then(|rank| rank.checked_sub(1)) {
        for file in (0..9).rev() {
            let (cell, later) = rest.split_at_checked(if rest.starts_with('*') { 1 } else { 3 })?;
            let piece = || Some(Piece::new(side(cell.get(..1)?)?, kind(&cell[1..])?));
            setup.board[Square::at(file, rank).index()] = if cell == "*" { None } else { Some(piece()?) };
            rest = later;
        }
        *ranks_seen |= 1 << rank;
        return rest.is_empty().then_some(());
    }
    let owner = if head == "I" { None } else { Some(side(head)?) };
    if owner.is_none() {
        setup.board = Position::start().setup().board;
    }
    while !rest.is_empty() {
        let (item, later) = rest.split_at_checked(4).filter(|(item, _)| item.is_ascii())?;
        match (owner, &item[..2], &item[2..]) {
            (Some(owner), "00", "AL") => start.remaining_pieces_to = Some(owner),
            (Some(owner), "00", code) => {
                setup.hands[owner.index()]
                    [kind(code).filter(|kind| Kind::IN_HAND.contains(kind))?.index()] += 1;
            }
            (_, digits, code) => {
                let (place, kind) = (&mut setup.board[square(digits)?.index()], kind(code)?);
                let before = std::mem::replace(place, owner.map(|owner| Piece::new(owner, kind)));
                (before.map(Piece::kind) == owner.is_none().then_some(kind)).then_some(())?;
            }
        }
        rest = later;
    }
    Some(())
}

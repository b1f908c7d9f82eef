//! Wins by an entering king.

use super::{Bitboard, Color, Kind, Motion, Move, Position, Square};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnteringKingRule {
    None,
    /// Black declares with 28 points, White with 27.
    Points27,
    /// Either side declares with 31 points.
    Points24,
    /// As [`Self::Points27`], White needing less by the points missing from the set.
    Points27Handicap,
    /// As [`Self::Points24`], likewise.
    Points24Handicap,
    /// A king that reaches the other king's starting square wins.
    Try,
}

impl EnteringKingRule {
    /// By the names that other engines use.
    pub const NAMED: [(&str, Self); 6] = [
        ("NoEnteringKing", Self::None),
        ("CSARule24", Self::Points24),
        ("CSARule24H", Self::Points24Handicap),
        ("CSARule27", Self::Points27),
        ("CSARule27H", Self::Points27Handicap),
        ("TryRule", Self::Try),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnteringKingWin {
    Declaration,
    Try(Move),
}

const POINTS_IN_A_SET: u32 = 54;
const POINTS_TO_DRAW: u32 = 24;
const PIECES_TO_DECLARE: u32 = 10;

impl Position {
    /// How the mover wins at once under `rule`, if it does.
    #[inline(always)]
    pub(crate) fn entering_king_win(&self, rule: EnteringKingRule) -> Option<EnteringKingWin> {
        let us = self.side_to_move();
        let king = self.king(us).filter(|&king| Bitboard::promotion_zone(us).contains(king))?;
        self.win_with_entered_king(king, rule)
    }

    fn win_with_entered_king(&self, king: Square, rule: EnteringKingRule) -> Option<EnteringKingWin> {
        let us = self.side_to_move();
        let needed = match rule {
            EnteringKingRule::None => return None,
            EnteringKingRule::Try => {
                let mv = Move::board(king, Square::at(4, 0).seen_by(us), false);
                return self.is_legal(mv).then_some(EnteringKingWin::Try(mv));
            }
            EnteringKingRule::Points27 | EnteringKingRule::Points27Handicap => 28 - us.index() as u32,
            EnteringKingRule::Points24 | EnteringKingRule::Points24Handicap => 31,
        };
        self.can_declare(king, rule, needed).then_some(EnteringKingWin::Declaration)
    }

    /// Whether a declaration by the mover earns at least a draw under a 24-point rule.
    pub(crate) fn declaration_saves_a_draw(&self, rule: EnteringKingRule) -> bool {
        let us = self.side_to_move();
        let king = self.king(us).filter(|&king| Bitboard::promotion_zone(us).contains(king));
        matches!(rule, EnteringKingRule::Points24 | EnteringKingRule::Points24Handicap)
            && king.is_some_and(|king| self.can_declare(king, rule, POINTS_TO_DRAW))
    }

    fn can_declare(&self, king: Square, rule: EnteringKingRule, needed: u32) -> bool {
        let us = self.side_to_move();
        let entered = (self.pieces(us) & Bitboard::promotion_zone(us)) ^ Bitboard::of(king);
        if self.in_check() || entered.len() < PIECES_TO_DECLARE {
            return false;
        }
        let counts_handicap =
            matches!(rule, EnteringKingRule::Points27Handicap | EnteringKingRule::Points24Handicap);
        let given = if counts_handicap && us == Color::White { self.points_missing() } else { 0 };
        self.points_on(entered) + self.points_in_hand(us) + given >= needed
    }

    fn points_on(&self, pieces: Bitboard) -> u32 {
        pieces.len() + 4 * (pieces & (self.moving_as(Motion::Bishop) | self.moving_as(Motion::Rook))).len()
    }

    fn points_in_hand(&self, color: Color) -> u32 {
        let hand = self.hand(color);
        hand.total() + 4 * (hand.count(Kind::Bishop) + hand.count(Kind::Rook))
    }

    fn points_missing(&self) -> u32 {
        let kings = Color::BOTH.into_iter().filter_map(|color| self.king(color)).count() as u32;
        let in_hands = self.points_in_hand(Color::Black) + self.points_in_hand(Color::White);
        POINTS_IN_A_SET - (self.points_on(self.occupied()) - kings + in_hands)
    }
}

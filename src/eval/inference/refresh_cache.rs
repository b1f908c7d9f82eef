//! The last accumulator for each square of each king, known in chess engines as Finny tables.
//!
//! A king's move renumbers every feature. But the last position with the king on that square is usually a few pieces
//! away from this one, so only those rows are changed.

use super::rows::apply_lists;
use super::simd::Simd;
use crate::eval::network::{ACTIVE_FEATURES, Block, Network, Shape, View};
use crate::rules::{Color, Kind, Position, Square};

pub struct RefreshCache {
    /// By side and king square: the entry's number. Entries are made in the order of need, so that memory which is
    /// never needed is never touched.
    entries: [[Option<u8>; Square::COUNT]; 2],
    positions: Vec<Position>,
    sums: Vec<Block>,
}

struct Features {
    list: [usize; ACTIVE_FEATURES],
    count: usize,
}

impl Features {
    const NONE: Self = Self { list: [0; ACTIVE_FEATURES], count: 0 };

    #[inline(always)]
    fn push(&mut self, feature: usize) {
        self.list[self.count] = feature;
        self.count += 1;
    }

    #[inline(always)]
    fn as_slice(&self) -> &[usize] {
        &self.list[..self.count]
    }
}

impl RefreshCache {
    pub fn new(shape: Shape) -> Self {
        let most = if shape.features.depends_on_king() { 2 * Square::COUNT } else { 2 };
        Self {
            entries: [[None; Square::COUNT]; 2],
            positions: Vec::with_capacity(most),
            sums: Vec::with_capacity(most * shape.blocks()),
        }
    }

    /// The accumulator of `side` in `position`.
    #[inline(always)]
    pub fn sums(&mut self, simd: impl Simd, network: &Network, side: Color, position: &Position) -> &[Block] {
        let (set, biases) = (network.shape.features, &network.transformer.biases);
        let king = position.king(side).filter(|_| set.depends_on_king()).map_or(0, Square::index);
        let (view, mut removed, mut added) = (View::new(set, side, position), Features::NONE, Features::NONE);
        let entry = usize::from(*self.entries[side.index()][king].get_or_insert(self.positions.len() as u8));
        if let Some(cached) = self.positions.get_mut(entry) {
            list_differences(view, cached, position, &mut removed, &mut added);
            cached.clone_from(position);
        } else {
            view.list(position, |feature| added.push(feature));
            self.positions.push(position.clone());
            self.sums.extend_from_slice(biases);
        }
        let sums = &mut self.sums[entry * biases.len()..][..biases.len()];
        apply_lists(simd, &network.transformer, removed.as_slice(), added.as_slice(), sums);
        sums
    }
}

#[inline(always)]
fn list_differences(
    view: View,
    old: &Position,
    new: &Position,
    removed: &mut Features,
    added: &mut Features,
) {
    let changed = old.squares_unlike(new);
    for (position, other, features) in [(old, new, &mut *removed), (new, old, &mut *added)] {
        for square in changed & position.occupied() {
            if let Some(feature) = position.piece_on(square).and_then(|piece| view.on_board(piece, square)) {
                features.push(feature);
            }
        }
        for owner in Color::BOTH {
            let (hand, others) = (position.hand(owner), other.hand(owner));
            if !others.covers(hand) {
                for kind in Kind::IN_HAND {
                    for before in others.count(kind)..hand.count(kind) {
                        features.push(view.in_hand(owner, kind, before));
                    }
                }
            }
        }
    }
    // The counts differ only between positions of different handicaps.
    while removed.count != added.count {
        if removed.count < added.count { &mut *removed } else { &mut *added }.push(view.missing_piece());
    }
}

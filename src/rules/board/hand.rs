use crate::rules::Kind;
use std::fmt;

/// The pieces that one side holds.
///
/// ```
/// # use kyogeki::*;
/// let position: Position = "4k4/9/9/9/9/9/9/9/4K4 b G2P".parse()?;
/// assert_eq!(format!("{:?}", position.hand(Color::Black)), "{Pawn: 2, Gold: 1}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Hand(u32);

// Each kind has a counter, with a spare bit above it that catches borrows, so that one subtraction compares all seven.
const SHIFT: [u32; 8] = [0, 0, 8, 12, 16, 24, 28, 20];
const MASK: [u32; 8] = [0, 0x7f, 7 << 8, 7 << 12, 7 << 16, 7 << 24, 7 << 28, 7 << 20];
const BORROWS: u32 = 0x8888_8880;

impl Hand {
    pub(crate) const EMPTY: Self = Self(0);
    /// Every piece of a set but the kings.
    pub(crate) const FULL: Self = Self(0x2244_4412);

    #[inline(always)]
    pub(crate) const fn bits(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u32) -> Self {
        Self(bits & !BORROWS)
    }

    /// Whether it holds nothing.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(Position::start().hand(Color::Black).is_empty());
    /// ```
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// How many of `kind` it holds. A promoted kind stands for its unpromoted one.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let position: Position = "4k4/9/9/9/9/9/9/9/4K4 b G2P".parse()?;
    /// assert_eq!(position.hand(Color::Black).count(Kind::Pawn), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub const fn count(self, kind: Kind) -> u32 {
        (self.0 & MASK[kind.index() & 7]) >> SHIFT[kind.index() & 7]
    }

    #[inline(always)]
    pub(crate) const fn has(self, kind: Kind) -> bool {
        self.0 & MASK[kind.index() & 7] != 0
    }

    /// One more of `kind`. The result must not exceed what its counter holds: 127 pawns, 7 of the others.
    #[inline(always)]
    pub(crate) const fn plus(self, kind: Kind) -> Self {
        Self(self.0 + (1 << SHIFT[kind.index() & 7]))
    }

    /// One fewer of `kind`, if there is any.
    #[inline(always)]
    pub(crate) const fn minus(self, kind: Kind) -> Self {
        Self(self.0 - ((self.has(kind) as u32) << SHIFT[kind.index() & 7]))
    }

    /// This hand with as many of `kind` as `other` has.
    #[inline(always)]
    pub(crate) const fn with_count_from(self, other: Self, kind: Kind) -> Self {
        let mask = MASK[kind.index() & 7];
        Self(self.0 & !mask | other.0 & mask)
    }

    /// Whether this hand has at least as many of every kind (hand dominance).
    #[inline(always)]
    pub(crate) const fn covers(self, other: Self) -> bool {
        self.0.wrapping_sub(other.0) & BORROWS == 0
    }

    /// The greater count of each kind.
    #[inline(always)]
    pub(crate) const fn union(self, other: Self) -> Self {
        let ours = self.counters_at_least(other);
        Self(self.0 & ours | other.0 & !ours)
    }

    /// The lesser count of each kind.
    #[inline(always)]
    pub(crate) const fn intersection(self, other: Self) -> Self {
        let theirs = self.counters_at_least(other);
        Self(other.0 & theirs | self.0 & !theirs)
    }

    /// A mask over the counters in which this hand is not below `other`.
    #[inline(always)]
    const fn counters_at_least(self, other: Self) -> u32 {
        let unborrowed = ((self.0 | BORROWS) - other.0) & BORROWS;
        unborrowed - ((unborrowed & !0x80) >> 3 | (unborrowed & 0x80) >> 7)
    }

    pub(crate) fn total(self) -> u32 {
        Kind::IN_HAND.into_iter().map(|kind| self.count(kind)).sum()
    }
}

impl fmt::Debug for Hand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let held = Kind::IN_HAND.into_iter().filter(|&kind| self.has(kind));
        f.debug_map().entries(held.map(|kind| (kind, self.count(kind)))).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;

    fn hands() -> impl Strategy<Value = Hand> {
        Kind::IN_HAND.map(|kind| 0..=kind.in_a_set()).prop_map(|counts| {
            let pieces =
                Kind::IN_HAND.into_iter().zip(counts).flat_map(|(kind, n)| (0..n).map(move |_| kind));
            pieces.fold(Hand::EMPTY, Hand::plus)
        })
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn packed_arithmetic_agrees_with_counting(a in hands(), b in hands()) {
            prop_assert_eq!(a.covers(b), Kind::IN_HAND.iter().all(|&kind| a.count(kind) >= b.count(kind)));
            prop_assert!(Hand::FULL.covers(a));
            for kind in Kind::IN_HAND {
                prop_assert_eq!(a.union(b).count(kind), a.count(kind).max(b.count(kind)));
                prop_assert_eq!(a.intersection(b).count(kind), a.count(kind).min(b.count(kind)));
                prop_assert_eq!(a.minus(kind).count(kind), a.count(kind).saturating_sub(1));
            }
        }
    }
}

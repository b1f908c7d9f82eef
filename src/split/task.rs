//! Scores, windows and tasks: the values that a game and the parallel search exchange.

pub type Score = i32;

/// Beyond every score of every game.
pub const INFINITY: Score = 32_001;

/// The search of this node became needless or was stopped, so it has no score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Aborted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Window {
    pub alpha: Score,
    pub beta: Score,
}

impl Window {
    pub const FULL: Self = Self { alpha: -INFINITY, beta: INFINITY };

    /// The null window that tells whether a score exceeds `alpha`.
    #[inline(always)]
    pub fn above(alpha: Score) -> Self {
        Self { alpha, beta: alpha + 1 }
    }

    /// As the opponent sees it.
    #[inline(always)]
    pub fn flipped(self) -> Self {
        Self { alpha: -self.beta, beta: -self.alpha }
    }

    #[inline(always)]
    pub fn is_null(self) -> bool {
        self.beta - self.alpha <= 1
    }
}

/// What is known of a node before its moves are searched.
#[derive(Clone, Copy, Debug)]
pub struct NodeHints {
    /// The remaining depth, in the units of [`super::Policy::min_depth`].
    pub depth: i32,
    /// The younger brothers are first searched with a null window, as in principal variation search.
    pub scouts: bool,
    /// They may start before the eldest has a score.
    pub may_speculate: bool,
}

/// One move to search.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Task<M> {
    pub mv: M,
    /// How many elder brothers it has.
    pub index: usize,
    pub window: Window,
    /// The best score of the brothers that had finished when it was taken; `-INFINITY` if none had.
    pub best: Score,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Best<M> {
    /// `-INFINITY` until a move has a score.
    pub score: Score,
    /// The move, if it raised alpha.
    pub mv: Option<M>,
}

impl<M> Best<M> {
    pub(super) const NONE: Self = Self { score: -INFINITY, mv: None };

    /// Takes in a move's score, and says whether it raised `alpha`.
    #[inline(always)]
    pub(super) fn fold(&mut self, alpha: &mut Score, mv: M, score: Score) -> bool {
        self.score = self.score.max(score);
        let raises = score > *alpha;
        if raises {
            (*alpha, self.mv) = (score, Some(mv));
        }
        raises
    }
}

//! A net's architecture: its family, features and sizes.

use super::{BLOCK, FeatureSet};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Clipped accumulators and one stack of layers.
    Classic,
    /// Products of pairs of accumulator values, and a stack that is chosen by the position.
    Sfnn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub family: Family,
    pub features: FeatureSet,
    /// Accumulator values for each side.
    pub width: usize,
    /// The units of the two hidden layers, without SFNN's shortcut.
    pub hidden: [usize; 2],
}

impl Shape {
    pub const MAX_WIDTH: usize = 16_384;
    pub const MAX_UNITS: usize = 256;
    /// Every width is a multiple of this.
    pub const WIDTH_STEP: usize = 32;

    /// The classic shapes that can be trained. A HalfKP net needs far more data than a few cores can label.
    pub const TRAINABLE: [Self; 2] =
        [Self::classic(FeatureSet::Kp, 256, [32, 32]), Self::classic(FeatureSet::Kp, 512, [16, 32])];

    pub const fn classic(features: FeatureSet, width: usize, hidden: [usize; 2]) -> Self {
        Self { family: Family::Classic, features, width, hidden }
    }

    pub const fn sfnn(features: FeatureSet, width: usize, hidden: [usize; 2]) -> Self {
        Self { family: Family::Sfnn, features, width, hidden }
    }

    /// Whether the trainer can learn a net of this shape with one stack.
    pub fn is_trainable(self) -> bool {
        let has_sfnn_sizes = matches!((self.width, self.hidden), (256..=4096, [8 | 16, 32 | 64]));
        Self::TRAINABLE.contains(&self)
            || self == Self::sfnn(FeatureSet::Ka2, self.width, self.hidden)
                && has_sfnn_sizes
                && self.width.is_multiple_of(BLOCK)
    }

    /// Whether the first layer has one more output, which is added straight to the result.
    #[inline(always)]
    pub fn has_shortcut(self) -> bool {
        self.family == Family::Sfnn && self.hidden[0] % 8 == 7
    }

    /// The inputs and the outputs of each layer after the transformer.
    pub fn layers(self) -> [(usize, usize); 3] {
        let [first, second] = self.hidden;
        match self.family {
            Family::Classic => [(2 * self.width, first), (first, second), (second, 1)],
            Family::Sfnn => {
                [(self.width, first + usize::from(self.has_shortcut())), (2 * first, second), (second, 1)]
            }
        }
    }
}

/// As such nets are usually called: `HalfKP 256x2-32-32`, `SFNN ka2 2048-8-64`.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, width, [first, second]) = (self.features.definition().name, self.width, self.hidden);
        match self.family {
            Family::Classic => write!(f, "{name} {width}x2-{first}-{second}"),
            Family::Sfnn => write!(f, "SFNN {name} {width}-{first}-{second}"),
        }
    }
}

//! An NNUE network in memory, laid out for the kernels.
//!
//! - `shape`, `features`: its architecture, and the numbering of its inputs.
//! - `transformer`: the feature transformer, with a row of weights for each feature.
//! - `layers`: a stack of dense layers. `buckets`: which stack a position gets.

use crate::messages::Message;

mod aligned;
mod buckets;
mod features;
mod layers;
mod shape;
mod transformer;

pub use aligned::Aligned;
pub use buckets::{HAND_CLASSES, KING_CLASSES, Progress, StackRule};
pub use features::{ACTIVE_FEATURES, Change, FeatureSet, PIECE_CODES, Swap, View};
pub use layers::{ByInput, ByUnit, Dense, FirstLayer, HAS_FEW_REGISTERS, Stack, TILE_UNITS, Weight, Weights};
pub use shape::{Family, Shape};
pub use transformer::{BLOCK, Block, LANES, RowSource, Rows, Transformer};

pub struct Network {
    pub(super) shape: Shape,
    pub(super) transformer: Transformer,
    /// As many as `rule` chooses among.
    pub(super) stacks: Vec<Stack>,
    pub(super) rule: StackRule,
    /// Why that rule was taken, as a clause for people.
    pub(super) rule_reason: Message,
    pub(super) checksum: u32,
}

impl Network {
    pub fn shape(&self) -> Shape {
        self.shape
    }

    pub fn name(&self) -> String {
        self.shape.to_string()
    }

    pub fn stack_count(&self) -> usize {
        self.stacks.len()
    }

    /// The name of the rule that chooses among several stacks, and why it was taken.
    pub fn stack_rule(&self) -> Option<(String, &Message)> {
        (self.stacks.len() > 1).then(|| (self.rule.to_string(), &self.rule_reason))
    }

    /// Tells one net from another, wherever their files lie and whatever their headers say.
    pub fn checksum(&self) -> u32 {
        self.checksum
    }
}

mod predictions;
mod scheduling;
mod trees;

use super::{Order, Policy, Waiting};

const POLICY: Policy = Policy {
    waiting: Waiting::Abort,
    order: Order::Probability,
    eldest_brothers: 1,
    speculates: true,
    certainty: 0.999,
    preempting_depth: 2,
    least_chance: 0.0,
    expendable: 0.999,
    min_depth: 2,
    full_depth: 2,
};

//! How a node's numbers follow from its children's, and which child is searched next.

use super::frame::{Child, Frame, PhiDelta};
use super::logarithm::{log_of, scaled};
use super::tuning::{DepthBias, NodeTuning, RESILIENT_DOUBLINGS, UNDISCOUNTED, UNIT};
use crate::mate::outcome::{MAX_NUMBER, Number, Plies};

/// A node's costs, and what the choice of a child needs.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub costs: PhiDelta,
    /// Among the node's children.
    pub best: usize,
    /// The cost of winning at which the best child would rank as the second does.
    pub runner_up: Number,
    /// What the others add to the cost of losing.
    pub others_loss: Number,
}

/// The child of least rank is searched. That is its cost of winning, a little less if it is also hard to refute.
#[inline(always)]
pub fn rank(costs: PhiDelta, is_minor: bool, parent: &Frame) -> Number {
    let [least, most] = RESILIENT_DOUBLINGS.map(|doublings| doublings * 256);
    let bias = DepthBias::of(parent.attacks, parent.limit);
    let resilience = (log_of(costs.delta).clamp(least, most) - least) * bias.resilience / 64;
    scaled(costs.phi, NodeTuning::of(parent.attacks).minor_delay * i32::from(is_minor) - resilience)
}

/// φ is the best child's and δ is the sum of them all. Subtrees overlap, so to limit double counting only the
/// largest term of the sum counts in full.
#[inline(always)]
pub fn summarise(frame: &Frame, children: &[Child]) -> Summary {
    let tuning = NodeTuning::of(frame.attacks);
    let share = |child: &Child| {
        let loss = u64::from(child.costs.delta);
        let share = loss.min(tuning.share_base + loss * tuning.share_slope / 64);
        if child.is_minor { share * tuning.minor_share / 64 } else { share }
    };
    let (mut least, mut second, mut shares, mut excess) = (u64::MAX, u64::MAX, 0, 0);
    for (index, child) in (0..).zip(children) {
        let rank = u64::from(child.rank) << 32 | index;
        (least, second) = (least.min(rank), second.min(least.max(rank)));
        shares += share(child) + tuning.queue_cost * u64::from(child.queued != 0);
        excess = excess.max(u64::from(child.costs.delta) - share(child));
    }
    let best = least as u32 as usize;
    let (phi, capped) = (children[best].costs.phi, |number: u64| number.min(MAX_NUMBER.into()) as Number);
    let runner_up =
        if children.len() > 1 { (second >> 32) * u64::from(phi) / (least >> 32) } else { u64::MAX };
    Summary {
        costs: PhiDelta {
            phi: capped(a_ply_up(phi, frame.attacks, frame.limit)),
            delta: capped(shares + excess),
        },
        best,
        runner_up: capped(runner_up),
        others_loss: capped(shares - share(&children[best])),
    }
}

/// A child's cost of winning as its parent has it. A small cost rises, so that of two equal lines the shorter is
/// tried first. A large one is discounted: a difficulty far down a line that has stayed narrow for so long is no
/// reason to search every alternative on the way as hard.
#[inline(always)]
fn a_ply_up(phi: Number, attacks: bool, limit: Plies) -> u64 {
    let (tuning, phi) = (NodeTuning::of(attacks), u64::from(phi));
    let discount =
        phi.saturating_sub(UNDISCOUNTED * u64::from(UNIT)) * DepthBias::of(attacks, limit).discount / 1024;
    phi - discount + u64::from(tuning.ply_cost)
}

/// The child's cost of winning at which its parent's would be about `phi`.
#[inline(always)]
pub fn a_ply_down(phi: Number, attacks: bool, limit: Plies) -> u64 {
    let tuning = NodeTuning::of(attacks);
    let phi = u64::from(phi.saturating_sub(tuning.ply_cost));
    let excess = phi.saturating_sub(UNDISCOUNTED * u64::from(UNIT));
    let discount = DepthBias::of(attacks, limit).discount;
    phi + excess * discount / (1024 - discount)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mate::outcome::MAX_PLIES;

    /// Otherwise a parent would enter the same child again and again, and it would give up at once.
    #[test]
    fn a_childs_threshold_is_above_its_cost_whenever_the_parents_is() {
        for (phi, attacks) in (1..1 << 22).step_by(7).flat_map(|phi| [(phi, true), (phi, false)]) {
            let threshold = a_ply_up(phi, attacks, MAX_PLIES) as Number + 1;
            assert!(a_ply_down(threshold, attacks, MAX_PLIES) > u64::from(phi), "{phi}");
        }
    }
}

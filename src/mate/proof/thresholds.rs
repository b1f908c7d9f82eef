//! df-pn and PDS. They differ only in when a node gives up and in the thresholds that it gives a child.

use super::frame::{Child, Frame, PhiDelta};
use super::summary::{Summary, a_ply_down};
use super::tuning::{NodeTuning, PDS_SLACK, PDS_STEP};
use crate::mate::outcome::{NO_THRESHOLD, Number, raised};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Core {
    /// A node gives up when either cost reaches its threshold.
    DfPn,
    /// A node gives up when both do, and each child is deepened by small steps.
    Pds,
}

/// How one worker deepens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deepening {
    DfPn,
    Pds,
    /// PDS in which a child gets its parent's whole budget, as the published leader searches.
    PdsAtTheRootOnly,
}

impl From<Core> for Deepening {
    fn from(core: Core) -> Self {
        match core {
            Core::DfPn => Self::DfPn,
            Core::Pds => Self::Pds,
        }
    }
}

impl Deepening {
    #[inline(always)]
    pub fn gives_up(self, costs: PhiDelta, thresholds: PhiDelta) -> bool {
        let (win, loss) = (costs.phi >= thresholds.phi, costs.delta >= thresholds.delta);
        if self == Self::DfPn { win || loss } else { win && loss }
    }

    /// The thresholds for the best child, as the parent's side sees them.
    #[inline(always)]
    pub fn child_thresholds(
        self,
        summary: &Summary,
        thresholds: PhiDelta,
        child: &Child,
        parent: &Frame,
    ) -> PhiDelta {
        let whole = PhiDelta {
            phi: match thresholds.phi {
                NO_THRESHOLD => NO_THRESHOLD,
                phi => a_ply_down(phi, parent.attacks, parent.limit).min(NO_THRESHOLD.into()) as Number,
            },
            delta: match thresholds.delta {
                NO_THRESHOLD => NO_THRESHOLD,
                delta => delta.saturating_sub(summary.others_loss),
            },
        };
        match self {
            Self::DfPn => {
                let tuning = NodeTuning::of(parent.attacks);
                let overshoot = tuning.overshoot_base
                    + (u64::from(summary.runner_up) * tuning.overshoot_slope / 64) as Number;
                PhiDelta { phi: whole.phi.min(raised(summary.runner_up, overshoot)), ..whole }
            }
            Self::PdsAtTheRootOnly => whole,
            // A first value is only a guess, and holding a new node to it could mean a deep search.
            Self::Pds if child.is_new => PhiDelta { phi: 0, delta: 0 },
            Self::Pds => {
                let (costs, needs_loss) = (child.costs, summary.costs.delta < thresholds.delta);
                // The other threshold is a little below the child's cost: costs here also fall, and a child that
                // had to make good every fall would dive without end.
                let (step, relaxed) =
                    (|cost: Number| raised(cost, PDS_STEP), |cost: Number| cost - cost / PDS_SLACK);
                if needs_loss && (costs.delta <= costs.phi || summary.costs.phi >= thresholds.phi) {
                    PhiDelta { phi: relaxed(costs.phi), delta: step(costs.delta) }
                } else {
                    PhiDelta { phi: step(costs.phi), delta: relaxed(costs.delta) }
                }
            }
        }
    }
}

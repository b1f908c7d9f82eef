//! The two sequential methods. They differ only in when a node gives up and in what it allows a child.

use super::frame::{Child, Costs, Summary};
use super::knowledge::{NO_THRESHOLD, Number, raised};
use super::tuning::{Habits, PDS_SLACK, PDS_STEP};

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
    pub(super) fn gives_up(self, costs: Costs, thresholds: Costs) -> bool {
        let (win, loss) = (costs.win >= thresholds.win, costs.loss >= thresholds.loss);
        if self == Self::DfPn { win || loss } else { win && loss }
    }

    /// The thresholds for the best child, as the parent's side sees them.
    #[inline(always)]
    pub(super) fn allowance(
        self,
        summary: &Summary,
        thresholds: Costs,
        child: &Child,
        attacks: bool,
    ) -> Costs {
        let less = |threshold: Number, used| {
            if threshold == NO_THRESHOLD { threshold } else { threshold.saturating_sub(used) }
        };
        let whole = Costs {
            win: less(thresholds.win, summary.costs.win - child.costs.win),
            loss: less(thresholds.loss, summary.others_loss),
        };
        match self {
            Self::DfPn => {
                let habits = Habits::of(attacks);
                let overshoot = habits.overshoot_base
                    + (u64::from(summary.runner_up) * habits.overshoot_slope / 64) as Number;
                Costs { win: whole.win.min(raised(summary.runner_up, overshoot)), ..whole }
            }
            Self::PdsAtTheRootOnly => whole,
            // A first value is only a guess, and holding a new node to it could mean a deep search.
            Self::Pds if child.is_new => Costs { win: 0, loss: 0 },
            Self::Pds => {
                let (costs, needs_loss) = (child.costs, summary.costs.loss < thresholds.loss);
                // The other threshold is a little below the child's cost: costs here also fall, and a child that
                // had to make good every fall would dive without end.
                let (step, relaxed) =
                    (|cost: Number| raised(cost, PDS_STEP), |cost: Number| cost - cost / PDS_SLACK);
                if needs_loss && (costs.loss <= costs.win || summary.costs.win >= thresholds.win) {
                    Costs { win: relaxed(costs.win), loss: step(costs.loss) }
                } else {
                    Costs { win: step(costs.win), loss: relaxed(costs.loss) }
                }
            }
        }
    }
}

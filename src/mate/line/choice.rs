//! Which move each side plays in the line.

use super::measure::{Flaw, Measure};
use super::pass::{Pass, Step};
use super::task::{Branch, NO_FLOOR, Task};
use crate::mate::outcome::{Plies, whole_plies};
use crate::mate::proof::node::Edge;
use crate::mate::solver::{Interrupted, MAX_REPROOFS};
use std::cmp::Reverse;

impl Pass<'_, '_> {
    /// The attacker plays the shortest mate known, once the search for a shorter one has failed.
    pub fn attack(&mut self, task: &mut Task) -> Result<Step, Interrupted> {
        let rank = |(index, branch): (usize, &Branch)| {
            let length = branch.length().filter(|&length| length <= task.bound)?;
            Some((length, branch.edge.is_free, branch.measure.is_none(), index))
        };
        let Some((bound, .., best)) = task.branches.iter().enumerate().filter_map(rank).min() else {
            task.reproofs += 1;
            self.prove_again(&task.node, task.bound, self.depth)?;
            return if task.reproofs > MAX_REPROOFS { Err(Interrupted) } else { Ok(Step::Again) };
        };
        task.bound = bound;
        if bound <= task.floor {
            return Ok(Step::Cut);
        }
        if std::mem::take(&mut task.has_untried_floor) && self.reaches_floor(task)? {
            return Ok(Step::Cut);
        }
        let edge = task.branches[best].edge;
        let Some(after) = task.branches[best].measure else {
            return Ok(Step::Descend(best, task.floor.saturating_sub(edge.cost())));
        };
        if task.searched_bound.replace(bound) != Some(bound) && self.finds_shorter_mate(task)? {
            return Ok(Step::Again);
        }
        // After a free edge the defender may hold a piece that it has really lost, so the real capture is shown.
        let real = task.branches.iter().position(|branch| branch.edge == Edge::real(edge.mv)).unwrap_or(best);
        let Some(shown) = task.branches[real].measure.or(after.link.is_none().then_some(after)) else {
            task.branches[real].tighten(after.bound);
            return Ok(Step::Descend(real, NO_FLOOR));
        };
        let flaw = match after.flaw {
            _ if edge.is_free => Flaw::Leftover,
            Flaw::None if self.has_second_mate(task, edge.mv, after.length + 1)? => Flaw::Dual,
            flaw => flaw,
        };
        if task.bound < bound {
            return Ok(Step::Again);
        }
        Ok(Step::Done(Measure {
            bound,
            length: after.length + edge.cost(),
            flaw,
            is_proved: after.is_proved && self.has_no_shorter_mate(task),
            is_free: edge.is_free,
            ..self.measures.preceded(edge.mv, shown)
        }))
    }

    /// The defender plays the move with the highest score. Every move whose bound is above that is settled first.
    pub fn defend(&mut self, task: &mut Task) -> Result<Step, Interrupted> {
        for branch in &mut task.branches {
            if branch.length().is_none_or(|length| length > task.bound) {
                let node = task.node.after(&self.conventions.context, branch.edge);
                branch.tighten(self.prove_again(&node, task.bound - 1, self.depth + 1)?);
            }
        }
        let longest = task.branches.iter().filter_map(Branch::length).max().unwrap_or(0);
        if longest <= 0 {
            return Ok(Step::Done(self.mate(task)));
        }
        task.bound = longest;
        if longest <= task.floor {
            return Ok(Step::Cut);
        }
        // Reversed, so that the first of equal moves is chosen.
        let settled = task.branches.iter().rev().filter_map(|branch| Some((branch.edge.mv, branch.measure?)));
        let score = |after: &Measure| self.conventions.score(after);
        let best = settled
            .max_by_key(|(mv, after)| (score(after), !after.is_free, Reverse(after.flaw), !mv.is_drop()));
        let to_beat = match &best {
            None => NO_FLOOR,
            // Any other defence that lasts as long makes the interposition futile.
            Some((_, after)) if after.is_free => score(after).min(whole_plies(after.bound, true) - 2),
            // Without effort, only a longer defence is worth a look.
            Some((_, after)) if !self.has_effort_left() => whole_plies(after.bound, true),
            Some((_, after)) => score(after),
        };
        let unsettled = task.branches.iter().enumerate().rev().filter(|(_, branch)| branch.measure.is_none());
        if let Some((index, branch)) =
            unsettled.max_by_key(|(_, branch)| (branch.bound, !branch.edge.mv.is_drop()))
            && branch.bound > Some(to_beat)
        {
            let floor = task.floor.saturating_sub(1);
            let floor = if branch.bound > Some(floor) { floor.max(to_beat) } else { to_beat };
            return Ok(Step::Descend(index, floor));
        }
        let (mv, after) = best.ok_or(Interrupted)?;
        let is_longer = |branch: &&Branch| branch.bound > Some(whole_plies(after.bound, true));
        let longer = task.branches.iter().filter(is_longer).max_by_key(|branch| branch.bound);
        let measure = self.measures.preceded(mv, after);
        Ok(Step::Done(Measure {
            bound: longest,
            length: after.length + 1,
            is_proved: after.is_proved && longer.is_none(),
            is_free: false,
            passed_over: longer.map(|branch| (0, branch.edge.mv)).or(measure.passed_over),
            ..measure
        }))
    }

    /// The end of a line: the defender has no move but futile interpositions.
    fn mate(&self, task: &mut Task) -> Measure {
        let hand = task.node.position.hand(self.conventions.context.attacker);
        let has_leftover = self.conventions.weighs_leftovers && !hand.is_empty();
        task.bound = task.bound.min(-Plies::from(has_leftover));
        let flaw = if task.bound < 0 { Flaw::Leftover } else { Flaw::None };
        Measure {
            bound: task.bound,
            length: 0,
            flaw,
            link: None,
            is_proved: true,
            is_free: false,
            passed_over: None,
        }
    }
}

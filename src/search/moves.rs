//! One move of a node: whether to prune it, how far to reduce it, and its searches.

use super::exchange::{capture_value, wins_at_least_under};
use super::history::{Exposure, QUIET_WEIGHT};
use super::node::{Expect, Node};
use super::order::placement;
use super::prediction::Observation;
use super::score::*;
use super::searcher::{Ply, Searcher};
use super::tuning::*;
use crate::rules::{Kind, Move};
use crate::split::{Aborted, Game, Task, Window};

/// Added to the futility margin of a quiet move where the static value is above alpha.
const ABOVE_ALPHA_MARGIN: Score = 90;
/// So many cuts among the nodes one ply down make another likely.
const MANY_CUTS: u32 = 3;
const LEAST_OBSERVED_DEPTH: i32 = 2;

/// A move with what pruning and reduction both want to know of it.
#[derive(Clone, Copy)]
struct Candidate {
    captured: Option<Kind>,
    /// The capture history, or the follow-up histories of the last two plies.
    history: i32,
    /// The history that ignores earlier moves; 0 for a capture.
    plain_history: i32,
    /// By depth and move number alone.
    lateness: i32,
}

/// Scaled by the square root of the slope, so that one table serves for depth and for move number.
pub struct Logarithms([i32; 256]);

impl Default for Logarithms {
    fn default() -> Self {
        Self(std::array::from_fn(|n| (f64::from(reduction_slope()).sqrt() * (n.max(1) as f64).ln()) as i32))
    }
}

impl Logarithms {
    #[inline(always)]
    fn product(&self, depth: i32, number: usize) -> i32 {
        self.0[(depth as usize).min(255)] * self.0[number.min(255)]
    }
}

impl Searcher<'_> {
    #[inline(always)]
    pub(super) fn next_child(&mut self, ply: usize, best: Score) -> Option<Move> {
        let Ply { node, drawn, .. } = self.plies[ply];
        let mv = if ply == 0 {
            *self.root_moves.get(drawn)?
        } else {
            let presumes = drawn > 0 && best == -INFINITY;
            self.plies[ply].has_presumed |= presumes;
            let best = if presumes { node.alpha } else { best };
            let wants_quiets =
                !self.prunes || is_loss(best) || drawn < late_move_count(node.depth, node.improving);
            std::iter::from_fn(|| self.pick(ply, wants_quiets)).find(|&mv| Some(mv) != node.excluded)?
        };
        self.plies[ply].drawn += 1;
        Some(mv)
    }

    #[inline(always)]
    pub(super) fn search_child(
        &mut self,
        ply: usize,
        mut task: Task<Move>,
    ) -> Result<Option<Score>, Aborted> {
        if !self.prunes {
            return self.search_child_plainly(ply, task).map(Some);
        }
        let node = self.plies[ply].node;
        if task.index > 0 && task.best == -INFINITY {
            task.best = node.alpha;
        }
        let candidate = self.size_up(ply, &node, &task);
        if ply > 0
            && !is_loss(task.best)
            && let Some(verdict) = self.prune(ply, &node, &task, &candidate)
        {
            return Ok(verdict);
        }
        self.make(ply, task.mv, task.index);
        let ruling = if ply == 0 { self.search.ruling_on(task.mv).map(|line| line.score) } else { None };
        let extension = if node.table_move == Some(task.mv) { node.table_move_extension } else { 0 };
        let depth = node.depth - 1 + extension;
        let score = if task.index == 0 {
            let expect = if node.expect == Expect::Pv { Expect::Pv } else { node.expect.of_child() };
            // The table's move on the principal variation is worth more than a search of captures.
            let depth = if expect == Expect::Pv
                && node.table_move == Some(task.mv)
                && ply < self.extension_horizon / 2
            {
                depth.max(1)
            } else {
                depth
            };
            -self.search(ply + 1, task.window.flipped(), depth, expect)?
        } else {
            self.search_younger_brother(ply, &node, &task, &candidate, depth)?
        };
        // The search may find a shorter mate than the one ruled on.
        let score = ruling.map_or(score, |ruled| if ruled > 0 { ruled.max(score) } else { ruled.min(score) });
        if score <= task.window.alpha {
            self.plies[ply].failures.push(task.mv);
        }
        if let Some(observer) = self.search.observer.filter(|_| node.depth >= LEAST_OBSERVED_DEPTH) {
            let (clue, alpha) = (self.clue(ply, task.index), task.window.alpha);
            observer(Observation { clue, alpha, brothers_survived: score <= alpha });
        }
        Ok(Some(score))
    }

    #[inline(always)]
    fn size_up(&self, ply: usize, node: &Node, task: &Task<Move>) -> Candidate {
        let position = &self.plies[ply].position;
        let (captured, placement) = (position.captured_by(task.mv), placement(position, task.mv));
        let follow_up =
            |back| self.histories.follow_ups(self.earlier(ply, back).placement)[placement.index()].get();
        let (history, plain_history) = match captured {
            Some(kind) => (self.histories.capture(placement, kind).get(), 0),
            None => (
                follow_up(1) + follow_up(2),
                self.histories
                    .quiet(position.side_to_move(), task.mv, Exposure::of(task.mv, self.plies[ply].threats))
                    .get(),
            ),
        };
        let lateness = self.search.logarithms.product(node.depth, task.index + 1);
        Candidate {
            captured,
            history,
            plain_history,
            lateness: if node.improving { lateness } else { lateness * 3 / 2 },
        }
    }

    /// `Some` if the move is not worth searching, with an upper bound on its score where there is one.
    #[inline(always)]
    fn prune(
        &self,
        ply: usize,
        node: &Node,
        task: &Task<Move>,
        candidate: &Candidate,
    ) -> Option<Option<Score>> {
        let Ply { position, checks, threats, .. } = &self.plies[ply];
        let (mv, alpha, static_value) = (task.mv, task.window.alpha, self.trail(ply).static_value);
        let gives_check = checks.gives_check(position, mv);
        let depth = node.depth
            - 1
            - (candidate.lateness + pruning_reduction_base() + if node.was_pv { PLY } else { 0 }) / PLY;
        if gives_check || candidate.captured.is_some() {
            let history = candidate.captured.map(|_| candidate.history);
            let hope = static_value
                + candidate.captured.map_or(0, capture_value)
                + capture_futility_margin(depth, history.unwrap_or(0));
            let is_futile =
                !gives_check && !position.in_check() && depth <= CAPTURE_FUTILITY_MAX_DEPTH && hope <= alpha;
            return (is_futile
                || !wins_at_least_under(
                    *threats,
                    position,
                    mv,
                    -forcing_exchange_allowance(node.depth, history),
                ))
            .then_some(None);
        }
        if candidate.history < history_pruning_per_ply() * node.depth {
            return Some(None);
        }
        let depth = depth + (candidate.history + QUIET_WEIGHT * candidate.plain_history) / history_per_ply();
        let hope = static_value
            + quiet_futility_margin(depth, alpha > node.alpha)
            + if static_value > alpha { ABOVE_ALPHA_MARGIN } else { 0 };
        if !position.in_check() && depth <= QUIET_FUTILITY_MAX_DEPTH && hope <= alpha {
            return Some((!is_decisive(hope)).then_some(hope));
        }
        (!wins_at_least_under(*threats, position, mv, -quiet_exchange_allowance(depth.max(0))))
            .then_some(None)
    }

    #[inline(always)]
    fn reduction(&self, ply: usize, node: &Node, task: &Task<Move>, candidate: &Candidate) -> i32 {
        let when = |condition: bool, amount: i32| i32::from(condition) * amount;
        let history = match candidate.captured {
            Some(kind) => CAPTURE_ORDER_WEIGHT * capture_value(kind) + candidate.history,
            None => QUIET_WEIGHT * candidate.plain_history + candidate.history,
        };
        candidate.lateness
            + reduction_base()
            + reduction_per_move() * (task.index as i32).min(REDUCTION_PER_MOVE_LIMIT)
            + when(
                node.expect == Expect::Cut,
                reduction_at_cut_node() + when(node.table_move.is_none(), reduction_without_table_move()),
            )
            + when(node.was_pv, reduction_on_former_pv())
            + when(node.expect == Expect::Pv, reduction_on_pv())
            + when(node.table_move_captures, reduction_under_table_capture())
            + when(self.plies[ply + 1].cuts >= MANY_CUTS, reduction_after_many_cuts())
            + when(self.plies[ply + 1].position.in_check(), reduction_of_check())
            + when(task.mv.is_drop(), reduction_of_drop())
            + history * reduction_per_1024_history() / 1024
    }

    /// A reduced search with a null window; if that passes alpha, one at full depth; then one for the exact score.
    #[inline(always)]
    fn search_younger_brother(
        &mut self,
        ply: usize,
        node: &Node,
        task: &Task<Move>,
        candidate: &Candidate,
        mut depth: i32,
    ) -> Result<Score, Aborted> {
        let (Window { alpha, beta }, is_pv) = (task.window, node.expect == Expect::Pv);
        let null_window = Window::above(alpha).flipped();
        let mut score;
        if node.depth >= 2 {
            let reduced = (depth - self.reduction(ply, node, task, candidate) / PLY).clamp(1, depth + 1);
            self.trail_mut(ply).reduction = (depth - reduced) as i8;
            score = -self.search(ply + 1, null_window, reduced, Expect::Cut)?;
            self.trail_mut(ply).reduction = 0;
            if score > alpha {
                depth += i32::from(reduced < depth && score > task.best + deeper_margin() + 2 * depth);
                depth -= i32::from(score < task.best + SHALLOWER_MARGIN && ply > 0);
                if depth > reduced {
                    score = -self.search(ply + 1, null_window, depth, node.expect.of_child())?;
                }
                self.learn_from_surprise(ply, task.mv);
            }
        } else {
            score = -self.search(ply + 1, null_window, depth, node.expect.of_child())?;
        }
        if is_pv && score > alpha {
            let latest = self.worker().latest_alpha().map_or(alpha, |latest| latest.clamp(alpha, beta - 1));
            // A brother has raised alpha meanwhile, and another null window is cheaper than a whole one.
            if score <= latest {
                score = -self.search(ply + 1, Window::above(latest).flipped(), depth, Expect::Cut)?;
            }
            if score > latest {
                score = -self.search(ply + 1, Window { alpha: latest, beta }.flipped(), depth, Expect::Pv)?;
            }
        }
        Ok(score)
    }
}

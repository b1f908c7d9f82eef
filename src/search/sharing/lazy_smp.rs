//! Lazy SMP: every worker searches the whole tree by itself, and they share only the table.

use crate::search::root::{MAX_DEPTH, Root};
use crate::search::root_line::RootLine;
use crate::search::score::{Score, is_decisive, is_loss};
use crate::search::state::{Hooks, Search, Searcher};
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;

/// What the line with the lowest score still weighs, for each ply of its depth.
const LEAST_WEIGHT: Score = 15;

impl Search<'_> {
    pub(super) fn search_lazy_smp<'s>(&'s self, id: usize, hooks: Option<&'s dyn Hooks>) -> Searcher<'s> {
        let mut root = Root::new(self, id, hooks);
        loop {
            let depths: Vec<_> = self.depths.iter().map(|depth| depth.load(Relaxed)).collect();
            let depth = next_depth(&depths, id);
            if depth > MAX_DEPTH || root.deepen(depth).is_err() {
                break;
            }
        }
        // Like the leader's, this may be the best move of an unfinished iteration.
        let line = root.lines.swap_remove(0);
        self.helper_lines.lock().unwrap_or_else(PoisonError::into_inner)[id] =
            (line.depth > 0).then_some(line);
        root.searcher
    }

    /// Puts the line to play in place of the leader's. Call it once every helper has returned. A helper's line for a
    /// proven move has no vote, since it may be older than the proof.
    pub fn apply_vote(&self, lines: &mut [RootLine]) {
        if self.plan.lines == 1 && self.plan.depth.is_none() {
            let helper_lines = self.helper_lines.lock().unwrap_or_else(PoisonError::into_inner);
            lines[0] = vote(&helper_lines, &lines[0], |line| self.proven_line(line.moves[0]).is_none());
        }
    }
}

/// A helper skips each depth that half of the workers have reached, so that the others run ahead and fill the table.
fn next_depth(depths: &[u32], id: usize) -> u32 {
    let mut depth = depths[id] + 1;
    while 2 * depths.iter().filter(|&&other| other >= depth).count() >= depths.len() {
        depth += 1;
    }
    depth
}

/// The shortest mate that a worker has found. Otherwise the line whose move has the most support, a deeper search and a
/// higher score both counting for more. A move that some worker has found to lose has none.
fn vote(
    helper_lines: &[Option<RootLine>],
    leader_line: &RootLine,
    is_eligible: impl Fn(&RootLine) -> bool,
) -> RootLine {
    let all: Vec<_> =
        helper_lines.iter().flatten().filter(|line| is_eligible(line)).chain([leader_line]).collect();
    let mates = all.iter().filter(|line| is_decisive(line.score) && line.score > 0);
    if let Some(&shortest) = mates.max_by_key(|line| line.score) {
        return shortest.clone();
    }
    // A worker's best move loses only if all do, so a helper that thinks otherwise has not seen as far.
    if is_loss(leader_line.score) {
        return leader_line.clone();
    }
    let loses =
        |line: &RootLine| all.iter().any(|other| other.moves[0] == line.moves[0] && is_loss(other.score));
    let lines: Vec<_> = all.iter().copied().filter(|line| !loses(line)).collect();
    let lowest = lines.iter().map(|line| line.score).min().unwrap_or(0);
    let weight = |line: &RootLine| i64::from(line.score - lowest + LEAST_WEIGHT) * i64::from(line.depth);
    let support = |line: &RootLine| -> i64 {
        lines.iter().filter(|other| other.moves[0] == line.moves[0]).map(|other| weight(other)).sum()
    };
    lines.iter().copied().max_by_key(|line| (support(line), weight(line))).unwrap_or(leader_line).clone()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::moves;
    use crate::search::score::mated_in;

    fn line(mv: &str, depth: u32, score: Score) -> RootLine {
        RootLine { moves: moves(mv), depth, selective_depth: depth, score }
    }

    #[test]
    fn a_deeper_or_better_supported_move_wins_unless_it_is_ruled_out() {
        let (mut helpers, leader_line) = ([None, None, None], line("7g7f", 10, 50));
        assert_eq!(vote(&helpers, &leader_line, |_| true), leader_line);
        helpers[1] = Some(line("2g2f", 11, 50));
        assert_eq!(vote(&helpers, &leader_line, |_| true), line("2g2f", 11, 50));
        assert_eq!(vote(&helpers, &leader_line, |_| false), leader_line);
        helpers[2] = Some(line("7g7f", 9, 50));
        assert_eq!(vote(&helpers, &leader_line, |_| true), leader_line);
    }

    #[test]
    fn the_shortest_mate_beats_any_support() {
        let (long, short) = (line("7g7f", 20, -mated_in(9)), line("2g2f", 6, -mated_in(5)));
        assert_eq!(vote(&[Some(long.clone()), Some(short.clone())], &long, |_| true), short);
    }

    #[test]
    fn a_move_that_one_worker_finds_to_lose_has_no_support() {
        let (popular, other) = (line("7g7f", 10, 50), line("2g2f", 9, 0));
        let helpers = [popular.clone(), line("7g7f", 12, mated_in(10)), other.clone()].map(Some);
        assert_eq!(vote(&helpers, &popular, |_| true), other);
    }

    #[test]
    fn a_helper_skips_the_depths_that_half_of_the_workers_have_reached() {
        assert_eq!(next_depth(&[7, 5], 1), 8);
        assert_eq!(next_depth(&[5, 7], 1), 8);
        assert_eq!(next_depth(&[6, 5, 5, 5], 1), 6);
        assert_eq!(next_depth(&[6, 5, 7, 5], 1), 7);
    }
}

//! Lazy SMP: every worker searches the whole tree by itself, and they share only the table and the histories.

use crate::search::root::{MAX_DEPTH, Root};
use crate::search::root_line::RootLine;
use crate::search::score::{Score, is_decisive};
use crate::search::state::{Search, Searcher};
use std::sync::PoisonError;

/// What the line with the lowest score still weighs, for each ply of its depth.
const LEAST_WEIGHT: Score = 15;

impl Search<'_> {
    pub(super) fn search_lazy_smp(&self, id: usize) -> Searcher<'_> {
        let mut root = Root::new(self, id, None);
        for depth in 1..=MAX_DEPTH {
            if root.deepen(depth).is_err() {
                break;
            }
            self.helper_lines.lock().unwrap_or_else(PoisonError::into_inner)[id] =
                Some(root.lines[0].clone());
        }
        root.searcher
    }

    /// The line to play. A helper's line for a proven move has no vote, since it may be older than the proof.
    pub(in crate::search) fn lazy_smp_winner(&self, leader_line: &RootLine) -> RootLine {
        let helper_lines = self.helper_lines.lock().unwrap_or_else(PoisonError::into_inner);
        vote(&helper_lines, leader_line, |line| self.proven_line(line.moves[0]).is_none())
    }
}

/// The line whose move has the most support, a deeper search and a higher score both counting for more.
fn vote(
    helper_lines: &[Option<RootLine>],
    leader_line: &RootLine,
    is_eligible: impl Fn(&RootLine) -> bool,
) -> RootLine {
    let lines: Vec<_> =
        helper_lines.iter().flatten().filter(|line| is_eligible(line)).chain([leader_line]).collect();
    if is_decisive(leader_line.score) {
        return leader_line.clone();
    }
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
}

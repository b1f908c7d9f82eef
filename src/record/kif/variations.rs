//! Finding the line that a variation branches from.
//!
//! KIF says only at which ply. By the format's rule it is the line read most recently, which works when writers give
//! the latest branch point first. Some give the earliest first. Then it is a line that the recent one branched from:
//!
//! ```text
//! 1 ─ 2 ─ 3     the main line
//! │       └ 3   変化：3手, read last
//! └ 1           変化：1手, which has no ply 3
//! ```

use super::steps::WrittenStep;
use crate::record::builder::Builder;
use crate::record::diagnostic::MAX_STEPS;
use crate::record::tree::Cursor;
use crate::record::{Diagnostic, Record, Step};
use std::collections::HashSet;

/// The steps that looking at earlier lines may take in one file, so that no file takes quadratic time. After them
/// the format's own rule is followed.
const MAX_SEARCH_STEPS: usize = 20 * MAX_STEPS;

#[derive(Default)]
pub struct Variations {
    /// The nodes that the file marks with `+`.
    pub marked: HashSet<usize>,
    search_steps: usize,
}

impl Variations {
    /// Moves the builder to where `first`, the variation's first step, replaces step `ply`.
    pub fn branch(
        &mut self,
        builder: &mut Builder,
        line: usize,
        ply: usize,
        first: Option<WrittenStep>,
    ) -> Result<(), Diagnostic> {
        if let Some(first) = first.filter(|_| ply > 0)
            && let Some(path) = self.earlier_line(&builder.record, builder.path(), ply, &first)
        {
            return builder.switch_to(path);
        }
        builder.branch(line, ply)
    }

    /// The end of the path to a better branch point than the one on `path`, if there is one.
    fn earlier_line(
        &mut self,
        record: &Record,
        path: &[Cursor],
        ply: usize,
        first: &WrittenStep,
    ) -> Option<Vec<Cursor>> {
        let replaced = path.get(ply).filter(|_| first.fits(&path[ply - 1]));
        if replaced.is_some_and(|cursor| self.marked.is_empty() || self.marked.contains(&cursor.node)) {
            return None;
        }
        for (before, after) in path.iter().zip(&path[1..]).take(ply - 1).rev() {
            self.search_steps += 1;
            if self.search_steps > MAX_SEARCH_STEPS {
                return None;
            } else if record.nodes[before.node].children.first() == Some(&after.node) {
                continue;
            }
            let nodes: Vec<_> = record.line_from(before.node).take(ply - before.ply).collect();
            self.search_steps += nodes.len();
            let parent = &record.nodes[nodes[nodes.len() - 1]];
            let Some(last_child) = parent.children.last().filter(|_| nodes.len() == ply - before.ply) else {
                continue;
            };
            // Where the recent line would do, only a `+` that no variation has answered yet counts against it.
            if matches!(parent.step, Step::Foul(..))
                || replaced.is_some() && !self.marked.contains(last_child)
            {
                continue;
            }
            let mut cursors = vec![before.clone()];
            nodes[1..]
                .iter()
                .for_each(|&node| cursors.push(record.cursor_after(&cursors[cursors.len() - 1], node)));
            if first.fits(&cursors[cursors.len() - 1]) {
                return Some(cursors);
            }
        }
        None
    }
}

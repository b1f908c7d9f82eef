//! Telling our own comments and variations from the record's, so that a new review replaces an earlier one.

use crate::record::Record;
use std::collections::HashSet;

/// Begins each of our comments that is meant for people. A variation of ours has one on its first move and its last.
pub const TAG: &str = "[Kyogeki]";
/// ShogiGUI's form, after the `*` of a comment: the engine's number follows, and then what it found.
pub const ANALYSIS: &str = "*解析 ";
/// Likewise, at the start: the number follows, and then the engine's name.
pub const ENGINE: &str = "*Engines ";
pub const ENGINE_NAME: &str = "Kyogeki review";
/// ShogiHome's form, which we write after an analysis that ends in mate.
const MATE: &str = "#詰み=";

/// The engine's number in a comment of that `form`, and the rest.
fn numbered<'a>(comment: &'a str, form: &str) -> Option<(u32, &'a str)> {
    let (number, rest) = comment.strip_prefix(form)?.split_once(' ')?;
    Some((number.parse().ok()?, rest))
}

/// The least number that no engine has in the record.
pub fn free_engine_number(record: &Record) -> u32 {
    let comments = record.nodes.iter().flat_map(|node| &node.comments);
    let engines = comments.filter_map(|comment| numbered(comment, ANALYSIS).or(numbered(comment, ENGINE)));
    let taken: HashSet<_> = engines.map(|engine| engine.0).collect();
    (0..).find(|number| !taken.contains(number)).unwrap_or_default()
}

pub fn remove_review(record: &mut Record) {
    remove_variations(record);
    let named = record.nodes[0].comments.iter().filter_map(|comment| numbered(comment, ENGINE));
    let ours: HashSet<_> = named.filter(|engine| engine.1.trim() == ENGINE_NAME).map(|it| it.0).collect();
    for node in &mut record.nodes {
        let mut follows_our_mate = false;
        node.comments.retain(|comment| {
            let own =
                numbered(comment, ANALYSIS).or(numbered(comment, ENGINE)).filter(|it| ours.contains(&it.0));
            let is_ours =
                own.is_some() || comment.starts_with(TAG) || follows_our_mate && comment.starts_with(MATE);
            follows_our_mate = own.is_some_and(|(_, found)| found.contains('詰'));
            !is_ours
        });
    }
}

/// A variation to which someone has added a move, a comment or a bookmark is the record's own.
fn remove_variations(record: &mut Record) {
    let main_line: HashSet<_> = record.main_line().collect();
    // A node comes after its parent, so going backwards settles the children first.
    let mut is_untouched = vec![false; record.nodes.len()];
    for (index, node) in record.nodes.iter().enumerate().rev() {
        is_untouched[index] = !main_line.contains(&index)
            && node.bookmarks.is_empty()
            && node.comments.iter().all(|comment| comment.starts_with(TAG))
            && !(node.children.is_empty() && node.comments.is_empty())
            && node.children.iter().all(|&child| is_untouched[child]);
    }
    let is_tagged = |node: usize| record.nodes[node].comments.iter().any(|comment| comment.starts_with(TAG));
    let (mut waiting, mut removed) = (vec![0], HashSet::new());
    while let Some(node) = waiting.pop() {
        if main_line.contains(&node) || !is_tagged(node) {
            waiting.extend(&record.nodes[node].children);
        } else if is_untouched[node] {
            removed.insert(node);
        }
    }
    record.nodes.iter_mut().for_each(|node| node.children.retain(|child| !removed.contains(child)));
}

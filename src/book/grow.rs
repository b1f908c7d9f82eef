//! A book made by search: it grows from given lines, first where play is likeliest to go.

use super::entry::{BookMove, Entry};
use super::format;
use super::in_memory::Book;
use super::memory_check::MemoryCheck;
use super::negamax::back_up;
use crate::eval::{Evaluation, Network};
use crate::files::{self, at};
use crate::rules::{Game, Move, Position};
use crate::search::{Plan, RootLine, Standalone};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

/// A line's cost is this for each ply, plus what each of its moves gives up against the best.
const PLY_COST: i64 = 12;
/// Positions that are searched side by side. It is fixed, so that the book is the same on any number of threads.
const ROUND: usize = 32;
const TABLE_MEGABYTES: usize = 16;
const SAVING_INTERVAL: Duration = Duration::from_secs(10);

pub struct GrowthSettings {
    pub positions: usize,
    pub depth: u32,
    /// The best moves that each position lists.
    pub lines: usize,
    /// No position is more than this many plies from its line's start.
    pub plies: usize,
}

#[derive(Clone)]
struct Node {
    cost: i64,
    plies: usize,
    move_number: u32,
    position: Position,
}

/// The positions that may be searched next, cheapest first.
#[derive(Default)]
struct Frontier {
    waiting: BTreeMap<(i64, usize), Node>,
    offered: usize,
    taken: BTreeSet<u64>,
}

impl Frontier {
    fn offer(&mut self, node: Node) {
        self.offered += 1;
        self.waiting.insert((node.cost, self.offered), node);
    }

    fn take(&mut self, count: usize, plies: usize) -> Vec<Node> {
        let is_new = |node: &Node| {
            node.plies < plies
                && !node.position.legal_moves().is_empty()
                && self.taken.insert(node.position.key())
        };
        std::iter::from_fn(|| Some(self.waiting.pop_first()?.1)).filter(is_new).take(count).collect()
    }
}

impl Node {
    fn after(&self, mv: Move, cost: i64) -> Self {
        let (plies, move_number) = (self.plies + 1, self.move_number.saturating_add(1));
        Self { cost: self.cost + cost, plies, move_number, position: self.position.after(mv) }
    }
}

/// Every move of `openings` is valued and followed, good or not. Searches run on the current rayon pool and are
/// kept in the book at `work`, where a later run finds them. `report` takes the number of positions done. Beside the
/// book comes the number of positions in `work` that it did not use.
pub fn grow(
    settings: &GrowthSettings,
    openings: &[Game],
    evaluation: Evaluation,
    work: &Path,
    report: impl Fn(usize),
) -> io::Result<(Book, usize)> {
    let memory = &mut MemoryCheck::default();
    let (mut frontier, mut given) = (Frontier::default(), BTreeMap::<_, Vec<_>>::new());
    for game in openings {
        let mut node =
            Node { cost: 0, plies: 0, move_number: game.first_move_number(), position: game.start().clone() };
        for &mv in game.moves().iter().take(settings.plies) {
            memory.ensure(2 * size_of::<Node>())?;
            given.entry(node.position.key()).or_default().push(mv);
            frontier.offer(node.clone());
            node = node.after(mv, 0);
        }
        frontier.offer(node);
    }
    let (mut searched, mut book, mut saved_at) =
        (resume(settings, evaluation, work)?, Book::default(), Instant::now());
    loop {
        let nodes = frontier.take(ROUND.min(settings.positions - book.positions()), settings.plies);
        if nodes.is_empty() {
            back_up(&mut book, openings.iter().map(|game| game.start().clone()))?;
            let unused = searched.positions() - book.positions();
            return Ok((book, unused));
        }
        let search = |node: &Node| {
            let earlier = searched.entries.get(&node.position.to_string()).cloned();
            search_node(
                settings,
                evaluation,
                node,
                earlier,
                given.get(&node.position.key()).map_or(&[], Vec::as_slice),
            )
        };
        let entries = nodes.par_iter().with_max_len(1).map(search).collect::<io::Result<Vec<_>>>()?;
        for (node, entry) in nodes.iter().zip(entries) {
            let ranked = entry.ranked();
            memory.ensure(entry.bytes() + 2 * ranked.len() * size_of::<Node>())?;
            for listed in &ranked {
                frontier.offer(node.after(
                    listed.mv,
                    PLY_COST + i64::from(ranked[0].value_or_zero()) - i64::from(listed.value_or_zero()),
                ));
            }
            searched.entries.insert(node.position.to_string(), entry.clone());
            book.add(node.position.to_string(), entry, memory)?;
        }
        if saved_at.elapsed() >= SAVING_INTERVAL {
            files::replace_with(work, |file| write!(file, "{searched}")).map_err(at(work))?;
            saved_at = Instant::now();
        }
        report(book.positions());
    }
}

/// The searches of an earlier run, which must have had the same settings.
fn resume(settings: &GrowthSettings, evaluation: Evaluation, work: &Path) -> io::Result<Book> {
    let (GrowthSettings { depth, lines, .. }, net) =
        (settings, evaluation.network.map_or(0, Network::checksum));
    let header = format!(
        "Kyogeki searches, version 1: depth {depth}, {lines} lines, net {net:08x}/{}",
        evaluation.scale
    );
    if !work.exists() {
        return Ok(Book { comments: vec![header], ..Book::default() });
    }
    let book = format::read(work, drop)?;
    match book.comments.first() {
        Some(stored) if *stored == header => Ok(book),
        stored => Err(at(work)(format!(
            "it belongs to another run ({}), not to this one ({header}); repeat that run, or choose another output",
            stored.map_or("of no known kind", String::as_str)
        ))),
    }
}

fn search_node(
    settings: &GrowthSettings,
    evaluation: Evaluation,
    node: &Node,
    earlier: Option<Entry>,
    given: &[Move],
) -> io::Result<Entry> {
    let game = Game::new(node.position.clone(), node.move_number);
    let search = |moves: Vec<Move>, lines| -> io::Result<Vec<_>> {
        let listed = |line: RootLine| BookMove {
            reply: line.moves.get(1).copied(),
            value: Some(line.score()),
            depth: Some(settings.depth),
            ..BookMove::new(line.moves[0])
        };
        let plan = Plan { lines, ..Plan::serial(moves, settings.depth) };
        Ok(Standalone::new(evaluation, TABLE_MEGABYTES)?
            .search(&game, plan)
            .lead(|_| None)
            .into_iter()
            .map(listed)
            .collect())
    };
    let mut entry = earlier.unwrap_or_else(|| Entry::new(node.move_number));
    entry.moves.retain(|listed| node.position.is_legal(listed.mv));
    if entry.moves.is_empty() {
        entry.moves = search(node.position.legal_moves(), settings.lines)?;
    }
    for &mv in given {
        if entry.moves.iter().all(|listed| listed.mv != mv) {
            entry.moves.extend(search(vec![mv], 1)?);
        }
    }
    Ok(entry)
}

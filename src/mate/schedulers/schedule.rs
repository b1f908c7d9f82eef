//! Who works where: the leader's path as the followers see it, and the rules by which they take its nodes.

use crate::mate::outcome::Solution;
use crate::mate::proof::frame::PhiDelta;
use crate::mate::proof::node::Edge;
use crate::mate::proof::query::Query;
use crate::mate::proof::tuning::{AND_NODE_HANDICAP, FOLLOWER_REACH, WALK_HANDICAP};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheduler {
    /// Followers attack both the OR nodes and the AND nodes of the leader's path.
    Aaa,
    /// Followers attack the OR nodes of the leader's path.
    Aohpas,
    /// Every worker solves the root, each follower with first values of its own.
    Dovetail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A follower has a node to itself and goes through all its children, worst first.
    Published,
    /// A follower takes one child: the one that the leader will want next. Several may share a node.
    Tuned,
}

/// A node of the leader's path.
#[derive(Clone, Debug)]
pub struct PathNode {
    /// Tells this visit by the leader from any other.
    pub visit: u64,
    pub attacks: bool,
    pub thresholds: PhiDelta,
    /// The move that the leader is searching here; `None` at the end of its path.
    pub edge: Option<Edge>,
    /// How the best move that nobody is on ranks against that one, in per cent; `None` if there is none.
    pub runner_up_ratio: Option<u64>,
    pub claim: Claim,
    /// The moves that followers are searching.
    pub taken: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Free,
    Held,
    Finished,
}

/// A node that a follower has taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeVisit {
    pub depth: usize,
    pub visit: u64,
}

#[derive(Default)]
pub struct Schedule {
    /// Counts the queries that were opened to followers.
    pub round: u64,
    pub query: Option<Query>,
    pub path: Vec<PathNode>,
    /// The leader has proved a descendant of every node whose `visit` is below this.
    pub last_proof: u64,
    /// The shallowest node at which a follower has made the leader's search needless.
    pub cut: Option<NodeVisit>,
    /// The root's solution, from a follower that dovetails.
    pub answer: Option<Solution>,
}

impl Schedule {
    /// The node, if the leader has not left it.
    pub fn path_node(&mut self, site: NodeVisit) -> Option<&mut PathNode> {
        self.path.get_mut(site.depth).filter(|path_node| path_node.visit == site.visit)
    }

    /// An AND node is open to followers only under AAA-Search, and once the leader has proved a descendant.
    fn free(&self, scheduler: Scheduler) -> impl DoubleEndedIterator<Item = (NodeVisit, &PathNode)> {
        let is_eligible = move |path_node: &PathNode| {
            path_node.attacks || scheduler == Scheduler::Aaa && path_node.visit < self.last_proof
        };
        let nodes = self.path.iter().enumerate();
        nodes
            .filter(move |(_, path_node)| path_node.claim == Claim::Free && is_eligible(path_node))
            .map(|(depth, path_node)| (NodeVisit { depth, visit: path_node.visit }, path_node))
    }

    pub fn has_free_or_node(&self) -> bool {
        self.free(Scheduler::Aohpas).next().is_some()
    }

    /// The published rule: the shallowest free OR node, since its job lasts longest, or else the deepest AND node.
    pub fn assign_whole_node(&mut self, scheduler: Scheduler) -> Option<NodeVisit> {
        let (site, _) = self.free(Scheduler::Aohpas).next().or_else(|| self.free(scheduler).next_back())?;
        self.path[site.depth].claim = Claim::Held;
        Some(site)
    }

    /// The node with the move that the leader is likeliest to want next, for a follower that is at `own_depth`.
    pub fn most_promising(&self, scheduler: Scheduler, own_depth: usize) -> Option<NodeVisit> {
        let offers = self.free(scheduler).filter_map(|(site, path_node)| {
            let ratio = path_node.runner_up_ratio.filter(|&ratio| ratio <= FOLLOWER_REACH)?;
            let walk = site.depth.saturating_sub(own_depth) as u64 * WALK_HANDICAP / 100;
            Some((ratio + walk + AND_NODE_HANDICAP * u64::from(!path_node.attacks), site))
        });
        offers.min_by_key(|&(ratio, _)| ratio).map(|(_, site)| site)
    }

    pub fn report_cut(&mut self, site: NodeVisit) {
        let earlier = self.cut.filter(|&cut| cut.depth < site.depth && self.path_node(cut).is_some());
        if self.path_node(site).is_some() {
            self.cut = earlier.or(Some(site));
        }
    }
}

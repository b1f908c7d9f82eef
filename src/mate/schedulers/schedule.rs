//! Who works where: the leader's path as the followers see it, and the rules by which they take its nodes.

use crate::mate::outcome::Solution;
use crate::mate::proof::frame::PhiDelta;
use crate::mate::proof::node::Edge;
use crate::mate::proof::query::Query;
use crate::mate::proof::tuning::NodeTuning;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheduler {
    /// As `Aohpas`, and followers that find no OR node take an AND node.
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
    /// How the best of the other moves ranks against that one, in per cent; `None` if there is no other.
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

    fn free(&self, style: Style, attacks: bool) -> impl DoubleEndedIterator<Item = NodeVisit> {
        let reach = NodeTuning::of(attacks).follower_reach;
        let is_free = move |path_node: &PathNode| {
            let is_worthwhile = style == Style::Published
                || path_node.runner_up_ratio.is_some_and(|runner_up_ratio| runner_up_ratio <= reach);
            let is_eligible = attacks || path_node.visit < self.last_proof;
            path_node.attacks == attacks && path_node.claim == Claim::Free && is_worthwhile && is_eligible
        };
        let sites = self.path.iter().enumerate().filter(move |(_, path_node)| is_free(path_node));
        sites.map(|(depth, path_node)| NodeVisit { depth, visit: path_node.visit })
    }

    pub fn has_free_or_node(&self, style: Style) -> bool {
        self.free(style, true).next().is_some()
    }

    /// Takes the shallowest free OR node, since its job lasts longest; failing that, under AAA-Search, the deepest
    /// AND node of which the leader has proved a descendant.
    pub fn assign(&mut self, scheduler: Scheduler, style: Style) -> Option<NodeVisit> {
        let and_node = || self.free(style, false).next_back().filter(|_| scheduler == Scheduler::Aaa);
        let site = self.free(style, true).next().or_else(and_node)?;
        if style == Style::Published {
            self.path[site.depth].claim = Claim::Held;
        }
        Some(site)
    }

    pub fn report_cut(&mut self, site: NodeVisit) {
        let earlier = self.cut.filter(|&cut| cut.depth < site.depth && self.path_node(cut).is_some());
        if self.path_node(site).is_some() {
            self.cut = earlier.or(Some(site));
        }
    }
}

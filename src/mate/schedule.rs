//! Who works where: the leader's path as the followers see it, and the rules by which they take its nodes.

use super::frame::Costs;
use super::knowledge::Solution;
use super::query::Query;
use super::spot::Edge;
use super::tuning::Habits;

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
pub struct Station {
    /// Tells this visit by the leader from any other.
    pub visit: u64,
    pub attacks: bool,
    pub thresholds: Costs,
    /// The move that the leader is searching here; `None` at the end of its path.
    pub edge: Option<Edge>,
    /// How the best of the other moves ranks against that one, in per cent; `None` if there is no other.
    pub spare: Option<u64>,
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

/// A station that a follower has taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Post {
    pub depth: usize,
    pub visit: u64,
}

#[derive(Default)]
pub struct Schedule {
    /// Counts the queries that were opened to followers.
    pub round: u64,
    pub query: Option<Query>,
    pub path: Vec<Station>,
    /// The leader has proved a descendant of every station whose `visit` is below this.
    pub last_proof: u64,
    /// The shallowest post at which a follower has made the leader's search needless.
    pub cut: Option<Post>,
    /// The root's solution, from a follower that dovetails.
    pub answer: Option<Solution>,
}

impl Schedule {
    /// The station, if the leader has not left it.
    pub fn station(&mut self, post: Post) -> Option<&mut Station> {
        self.path.get_mut(post.depth).filter(|station| station.visit == post.visit)
    }

    fn free(&self, style: Style, attacks: bool) -> impl DoubleEndedIterator<Item = Post> {
        let reach = Habits::of(attacks).follower_reach;
        let is_free = move |station: &Station| {
            let is_worthwhile =
                style == Style::Published || station.spare.is_some_and(|spare| spare <= reach);
            let is_eligible = attacks || station.visit < self.last_proof;
            station.attacks == attacks && station.claim == Claim::Free && is_worthwhile && is_eligible
        };
        let posts = self.path.iter().enumerate().filter(move |(_, station)| is_free(station));
        posts.map(|(depth, station)| Post { depth, visit: station.visit })
    }

    pub fn has_free_or_node(&self, style: Style) -> bool {
        self.free(style, true).next().is_some()
    }

    /// Takes the shallowest free OR node, since its job lasts longest; failing that, under AAA-Search, the deepest
    /// AND node of which the leader has proved a descendant.
    pub fn assign(&mut self, scheduler: Scheduler, style: Style) -> Option<Post> {
        let and_node = || self.free(style, false).next_back().filter(|_| scheduler == Scheduler::Aaa);
        let post = self.free(style, true).next().or_else(and_node)?;
        if style == Style::Published {
            self.path[post.depth].claim = Claim::Held;
        }
        Some(post)
    }

    pub fn report_cut(&mut self, post: Post) {
        let earlier = self.cut.filter(|&cut| cut.depth < post.depth && self.station(cut).is_some());
        if self.station(post).is_some() {
            self.cut = earlier.or(Some(post));
        }
    }
}

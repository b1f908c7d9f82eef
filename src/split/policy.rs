//! The choices that make one parallel search differ from another.

/// Which open task an idle worker takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The greatest probability of not being pruned first.
    Probability,
    /// First what is not pruned if every prediction hits its mean.
    NoDistribution,
    /// First what is certain, then the rest.
    DepthFirst,
}

/// How the result of one brother affects the others at a split point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    /// As `Adaptive`, and a cut also stops the brothers that are running.
    Abort,
    /// Adaptive waiting: a brother starts with the alpha reached by then, and not at all after a cut.
    Adaptive,
    /// All the younger brothers are searched, with the window that the split began with.
    Basic,
}

#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub waiting: Waiting,
    pub order: Order,
    /// How many moves of a node must be finished before the rest are shared, except as speculation.
    pub eldest_brothers: usize,
    /// Whether an idle worker may start on them sooner, and be recalled when there is certain work.
    pub speculates: bool,
    /// No node is shared for speculation that is less likely than this to be needed.
    pub least_chance: f32,
    /// A task this likely to be needed counts as certain.
    pub certainty: f32,
    /// Certain work of at least this depth recalls speculation that is less likely than `expendable` to be needed.
    pub preempting_depth: i32,
    pub expendable: f32,
    /// The least remaining depth at which a node may split.
    pub min_depth: i32,
    /// From this depth up, the cost of handing a task over is negligible. Shallower tasks rank lower.
    pub full_depth: i32,
}

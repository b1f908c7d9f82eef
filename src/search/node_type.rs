//! The three kinds of node that alpha-beta expects to meet.

/// What the search expects of a node: a PV node, a cut node or an all node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub enum NodeType {
    /// It will have an exact score.
    #[default]
    Pv,
    /// A move will reach beta.
    Cut,
    /// No move will pass alpha.
    All,
}

impl NodeType {
    /// The type of a child that is searched with a null window and no reduction.
    pub fn child(self) -> Self {
        if self == Self::Cut { Self::All } else { Self::Cut }
    }
}

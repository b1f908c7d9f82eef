use super::handwritten;
use super::inference::{Inference, Kernel};
use super::network::{Change, Network};
use crate::rules::{Color, Move, Position};

/// No static value is greater, which leaves room above for mates. A pawn is 90.
pub const MAX_EVALUATION: i32 = 31_753;

/// Each such step of width adds about the time of a whole node with a narrow net.
const WIDTH_PER_NODE_COST: f64 = 2560.0;

/// What positions are judged by.
#[derive(Clone, Copy)]
pub struct Evaluation<'a> {
    pub network: Option<&'a Network>,
    /// The divisor of the network's output.
    pub scale: i32,
}

impl<'a> Evaluation<'a> {
    /// For the side to move, computed afresh.
    pub fn of(self, position: &Position) -> i32 {
        Evaluator::new(self, position, 1).evaluate(0, position)
    }

    /// About how many times as long a node from `root` takes as with a net that is 256 wide. It goes by the shape
    /// alone, so that a search's course does not depend on the machine.
    pub fn node_cost(self, root: &Position) -> f64 {
        let width = self.network_for(root).map_or(0, |network| network.shape().width);
        1.0 + width.saturating_sub(256) as f64 / WIDTH_PER_NODE_COST
    }

    /// A network knows no position that lacks a king.
    fn network_for(self, position: &Position) -> Option<&'a Network> {
        self.network.filter(|_| Color::BOTH.iter().all(|&color| position.king(color).is_some()))
    }
}

/// One worker's evaluation of the positions along its current line, which it names by ply.
pub struct Evaluator<'a> {
    inference: Option<Box<Inference<'a>>>,
    scale: i32,
}

impl<'a> Evaluator<'a> {
    /// For lines of fewer than `plies` moves from `root`.
    pub fn new(evaluation: Evaluation<'a>, root: &Position, plies: usize) -> Self {
        let inference = |network| Box::new(Inference::new(network, Kernel::chosen(), plies));
        Self { inference: evaluation.network_for(root).map(inference), scale: evaluation.scale }
    }

    /// Takes up a line at `ply`, whatever came before.
    pub fn start(&mut self, ply: usize, position: &Position) {
        if let Some(inference) = &mut self.inference {
            inference.start(ply);
            inference.raw_value(ply, position);
        }
    }

    /// The network's output for any position, undivided and unclamped. `None` if there is no network.
    pub fn raw_value(&mut self, position: &Position) -> Option<i32> {
        let inference = self.inference.as_mut()?;
        inference.start(0);
        Some(inference.raw_value(0, position))
    }

    /// Notes that `mv`, or a pass, leads from `before` to `ply`.
    #[inline(always)]
    pub fn arrive(&mut self, ply: usize, before: &Position, mv: Option<Move>) {
        if let Some(inference) = &mut self.inference {
            inference.arrive(ply, mv.map(|mv| Change::new(before, mv)));
        }
    }

    /// Does the cheap part of [`Evaluator::evaluate`] now, for a caller that would otherwise wait for memory.
    #[inline(always)]
    pub fn prepare(&mut self, ply: usize, position: &Position) {
        if let Some(inference) = &mut self.inference {
            inference.update_if_cheap(ply, position);
        }
    }

    #[inline]
    pub fn evaluate(&mut self, ply: usize, position: &Position) -> i32 {
        match &mut self.inference {
            Some(inference) => {
                (inference.raw_value(ply, position) / self.scale).clamp(-MAX_EVALUATION, MAX_EVALUATION)
            }
            None => handwritten::evaluate(position),
        }
    }
}

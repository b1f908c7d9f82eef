//! The nets that a net learns from, and their label for a position.

use crate::eval::{Evaluation, Evaluator, Network};
use crate::rules::Position;

pub struct Teacher {
    pub network: Network,
    /// The divisor of its output, like `FV_SCALE` but not a whole number.
    pub scale: f32,
}

impl Teacher {
    /// For a search.
    pub fn evaluation(&self) -> Evaluation<'_> {
        Evaluation { network: Some(&self.network), scale: (self.scale.round() as i32).max(1) }
    }
}

/// One thread's evaluators.
pub struct Labeller<'a> {
    /// Each teacher has one for each mirror image, since an evaluator may reuse its last sums.
    teachers: Vec<([Evaluator<'a>; 2], f32)>,
}

impl<'a> Labeller<'a> {
    pub fn new(teachers: &'a [Teacher]) -> Self {
        let evaluators = |teacher: &'a Teacher| {
            [(); 2].map(|()| Evaluator::new(teacher.evaluation(), &Position::start(), 1))
        };
        Self { teachers: teachers.iter().map(|teacher| (evaluators(teacher), teacher.scale)).collect() }
    }

    /// The mean of all the teachers over both mirror images, for the side to move. Both kings must be on the board.
    pub fn value(&mut self, position: &Position) -> f32 {
        let (mirrored, mut sum) = (position.mirrored(), 0.0);
        for (evaluators, scale) in &mut self.teachers {
            for (evaluator, image) in evaluators.iter_mut().zip([position, &mirrored]) {
                sum += evaluator.raw_value(image).expect("a teacher has a network") as f32 / *scale;
            }
        }
        sum / (2 * self.teachers.len()) as f32
    }
}

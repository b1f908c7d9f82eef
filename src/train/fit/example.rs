//! A position's features, and the output that the net should give for it.

use super::model::OUTPUT_VALUE;
use crate::eval::{ACTIVE_FEATURES, FeatureSet, MAX_EVALUATION, View};
use crate::rules::{Color, Kind, Piece, Position, Square};
use crate::train::sample::Sample;
use once_cell::sync::Lazy;

pub type Features = [u16; ACTIVE_FEATURES];

/// For each K-P feature: its number in the other side's view, and on the mirrored board.
struct Renumbering {
    other_side: Vec<u16>,
    mirrored: Vec<u16>,
}

static RENUMBERING: Lazy<Renumbering> = Lazy::new(|| {
    let mut other_side: Vec<_> = (0..FeatureSet::Kp.count() as u16).collect();
    let mut mirrored = other_side.clone();
    let [view, other] = Color::BOTH.map(|side| View::new(FeatureSet::Kp, side, &Position::start()));
    for (owner, kind) in Color::BOTH.into_iter().flat_map(|owner| Kind::IN_HAND.map(|kind| (owner, kind))) {
        for before in 0..kind.in_a_set() {
            other_side[view.in_hand(owner, kind, before)] = other.in_hand(owner, kind, before) as u16;
        }
        let promoted = if kind == Kind::Gold { kind } else { kind.promoted() };
        for piece in [kind, promoted, Kind::King].map(|kind| Piece::new(owner, kind)) {
            let number = |view: View, square| view.on_board(piece, square).expect("K-P has every piece");
            for square in Square::all() {
                other_side[number(view, square)] = number(other, square) as u16;
                mirrored[number(view, square)] =
                    number(view, Square::at(8 - square.file(), square.rank())) as u16;
            }
        }
    }
    Renumbering { other_side, mirrored }
});

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Example {
    /// As the side to move sees them, in K-P's numbering, which serves `ka2` too.
    features: Features,
    /// The winning chance to be learnt.
    target: f32,
}

impl Example {
    /// `value` is for the side to move. Both kings must be on the board.
    pub fn new(position: &Position, value: f32) -> Self {
        let (mut features, mut count) = ([0; ACTIVE_FEATURES], 0);
        View::new(FeatureSet::Kp, position.side_to_move(), position).list(position, |feature| {
            features[count] = feature as u16;
            count += 1;
        });
        Self { features, target: sigmoid(value / OUTPUT_VALUE) }
    }

    /// `None` where the value rests on tactics that a static evaluation cannot see.
    pub fn of(sample: &Sample, result_weight: f32) -> Option<Self> {
        let Sample { position, value, best, result, .. } = sample;
        let captures = best.is_some_and(|mv| position.piece_on(mv.to()).is_some());
        if position.in_check() || captures || i32::from(*value).abs() >= MAX_EVALUATION {
            return None;
        }
        let mut example = Self::new(position, f32::from(*value));
        let weight = if best.is_some() { result_weight } else { 0.0 };
        example.target += weight * (f32::from(result.signum() + 1) / 2.0 - example.target);
        Some(example)
    }

    /// With left and right swapped.
    pub fn mirrored(self) -> Self {
        Self { features: self.renumbered(&RENUMBERING.mirrored), ..self }
    }

    /// For the side to move, then for the other.
    pub fn views(&self) -> [Features; 2] {
        [self.features, self.renumbered(&RENUMBERING.other_side)]
    }

    fn renumbered(&self, numbers: &[u16]) -> Features {
        self.features.map(|feature| numbers[usize::from(feature)])
    }

    /// The derivative of the loss by the output.
    pub fn derivative(&self, output: f32) -> f32 {
        sigmoid(output) - self.target
    }

    /// The cross entropy, less the least that it can be.
    pub fn loss(&self, output: f32) -> f64 {
        let (target, output) = (f64::from(self.target), f64::from(output));
        let entropy_term = |chance: f64| if chance > 0.0 { -chance * chance.ln() } else { 0.0 };
        output.max(0.0) + (-output.abs()).exp().ln_1p()
            - target * output
            - entropy_term(target)
            - entropy_term(1.0 - target)
    }
}

fn sigmoid(output: f32) -> f32 {
    (1.0 + (-output).exp()).recip()
}

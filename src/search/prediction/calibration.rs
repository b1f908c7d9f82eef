//! The measured numbers behind the predictions, and the text that they are kept as.

use super::{PredictionInput, ShallowScore};
use crate::split::Normal;
use once_cell::sync::Lazy;
use std::fmt;

/// The errors of deeper searches are taken to be those of this depth.
pub const DEEPEST_SHALLOW: u8 = 10;

/// The least value of each class.
const PROGRESS_CLASSES: [u32; 4] = [0, 8, 16, 24];
const SCORE_CLASSES: [u32; 5] = [0, 100, 300, 700, 1500];
const INDEX_CLASSES: [u32; 6] = [0, 1, 2, 3, 5, 9];

const EXPECTATIONS: [&str; 3] = ["pv", "cut", "all"];
const BASES: [&str; 3] = ["static", "floor", "ceiling"];

const HEADING: &str = "kyogeki calibration 1";

static SHIPPED: Lazy<Calibration> =
    Lazy::new(|| Calibration::parse(include_str!("calibration.tsv")).expect("a test reads the same text"));

fn class_of(value: u32, classes: &[u32]) -> usize {
    classes.iter().rposition(|&least| value >= least).unwrap_or(0)
}

/// A class of shallow depth, game progress and absolute score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ErrorClass {
    pub depth: usize,
    pub progress: usize,
    pub score: usize,
}

impl ErrorClass {
    pub fn of(shallow: ShallowScore, progress: u32) -> Self {
        Self {
            depth: shallow.depth.min(DEEPEST_SHALLOW).into(),
            progress: class_of(progress, &PROGRESS_CLASSES),
            score: class_of(shallow.score.unsigned_abs(), &SCORE_CLASSES),
        }
    }

    /// In the order of [`Calibration::errors`].
    pub fn all() -> impl Iterator<Item = Self> {
        let of = |depth, progress| (0..SCORE_CLASSES.len()).map(move |score| Self { depth, progress, score });
        (0..=DEEPEST_SHALLOW.into())
            .flat_map(move |depth| (0..PROGRESS_CLASSES.len()).flat_map(move |progress| of(depth, progress)))
    }

    fn index(self) -> usize {
        (self.depth * PROGRESS_CLASSES.len() + self.progress) * SCORE_CLASSES.len() + self.score
    }
}

impl fmt::Display for ErrorClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "error\t{}\t{}\t{}", self.depth, PROGRESS_CLASSES[self.progress], SCORE_CLASSES[self.score])
    }
}

/// A class of node type, basis and move number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MoveClass(usize);

impl MoveClass {
    pub fn of(input: &PredictionInput) -> Self {
        let node = input.node_type as usize * BASES.len() + input.shallow.basis as usize;
        Self(node * INDEX_CLASSES.len() + class_of(input.index as u32, &INDEX_CLASSES))
    }

    /// In the order of [`Calibration::adjustments`].
    pub fn all() -> impl Iterator<Item = Self> {
        (0..EXPECTATIONS.len() * BASES.len() * INDEX_CLASSES.len()).map(Self)
    }
}

impl fmt::Display for MoveClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (node, index) = (self.0 / INDEX_CLASSES.len(), INDEX_CLASSES[self.0 % INDEX_CLASSES.len()]);
        write!(f, "lean\t{}\t{}\t{index}", EXPECTATIONS[node / BASES.len()], BASES[node % BASES.len()])
    }
}

/// The score two plies deeper, less the shallow one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScoreError {
    /// The mean, called ε in the literature.
    pub bias: f32,
    /// The standard deviation, called σr.
    pub deviation: f32,
    pub samples: usize,
}

/// Inside the tree a shallow value is mostly a bound, and a later move is seldom the best. This corrects for both.
/// The stored text labels its rows `lean`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adjustment {
    /// Of the mean, in the widened deviations.
    pub shift: f32,
    /// A factor on the deviation.
    pub widening: f32,
    pub samples: usize,
}

impl Adjustment {
    pub const NONE: Self = Self { shift: 0.0, widening: 1.0, samples: 0 };

    pub fn applied_to(self, normal: Normal) -> Normal {
        let deviation = normal.deviation * self.widening;
        Normal { mean: normal.mean + self.shift * deviation, deviation }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Calibration {
    /// The command that made it.
    pub command: String,
    pub errors: Vec<ScoreError>,
    pub adjustments: Vec<Adjustment>,
}

impl Calibration {
    pub fn shipped() -> &'static Self {
        &SHIPPED
    }

    /// The node's own deep score.
    pub fn deep_score(&self, input: &PredictionInput) -> Normal {
        let ScoreError { bias, deviation, .. } =
            self.errors[ErrorClass::of(input.shallow, input.progress).index()];
        Normal { mean: input.shallow.score as f32 + bias, deviation }
    }

    pub fn predict(&self, input: &PredictionInput) -> Normal {
        self.adjustments[MoveClass::of(input).0].applied_to(self.deep_score(input))
    }

    fn parse(text: &str) -> Option<Self> {
        let mut lines = text.lines().filter(|line| !line.starts_with('#'));
        lines.next().filter(|&line| line == HEADING)?;
        let command = lines.next()?.to_owned();
        let mut row = |label: String| {
            let mut fields = lines.next()?.strip_prefix(&label)?.strip_prefix('\t')?.split('\t');
            Some((fields.next()?.parse().ok()?, fields.next()?.parse().ok()?, fields.next()?.parse().ok()?))
        };
        let error = |(bias, deviation, samples)| ScoreError { bias, deviation, samples };
        let adjustment = |(shift, widening, samples)| Adjustment { shift, widening, samples };
        let errors =
            ErrorClass::all().map(|class| row(class.to_string()).map(error)).collect::<Option<_>>()?;
        let adjustments =
            MoveClass::all().map(|class| row(class.to_string()).map(adjustment)).collect::<Option<_>>()?;
        Some(Self { command, errors, adjustments })
    }
}

impl fmt::Display for Calibration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADING}\n{}", self.command)?;
        writeln!(f, "# shallow depth, least progress, least absolute score, bias, deviation, samples")?;
        for (class, ScoreError { bias, deviation, samples }) in ErrorClass::all().zip(&self.errors) {
            writeln!(f, "{class}\t{bias:.0}\t{deviation:.0}\t{samples}")?;
        }
        writeln!(f, "# node, basis, least elder brothers, shift, widening, samples")?;
        for (move_class, Adjustment { shift, widening, samples }) in MoveClass::all().zip(&self.adjustments) {
            writeln!(f, "{move_class}\t{shift:.2}\t{widening}\t{samples}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shipped_text_is_whole_and_is_written_back_the_same() {
        let shipped = Calibration::shipped();
        assert_eq!(Calibration::parse(&shipped.to_string()).as_ref(), Some(shipped));
        assert!(shipped.errors.iter().all(|error| error.deviation >= 1.0));
        assert!(shipped.adjustments.iter().all(|adjustment| adjustment.widening > 0.0));
    }

    #[test]
    fn cells_are_listed_in_the_order_in_which_they_are_looked_up() {
        assert!(ErrorClass::all().enumerate().all(|(index, class)| class.index() == index));
    }
}

//! How the value of a deep search of an artificial tree lies around the provisional one.

/// The deviation of what a move gains.
const GAIN_DEVIATION: f64 = 100.0;
/// By this depth the distribution has long stopped changing, apart from the depth's parity.
const SETTLED_DEPTH: usize = 50;
/// The distributions cover the whole numbers from minus this to this.
const REACH: usize = 900;
const QUANTILES: usize = 1 << u16::BITS;

pub struct Model {
    pub branching: usize,
    /// ε for the side to move, with an even and with an odd number of plies left.
    pub bias: [f32; 2],
    /// σr.
    pub deviation: f32,
    gains: Vec<i16>,
    leaf_errors: Vec<i16>,
}

impl Model {
    pub fn new(branching: usize) -> Self {
        let gain = Masses::of(|value| (-0.5 * (value / GAIN_DEVIATION).powi(2)).exp());
        let leaf = Masses::of(|value| f64::from(value == 0.0));
        let deepened = |child: &Masses| child.negated().plus(&gain).greatest_of(branching);
        let even = (0..SETTLED_DEPTH).fold(leaf, |child, _| deepened(&child));
        let bias = [even.mean() as f32, deepened(&even).mean() as f32];
        let deviation = even.deviation() as f32;
        Self { branching, bias, deviation, gains: gain.quantiles(), leaf_errors: even.quantiles() }
    }

    /// What a move gains, for an evenly drawn number.
    pub(super) fn gain(&self, random: u16) -> i16 {
        self.gains[usize::from(random)]
    }

    /// How far a leaf's true value is above its provisional one.
    pub(super) fn leaf_error(&self, random: u16) -> i16 {
        self.leaf_errors[usize::from(random)]
    }
}

/// The probability of each whole number within reach.
struct Masses(Vec<f64>);

impl Masses {
    fn of(weight: impl Fn(f64) -> f64) -> Self {
        Self::normalised(Self::values().map(weight).collect())
    }

    fn normalised(weights: Vec<f64>) -> Self {
        let total: f64 = weights.iter().sum();
        Self(weights.into_iter().map(|weight| weight / total).collect())
    }

    fn values() -> impl Iterator<Item = f64> {
        (0..=2 * REACH).map(|index| index as f64 - REACH as f64)
    }

    fn negated(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    /// Of the sum of two independent draws.
    fn plus(&self, other: &Self) -> Self {
        let mut sums = vec![0.0; 4 * REACH + 1];
        for (index, mass) in self.0.iter().enumerate().filter(|&(_, &mass)| mass > 1e-30) {
            sums[index..].iter_mut().zip(&other.0).for_each(|(sum, other)| *sum += mass * other);
        }
        Self::normalised(sums[REACH..=3 * REACH].to_vec())
    }

    fn greatest_of(&self, draws: usize) -> Self {
        let (mut one, mut all) = (0.0, 0.0);
        let mass = |mass: &f64| {
            one += mass;
            let below = std::mem::replace(&mut all, one.powi(draws as i32));
            all - below
        };
        Self(self.0.iter().map(mass).collect())
    }

    fn mean(&self) -> f64 {
        Self::values().zip(&self.0).map(|(value, mass)| value * mass).sum()
    }

    fn deviation(&self) -> f64 {
        let mean = self.mean();
        Self::values().zip(&self.0).map(|(value, mass)| (value - mean).powi(2) * mass).sum::<f64>().sqrt()
    }

    fn quantiles(&self) -> Vec<i16> {
        let (mut quantiles, mut passed) = (Vec::with_capacity(QUANTILES), 0.0);
        for (value, mass) in Self::values().zip(&self.0) {
            passed += mass;
            quantiles.resize((passed * QUANTILES as f64).round() as usize, value as i16);
        }
        quantiles
    }
}

//! The sequential probability ratio test on pair scores.

use super::elo::{PAIR_SCORES, Pentanomial, expected_score};
use serde::Serialize;
use std::str::FromStr;

/// Of accepting either hypothesis when the other is true.
const ERROR_RATE: f64 = 0.05;
const MAX_ELO: f64 = 1000.0;
/// Stands in for a count of zero, so that every mean has a distribution that can give it.
const UNSEEN_PAIRS: f64 = 0.001;
const BISECTIONS: usize = 60;

/// Tests "A leads by `elo0`" against "A leads by `elo1`".
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Sprt {
    pub elo0: f64,
    pub elo1: f64,
}

impl FromStr for Sprt {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let elo = |text: &str| text.trim().parse().ok().filter(|elo: &f64| elo.abs() <= MAX_ELO);
        match text.split_once(',').map(|(first, second)| (elo(first), elo(second))) {
            Some((Some(elo0), Some(elo1))) if elo0 < elo1 => Ok(Self { elo0, elo1 }),
            _ => {
                Err(format!("give two Elo differences within {MAX_ELO} of zero, the lower first, like 0,10"))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Hypothesis {
    H0,
    H1,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct SprtState {
    #[serde(flatten)]
    pub test: Sprt,
    /// The log-likelihood ratio. The test ends when it reaches `bound` or its negative.
    pub llr: f64,
    pub bound: f64,
    pub accepted: Option<Hypothesis>,
    #[serde(skip)]
    counts: Pentanomial,
}

impl SprtState {
    pub(super) fn new(test: Sprt) -> Self {
        let bound = ((1.0 - ERROR_RATE) / ERROR_RATE).ln();
        Self { test, llr: 0.0, bound, accepted: None, counts: Pentanomial::default() }
    }

    /// How many pairs the test has used.
    pub fn pairs(&self) -> u32 {
        self.counts.pairs()
    }

    pub(super) fn add_pair(&mut self, half_points: usize) {
        self.counts.0[half_points] += 1;
        self.llr = self.test.log_likelihood_ratio(self.counts);
        let leading = if self.llr > 0.0 { Hypothesis::H1 } else { Hypothesis::H0 };
        self.accepted = (self.llr.abs() >= self.bound).then_some(leading);
    }
}

impl Sprt {
    fn log_likelihood_ratio(self, counts: Pentanomial) -> f64 {
        log_likelihood(counts, expected_score(self.elo1)) - log_likelihood(counts, expected_score(self.elo0))
    }
}

/// Of the likeliest distribution with this mean, less a term that is the same for every mean.
///
/// That distribution divides each observed frequency by `1 + tilt * (score - mean)`, where the tilt is
/// the one Lagrange multiplier that gives the mean. Unlike a normal approximation it does not leap to a
/// verdict after a few equal results.
fn log_likelihood(counts: Pentanomial, mean: f64) -> f64 {
    let weights = counts.0.map(|count| f64::from(count).max(UNSEEN_PAIRS));
    let adjudication = || weights.into_iter().zip(PAIR_SCORES.map(|score| score - mean));
    let (mut low, mut high) = (-1.0 / (1.0 - mean), 1.0 / mean);
    for _ in 0..BISECTIONS {
        let tilt = low.midpoint(high);
        let excess: f64 = adjudication().map(|(weight, gap)| weight * gap / (1.0 + tilt * gap)).sum();
        if excess > 0.0 { low = tilt } else { high = tilt }
    }
    -adjudication().map(|(weight, gap)| weight * (low * gap).ln_1p()).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::super::elo::tests::random_pair;
    use super::*;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;

    fn llr(test: &str, counts: [u32; 5]) -> f64 {
        test.parse::<Sprt>().unwrap().log_likelihood_ratio(Pentanomial(counts))
    }

    #[test]
    fn with_only_won_and_lost_pairs_it_is_the_binomial_test() {
        let heads = expected_score(20.0);
        let of_a_coin = 60.0 * (2.0 * heads).ln() + 40.0 * (2.0 * (1.0 - heads)).ln();
        assert!((llr("0,20", [40, 0, 0, 0, 60]) - of_a_coin).abs() < 1e-3);
    }

    #[test]
    fn with_many_pairs_it_meets_the_normal_approximation() {
        let (pairs, mean, variance, lead) = (10_000.0, 0.51, 0.0749, expected_score(5.0));
        let normal = pairs * (lead - 0.5) * (2.0 * mean - 0.5 - lead) / (2.0 * variance);
        assert!((llr("0,5", [900, 2000, 4000, 2000, 1100]) - normal).abs() < 0.02);
    }

    #[test]
    fn a_few_equal_results_decide_nothing() {
        for counts in [[5, 0, 0, 0, 0], [0, 0, 5, 0, 0], [0, 0, 0, 5, 0], [0, 0, 0, 0, 5]] {
            assert!(llr("0,10", counts).abs() < 0.2, "{counts:?}");
        }
    }

    #[test]
    fn the_wrong_hypothesis_is_accepted_about_once_in_20() {
        let mut rng = rand::SeedableRng::seed_from_u64(1);
        for (truth, wrong) in [(0.0, Hypothesis::H1), (50.0, Hypothesis::H0)] {
            let errs = |_: &u32| {
                let mut state = SprtState::new("0,50".parse().unwrap());
                while state.accepted.is_none() {
                    state.add_pair(random_pair(truth, &mut rng));
                }
                state.accepted == Some(wrong)
            };
            assert!((8..=32).contains(&(0..400).filter(errs).count()));
        }
    }

    #[test]
    fn bounds_must_be_two_rising_numbers() {
        for text in ["5", "5,0", "0,0", "0,nan", "0,inf", "0,5,10", "-2000,0"] {
            assert!(text.parse::<Sprt>().is_err(), "{text}");
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_win_raises_the_ratio_and_swapping_the_engines_negates_it(
            mut counts in prop::array::uniform5(0..300u32),
        ) {
            let before = llr("-3,12", counts);
            counts[4] += 1;
            let after = llr("-3,12", counts);
            counts.reverse();
            prop_assert!(after > before && (llr("-12,3", counts) + after).abs() < 1e-6);
        }
    }
}

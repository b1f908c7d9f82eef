//! Elo from the scores of pairs. The two games of a pair share an opening, so they are one sample.

/// A pair's score as a share of its two games.
pub const PAIR_SCORES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
const STANDARD_ERRORS_FOR_95: f64 = 1.96;
/// Equal results have no variance, but a few of them prove little: the interval's half-width is at
/// least this many pairs' worth of score.
const LEAST_DOUBT_IN_PAIRS: f64 = 1.5;
/// Keeps a sweep finite, at about 1200 Elo.
const MOST_EXTREME_SCORE: f64 = 0.001;

/// How many pairs gave A each of 0, ½, 1, 1½ and 2 points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pentanomial(pub [u32; 5]);

/// A's lead in logistic Elo, and its 95% interval.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub score: f64,
    pub elo: f64,
    pub low: f64,
    pub high: f64,
}

impl Pentanomial {
    pub fn pairs(&self) -> u32 {
        self.0.iter().sum()
    }

    pub fn estimate(&self) -> Option<Estimate> {
        let pairs = f64::from(self.pairs());
        let score = self.sum_of(|score| score) / pairs;
        let standard_error = self.sum_of(|each| (each - score).powi(2)).sqrt() / pairs;
        let warning = (STANDARD_ERRORS_FOR_95 * standard_error).max(LEAST_DOUBT_IN_PAIRS / pairs);
        let [low, elo, high] = [score - warning, score, score + warning].map(elo_of);
        (pairs > 0.0).then_some(Estimate { score, elo, low, high })
    }

    fn sum_of(&self, term: impl Fn(f64) -> f64) -> f64 {
        self.0.into_iter().zip(PAIR_SCORES).map(|(count, score)| f64::from(count) * term(score)).sum()
    }
}

fn elo_of(score: f64) -> f64 {
    let score = score.clamp(MOST_EXTREME_SCORE, 1.0 - MOST_EXTREME_SCORE);
    400.0 * (score / (1.0 - score)).log10()
}

pub fn expected_score(elo: f64) -> f64 {
    1.0 / (1.0 + 10f64.powf(-elo / 400.0))
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;
    use rand::RngExt;
    use rand::rngs::StdRng;

    /// A's half-points in a pair where it leads by `elo` and a fifth of the games are drawn.
    pub fn random_pair(elo: f64, rng: &mut StdRng) -> usize {
        let mut game = || {
            let luck: f64 = rng.random();
            [-0.1, 0.1].into_iter().filter(|draw| luck < expected_score(elo) + draw).count()
        };
        game() + game()
    }

    fn rounded(counts: [u32; 5]) -> [f64; 3] {
        let Estimate { low, elo, high, .. } = Pentanomial(counts).estimate().unwrap();
        [low, elo, high].map(f64::round)
    }

    #[test]
    fn worked_example() {
        // The mean is 0.625 and the squared deviations sum to 7.8125, so the half-width is 0.0548.
        assert_eq!(rounded([5, 10, 40, 20, 25]), [49.0, 89.0, 131.0]);
    }

    #[test]
    fn equal_results_still_give_an_interval() {
        assert_eq!(rounded([0, 0, 0, 0, 10]), [301.0, 1200.0, 1200.0]);
        assert_eq!(rounded([0, 0, 10, 0, 0]), [-108.0, 0.0, 108.0]);
        assert!(Pentanomial::default().estimate().is_none());
    }

    #[test]
    fn the_interval_holds_the_truth_19_times_in_20() {
        let mut rng = rand::SeedableRng::seed_from_u64(1);
        let holds = |_: &u32| {
            let mut counts = Pentanomial::default();
            (0..200).for_each(|_| counts.0[random_pair(40.0, &mut rng)] += 1);
            counts.estimate().is_some_and(|estimate| (estimate.low..estimate.high).contains(&40.0))
        };
        assert!((1860..1940).contains(&(0..2000).filter(holds).count()));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn swapping_the_engines_mirrors_the_estimate(mut counts in prop::array::uniform5(1..500u32)) {
            let ours = Pentanomial(counts).estimate().unwrap();
            counts.reverse();
            let theirs = Pentanomial(counts).estimate().unwrap();
            prop_assert!((ours.elo + theirs.elo).abs() < 1e-6 && (ours.low + theirs.high).abs() < 1e-6);
            prop_assert!((expected_score(ours.elo) - ours.score).abs() < 1e-9);
        }

        #[test]
        fn more_pairs_in_the_same_proportions_narrow_the_interval(counts in prop::array::uniform5(1..500u32)) {
            let few = Pentanomial(counts).estimate().unwrap();
            let many = Pentanomial(counts.map(|count| 4 * count)).estimate().unwrap();
            prop_assert!(few.low < many.low && many.low < few.elo && few.elo < many.high && many.high < few.high);
        }
    }
}

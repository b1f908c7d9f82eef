//! The probability of not being pruned, against published values and against its definition.

use crate::rules::testing::seeded;
use crate::split::{INFINITY, Normal, Score, Window, WindowPrediction};
use proptest::prelude::*;

fn normal(mean: Score, deviation: Score) -> Option<Normal> {
    Some(Normal { mean: mean as f32, deviation: deviation as f32 })
}

fn prediction(alpha: Option<Normal>, beta: Option<Normal>, floor: Score, ceiling: Score) -> WindowPrediction {
    WindowPrediction { alpha, beta, sequential: Window { alpha: floor, beta: ceiling } }
}

/// Each score's mass, with the tail beyond the sequential bound piled on that bound.
fn masses(normal: Option<Normal>, otherwise: Score, clip: impl Fn(Score) -> Score) -> Vec<(Score, f64)> {
    let Some(Normal { mean, deviation }) = normal else { return vec![(clip(otherwise), 1.0)] };
    let (mean, deviation) = (f64::from(mean), f64::from(deviation));
    let density =
        |x: f64| (-((x - mean) / deviation).powi(2) / 2.0).exp() / (deviation * std::f64::consts::TAU.sqrt());
    let reach = (mean - 5.0 * deviation) as Score..=(mean + 5.0 * deviation) as Score;
    reach.map(|score| (clip(score), density(score.into()))).collect()
}

fn by_brute_force(WindowPrediction { alpha, beta, sequential }: WindowPrediction) -> f64 {
    let alphas = masses(alpha, -INFINITY, |score| score.max(sequential.alpha));
    let below = |limit| alphas.iter().take_while(|&&(score, _)| score < limit).map(|it| it.1).sum::<f64>();
    masses(beta, INFINITY, |score| score.min(sequential.beta))
        .iter()
        .map(|&(score, mass)| mass * below(score))
        .sum()
}

#[test]
fn the_four_reference_values_are_matched() {
    for (beta, floor, ceiling, expected) in [
        (normal(0, 100), -INFINITY, INFINITY, 0.4986),
        (normal(100, 100), 50, INFINITY, 0.6174),
        (normal(100, 100), 50, 80, 0.5376),
        (normal(-100, 50), -INFINITY, INFINITY, 0.1844),
    ] {
        let probability = prediction(normal(0, 100), beta, floor, ceiling).probability();
        assert!((probability - expected).abs() < 0.002, "{probability} for {expected}");
    }
}

#[test]
fn a_node_of_the_predicted_minimal_tree_is_certain() {
    let younger = WindowPrediction::ROOT.after_elders(-INFINITY, normal(30, 100));
    assert!((0..4).all(|plies| younger.descended(plies).probability() > 0.9999));
}

#[test]
fn the_reply_after_a_likely_refutation_is_unlikely_until_the_refutation_fails() {
    // The root's eldest should score 200. Against its brother, the first reply should leave the root with 0.
    let brother = WindowPrediction::ROOT.after_elders(-INFINITY, normal(200, 100)).flipped();
    let second_reply = brother.after_elders(-INFINITY, normal(0, 100));
    assert!((second_reply.probability() - 0.078).abs() < 0.005 && !second_reply.is_open_at_the_means());
    let after_failure = brother.after_elders(-500, None);
    assert!(after_failure.probability() > 0.99 && after_failure.is_open_at_the_means());
}

#[test]
fn of_two_predictions_for_alpha_the_one_with_the_greater_mean_stands() {
    let node = prediction(normal(0, 50), None, -INFINITY, INFINITY);
    let alpha = |mean| node.after_elders(-INFINITY, normal(mean, 80)).alpha;
    assert_eq!([alpha(-1), alpha(0), alpha(1)], [normal(0, 50), normal(0, 50), normal(1, 80)]);
}

#[test]
fn a_test_against_another_bound_is_as_likely_as_the_node_that_makes_it() {
    let node = prediction(normal(-40, 100), normal(90, 60), 0, 1);
    for bound in [-300, 200] {
        assert!((node.within(Window::above(bound)).probability() - node.probability()).abs() < 1e-4);
    }
    assert_eq!(node.after_elders(1, None).within(Window::above(200)).probability(), 0.0);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_probability_is_the_sum_that_defines_it(
        [alpha, beta] in [(); 2].map(|()| prop::option::weighted(0.85, (-300..300, 5..200))),
        floor in prop_oneof![Just(-INFINITY), -300..300],
        width in prop_oneof![Just(2 * INFINITY), Just(1), -5..400],
    ) {
        let [alpha, beta] = [alpha, beta].map(|it| it.and_then(|(mean, deviation)| normal(mean, deviation)));
        let prediction = prediction(alpha, beta, floor, (floor + width).min(INFINITY));
        prop_assert!((f64::from(prediction.probability()) - by_brute_force(prediction)).abs() < 0.005);
        prop_assert!((prediction.flipped().probability() - prediction.probability()).abs() < 0.005);
    }
}

use super::*;
use crate::eval::{Evaluation, Evaluator, Network, Shape};
use crate::train::fit::model::OUTPUT_VALUE;
use crate::train::fit::tests::{SFNN, samples};
use crate::train::sample::Sample;

const WIDE_SFNN: Shape = Shape { width: 384, hidden: [16, 64], ..SFNN };

/// Without the rounding of activations, which has no slope to measure.
fn output(layout: &Layout, weights: &[f32], example: &Example, gradient: Option<&mut [f32]>) -> f32 {
    let mut pass = Pass::new(layout, weights);
    if let Stack::Sfnn(layers) = &mut pass.stack {
        layers.rounds = false;
    }
    pass.run(std::slice::from_ref(example), gradient)[0]
}

/// Exactly for an SFNN net. The pass of a classic net does not round its hidden units.
pub fn assert_engine_agrees(layout: &Layout, weights: &[f32]) {
    let (network, rounded) =
        (Network::from_bytes(&layout.file_of(weights)).unwrap(), layout.rounded(weights));
    let (evaluation, mut pass) =
        (Evaluation { network: Some(&network), scale: 16 }, Pass::new(layout, &rounded));
    let tolerance = if layout.shape.family == Family::Sfnn { 0.5 } else { 20.0 * 16.0 };
    for Sample { position, .. } in samples(3) {
        let learnt = pass.run(&[Example::new(&position, 0.0)], None)[0] * OUTPUT_VALUE * 16.0;
        let raw = Evaluator::new(evaluation, &position, 1).raw_value(&position).unwrap();
        assert!((learnt - raw as f32).abs() < tolerance, "{learnt} {raw}");
    }
}

#[test]
fn the_quantised_pass_of_an_sfnn_net_gives_the_engines_integers() {
    // Larger weights reach both ends of every clamp, and negative squares.
    for (shape, factor) in [(SFNN, 1.0), (SFNN, -6.0), (WIDE_SFNN, 3.0)] {
        let layout = Layout::new(shape);
        let weights: Vec<_> = layout.random(3).iter().map(|weight| weight * factor).collect();
        assert_engine_agrees(&layout, &weights);
    }
}

#[test]
fn gradients_agree_with_finite_differences() {
    const STEP: f32 = 1.0 / 1024.0;
    for shape in Shape::TRAINABLE.into_iter().chain([SFNN, WIDE_SFNN]) {
        let layout = Layout::new(shape);
        let mut weights = layout.random(2);
        let sample =
            Sample { value: 3000, ..samples(1).into_iter().rfind(|s| !s.position.in_check()).unwrap() };
        let (example, mut gradient) = (Example::of(&sample, 0.0).unwrap(), vec![0.0; layout.len()]);
        output(&layout, &weights, &example, Some(&mut gradient));
        for section in &layout.sections {
            // The weights of the section with the largest gradients, and a spread of others, most of which have
            // none.
            let mut indices: Vec<_> = section.range.clone().collect();
            indices.sort_by(|&a, &b| gradient[b].abs().total_cmp(&gradient[a].abs()));
            assert!(gradient[indices[0]].abs() > 1e-3);
            for &index in indices.iter().take(8).chain(indices.iter().step_by(indices.len() / 8 + 1)) {
                let (weight, derivative) = (weights[index], f64::from(gradient[index]));
                let [below, above, here] = [-STEP, STEP, 0.0].map(|change| {
                    weights[index] = weight + change;
                    example.loss(output(&layout, &weights, &example, None))
                });
                // A clamp's corner may lie on one side.
                let measured = [above - here, here - below].map(|rise| rise / f64::from(STEP));
                let agrees = |measured: &f64| (measured - derivative).abs() < 1e-4 + 0.01 * derivative.abs();
                assert!(measured.iter().any(agrees), "{index}: {measured:?} {derivative}");
            }
        }
    }
}

use super::example::Example;
use super::model::OUTPUT_VALUE;
use super::pass::Pass;
use super::*;
use crate::eval::Evaluation;
use crate::rules::Position;
use crate::rules::testing::playout;
use crate::train::sample::{RECORD_BYTES, Sample};
use std::fs;
use std::path::PathBuf;

const SETTINGS: FitSettings = FitSettings {
    shape: Shape::TRAINABLE[0],
    epochs: 4,
    batch: 128,
    rate: 0.002,
    result_weight: 0.0,
    seed: 1,
};

/// Random games, labelled by the hand-written evaluation.
fn samples(games: u64) -> Vec<Sample> {
    let label = |(position, _): (Position, _)| {
        let value = Evaluation { network: None, scale: 16 }.of(&position) as i16;
        Sample { position, value, best: None, move_number: 1, result: 0 }
    };
    (0..games)
        .flat_map(|seed| playout(&Position::start(), seed, 150).into_iter().step_by(5))
        .map(label)
        .collect()
}

fn data_file(folder: &Path, games: u64) -> PathBuf {
    let path = folder.join("data.bin");
    fs::write(&path, samples(games).iter().flat_map(|sample| sample.encode().unwrap()).collect::<Vec<_>>())
        .unwrap();
    path
}

fn output(layout: &Layout, weights: &[f32], example: &Example, gradient: Option<&mut [f32]>) -> f32 {
    let mut seen = f32::NAN;
    Pass::new(layout, weights).run(std::slice::from_ref(example), gradient, |_, output| seen = output);
    seen
}

fn finish(fit: &mut Fit) {
    while !fit.is_done() {
        fit.advance().unwrap();
    }
}

#[test]
fn gradients_agree_with_finite_differences() {
    const STEP: f32 = 1.0 / 1024.0;
    for shape in Shape::TRAINABLE {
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

#[test]
fn the_loss_falls_and_the_written_net_computes_what_was_learnt() {
    let folder = tempfile::tempdir().unwrap();
    let (data, checkpoint) =
        (Data::open(&[data_file(folder.path(), 300)], drop).unwrap(), folder.path().join("c"));
    let mut fit = Fit::new(SETTINGS, &data, None, &checkpoint).unwrap();
    let untrained = fit.optimiser.validate(&data.held_out).mean_loss().unwrap();
    finish(&mut fit);
    let [first, .., last] = fit.progress.history[..] else { panic!("four epochs are four points") };
    assert!(last.training_loss.unwrap() < first.training_loss.unwrap() / 4.0, "{first:?} {last:?}");
    assert!(last.validation_loss.unwrap() < untrained / 4.0, "{untrained} {last:?}");
    assert_eq!(draw(&fit.progress.history).unwrap().matches("<circle").count(), 8);

    let (network, layout) = (Network::from_bytes(&fit.net_file()).unwrap(), &fit.optimiser.layout);
    let weights = layout.weights_of(&network);
    assert_eq!(layout.file_of(&weights), fit.net_file());
    for sample in samples(3) {
        let Some(example) = Example::of(&sample, 0.0) else { continue };
        let learnt = output(layout, &weights, &example, None) * OUTPUT_VALUE;
        let value = Evaluation { network: Some(&network), scale: 16 }.of(&sample.position);
        assert!((learnt - value as f32).abs() < 20.0, "{learnt} {value}");
    }
}

#[test]
fn an_interrupted_fit_ends_with_the_same_net() {
    let folder = tempfile::tempdir().unwrap();
    let data = Data::open(&[data_file(folder.path(), 10)], drop).unwrap();
    let (whole, broken) = (folder.path().join("whole"), folder.path().join("broken"));
    let mut fit = Fit::new(SETTINGS, &data, None, &whole).unwrap();
    finish(&mut fit);
    Fit::new(SETTINGS, &data, None, &broken).unwrap().advance().unwrap();
    let mut resumed = Fit::new(SETTINGS, &data, None, &broken).unwrap();
    assert_eq!(resumed.progress.history.len(), 1);
    finish(&mut resumed);
    assert!(resumed.net_file() == fit.net_file());
    let refusal = |settings| Fit::new(settings, &data, None, &broken).err().unwrap().to_string();
    assert!(refusal(FitSettings { epochs: 5, ..SETTINGS }).contains("epochs 4, not 5"));
    resumed.progress.steps = u64::MAX;
    checkpoint::save(&broken, &resumed.recipe, &resumed.progress, &resumed.optimiser.state).unwrap();
    assert!(refusal(SETTINGS).contains("counts do not fit"));
    fs::write(&broken, &fs::read(&broken).unwrap()[..100_000]).unwrap();
    assert!(refusal(SETTINGS).contains("cut short"));
}

#[test]
fn an_epoch_holds_every_whole_record_once_but_for_those_held_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = data_file(folder.path(), 100);
    let bytes = fs::read(&path).unwrap();
    fs::write(&path, [&bytes[..], &[7; 13]].concat()).unwrap();
    let (mut warnings, mut seen) = (Vec::new(), Vec::new());
    let data = Data::open(std::slice::from_ref(&path), |warning| warnings.push(warning)).unwrap();
    assert!(matches!(&warnings[..], [warning] if warning.contains("torn after 13 bytes")));
    data.read_window(1, 0, &mut seen).unwrap();
    seen.extend(&data.held_out);
    let mut written = bytes.as_chunks::<RECORD_BYTES>().0.to_vec();
    assert!(seen != written && data.held_out.len() == written.len() / 20);
    seen.sort_unstable();
    written.sort_unstable();
    assert!(seen == written);

    fs::write(&path, "sfen text is not training data\n".repeat(400)).unwrap();
    assert!(Data::open(&[path], drop).err().unwrap().to_string().contains("not PackedSfenValue"));
}

#[test]
fn only_a_quiet_position_is_learnt_and_only_a_played_one_by_its_result() {
    let quiet = Sample { position: Position::start(), value: 0, best: None, move_number: 1, result: 1 };
    let loss = |sample: &Sample| Example::of(sample, 0.5).map(|example| example.loss(0.0));
    assert!(loss(&quiet).unwrap().abs() < 1e-9);
    assert!(loss(&Sample { best: "7g7f".parse().ok(), ..quiet.clone() }).unwrap() > 0.1);
    assert_eq!(loss(&Sample { best: "2h2c".parse().ok(), ..quiet.clone() }), None);
    assert_eq!(loss(&Sample { value: 31_995, ..quiet }), None);
}

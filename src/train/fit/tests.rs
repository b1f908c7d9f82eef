use super::*;
use crate::eval::{Evaluation, FeatureSet, View};
use crate::rules::testing::playout;
use crate::rules::{Handicap, Position};
use crate::train::sample::{RECORD_BYTES, Sample};
use std::fs;
use std::path::PathBuf;

pub const SFNN: Shape = Shape::sfnn(FeatureSet::Ka2, 256, [8, 32]);
const SETTINGS: FitSettings = FitSettings { shape: Shape::TRAINABLE[0], batch: 128, rate: 0.002, seed: 1 };
const READING: DataSettings = DataSettings { epochs: 4, result_weight: 0.0, mirror: false };

/// Random games, labelled by the hand-written evaluation.
pub fn samples(games: u64) -> Vec<Sample> {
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

fn finish(fit: &mut Fit<Data>) {
    while !fit.is_done() {
        fit.advance().unwrap();
    }
}

#[test]
fn the_loss_falls_and_the_written_net_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let data =
        Data::open(&[data_file(folder.path(), 300)], DataSettings { mirror: true, ..READING }, drop).unwrap();
    for shape in [SETTINGS.shape, SFNN] {
        let checkpoint = folder.path().join(shape.to_string());
        let mut fit = Fit::new(FitSettings { shape, ..SETTINGS }, &data, None, &checkpoint).unwrap();
        let untrained = fit.validation_loss().unwrap();
        finish(&mut fit);
        let [first, .., last] = fit.progress.history[..] else { panic!("four epochs are four points") };
        assert!(last.training_loss.unwrap() < first.training_loss.unwrap() / 4.0, "{first:?} {last:?}");
        assert!(last.validation_loss.unwrap() < untrained / 4.0, "{untrained} {last:?}");
        assert_eq!(draw(&fit.progress.history).unwrap().matches("<circle").count(), 8);

        let (network, layout) = (Network::from_bytes(&fit.net_file()).unwrap(), &fit.optimiser.layout);
        assert!(layout.file_of(&layout.weights_of(&network)) == fit.net_file());
        pass::tests::assert_engine_agrees(layout, &fit.optimiser.state.weights);
    }
}

#[test]
fn an_interrupted_fit_ends_with_the_same_net() {
    let folder = tempfile::tempdir().unwrap();
    let data = Data::open(&[data_file(folder.path(), 10)], READING, drop).unwrap();
    let (whole, broken) = (folder.path().join("whole"), folder.path().join("broken"));
    let mut fit = Fit::new(SETTINGS, &data, None, &whole).unwrap();
    finish(&mut fit);
    Fit::new(SETTINGS, &data, None, &broken).unwrap().advance().unwrap();
    let mut resumed = Fit::new(SETTINGS, &data, None, &broken).unwrap();
    assert_eq!(resumed.progress.history.len(), 1);
    finish(&mut resumed);
    assert!(resumed.net_file() == fit.net_file());
    let refusal = |settings| Fit::new(settings, &data, None, &broken).err().unwrap().to_string();
    assert!(refusal(FitSettings { batch: 5, ..SETTINGS }).contains("batch 128, not 5"));
    resumed.progress.steps = u64::MAX;
    resumed.save().unwrap();
    assert!(refusal(SETTINGS).contains("counts do not fit"));
    fs::write(&broken, &fs::read(&broken).unwrap()[..100_000]).unwrap();
    assert!(refusal(SETTINGS).contains("cut short"));
}

#[test]
fn a_checkpoint_of_version_1_resumes_as_a_run_without_mirroring() {
    let folder = tempfile::tempdir().unwrap();
    let (files, checkpoint) = ([data_file(folder.path(), 10)], folder.path().join("c"));
    let data = Data::open(&files, READING, drop).unwrap();
    let (records, crc) = (data.positions() / 4, crc32fast::hash(data.held_out().as_flattened()));
    let line = format!(
        r#"{{"version":1,"recipe":{{"batch":128,"data":{crc},"epochs":4,"first_net":null,"rate":0.002,"records":{records},"result_weight":0.0,"seed":1,"shape":"K-P 256x2-32-32"}},"state":{{"steps":3,"positions":{records},"broken":0,"history":[{{"positions":{records},"training_loss":0.5,"validation_loss":0.5}}]}}}}"#
    );
    let floats = [0.25f32, 0.5, 0.75].map(|float| float.to_le_bytes().repeat(455_521));
    fs::write(&checkpoint, [line.as_bytes(), b"\n", &floats.concat()].concat()).unwrap();
    let fit = Fit::new(SETTINGS, &data, None, &checkpoint).unwrap();
    let State { weights, means, squares } = &fit.optimiser.state;
    assert_eq!((fit.progress.positions, weights[0], means[0], squares[0]), (records, 0.25, 0.5, 0.75));
    let mirrored = Data::open(&files, DataSettings { mirror: true, ..READING }, drop).unwrap();
    let refusal = Fit::new(SETTINGS, &mirrored, None, &checkpoint).err().unwrap();
    assert!(refusal.to_string().contains("mirror false, not true"));
}

#[test]
fn renumbering_gives_the_features_of_the_other_side_and_of_the_mirrored_board() {
    let sorted = |mut features: Vec<u16>| {
        features.sort_unstable();
        features
    };
    let listed = |position: &Position| {
        [position.side_to_move(), !position.side_to_move()].map(|side| {
            let mut features = Vec::new();
            View::new(FeatureSet::Kp, side, position).list(position, |feature| features.push(feature as u16));
            sorted(features)
        })
    };
    for (seed, handicap) in (0..).zip(Handicap::ALL) {
        for (position, _) in playout(&handicap.position(), seed, 200) {
            let (example, mirrored) = (Example::new(&position, 0.0), position.mirrored());
            assert_eq!(example.views().map(|view| sorted(view.into())), listed(&position));
            assert_eq!(example.mirrored().views().map(|view| sorted(view.into())), listed(&mirrored));
            assert_eq!(mirrored.mirrored(), position);
        }
    }
}

#[test]
fn each_record_is_mirrored_in_one_of_two_epochs() {
    let folder = tempfile::tempdir().unwrap();
    let data =
        Data::open(&[data_file(folder.path(), 10)], DataSettings { mirror: true, ..READING }, drop).unwrap();
    let mut counts = [0; 2];
    for sample in samples(10) {
        let Some(plain) = Example::of(&sample, 0.0) else { continue };
        let seen = [0, 1].map(|epoch| data.example(&sample.encode().unwrap(), epoch).unwrap().unwrap());
        assert!(seen.contains(&plain) && seen.contains(&plain.mirrored()));
        counts[usize::from(seen[0] == plain)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 80), "{counts:?}");
}

#[test]
fn an_epoch_holds_every_whole_record_once_but_for_those_held_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = data_file(folder.path(), 100);
    let bytes = fs::read(&path).unwrap();
    fs::write(&path, [&bytes[..], &[7; 13]].concat()).unwrap();
    let (mut warnings, mut seen) = (Vec::new(), Vec::new());
    let data = Data::open(std::slice::from_ref(&path), READING, |warning| warnings.push(warning)).unwrap();
    assert!(matches!(&warnings[..], [warning] if warning.contains("torn after 13 bytes")));
    data.read_window(1, 0, &mut seen).unwrap();
    seen.extend(data.held_out());
    let mut written = bytes.as_chunks::<RECORD_BYTES>().0.to_vec();
    assert!(seen != written && data.held_out().len() == written.len() / 20);
    seen.sort_unstable();
    written.sort_unstable();
    assert!(seen == written);

    fs::write(&path, "sfen text is not training data\n".repeat(400)).unwrap();
    assert!(Data::open(&[path], READING, drop).err().unwrap().to_string().contains("not PackedSfenValue"));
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

mod loading;
mod plain;
mod values;

use super::file::NetError;
use super::network::Progress;
use super::random_net::RandomNet;
use super::*;
use crate::rules::testing::position;

/// Loads `file` from a folder, with that `progress.bin` beside it.
fn load(file: &[u8], progress: Option<&[u8]>, mode: Option<BucketMode>) -> Result<Network, NetError> {
    let Some(progress) = progress else {
        if mode.is_none() {
            return Network::from_bytes(file);
        }
        return load_from_folder(&[("nn.bin", file)], mode);
    };
    load_from_folder(&[("nn.bin", file), (PROGRESS_FILE, progress)], mode)
}

fn load_from_folder(files: &[(&str, &[u8])], mode: Option<BucketMode>) -> Result<Network, NetError> {
    let folder = tempfile::tempdir()?;
    files.iter().try_for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes))?;
    Network::load(folder.path(), mode)
}

fn progress_file(net: &RandomNet) -> Vec<u8> {
    let number = |feature| f64::from(net.progress_weight(feature)) / 65_536.0;
    (0..Progress::WEIGHTS).map(number).flat_map(f64::to_le_bytes).collect()
}

#[test]
fn a_position_with_one_king_gets_the_handwritten_value() {
    let problem = position("4k4/9/4P4/9/9/9/9/9/9 b G 1");
    let value = Evaluation { network: Some(&Network::built_in()), scale: 16 }.of(&problem);
    assert_eq!(value, handwritten::evaluate(&problem));
    assert!(value > piece_value(crate::rules::Kind::Gold));
}

#[test]
fn handwritten_value_is_the_same_for_both_colours() {
    let value = |sfen| handwritten::evaluate(&position(sfen));
    assert_eq!(value("7k1/9/5+P3/9/9/9/9/1S7/1K7 b Rp 1"), value("7k1/7s1/9/9/9/9/3+p5/9/1K7 w Pr 1"));
}

#[test]
fn the_search_scale_follows_the_size_of_a_nets_values() {
    let built_in = Network::built_in();
    let measured = measured_scale(&built_in);
    assert_eq!(search_scale(measured, 16), 16);
    assert_eq!(search_scale(measured, 8), search_scale(measured, 40));
    // The last 33 numbers are the output's bias and weights.
    let mut numbers = built_in.numbers();
    numbers.iter_mut().rev().take(33).for_each(|number| *number /= 2);
    let halved = Network::from_bytes(&built_in.shape().file_of(numbers.into_iter())).unwrap();
    assert!((7..=9).contains(&search_scale(measured_scale(&halved), 16)));
}

#[test]
fn a_net_that_knows_no_shogi_keeps_its_fv_scale() {
    let network = Network::from_bytes(&RandomNet::new(Shape::TRAINABLE[0]).file()).unwrap();
    assert_eq!(search_scale(measured_scale(&network), 24), 24);
}

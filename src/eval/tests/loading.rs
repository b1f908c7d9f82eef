//! Finding a file's shape and stack rule, and refusing a bad file with its cause.

use super::*;
use crate::eval::network::FeatureSet::*;
use crate::rules::scramble;

fn complaint(file: &[u8], progress: Option<&[u8]>) -> String {
    load(file, progress, None).err().expect("the file is refused").to_string()
}

fn small_sfnn(hidden: [usize; 2], stacks: usize, rule: &str) -> RandomNet {
    RandomNet::new(Shape::sfnn(Ka2, 64, hidden)).with_stacks(stacks, rule)
}

#[test]
fn sizes_match_the_published_files() {
    let length = |shape| RandomNet { description: String::new(), ..RandomNet::new(shape) }.file().len();
    assert_eq!(
        [Shape::TRAINABLE[0], Shape::classic(HalfKp, 256, [32, 32])].map(length),
        [893_752, 64_216_888]
    );
}

#[test]
fn a_false_description_does_not_change_the_shape() {
    let classic = RandomNet::new(Shape::classic(Kp, 96, [24, 40]));
    let nets = [
        classic,
        small_sfnn([7, 64], 9, "k3k3"),
        small_sfnn([8, 64], 9, "k3k3"),
        small_sfnn([15, 32], 1, ""),
    ];
    for net in nets {
        let others = [
            String::new(),
            RandomNet::new(Shape::classic(HalfKp, 256, [32, 32])).description,
            "Features=HalfKA_hm2(Friend)[73305->1536x2],Network=SFNN-1536{LayerStack=9}".into(),
            small_sfnn([7, 64], 9, "k3k3").description,
            small_sfnn([8, 64], 9, "k3k3").description,
        ];
        for description in others {
            let file = RandomNet { description: description.clone(), ..net }.file();
            let shape = load(&file, None, None).map(|network| network.shape());
            assert_eq!(shape.map_err(|cause| cause.to_string()), Ok(net.shape), "{description}");
        }
    }
}

#[test]
fn wrong_hashes_do_not_refuse_a_classic_net_of_a_known_or_described_shape() {
    let known = RandomNet { description: "any text".into(), ..RandomNet::new(Shape::TRAINABLE[1]) };
    for net in [known, RandomNet::new(Shape::classic(Kp, 96, [24, 40]))] {
        let (mut file, sound) = (net.file(), load(&net.file(), None, None).unwrap());
        file[4..8].fill(0);
        file[12 + net.description.len()..][..4].fill(0);
        let network = load(&file, None, None).unwrap();
        assert_eq!((network.shape(), network.checksum()), (net.shape, sound.checksum()));
    }
}

#[test]
fn a_file_of_any_other_length_is_refused_as_cut_short_or_padded() {
    let progress = RandomNet { embeds_progress: true, ..small_sfnn([8, 32], 8, "progress8") };
    let classic = RandomNet::new(Shape::classic(Kp, 32, [32, 32]));
    for net in [classic, small_sfnn([7, 32], 9, "k3k3"), small_sfnn([16, 64], 1, ""), progress] {
        let file = net.file();
        // Every length near the end, where another shape could fit, and some before.
        let anywhere = (0..50).map(|draw| 4 + scramble(draw) as usize % (file.len() - 4));
        for length in (file.len() - 3400..file.len()).step_by(4).chain((4..200).step_by(7)).chain(anywhere) {
            let cause = complaint(&file[..length], None);
            assert!(cause.contains("cut short"), "{} at {length}: {cause}", net.shape);
        }
        for extra in [1, 4, 36, 288, 1152, 4096] {
            let cause = complaint(&[&file[..], &vec![0; extra]].concat(), None);
            assert!(cause.contains("it is padded"), "{} and {extra}: {cause}", net.shape);
        }
    }
}

#[test]
fn a_header_that_promises_gigabytes_is_refused() {
    let net = small_sfnn([8, 32], 1, "");
    for (offset, part) in
        [(8, "the description"), (12 + net.description.len() + 4 + 17, "the block of biases")]
    {
        let mut file = net.file();
        file[offset..][..4].copy_from_slice(&4_000_000_000u32.to_le_bytes());
        let cause = complaint(&file, None);
        assert!(cause.contains(&format!("{part} needs 400000000")), "{cause}");
    }
    let description =
        "Features=HalfKP(Friend)[125388->99999999999x2],Network=SFNN_HALFKP_1_99999999999_8".into();
    let mut file = RandomNet { description, ..RandomNet::new(Shape::classic(Kp, 32, [8, 8])) }.file();
    file[4] ^= 1;
    assert!(complaint(&file, None).contains("a width is a multiple of 32 up to 16384"));
}

#[test]
fn what_is_not_supported_is_named() {
    assert!(complaint(&[], None).contains("not an NNUE net"));
    assert!(complaint(b"PK\x03\x04 an archive", None).contains("not an NNUE net"));
    let e9 = RandomNet::new(Shape::classic(Kp, 32, [8, 8]));
    let e9 = RandomNet { description: "Features=HalfKPE9(Friend)[1128492->256x2]".into(), ..e9 }.file();
    assert!(complaint(&e9[..e9.len() - 1], None).contains("\"HalfKPE9(Friend)\" is not supported"));
    assert!(complaint(&small_sfnn([8, 32], 9, "c32_s16x2_k3k3").file(), None).contains("shards (\"c32\""));
    assert!(complaint(&small_sfnn([8, 32], 9, "rook9").file(), None).contains("the stack rule (\"rook9\""));
    assert!(complaint(&small_sfnn([8, 32], 5, "").file(), None).contains("5 layer stacks"));
}

#[test]
fn an_unknown_word_is_mentioned_where_the_rule_is_clear_without_it() {
    let network = load(&small_sfnn([8, 32], 9, "k3k3_v2").file(), None, None).unwrap();
    let (rule, reason) = network.stack_rule().unwrap();
    assert!(
        rule == "k3k3" && reason.to_string().contains("\"v2\" in its description is unknown"),
        "{rule}, {reason}"
    );
}

#[test]
fn a_missing_or_damaged_progress_file_is_named() {
    let net = small_sfnn([8, 32], 8, "progress8");
    let (file, progress) = (net.file(), progress_file(&net));
    assert!(complaint(&file, None).contains("progress.bin is missing"));
    assert!(complaint(&file, Some(&progress[8..])).contains("has 1003096 bytes, and should have 1003104"));
    assert!(complaint(&file, Some(&vec![0xFF; progress.len()])).contains("not a number"));
}

#[test]
fn nine_stacks_go_by_the_mode_then_the_progress_file_then_the_kings() {
    let net = small_sfnn([15, 32], 9, "k3k3");
    let (file, progress) = (net.file(), progress_file(&net));
    let chosen = |progress, mode| {
        let network = load(&file, progress, mode).map_err(|cause| cause.to_string())?;
        Ok(network.stack_rule().map(|(rule, reason)| format!("{rule}, {reason}")).unwrap())
    };
    let beside = Some(&progress[..]);
    let cases: [(Result<String, String>, _); 6] = [
        (chosen(None, None), "k3k3, as its description says"),
        (chosen(beside, None), "progress8, since it comes with progress weights"),
        (chosen(beside, Some(BucketMode::KingRanks)), "k3k3, as LS_BUCKET_MODE says"),
        (chosen(beside, Some(BucketMode::Progress)), "progress8, as LS_BUCKET_MODE says"),
        (chosen(beside, Some(BucketMode::ProgressOrEnteredKings)), "progress8ek, as LS_BUCKET_MODE says"),
        (chosen(None, Some(BucketMode::Progress)), "progress.bin is missing"),
    ];
    for (Ok(said) | Err(said), expected) in cases {
        assert!(said.starts_with(expected), "{said}");
    }
}

#[test]
fn the_checksum_tells_stack_rules_apart_but_not_where_the_progress_weights_lie() {
    let net = small_sfnn([15, 32], 9, "k3k3");
    let checksum =
        |net: &RandomNet, progress: Option<&[u8]>| load(&net.file(), progress, None).unwrap().checksum();
    let (by_kings, by_progress) = (checksum(&net, None), checksum(&net, Some(&progress_file(&net))));
    assert_ne!(by_kings, by_progress);
    assert_eq!(checksum(&RandomNet { embeds_progress: true, ..net }, None), by_progress);
}

//! Every kernel's incremental value against the plain one, over random games.

use super::*;
use crate::eval::inference::Inference;
use crate::eval::network::FeatureSet::*;
use crate::eval::network::{Change, FirstLayer, Rows};
use crate::rules::{Kind, Move, Position};
use rand::prelude::*;
use std::collections::HashSet;

const STARTS: [&str; 3] = [
    "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1",
    "4k4/9/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 1",
    "l7l/2+P3s2/4g4/1K1p1+b3/p2+r2P1p/3N3k1/2S1+p4/1+n2G+S3/L7L b RBG2N6Pgs6p 1",
];
const PLIES: usize = 24;

/// King moves are favoured, since they renumber the features and change the stack.
fn random_move(position: &Position, rng: &mut StdRng) -> Option<Move> {
    let moves = position.legal_moves();
    let weight = |&mv: &Move| match (position.kind_moved(mv), position.captured_by(mv)) {
        (Kind::King, _) | (_, Some(_)) => 12,
        _ => 1,
    };
    moves.choose_weighted(rng, weight).ok().copied()
}

/// Walks a tree as a search does: it moves, passes, goes back, takes up another line, and leaves some plies
/// unevaluated. Returns the stacks that were used.
fn assert_values(net: &RandomNet, network: &Network, rule: &str, steps: usize) -> HashSet<usize> {
    let (mut rng, mut stacks, mut values) = (StdRng::seed_from_u64(1), HashSet::new(), HashSet::new());
    let mut kernels: Vec<_> = Kernel::supported()
        .into_iter()
        .map(|kernel| (kernel, Inference::new(network, kernel, PLIES)))
        .collect();
    for start in STARTS {
        let mut line = vec![position(start)];
        kernels.iter_mut().for_each(|(_, inference)| inference.start(0));
        for _ in 0..steps {
            if rng.random_ratio(1, 6) {
                line.truncate(line.len().saturating_sub(rng.random_range(1..4)).max(1));
            }
            let mut next = line[line.len() - 1].clone();
            if line.len() == PLIES {
                line = vec![next.clone()];
                kernels.iter_mut().for_each(|(_, inference)| inference.start(0));
            }
            let change = if rng.random_ratio(1, 12) && !next.in_check() {
                next.pass();
                None
            } else {
                let Some(mv) = random_move(&next, &mut rng) else { continue };
                let change = Change::new(&next, mv);
                next.play_unchecked(mv);
                Some(change)
            };
            kernels.iter_mut().for_each(|(_, inference)| inference.arrive(line.len(), change));
            if rng.random_ratio(2, 3) {
                let stack = plain::stack(net, rule, &next);
                let expected = plain::raw_value(net, stack, &next);
                for (kernel, inference) in &mut kernels {
                    let value = inference.raw_value(line.len(), &next);
                    assert_eq!(value, expected, "{} {rule} with {}: {next}", net.shape, kernel.name());
                }
                stacks.insert(stack);
                values.insert(expected);
            }
            line.push(next);
        }
    }
    assert!(values.len() > steps, "the random {} net is too dull to tell anything", net.shape);
    stacks
}

#[test]
fn every_classic_shape_in_use_gives_the_plain_value() {
    let half_kp = [(256, 32, 32), (1024, 8, 32), (768, 16, 64), (512, 8, 64), (1024, 8, 64), (512, 8, 96)];
    let shapes = half_kp.map(|(width, first, second)| Shape::classic(HalfKp, width, [first, second]));
    for shape in shapes.into_iter().chain(Shape::TRAINABLE) {
        let net = RandomNet::new(shape);
        assert_values(&net, &load(&net.file(), None, None).unwrap(), "", 40);
    }
}

#[test]
fn every_sfnn_shape_in_use_gives_the_plain_value() {
    // With the stacks, the rule that the description names, and the true rule.
    let rows = [
        (Shape::sfnn(Ka2, 2048, [8, 64]), 8, "progress8", "progress8"),
        (Shape::sfnn(Ka2, 4096, [8, 64]), 8, "progress8", "progress8"),
        (Shape::sfnn(HalfKaHm2, 1536, [15, 32]), 9, "k3k3", "k3k3"),
        (Shape::sfnn(HalfKa2, 1024, [7, 64]), 9, "k3k3", "k3k3"),
        (Shape::sfnn(HalfKaHm2, 1024, [15, 64]), 9, "k3k3", "progress8"),
        (Shape::sfnn(HalfKaHm2, 2304, [15, 64]), 9, "k3k3", "progress8ek"),
    ];
    for (shape, stacks, named, rule) in rows {
        let net = RandomNet::new(shape).with_stacks(stacks, named);
        let progress = (rule != "k3k3").then(|| progress_file(&net));
        let used = assert_values(&net, &load(&net.file(), progress.as_deref(), None).unwrap(), rule, 40);
        assert!(used.len() > 3 && (rule != "progress8ek" || used.contains(&8)), "{shape} used only {used:?}");
    }
}

#[test]
fn every_feature_set_gives_the_plain_value_in_both_families_at_odd_sizes() {
    let sizes = [(32, [5, 7], [7, 9]), (96, [40, 100], [24, 16]), (160, [17, 16], [39, 40])];
    for (features, (width, classic, sfnn)) in FeatureSet::ALL.into_iter().zip(sizes.into_iter().cycle()) {
        for shape in [Shape::classic(features, width, classic), Shape::sfnn(features, width, sfnn)] {
            let net = RandomNet::new(shape);
            assert_values(&net, &load(&net.file(), None, None).unwrap(), "", 150);
        }
    }
}

#[test]
fn every_layout_in_memory_gives_the_plain_value() {
    for shape in
        [Shape::classic(HalfKp, 64, [32, 32]), Shape::sfnn(Ka2, 256, [15, 32]), Shape::sfnn(Ka2, 64, [47, 8])]
    {
        for (outlier_rarity, is_narrow) in [(u64::MAX, true), (100, true), (10, false)] {
            let net = RandomNet { outlier_rarity, mean_bias: -10, ..RandomNet::new(shape) };
            let mut network = load(&net.file(), None, None).unwrap();
            assert_eq!(matches!(network.transformer.rows, Rows::Narrow(_)), is_narrow);
            assert_values(&net, &network, "", 60);
            network.stacks[0].make_sparse(shape);
            assert!(matches!(network.stacks[0].first, FirstLayer::Sparse(_)));
            assert_values(&net, &network, "", 60);
        }
    }
}

#[test]
fn stacks_go_by_hands_kings_and_progress() {
    let rules =
        [("k9k9z", 81), ("k29k29", 841), ("hand64", 64), ("progress3", 3), ("hand4_k3k3_progress4", 144)];
    for (rule, stacks) in rules {
        let net = RandomNet::new(Shape::sfnn(Ka2, 32, [8, 32])).with_stacks(stacks, rule);
        let net = RandomNet { embeds_progress: rule.contains("progress"), ..net };
        let network = load(&net.file(), None, None).unwrap();
        assert_eq!(network.stack_rule().unwrap().0, rule);
        assert!(assert_values(&net, &network, rule, 200).len() >= 3);
    }
}

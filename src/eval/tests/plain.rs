//! The value of a position, worked out plainly from the format's rules. It shares no numbering, layout or stack rule
//! with the engine.

use crate::eval::network::{Family, FeatureSet};
use crate::eval::random_net::RandomNet;
use crate::rules::Kind::{self, *};
use crate::rules::{Color, Position, Square};

const KINGS: usize = 1548;

fn seen(square: Square, side: Color) -> usize {
    if side == Color::Black { square.index() } else { 80 - square.index() }
}

fn king(position: &Position, side: Color) -> usize {
    seen(position.king(side).unwrap(), side)
}

/// All forty codes, with 0 for each missing piece.
fn codes(position: &Position, side: Color, reflect: impl Fn(usize) -> usize) -> Vec<usize> {
    let mut codes = Vec::new();
    for square in Square::all() {
        let Some(piece) = position.piece_on(square) else { continue };
        let order = [Pawn, Lance, Knight, Silver, Gold, Bishop, Horse, Rook, Dragon, King];
        let kind = order.iter().position(|&kind| kind == piece.kind()).unwrap_or(4);
        codes.push(90 + 162 * kind + 81 * usize::from(piece.color() != side) + reflect(seen(square, side)));
    }
    for (owner, bases) in [(side, [1, 39, 49, 59, 69, 79, 85]), (!side, [20, 44, 54, 64, 74, 82, 88])] {
        for (kind, base) in Kind::IN_HAND.into_iter().zip(bases) {
            codes.extend(base..base + position.hand(owner).count(kind) as usize);
        }
    }
    codes.resize(40, 0);
    codes
}

fn features(set: FeatureSet, position: &Position, side: Color) -> Vec<usize> {
    use FeatureSet::*;
    let mirrors = matches!(set, HalfKpVm | HalfKaHm1 | HalfKaHm2) && king(position, side) >= 45;
    let reflect = |square: usize| if mirrors { 9 * (8 - square / 9) + square % 9 } else { square };
    let (k, codes) = (reflect(king(position, side)), codes(position, side, reflect).into_iter());
    let fold = |p: usize| if p >= 1629 { p - 81 } else { p };
    match set {
        Kp => codes.collect(),
        Ka2 => codes.flat_map(|p| if p >= KINGS { vec![fold(p), p + 81] } else { vec![p] }).collect(),
        HalfKp | HalfKpVm => codes.filter(|&p| p < KINGS).map(|p| 1548 * k + p).collect(),
        HalfKa1 | HalfKaHm1 => codes.map(|p| 1710 * k + p).collect(),
        HalfKa2 | HalfKaHm2 => codes.map(|p| 1629 * k + fold(p)).collect(),
    }
}

fn progress_bucket(net: &RandomNet, position: &Position, buckets: usize) -> usize {
    let features = Color::BOTH.into_iter().flat_map(|side| features(FeatureSet::HalfKp, position, side));
    let sum: f64 = features.map(|feature| f64::from(net.progress_weight(feature))).sum();
    let is_reached = |&step: &u32| (65_536.0 * (f64::from(step) / f64::from(256 - step)).ln()).round() <= sum;
    (1..256).filter(is_reached).count() * buckets / 256
}

/// `rule` is made of YaneuraOu's words, hands first and progress last.
pub fn stack(net: &RandomNet, rule: &str, position: &Position) -> usize {
    let sides = [position.side_to_move(), !position.side_to_move()];
    let [ranks, files] =
        [sides.map(|side| king(position, side) % 9), sides.map(|side| king(position, side) / 9)];
    let holds = |player: usize, kinds: &[Kind]| {
        usize::from(kinds.iter().any(|&kind| position.hand(sides[player]).has(kind)))
    };
    let by_player =
        |count: usize, class: &dyn Fn(usize) -> usize| (count * count, count * class(0) + class(1));
    rule.split_terminator('_').fold(0, |index, word| {
        let (count, bucket) = match word {
            "k3k3" => by_player(3, &|p| ranks[p] / 3),
            "k9k9z" => {
                by_player(9, &|p| if ranks[p] < 7 { ranks[p] / 3 } else { 3 * ranks[p] - 18 + files[p] / 3 })
            }
            "k29k29" => {
                by_player(29, &|p| if ranks[p] < 6 { ranks[p] / 3 } else { 9 * ranks[p] - 52 + files[p] })
            }
            "hand4" => by_player(2, &|p| holds(p, &[Bishop])),
            "hand64" => by_player(8, &|p| {
                holds(p, &[Pawn, Lance, Knight])
                    + 2 * holds(p, &[Silver, Gold, Rook])
                    + 4 * holds(p, &[Bishop])
            }),
            "progress8ek" if ranks[0] <= 4 && ranks[1] <= 4 => (9, 8),
            "progress8ek" => (9, progress_bucket(net, position, 8)),
            _ => {
                let buckets = word.strip_prefix("progress").unwrap().parse().unwrap();
                (buckets, progress_bucket(net, position, buckets))
            }
        };
        index * count + bucket
    })
}

pub fn raw_value(net: &RandomNet, stack: usize, position: &Position) -> i32 {
    let (shape, is_sfnn) = (net.shape, net.shape.family == Family::Sfnn);
    let mut inputs = Vec::new();
    for side in [position.side_to_move(), !position.side_to_move()] {
        let features = features(shape.features, position, side);
        let sum =
            |lane| net.bias(lane) + features.iter().map(|&feature| net.weight(feature, lane)).sum::<i32>();
        if is_sfnn {
            let factor = |lane| i32::from((2 * sum(lane)) as i16).clamp(0, 254);
            inputs.extend(
                (0..shape.width / 2).map(|lane| (factor(lane) * factor(lane + shape.width / 2)) >> 9),
            );
        } else {
            inputs.extend((0..shape.width).map(|lane| i32::from(sum(lane) as i16).clamp(0, 127)));
        }
    }
    let layer = |layer: usize, units: usize, inputs: &[i32]| -> Vec<i32> {
        let product = |unit, (input, value)| value * net.layer_weight(stack, layer, unit, input);
        let dot = |unit| inputs.iter().copied().enumerate().map(|input| product(unit, input)).sum::<i32>();
        (0..units).map(|unit| net.layer_bias(stack, layer, unit) + dot(unit)).collect()
    };
    let clipped = |sums: &[i32]| sums.iter().map(|sum| (sum >> 6).clamp(0, 127)).collect::<Vec<_>>();
    let [units, second] = shape.hidden;
    let sums = layer(0, units + usize::from(is_sfnn && units % 8 == 7), &inputs);
    let (sums, shortcut) = sums.split_at(units);
    let squares = sums.iter().filter(|_| is_sfnn).map(|&sum| (i64::from(sum).pow(2) >> 19).min(127) as i32);
    let hidden: Vec<_> = squares.chain(clipped(sums)).collect();
    layer(2, 1, &clipped(&layer(1, second, &hidden)))[0] + shortcut.iter().sum::<i32>()
}

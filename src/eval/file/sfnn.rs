//! SFNN nets, whose transformer is compressed and whose hashes are the same for every shape.
//!
//! The counts of the compressed values give the width and the features. The hash that starts each stack gives the
//! length of one, and so the hidden sizes.

use super::error::NetError;
use super::leb128::{Compressed, MAGIC};
use super::source::{Header, Source, past_limits};
use super::stack_rule::{self, EmbeddedProgress, RuleHints};
use crate::eval::network::{Dense, FeatureSet, Network, Progress, RowSource, Shape, Stack, Transformer};
use crate::messages::message;
use std::io::{Read, Seek};

pub const STACK_HASH: u32 = 0x6333_718A;
const PROGRESS_HASH: u32 = 0x6F50_524F;
/// Well above the nine that released nets have.
const MAX_STACKS: u64 = 8192;

/// The shapes with a shortcut that people use.
const WITH_SHORTCUT: [Shape; 4] = [
    Shape::sfnn(FeatureSet::HalfKaHm2, 1536, [15, 32]),
    Shape::sfnn(FeatureSet::HalfKa2, 1024, [7, 64]),
    stack_rule::NAGISA_V3,
    stack_rule::NAGISA_V4,
];

pub fn is_sfnn(source: &mut Source<impl Read + Seek>, header: &Header) -> Result<bool, NetError> {
    Ok(source.part(&message!("eval-part-transformer"), header.end, MAGIC.len() as u64)? == MAGIC)
}

pub fn read(
    source: &mut Source<impl Read + Seek>,
    header: &Header,
    hints: &RuleHints,
) -> Result<Network, NetError> {
    let mut checksum = crc32fast::Hasher::new();
    let biases = Compressed::measure(source, &message!("eval-part-biases"), header.end, &mut checksum)?;
    let weights = Compressed::measure(source, &message!("eval-part-weights"), biases.end, &mut checksum)?;
    let transformer = transformer_shape(header, biases.values, weights.values)?;
    let (embedded, start) = embedded_progress(source, weights.end)?;
    let (shape, count) = find_stacks(source, header, transformer, start)?;
    let (rule, rule_reason) = stack_rule::choose(shape, count, &header.description, embedded, hints)?;

    source.scan(start, source.length, |chunk| checksum.update(chunk))?;
    checksum.update(format!("{shape} {rule}").as_bytes());
    for weight in rule.progress.iter().flat_map(|progress| &progress.weights) {
        checksum.update(&weight.to_le_bytes());
    }
    let stack = |index| Ok(Stack::new(shape, &source.stack(shape, start + index * shape.stack_bytes())?));
    let stacks = (0..count as u64).map(stack).collect::<Result<_, NetError>>()?;
    let mut bias_values = vec![0; shape.width];
    biases.decoder(source).read(&mut bias_values)?;
    let transformer = Transformer::new(shape, &bias_values, &mut weights.decoder(source))?;
    Ok(Network { shape, transformer, stacks, rule, rule_reason, checksum: checksum.finalize() })
}

/// With hidden sizes that are still to be found.
fn transformer_shape(header: &Header, width: u64, weights: u64) -> Result<Shape, NetError> {
    let with = |features| Shape::sfnn(features, width as usize, [8, 8]);
    if !with(FeatureSet::Kp).is_within_limits() {
        return Err(past_limits(message!("eval-width", width)));
    }
    let features = FeatureSet::ALL.into_iter().find(|set| set.count() as u64 * width == weights);
    features.map(with).ok_or_else(|| match header.description.feature_name() {
        Some(name) if header.description.features().is_none() && weights.is_multiple_of(width) => {
            NetError::Unsupported(message!(
                "eval-feature-set-inputs",
                name = format!("{name:?}"),
                inputs = weights / width
            ))
        }
        _ => NetError::Damaged(message!("eval-no-feature-set", weights, width)),
    })
}

/// The section at `offset`, if there is one, and where the stacks start.
fn embedded_progress(
    source: &mut Source<impl Read + Seek>,
    offset: u64,
) -> Result<(Option<EmbeddedProgress>, u64), NetError> {
    if source.word(offset)? != Some(PROGRESS_HASH) {
        return Ok((None, offset));
    }
    let bytes =
        source.part(&message!("eval-part-progress"), offset + 4, 4 * (1 + Progress::WEIGHTS as u64))?;
    let mut weights: Vec<_> = bytes.as_chunks().0.iter().map(|&bytes| i32::from_le_bytes(bytes)).collect();
    let bias = weights.remove(0);
    Ok((Some(EmbeddedProgress { bias, weights }), offset + 4 + bytes.len() as u64))
}

/// The whole shape, and the number of stacks.
fn find_stacks(
    source: &mut Source<impl Read + Seek>,
    header: &Header,
    transformer: Shape,
    start: u64,
) -> Result<(Shape, usize), NetError> {
    let (description, bytes) = (&header.description, source.length - start);
    let count = count_stacks(source, start)?;
    let described = description.hidden().map(|hidden| Shape { hidden, ..transformer }).filter(|shape| {
        let is_possible = shape.is_within_limits() && matches!(shape.hidden[0] % 8, 0 | 7);
        is_possible && description.width() == Some(shape.width)
    });
    // A file that has lost whole stacks could pass for a net of fewer.
    let claimed =
        description.stack_count().map_or(count, |claimed| (claimed as u64).clamp(count, MAX_STACKS));
    let length = source.length;
    let wrong_length =
        |shape: Shape| NetError::wrong_length(shape, length, start + claimed * shape.stack_bytes());
    if let Some(shape) = described {
        if claimed * shape.stack_bytes() == bytes {
            return Ok((with_shortcut_settled(source, shape, start, claimed)?, claimed as usize));
        }
        if bytes == shape.stack_bytes() || source.word(start + shape.stack_bytes())? == Some(STACK_HASH) {
            return Err(wrong_length(shape));
        }
    }
    // A damaged file fits some shape by chance, so one that is not described must be round and read sensibly.
    let sizes = || (8..=Shape::MAX_UNITS).step_by(8);
    let hidden_sizes = sizes().flat_map(|first| sizes().map(move |second| [first, second]));
    let shapes = hidden_sizes.map(|hidden| Shape { hidden, ..transformer });
    for shape in shapes.filter(|shape| count * shape.stack_bytes() == bytes) {
        let last = start + (count - 1) * shape.stack_bytes();
        if source.word(last)? == Some(STACK_HASH) && reads_sensibly(shape, &source.stack(shape, last)?) {
            return Ok((with_shortcut_settled(source, shape, start, count)?, count as usize));
        }
    }
    Err(described.filter(|_| count == 1).map_or_else(|| source.unknown_shape(header), wrong_length))
}

/// The stacks from `start`, going by the hash at the head of each. It recurs at even distances.
fn count_stacks(source: &mut Source<impl Read + Seek>, start: u64) -> Result<u64, NetError> {
    source.require(&message!("eval-part-first-stack"), start, 4)?;
    let longest = Shape::sfnn(FeatureSet::Kp, Shape::MAX_WIDTH, [Shape::MAX_UNITS; 2]).stack_bytes();
    let head =
        source.part(&message!("eval-part-first-stack"), start, (source.length - start).min(longest + 4))?;
    let words = head.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes));
    let Some(distance) = words.skip(1).position(|word| word == STACK_HASH) else { return Ok(1) };
    let (stack_bytes, mut count) = (4 * (distance as u64 + 1), 2);
    while source.word(start + count * stack_bytes)? == Some(STACK_HASH) {
        count += 1;
        if count > MAX_STACKS {
            return Err(NetError::Unsupported(message!("eval-many-stacks", max_stacks = MAX_STACKS)));
        }
    }
    Ok(count)
}

/// Under a wrong shape, weights are taken for padding, which must be zero, and for biases, which then look huge.
fn reads_sensibly(shape: Shape, layers: &[Dense; 3]) -> bool {
    const LARGEST_BIAS: u32 = 1 << 22;
    layers.iter().zip(shape.layers()).all(|(layer, (inputs, _))| {
        layer.biases.iter().all(|bias| bias.unsigned_abs() <= LARGEST_BIAS)
            && layer.rows.iter().all(|row| row[inputs..].iter().all(|&weight| weight == 0))
    })
}

/// Seven units and a shortcut take the same bytes as eight units. But with a shortcut the second layer has two inputs
/// fewer, whose weights are then padding. The description decides only where the weights cannot.
fn with_shortcut_settled(
    source: &mut Source<impl Read + Seek>,
    shape: Shape,
    start: u64,
    count: u64,
) -> Result<Shape, NetError> {
    let outputs = shape.layers()[0].1;
    let (mut uses_last, mut uses_others) = (false, false);
    for stack in 0..count {
        let [_, second, _] = source.stack(shape, start + stack * shape.stack_bytes())?;
        for (others, last) in second.rows.iter().map(|row| row[..2 * outputs].split_at(2 * outputs - 2)) {
            uses_last |= last.iter().any(|&weight| weight != 0);
            uses_others |= others.iter().any(|&weight| weight != 0);
        }
    }
    let has_shortcut = match (uses_last, uses_others) {
        (true, _) => WITH_SHORTCUT.contains(&shape),
        (false, true) => true,
        (false, false) => shape.has_shortcut(),
    };
    Ok(Shape { hidden: [outputs - usize::from(has_shortcut), shape.hidden[1]], ..shape })
}

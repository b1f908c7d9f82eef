//! Any bytes as a net, and as damage to a sound one, since a net's length is out of a fuzzer's reach.

use super::kernel::SUPPORTED;
use super::net_file::BUILT_IN;
use super::{Evaluation, Evaluator, Network};
use crate::rules::Position;

pub fn nets(bytes: &[u8]) {
    _ = Network::from_bytes(bytes);
    let mut file = BUILT_IN.to_vec();
    // Each five bytes say where a run starts, how long it is, and what fills it.
    for &[low, middle, high, length, value] in bytes.as_chunks().0 {
        let start = u32::from_le_bytes([low, middle, high, 0]) as usize % file.len();
        let end = (start + (1 << (length % 20))).min(file.len());
        file[start..end].fill(value);
    }
    let (Ok(network), position) = (Network::from_bytes(&file), &Position::start()) else { return };
    let value = |&kernel: &_| {
        let mut evaluator = Evaluator::new(Evaluation { network: Some(&network), scale: 128 }, position, 1);
        evaluator.kernel = kernel;
        evaluator.evaluate(0, position)
    };
    let values: Vec<_> = SUPPORTED.iter().map(value).collect();
    assert!(values.iter().all(|&value| value == values[0]), "the kernels differ: {values:?}");
}

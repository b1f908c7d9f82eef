//! Any bytes as a net, and as damage to a sound one of each family, since a net's length is out of a fuzzer's reach.

use super::inference::{Inference, Kernel};
use super::network::{FeatureSet, Network, Shape};
use super::random_net::RandomNet;
use crate::rules::Position;
use once_cell::sync::Lazy;

static SOUND: Lazy<[Vec<u8>; 2]> = Lazy::new(|| {
    let classic = RandomNet::new(Shape::classic(FeatureSet::Kp, 32, [32, 32]));
    let sfnn = RandomNet::new(Shape::sfnn(FeatureSet::Ka2, 32, [7, 32])).with_stacks(9, "k3k3");
    [classic.file(), sfnn.file()]
});

pub fn nets(bytes: &[u8]) {
    _ = Network::from_bytes(bytes);
    for mut file in SOUND.clone() {
        // Each five bytes say where a run starts, how long it is, and what fills it.
        for &[low, middle, high, length, value] in bytes.as_chunks().0 {
            let start = u32::from_le_bytes([low, middle, high, 0]) as usize % file.len();
            let end = (start + (1 << (length % 20))).min(file.len());
            file[start..end].fill(value);
        }
        let Ok(network) = Network::from_bytes(&file) else { continue };
        let value = |kernel| Inference::new(&network, kernel, 1).raw_value(0, &Position::start());
        let values: Vec<_> = Kernel::supported().into_iter().map(value).collect();
        assert!(values.iter().all(|&value| value == values[0]), "the kernels differ: {values:?}");
    }
}

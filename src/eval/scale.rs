//! Fitting a net's values to the search.
//!
//! Pruning margins, the split points' calibration and the clock's reaction to a falling score are all in the units of
//! one net. `FV_SCALE` is only the author's or the user's word, so the divisor that gives those units is measured.

use super::inference::{Inference, Kernel};
use super::network::Network;
use super::reference;

/// `FV_SCALE` is kept if it is within this factor of the measured divisor. The measurement is no finer.
const TOLERANCE: f64 = 1.2;
/// A net whose values follow the reference values less closely than this has no scale to measure.
const LEAST_CORRELATION: f64 = 0.6;

/// The divisor that gives this net's values the size of the reference values.
pub fn measured_scale(network: &Network) -> Option<f64> {
    let mut inference = Inference::new(network, Kernel::chosen(), 1);
    let (mut sizes, mut squares, mut product) = ([0.0; 2], [0.0; 2], 0.0);
    for (position, reference) in reference::positions() {
        inference.start(0);
        let values = [inference.raw_value(0, position), *reference].map(f64::from);
        for net in 0..2 {
            sizes[net] += values[net].abs();
            squares[net] += values[net].powi(2);
        }
        product += values[0] * values[1];
    }
    (product / (squares[0] * squares[1]).sqrt() >= LEAST_CORRELATION).then(|| sizes[0] / sizes[1])
}

/// The divisor that the search works with. Scores are converted to `fv_scale` where they are reported.
pub fn search_scale(measured: Option<f64>, fv_scale: i32) -> i32 {
    let is_far = |measured: &f64| !(1.0 / TOLERANCE..=TOLERANCE).contains(&(measured / f64::from(fv_scale)));
    measured.filter(is_far).map_or(fv_scale, |measured| measured.round().max(1.0) as i32)
}

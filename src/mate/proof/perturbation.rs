//! Dovetailing: first values that differ a little from solver to solver, so that each breaks ties its own way.

use super::tuning::UNIT;
use crate::mate::outcome::Numbers;
use crate::mate::table::Key;
use crate::rules::scramble;

#[derive(Clone, Copy, Debug)]
pub struct Perturbation {
    salt: u64,
    /// The probability, in parts of 2^63.
    threshold: u64,
}

impl Perturbation {
    /// A new node's proof number is a unit higher with `probability`, which is at most one half, and its disproof
    /// number with the same. Each `client` draws differently.
    pub fn new(client: u64, probability: f64) -> Self {
        Self { salt: scramble(client), threshold: (probability.min(0.5) * (1u64 << 63) as f64) as u64 }
    }

    /// For one of the client's followers.
    pub fn varied(self, number: u64) -> Self {
        Self { salt: scramble(self.salt ^ number), ..self }
    }

    /// The draw comes from the key, so a node gets the same values whenever it is met.
    #[inline(always)]
    pub fn applied_to(self, mut numbers: Numbers, key: Key) -> Numbers {
        let draw = scramble(key.board ^ u64::from(key.hand.bits()) ^ self.salt) >> 1;
        if draw < self.threshold {
            numbers.proof += UNIT;
        } else if draw < 2 * self.threshold {
            numbers.disproof += UNIT;
        }
        numbers
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::Hand;

    #[test]
    fn each_number_is_raised_with_the_given_probability_and_never_both() {
        for (probability, expected) in [(0.0, 0), (0.05, 500), (0.5, 5000)] {
            let (perturbation, mut raised) = (Perturbation::new(1, probability), [0u32; 2]);
            for key in (0..10_000).map(|board| Key { board, hand: Hand::EMPTY }) {
                let Numbers { proof, disproof } =
                    perturbation.applied_to(Numbers { proof: 0, disproof: 0 }, key);
                assert!(proof + disproof <= UNIT);
                raised = [raised[0] + proof / UNIT, raised[1] + disproof / UNIT];
            }
            assert!(raised.iter().all(|count| count.abs_diff(expected) <= expected / 8), "{raised:?}");
        }
    }
}

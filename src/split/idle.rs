//! How a thread waits for work.

use std::time::Duration;

pub(super) const SPINS: u32 = 400;
const YIELDS: u32 = 4000;
const SLEEP: Duration = Duration::from_micros(100);

/// Work usually comes within microseconds, so an idle worker spins at first. Then it yields, in case there are more
/// workers than cores, and at last it sleeps.
#[inline]
pub fn pause(rounds: u32) {
    match rounds {
        ..SPINS => std::hint::spin_loop(),
        SPINS..YIELDS => std::thread::yield_now(),
        _ => std::thread::sleep(SLEEP),
    }
}

//! How long to think, and the clock that a running search watches.

use super::{Clocks, StopToken};
use crate::platform::{self, Instant};
use crate::rules::Color;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::Duration;

/// The reply needs time to reach the host: this share of what there is, within these bounds in milliseconds.
const MARGIN_PER_CENT: i64 = 3;
const MARGIN_BOUNDS: (i64, i64) = (3, 100);
/// With no delay set, this much more is kept back for a busy machine and for stopping a missed ponder.
const AUTOMATIC_DELAY_PER_CENT: i64 = 20;
const MAX_AUTOMATIC_DELAY: i64 = 500;
/// A move that spends its own increment takes at most this share of the two together, so the clock recovers.
const LOW_CLOCK_PER_CENT: i64 = 67;
/// The own moves that the main time is spread over: at the start, and at the least.
const MOVES_AT_START: i64 = 55;
const FEWEST_MOVES: i64 = 18;
/// They become one fewer with this many plies of the game.
const PLIES_PER_MOVE_LESS: i64 = 3;
/// With nothing to fall back on, the time is spread over this many more.
const SUDDEN_DEATH_MOVES: i64 = 15;
/// The plan takes this share of the increment, and is this long when the opponent's time is used too.
const INCREMENT_PER_CENT: i64 = 80;
const PONDERING_PER_CENT: i64 = 125;
/// A move may take this many times what was planned, but no more than this share of the main time.
const MAX_STRETCH: i64 = 5;
const MAX_SHARE_PER_CENT: i64 = 30;
/// Clocks are clamped to about 30 years, which keeps the arithmetic in range.
const MAX_MILLISECONDS: i64 = 1 << 40;

#[derive(Clone, Copy, Debug, Default)]
pub struct TimeSettings {
    /// Milliseconds that every move loses on its way.
    pub network_delay: u64,
    /// Milliseconds to keep back from the moment at which the game would be lost. `None` follows the clock.
    pub last_delay: Option<u64>,
    pub minimum: u64,
    /// Per cent of the usual plan.
    pub scale: u32,
    pub ponders: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Time that is lost if it is not used, or that the user asked to have used.
    pub least: Duration,
    /// What an ordinary move takes; the search stretches or shrinks it.
    pub planned: Duration,
    pub most: Duration,
}

impl Budget {
    pub fn exactly(time: Duration) -> Self {
        Self { least: time, planned: time, most: time }
    }

    pub fn for_move(clocks: &Clocks, side: Color, move_number: u32, settings: &TimeSettings) -> Self {
        let bounded = |milliseconds: i64| milliseconds.clamp(-MAX_MILLISECONDS, MAX_MILLISECONDS);
        let (time, increment) =
            (bounded(clocks.time[side.index()]), bounded(clocks.increment[side.index()]).max(0));
        let (byoyomi, delay) = (bounded(clocks.byoyomi).max(0), setting(settings.network_delay));
        let available = safe_limit(time, increment, byoyomi, settings);

        let reserve_moves = if byoyomi + increment == 0 { SUDDEN_DEATH_MOVES } else { 0 };
        let expected_moves =
            (MOVES_AT_START - i64::from(move_number) / PLIES_PER_MOVE_LESS).max(FEWEST_MOVES) + reserve_moves;
        let moves =
            clocks.moves_to_go.map_or(expected_moves, |moves| expected_moves.min(i64::from(moves) + 1));
        let scale = i64::from(settings.scale) * if settings.ponders { PONDERING_PER_CENT } else { 100 };
        let share = (time.max(0) / moves + increment * INCREMENT_PER_CENT / 100) * scale / 10_000;
        let stretched = (share * MAX_STRETCH).min((time * MAX_SHARE_PER_CENT / 100 + increment).max(share));

        let least = byoyomi.max(setting(settings.minimum));
        let allow =
            |wanted: i64| Duration::from_millis((wanted.max(least) - delay).clamp(0, available) as u64);
        Self { least: allow(0), planned: allow(byoyomi + share), most: allow(byoyomi + stretched) }
    }

    pub fn capped(self, cap: Duration) -> Self {
        Self { least: self.least.min(cap), planned: self.planned.min(cap), most: self.most.min(cap) }
    }
}

fn setting(milliseconds: u64) -> i64 {
    milliseconds.min(MAX_MILLISECONDS as u64) as i64
}

/// The longest that a move may take without risking a loss on time.
fn safe_limit(time: i64, increment: i64, byoyomi: i64, settings: &TimeSettings) -> i64 {
    // Hosts differ on whether the increment is already in the clock. It cannot be if the clock is below it.
    let (main, spendable) = if time < increment {
        (time + increment, (time + increment) * LOW_CLOCK_PER_CENT / 100)
    } else {
        (time, time)
    };
    let total = main + byoyomi;
    let margin = (total * MARGIN_PER_CENT / 100).clamp(MARGIN_BOUNDS.0, MARGIN_BOUNDS.1);
    let automatic = (total * AUTOMATIC_DELAY_PER_CENT / 100).min(MAX_AUTOMATIC_DELAY);
    let delay = settings.last_delay.map_or(automatic, setting).max(setting(settings.network_delay));
    (total - margin - delay).min(spendable + byoyomi).max(0)
}

/// Shared by a job and whoever may stop it or start its time.
pub struct Clock {
    created: Instant,
    stopped: AtomicBool,
    /// The caller's, which may serve other jobs too.
    token: Option<StopToken>,
    /// Microseconds after `created`.
    started: AtomicU64,
    /// Microseconds after `started`: least, planned and most. The last is [`UNLIMITED`] until the time runs.
    budget: [AtomicU64; 3],
}

const UNLIMITED: u64 = u64::MAX;

fn microseconds(time: Duration) -> u64 {
    time.as_micros().min(u128::from(UNLIMITED - 1)) as u64
}

impl Default for Clock {
    fn default() -> Self {
        let budget = [UNLIMITED; 3].map(AtomicU64::new);
        Self {
            created: Instant::now(),
            stopped: AtomicBool::new(false),
            token: None,
            started: AtomicU64::new(0),
            budget,
        }
    }
}

impl Clock {
    pub fn stopped_by(token: Option<StopToken>) -> Self {
        Self { token, ..Self::default() }
    }

    /// From now on `budget` runs.
    pub fn start(&self, budget: Budget) {
        self.started.store(microseconds(self.elapsed()), Relaxed);
        for (cell, time) in self.budget.iter().zip([budget.least, budget.planned, budget.most]) {
            cell.store(microseconds(time), Release);
        }
    }

    pub fn stop(&self) {
        self.stopped.store(true, Release);
    }

    /// Since the job was asked for.
    pub fn elapsed(&self) -> Duration {
        self.created.elapsed()
    }

    /// The budget and how much of it is spent, once the time runs.
    pub fn running(&self) -> Option<(Budget, Duration)> {
        (self.budget[2].load(Acquire) != UNLIMITED).then(|| {
            let [least, planned, most] =
                [0, 1, 2].map(|cell| Duration::from_micros(self.budget[cell].load(Relaxed)));
            let spent = self.elapsed().saturating_sub(Duration::from_micros(self.started.load(Relaxed)));
            (Budget { least, planned, most }, spent)
        })
    }

    /// Where threads take turns, this is where a job ends its own.
    pub fn is_up(&self) -> bool {
        platform::checkpoint()
            || self.stopped.load(Acquire)
            || self.token.as_ref().is_some_and(StopToken::is_stopped)
            || self.running().is_some_and(|(budget, spent)| spent >= budget.most)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;

    const USUAL: TimeSettings =
        TimeSettings { network_delay: 0, last_delay: Some(0), minimum: 0, scale: 100, ponders: false };

    fn budget(time: i64, increment: i64, byoyomi: i64, settings: TimeSettings) -> [u128; 3] {
        let clocks = Clocks { time: [time, 0], increment: [increment, 0], byoyomi, moves_to_go: None };
        let budget = Budget::for_move(&clocks, Color::Black, 40, &settings);
        [budget.least, budget.planned, budget.most].map(|time| time.as_millis())
    }

    #[test]
    fn byoyomi_alone_is_used_but_for_the_margin() {
        assert_eq!(budget(0, 0, 1000, USUAL), [970; 3]);
        assert_eq!(budget(0, 0, 10_000, TimeSettings { last_delay: Some(1120), ..USUAL }), [8780; 3]);
    }

    #[test]
    fn the_automatic_delay_follows_the_clock() {
        let most = |byoyomi| budget(0, 0, byoyomi, TimeSettings { last_delay: None, ..USUAL })[2];
        assert_eq!([100, 1000, 10_000].map(most), [77, 770, 9400]);
    }

    #[test]
    fn an_increment_is_spent_only_when_the_clock_is_below_it() {
        assert_eq!(budget(0, 3000, 0, USUAL), [0, 2010, 2010]);
        assert_eq!(budget(-300, 1000, 0, USUAL)[2], 469);
        assert_eq!(budget(-3000, 3000, 0, USUAL), [0; 3]);
        assert_eq!(budget(3000, 3000, 0, USUAL)[2], 2910);
    }

    #[test]
    fn each_setting_moves_the_plan_its_way() {
        let planned = |settings| budget(600_000, 0, 0, settings)[1];
        assert_eq!(planned(TimeSettings { scale: 200, ..USUAL }), 2 * planned(USUAL));
        assert_eq!(planned(TimeSettings { network_delay: 120, ..USUAL }), planned(USUAL) - 120);
        assert_eq!(planned(TimeSettings { minimum: 50_000, ..USUAL }), 50_000);
        assert!(planned(TimeSettings { ponders: true, ..USUAL }) > planned(USUAL));
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn no_budget_passes_what_any_host_allows(
            time in prop_oneof![-2000..100_000i64, -MAX_MILLISECONDS..i64::MAX],
            increment in prop_oneof![0..20_000i64, any::<i64>()],
            byoyomi in 0..20_000i64,
            minimum: u64,
            scale in 1..=1000u32,
            last_delay: Option<u64>,
        ) {
            let settings = TimeSettings { minimum, scale, last_delay, ..USUAL };
            let [least, planned, most] = budget(time, increment, byoyomi, settings);
            prop_assert!(least <= planned && planned <= most);
            let not_added = if time < increment { increment.max(0) } else { 0 };
            let allowed: i128 = [time, not_added, byoyomi].map(i128::from).iter().sum();
            prop_assert!(most == 0 || (most as i128) < allowed);
        }
    }
}

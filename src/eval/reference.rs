//! Positions from games on which a net is tried when it loads, each with its value under the net that the search's
//! margins were tuned with.

use crate::rules::Position;
use once_cell::sync::Lazy;

static POSITIONS: Lazy<Vec<(Position, i32)>> = Lazy::new(|| {
    let row = |line: &str| {
        let (sfen, value) = line.split_once('\t')?;
        Some((sfen.parse().ok()?, value.parse().ok()?))
    };
    let rows = include_str!("reference.tsv").lines().filter(|line| !line.starts_with('#'));
    rows.map(|line| row(line).expect("every test that loads a net reads these")).collect()
});

pub fn positions() -> &'static [(Position, i32)] {
    &POSITIONS
}

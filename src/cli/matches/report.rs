//! The result of a match, as text or JSON.

use crate::arena::{ClockShares, Hypothesis, Reason, Side, SprtState, Tally};
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};

#[derive(Serialize)]
struct Results {
    wins: u32,
    losses: u32,
    draws: u32,
}

impl From<[u32; 3]> for Results {
    fn from([losses, draws, wins]: [u32; 3]) -> Self {
        Self { wins, losses, draws }
    }
}

#[derive(Serialize)]
struct Report {
    games: usize,
    #[serde(flatten)]
    results: Results,
    score: Option<f64>,
    elo: Option<f64>,
    elo_low: Option<f64>,
    elo_high: Option<f64>,
    pentanomial: [u32; 5],
    forfeits_a: u32,
    forfeits_b: u32,
    clock_share_a: Option<f64>,
    clock_share_b: Option<f64>,
    endings: BTreeMap<Reason, Results>,
    sprt: Option<SprtState>,
}

pub fn print(tally: &Tally, shares: Option<ClockShares>, json: bool) -> io::Result<()> {
    let estimate = tally.pentanomial.estimate();
    let report = Report {
        games: tally.games(),
        results: tally.totals().into(),
        score: estimate.map(|estimate| estimate.score),
        elo: estimate.map(|estimate| estimate.elo),
        elo_low: estimate.map(|estimate| estimate.low),
        elo_high: estimate.map(|estimate| estimate.high),
        pentanomial: tally.pentanomial.0,
        forfeits_a: tally.forfeits_by(Side::A),
        forfeits_b: tally.forfeits_by(Side::B),
        clock_share_a: shares.map(|shares| shares.0[Side::A.index()]),
        clock_share_b: shares.map(|shares| shares.0[Side::B.index()]),
        endings: tally.endings.iter().map(|(&reason, &counts)| (reason, counts.into())).collect(),
        sprt: tally.sprt,
    };
    let mut out = io::stdout().lock();
    if json {
        return writeln!(out, "{}", serde_json::to_string(&report)?);
    }
    writeln!(out, "{:<18}{:>7}{:>7}{:>7}", "Ending", "A won", "B won", "Drawn")?;
    let rows = report.endings.iter().map(|(reason, results)| (reason.to_string(), results));
    for (name, Results { wins, losses, draws }) in rows.chain([("all".into(), &report.results)]) {
        writeln!(out, "{name:<18}{wins:>7}{losses:>7}{draws:>7}")?;
    }
    writeln!(out, "Pairs by A's points, 0 to 2: {:?}", report.pentanomial)?;
    writeln!(out, "Forfeits: {} by A, {} by B", report.forfeits_a, report.forfeits_b)?;
    if let Some([a, b]) = shares.map(per_cent) {
        writeln!(out, "Share of its clock used: {a:.0}% by A, {b:.0}% by B")?;
    }
    if let Some(sprt) = report.sprt {
        writeln!(out, "{}", verdict(&sprt))?;
    }
    writeln!(out, "A in {} games: {}", report.games, standing(tally))
}

fn per_cent(shares: ClockShares) -> [f64; 2] {
    shares.0.map(|share| 100.0 * share)
}

/// A warning, if one engine used far less of its clock than the other.
pub fn unfair_clocks(shares: ClockShares) -> Option<String> {
    let low = shares.far_below_the_other()?;
    let [own, other] = [low, low.other()].map(|side| per_cent(shares)[side.index()]);
    Some(format!(
        "engine {low} used {own:.0}% of its clock and engine {} {other:.0}%, so the Elo is not a fair comparison. The \
         usual cure is --{}-option with NetworkDelay=0 and NetworkDelay2=0, and for YaneuraOu also \
         MinimumThinkingTime=1 and RoundUpToFullSecond=false",
        low.other(),
        low.to_string().to_lowercase()
    ))
}

/// One line, such as `+12 -8 =2, Elo +63.9 [-70.2, +221.0]`.
pub fn standing(tally: &Tally) -> String {
    let Results { wins, losses, draws } = tally.totals().into();
    let estimate = tally.pentanomial.estimate();
    let elo =
        estimate.map(|range| format!(", Elo {:+.1} [{:+.1}, {:+.1}]", range.elo, range.low, range.high));
    let llr = tally.sprt.map(|sprt| format!(", LLR {:+.2}", sprt.llr));
    format!("+{wins} -{losses} ={draws}{}{}", elo.unwrap_or_default(), llr.unwrap_or_default())
}

fn verdict(sprt: &SprtState) -> String {
    let (elo0, elo1) = (sprt.test.elo0, sprt.test.elo1);
    let outcome = match sprt.accepted {
        Some(Hypothesis::H0) => format!("H0 accepted ({elo0} Elo rather than {elo1})"),
        Some(Hypothesis::H1) => format!("H1 accepted ({elo1} Elo rather than {elo0})"),
        None => format!("undecided between {elo0} and {elo1} Elo"),
    };
    format!("SPRT: {outcome} after {} pairs; the LLR's bounds are +/-{:.2}", sprt.pairs(), sprt.bound)
}

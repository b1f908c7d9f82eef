//! The arguments of `go` and `ponderhit`.

use crate::engine::{Clocks, Limits, MateLimits};
use crate::rules::{Color, Move};
use std::iter::{self, Peekable};
use std::str::{FromStr, SplitWhitespace};
use std::time::Duration;

const MAX_PERFT_DEPTH: usize = 16;
/// For a faulty `go` with no limit left, since its host will not send `stop`.
const FALLBACK_TIME: Duration = Duration::from_secs(1);

#[derive(Debug, PartialEq)]
pub enum Go {
    Search(Limits),
    Mate(MateLimits),
    /// `None` if the depth is unusable.
    Perft(Option<usize>),
}

/// Always gives a job, since every `go` is answered.
pub fn parse_go(text: &str, faults: &mut Vec<String>) -> Go {
    let mut arguments = Arguments::new(text, faults);
    if arguments.words.next_if_eq(&"perft").is_some() {
        Go::Perft(arguments.perft_depth())
    } else if text.split_whitespace().any(|word| word == "mate") {
        Go::Mate(arguments.mate_limits())
    } else {
        Go::Search(arguments.limits())
    }
}

/// Of a `go` that was cut short, keeps only the words that say which reply is due, and when.
pub fn parse_truncated_go(start: &str, faults: &mut Vec<String>) -> Go {
    let present = |word: &&str| start.split_whitespace().any(|found| found == *word);
    let kept: Vec<_> = ["perft", "mate", "infinite", "ponder"].into_iter().filter(present).collect();
    parse_go(&kept.join(" "), faults)
}

pub fn parse_ponder_hit(text: &str, faults: &mut Vec<String>) -> Option<Clocks> {
    Arguments::new(text, faults).limits().clocks
}

struct Arguments<'a> {
    words: Peekable<SplitWhitespace<'a>>,
    faults: &'a mut Vec<String>,
}

impl<'a> Arguments<'a> {
    fn new(text: &'a str, faults: &'a mut Vec<String>) -> Self {
        Self { words: text.split_whitespace().peekable(), faults }
    }

    fn limits(&mut self) -> Limits {
        let (black, white) = (Color::Black.index(), Color::White.index());
        let (mut limits, mut moves_to_go) = (Limits::default(), None);
        while let Some(word) = self.words.next() {
            match word {
                "btime" => self.clock(word, &mut limits, |clocks| &mut clocks.time[black]),
                "wtime" => self.clock(word, &mut limits, |clocks| &mut clocks.time[white]),
                "binc" => self.clock(word, &mut limits, |clocks| &mut clocks.increment[black]),
                "winc" => self.clock(word, &mut limits, |clocks| &mut clocks.increment[white]),
                "byoyomi" => self.clock(word, &mut limits, |clocks| &mut clocks.byoyomi),
                "movestogo" => moves_to_go = self.number(word).filter(|&moves| moves > 0),
                "movetime" => limits.move_time = self.number(word).map(Duration::from_millis),
                "depth" => limits.depth = self.number(word).map(|depth: u32| depth.max(1)),
                "nodes" => limits.nodes = self.number(word),
                "infinite" => limits.infinite = true,
                "ponder" => limits.ponder = true,
                "searchmoves" => limits.search_moves.extend(iter::from_fn(|| self.next_if_parses::<Move>())),
                _ => self.skip(word),
            }
        }
        limits.clocks = limits.clocks.map(|clocks| Clocks { moves_to_go, ..clocks });
        let Limits { clocks, move_time, depth, nodes, infinite, ponder, .. } = limits;
        let ends = clocks.is_some() || move_time.is_some() || depth.is_some() || nodes.is_some();
        if !(ends || infinite || ponder || self.faults.is_empty()) {
            limits.move_time = Some(FALLBACK_TIME);
        }
        limits
    }

    fn mate_limits(&mut self) -> MateLimits {
        let (mut time, mut nodes, mut infinite) = (None, None, false);
        while let Some(word) = self.words.next() {
            match word {
                "mate" => time = self.next_if_parses().map(Duration::from_millis).or(time),
                "movetime" => time = self.number(word).map(Duration::from_millis),
                "nodes" => nodes = self.number(word),
                "infinite" => infinite = true,
                _ => self.skip(word),
            }
        }
        if !(time.is_some() || nodes.is_some() || infinite || self.faults.is_empty()) {
            time = Some(FALLBACK_TIME);
        }
        MateLimits { time, nodes, stop: None }
    }

    fn perft_depth(&mut self) -> Option<usize> {
        let depth = self.next_if_parses().filter(|depth| (1..=MAX_PERFT_DEPTH).contains(depth));
        if depth.is_none() {
            self.faults.push(format!("'perft' needs a depth from 1 to {MAX_PERFT_DEPTH}"));
        }
        depth
    }

    fn clock(&mut self, word: &str, limits: &mut Limits, field: impl FnOnce(&mut Clocks) -> &mut i64) {
        if let Some(ms) = self.number::<i64>(word) {
            *field(limits.clocks.get_or_insert_default()) = ms;
        }
    }

    fn number<T: FromStr>(&mut self, word: &str) -> Option<T> {
        let number = self.next_if_parses();
        if number.is_none() {
            self.faults.push(format!("'{word}' is ignored: no usable whole number follows it"));
        }
        number
    }

    /// Leaves any other word in place, as it may be the next parameter.
    fn next_if_parses<T: FromStr>(&mut self) -> Option<T> {
        let value = self.words.peek()?.parse().ok()?;
        self.words.next();
        Some(value)
    }

    fn skip(&mut self, word: &str) {
        self.faults.push(format!("'{word}' is ignored: it is not a parameter here"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn valid(text: &str) -> Go {
        let mut faults = Vec::new();
        let go = parse_go(text, &mut faults);
        assert_eq!(faults, [""; 0]);
        go
    }

    fn faulty(text: &str) -> Go {
        let mut faults = Vec::new();
        let go = parse_go(text, &mut faults);
        assert!(!faults.is_empty(), "{text}");
        go
    }

    #[test]
    fn parameters_come_in_any_order() {
        let limits = Limits {
            clocks: Some(Clocks { time: [1, -2], increment: [3, 4], byoyomi: 5, moves_to_go: Some(6) }),
            move_time: Some(Duration::from_millis(7)),
            depth: Some(8),
            nodes: Some(9_000_000_000),
            stop: None,
            infinite: false,
            ponder: true,
            search_moves: vec!["7g7f".parse().unwrap(), "P*5e".parse().unwrap()],
        };
        let text = "movestogo 6 wtime -2 searchmoves 7g7f P*5e depth 8 btime 1 winc 4 binc 3 byoyomi 5 \
                    ponder nodes 9000000000 movetime 7";
        assert_eq!(valid(text), Go::Search(limits));
    }

    #[test]
    fn a_bare_go_has_no_limit() {
        assert_eq!(valid(""), Go::Search(Limits::default()));
    }

    #[test]
    fn go_mate_takes_milliseconds_nodes_or_nothing() {
        for (text, time, nodes) in [
            ("mate 5000", Some(Duration::from_millis(5000)), None),
            ("mate nodes 70", None, Some(70)),
            ("mate infinite", None, None),
            ("mate", None, None),
        ] {
            assert_eq!(valid(text), Go::Mate(MateLimits { time, nodes, stop: None }));
        }
    }

    #[test]
    fn a_faulty_go_keeps_its_valid_limits_or_gets_a_short_one() {
        assert_eq!(faulty("nodes depth 3"), Go::Search(Limits { depth: Some(3), ..Limits::default() }));
        for text in ["depth x", "movetime -1", "byoyomi", "fast"] {
            assert_eq!(
                faulty(text),
                Go::Search(Limits { move_time: Some(FALLBACK_TIME), ..Limits::default() })
            );
        }
        assert_eq!(faulty("mate soon"), Go::Mate(MateLimits::default().with_time(FALLBACK_TIME)));
    }

    #[test]
    fn perft_depth_is_bounded() {
        assert_eq!(valid("perft 16"), Go::Perft(Some(16)));
        for text in ["perft", "perft 0", "perft 17"] {
            assert_eq!(faulty(text), Go::Perft(None));
        }
    }

    #[test]
    fn ponderhit_has_clocks_only_if_it_names_them() {
        assert_eq!(parse_ponder_hit("", &mut Vec::new()), None);
        assert_eq!(
            parse_ponder_hit("byoyomi 9", &mut Vec::new()),
            Some(Clocks { byoyomi: 9, ..Clocks::default() })
        );
    }
}

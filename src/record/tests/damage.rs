//! No damage to one line may change the game without a message.

use super::*;
use crate::rules::testing::seeded;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const JUNK: [&str; 12] =
    ["初手から ", "x", "> ", "・", "手順：", "1. ", "3手目 ", "\"", "（", "N", "V2 ", "http://a.example/ "];
/// Without one of these, a line is a sound line of another game.
const MEANINGFUL: &str = "不成打";

#[derive(Clone, Copy, Debug)]
enum Damage {
    Prefix,
    Suffix,
    Insert,
    Delete,
    WidenDigits,
    DropMarks,
    DropFirstWord,
    JoinWithNext,
}

impl Damage {
    const ALL: [Self; 8] = {
        use Damage::*;
        [Prefix, Suffix, Insert, Delete, WidenDigits, DropMarks, DropFirstWord, JoinWithNext]
    };

    /// With the line's end.
    fn apply(self, line: &str, junk: &str, place: Index) -> String {
        let characters: Vec<_> = line.char_indices().collect();
        let &(at, character) = place.get(&characters);
        let widen =
            |c: char| c.to_digit(10).and_then(|digit| char::from_u32('０' as u32 + digit)).unwrap_or(c);
        let damaged = match self {
            Self::Prefix => format!("{junk}{line}"),
            Self::Suffix => format!("{line} {junk}"),
            Self::Insert => format!("{}{junk}{}", &line[..at], &line[at..]),
            Self::Delete if MEANINGFUL.contains(character) => line.into(),
            Self::Delete => format!("{}{}", &line[..at], &line[at + character.len_utf8()..]),
            Self::WidenDigits => line.chars().map(widen).collect(),
            Self::DropMarks => line.replacen(['▲', '△', '+', '-'], "", 1 + place.index(6)),
            Self::DropFirstWord => line.trim_start().split_once(' ').map_or(line, |parts| parts.1).into(),
            Self::JoinWithNext => return format!("{line} "),
        };
        damaged + "\n"
    }

    /// Lines without moves get only the damage that leaves their own text whole.
    fn suits(self, line: &str) -> bool {
        let is_comment = line.starts_with(['*', '#', '\'']);
        let holds_moves = line.trim_start().starts_with(|c: char| c.is_ascii_digit() || "▲△".contains(c))
            || csa::holds_a_move(line);
        let is_added_to = matches!(self, Self::Prefix | Self::Suffix | Self::JoinWithNext);
        !line.is_empty() && !is_comment && (holds_moves || is_added_to)
    }
}

/// The start and all moves, without the endings.
fn moves(mut record: Record) -> (String, String) {
    let is_ending: Vec<_> = record.nodes.iter().map(|node| matches!(node.step, Step::End(_))).collect();
    record.nodes.iter_mut().for_each(|node| node.children.retain(|&child| !is_ending[child]));
    (record.start.to_string(), outline(&record, 0, &|_| String::new()))
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_line_gives_the_same_game_or_a_message(
        seed in 0..200u64,
        format in select(vec![Format::Kifu, Format::Ki2u, Format::Csa]),
        damage in select(Damage::ALL.to_vec()),
        junk in select(JUNK.to_vec()),
        [line, place]: [Index; 2],
    ) {
        let text = format.write(&round_trips::random_record(seed, 8)).text;
        let lines: Vec<_> = text.lines().collect();
        let suitable: Vec<_> = (0..lines.len()).filter(|&index| damage.suits(lines[index])).collect();
        prop_assume!(!suitable.is_empty());
        let chosen = *line.get(&suitable);
        let written = |(index, line)| if index == chosen { damage.apply(line, junk, place) } else { format!("{line}\n") };
        let damaged: String = lines.iter().copied().enumerate().map(written).collect();
        // Every caller reports a text that is no record at all.
        for Reading { record: found, notes } in read(&damaged).into_iter().flatten().flatten() {
            prop_assert!(!notes.is_empty() || moves(found) == moves(record(&text)), "line {}\n{}", chosen + 1, damaged);
        }
    }
}

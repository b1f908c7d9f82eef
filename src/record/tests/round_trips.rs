use super::japanese::{mark, move_text};
use super::*;
use crate::rules::testing::{crowded_position, playout, seeded};
use crate::rules::{Handicap, Kind, Move, Position, Square, scramble};
use proptest::prelude::*;
use shogi_core::PartialPosition;
use shogi_usi_parser::FromUsi;
use std::time::Duration;

const ENDINGS: [Ending; 10] = [
    Ending::Resigns,
    Ending::Mated,
    Ending::NoMate,
    Ending::Suspended,
    Ending::Repetition,
    Ending::Impasse,
    Ending::OutOfTime,
    Ending::WinsByFoul,
    Ending::LosesByFoul,
    Ending::Declares,
];

/// A main line of up to `plies`, and variations that branch anywhere, also from each other.
pub fn random_record(seed: u64, plies: usize) -> Record {
    let mut draws = (0..).map(|index| scramble(scramble(seed) ^ index) as usize);
    let mut draw = |bound: usize| draws.next().unwrap() % bound;
    let start =
        [Position::start(), Handicap::ALL[draw(15)].position(), crowded_position(seed)][draw(3)].clone();
    let (mut record, mut places) = (Record::new(start.clone(), 1), vec![(0, start)]);
    record.headers = vec![("先手".into(), "表 <a>, b".into()), ("棋戦".into(), "第1期：ソ".into())];
    for _ in 0..5 {
        let (mut node, position) = places[draw(places.len())].clone();
        for (before, mv) in playout(&position, draw(1 << 30) as u64, 1 + draw(plies)) {
            node = record.add(node, Step::Move(mv));
            places.push((node, before.after(mv)));
            record.nodes[node].time = Some(Duration::from_secs(draw(4000) as u64));
            record.nodes[node].comments.extend((draw(6) == 0).then(|| "* 7 ▲７六歩,'注".into()));
        }
        if let Some(ending) = ENDINGS.get(draw(14)) {
            record.add(node, Step::End(ending.clone()));
        }
    }
    record
}

#[test]
fn no_header_is_read_back_as_a_move_or_as_another_format() {
    let keys = ["\0 2 ３四歩(33)", "\u{1}▲２六歩", "+7776FU", "\0+7776FU", "position startpos moves", "先手"];
    for key in keys {
        let mut record = record("▲７六歩");
        record.headers.push((key.into(), "p/p/p/p/p/p/p/p b".into()));
        for format in [Format::Kif, Format::Ki2u, Format::Csa, Format::Csa22, Format::Jkf] {
            assert!(!is_usi_text(&format.write(&record).text), "{key:?} {format:?}");
            assert_eq!(rewritten(&record, format).0.game(), record.game(), "{key:?} {format:?}");
        }
    }
}

#[test]
fn every_foul_reads_back_as_the_same_move() {
    for position in (0..12).map(crowded_position) {
        for to in Square::all() {
            let origins = position.pieces(position.side_to_move()).into_iter();
            let moves =
                origins.flat_map(|from| [false, true].map(|promotes| Move::board(from, to, promotes)));
            for mv in moves.chain(Kind::IN_HAND.map(|kind| Move::drop(kind, to))) {
                let kind = position.kind_moved(mv);
                for text in
                    [Style::Words, Style::Origins].map(|style| move_text(&position, mv, kind, None, style))
                {
                    assert_eq!(
                        japanese::reading::read_move(&position, None, &text),
                        Ok((mv, kind)),
                        "{position} {text}"
                    );
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_record_survives_each_format_as_far_as_that_can_hold_it(seed: u64) {
        let record = random_record(seed, 150);
        let comments = |node: &tree::Node| format!("{:?}", node.comments);
        let all = |node: &tree::Node| format!("{:?}{:?}", node.comments, node.time);
        for (format, details) in [(Format::Kif, &all as &dyn Fn(&tree::Node) -> String), (Format::Kifu, &all), (Format::Jkf, &all), (Format::Ki2, &comments), (Format::Ki2u, &comments)] {
            let again = rewritten(&record, format).0;
            prop_assert_eq!(outline(&again, 0, details), outline(&record, 0, details));
            prop_assert_eq!((&again.start, &again.headers), (&record.start, &record.headers));
        }
        let main_line = |record: &Record| record.main_line().map(|node| (record.nodes[node].step.clone(), all(&record.nodes[node]))).collect::<Vec<_>>();
        for format in [Format::Csa, Format::Csa22] {
            let again = rewritten(&record, format).0;
            prop_assert_eq!(main_line(&again), main_line(&record));
            prop_assert_eq!((&again.start, &again.headers), (&record.start, &record.headers));
        }
        let (game, by_line) = (record.game(), |format: Format| read_usi_line(1, &format.write(&record).text).unwrap().unwrap().record);
        prop_assert_eq!(&by_line(Format::Usi).game(), &game);
        for last in [by_line(Format::Sfen), rewritten(&record, Format::Bod).0] {
            prop_assert_eq!((&last.start, last.first_move_number), (game.position(), game.move_number()));
        }
    }

    #[test]
    fn every_legal_move_reads_back_and_is_worded_as_an_independent_crate_words_it(seed: u64) {
        let start = if seed % 2 == 0 { Position::start() } else { crowded_position(seed) };
        for (position, _) in playout(&start, seed, 300).into_iter().step_by(25) {
            let theirs = PartialPosition::from_usi(&format!("sfen {position} 1")).unwrap();
            for their_move in shogi_legality_lite::all_legal_moves_partial(&theirs) {
                let mv = shogi_core::ToUsi::to_usi_owned(&their_move).parse().unwrap();
                let text = move_text(&position, mv, position.kind_moved(mv), None, Style::Words);
                prop_assert_eq!(japanese::reading::read_move(&position, None, &text).map(|read| read.0), Ok(mv));
                let expected = shogi_official_kifu::display_single_move_kansuji(&theirs, their_move).unwrap();
                prop_assert_eq!(format!("{}{text}", mark(position.side_to_move())), expected.replace('竜', "龍"), "{} {}", position, mv);
            }
        }
    }
}

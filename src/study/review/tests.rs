//! The judging and the annotation, on scores that the tests give.

use super::*;
use crate::messages::Language;
use crate::notation::parse_game;
use crate::record::{Format, Record, Step, read};
use crate::rules::{Color, Game, Move};
use std::time::Duration;

const GAME: &str = "▲７六歩 △３四歩 ▲９六歩 △８八角成";

fn record(text: &str) -> Record {
    read(text).into_iter().flatten().next().unwrap().unwrap().record
}

fn kifu(record: &Record) -> String {
    Format::Kifu.write(record).text
}

/// `found` has the score and the best line of each position.
fn review(game: &Game, found: &[(i32, &str)]) -> GameReview {
    let (mut review, mut so_far) =
        (GameReview::new(game.clone(), Duration::from_secs(1)), game.start().clone());
    for (index, &(score, line)) in found.iter().enumerate() {
        let line: Vec<Move> = parse_game(&format!("sfen {so_far} 1 moves {line}")).unwrap().moves().into();
        review.push(PositionReview::given(so_far.clone(), score, line));
        game.moves().get(index).into_iter().for_each(|&mv| so_far.play_unchecked(mv));
    }
    review
}

/// Black's second move is a blunder, for which `best` is the line.
fn annotated(text: &str, best: &str, language: Language) -> String {
    let mut record = record(text);
    let found = [(0, "7g7f"), (0, "8c8d"), (0, best), (-1500, "2b8h+"), (-1500, "7i8h")];
    let review = review(&record.game(), &found);
    annotate(&mut record, &review, language);
    kifu(&record)
}

#[test]
fn a_slip_in_a_won_position_is_no_mistake_and_the_same_slip_in_an_even_one_is_a_blunder() {
    let game = parse_game("startpos moves 7g7f").unwrap();
    for (before, after, expected) in [
        (3000, 1500, None),
        (-1500, -3000, None),
        (750, -750, Some(Severity::Blunder)),
        (0, -400, Some(Severity::Mistake)),
        (0, -200, Some(Severity::Dubious)),
        (0, -180, None),
    ] {
        let review = review(&game, &[(before, "2g2f"), (after, "")]);
        assert_eq!(review.move_to(1).unwrap().mistake(), expected, "{before} to {after}");
    }
}

#[test]
fn the_best_move_and_a_move_that_gains_lose_nothing() {
    let game = parse_game("startpos moves 7g7f 3c3d 2g2f 8c8d").unwrap();
    let review = review(&game, &[(600, "7g7f"), (0, "8c8d"), (-600, "6g6f"), (0, "4c4d"), (600, "")]);
    let [black, white] = Color::BOTH.map(|color| Tally::of_side(&review, color));
    assert_eq!((black.match_rate(), black.mean_loss()), (Some(50.0), Some(0.0)));
    // Half of the 23.1 points between even chances and odds of e to 1.
    assert_eq!((white.rate_texts(), white.mistakes), (["0.0%", "11.6"].map(String::from), [0, 1, 0]));
}

#[test]
fn only_a_brinkmate_that_is_known_to_be_missed_is_marked_and_one_that_is_played_stays_won() {
    use brinkmate::{AvailableBrinkmate, Sequel};
    let game = parse_game("startpos moves 7g7f").unwrap();
    let blunder = Mark::Mistake(Severity::Blunder);
    for (sequel, after, marks, is_won) in [
        (Sequel::Played, 0, &[Mark::Brinkmate][..], true),
        (Sequel::Kept, 0, &[], false),
        (Sequel::Unknown, 0, &[blunder], false),
        (Sequel::Missed, 3000, &[Mark::MissedBrinkmate(1)], false),
        (Sequel::Missed, 30_000, &[], true),
        (Sequel::Missed, -30_000, &[blunder, Mark::MissedBrinkmate(1)], false),
    ] {
        let mut before = PositionReview::given(game.start().clone(), 29_999, Vec::new());
        before.brinkmate = Some(AvailableBrinkmate { line: game.moves().into(), sequel });
        let mut review = GameReview::new(game.clone(), Duration::ZERO);
        review.push(before);
        review.push(PositionReview::given(game.position().clone(), after, Vec::new()));
        let judged = review.move_to(1).unwrap();
        assert_eq!(Vec::from_iter(judged.marks()), marks, "{sequel:?} {after}");
        assert_eq!(judged.after.is_won_by(Color::Black), is_won, "{sequel:?} {after}");
    }
}

#[test]
fn a_side_that_made_no_move_has_no_rates() {
    let review = review(&parse_game("startpos moves 7g7f").unwrap(), &[(0, "7g7f"), (0, "")]);
    let white = Tally::of_side(&review, Color::White);
    assert_eq!((white.match_rate(), white.mean_loss()), (None, None));
}

#[test]
fn players_are_told_by_name_and_a_game_against_oneself_counts_once() {
    let review = review(&parse_game("startpos moves 7g7f 3c3d 2g2f").unwrap(), &[(0, ""); 4]);
    let mut players = Players::default();
    for names in [
        [Some("山田 花子"), Some("A")],
        [Some("山田\u{3000}花子"), Some("山田花子")],
        [None, Some(" ")],
        [None, Some("B")],
    ] {
        players.add(&review, names);
    }
    let rows: Vec<_> =
        players.summaries().iter().map(|it| (it.player.clone(), it.games, it.tally.moves)).collect();
    let named = |name: &str| Player::Named(name.into());
    let [black, white] = Color::BOTH.map(Player::Unnamed);
    assert_eq!(
        rows,
        [(named("山田 花子"), 2, 5), (named("A"), 1, 1), (named("B"), 1, 1), (black, 2, 4), (white, 1, 1)]
    );
}

#[test]
fn a_mistake_gets_the_best_line_as_a_variation() {
    let read = record(&annotated(GAME, "2g2f 8c8d", Language::English));
    assert_eq!(read.game(), record(GAME).game());
    let forks: Vec<_> = read.nodes.iter().filter_map(|node| node.children.get(1)).collect();
    let [&first] = forks[..] else { panic!("{forks:?}") };
    let steps = [first, read.nodes[first].children[0]].map(|node| read.nodes[node].step.clone());
    let line = parse_game("startpos moves 7g7f 3c3d 2g2f 8c8d").unwrap();
    assert_eq!(steps, [2, 3].map(|index| Step::Move(line.moves()[index])));
}

#[test]
fn a_second_review_gives_what_a_first_one_would() {
    let own = "棋戦：大会\n*はじめ\n▲７六歩\n*詰めろ\n*#詰み=先手勝ち\n△３四歩 ▲９六歩\n*悪手。最善は▲２六歩\n&しおり\n△８八角成\n";
    for variation in [
        "",
        "変化：3手\n▲２六歩\n",
        "変化：3手\n▲２六歩\n*本筋\n△４四歩\n",
        "変化：3手\n▲２六歩 △８四歩 ▲２五歩\n",
    ] {
        let text = format!("{own}{variation}");
        for earlier in ["2g2f", "2g2f 8c8d", "2g2f 8c8d 2f2e 8d8e", "6g6f 8c8d"] {
            let first = annotated(&text, earlier, Language::Japanese);
            assert_eq!(
                annotated(&first, "2g2f 8c8d", Language::English),
                annotated(&text, "2g2f 8c8d", Language::English)
            );
            let mut bare = record(&first);
            earlier::remove_review(&mut bare);
            assert_eq!(kifu(&bare), kifu(&record(&text)));
        }
    }
}

#[test]
fn a_variation_of_ours_that_someone_added_to_is_kept_whole() {
    let first = annotated(GAME, "2g2f 8c8d 2f2e", Language::English);
    for edited in [
        first.replace("   4 ８四歩(83)\n", "   4 ８四歩(83)\n*my idea\n"),
        first.replace("   4 ８四歩(83)\n", "   4 ８四歩(83)\n&mark\n"),
        format!("{first}   6 ８五歩(84)\n"),
        format!("{first}\n変化：4手\n   4 ４四歩(43)\n"),
    ] {
        let second = annotated(&edited, "6g6f", Language::English);
        let own = |line: &&str| !line.starts_with("*[Kyogeki]") && !line.starts_with("**");
        assert_ne!(edited, first);
        for line in kifu(&record(&edited)).lines().filter(own) {
            assert!(second.contains(line), "{line}: {second}");
        }
        assert_eq!(annotated(&second, "6g6f", Language::English), second);
    }
}

#[test]
fn a_review_is_told_even_if_an_editor_changed_the_space_after_its_tag() {
    let first = annotated(GAME, "2g2f", Language::English);
    assert_eq!(annotated(&first.replace("] ", "]\u{a0}"), "2g2f", Language::English), first);
}

#[test]
fn another_engines_analysis_keeps_its_lines_and_its_number() {
    let other = "**解析 0 時間 00:01.0 深さ 9/12 ノード数 5 評価値 +詰 3\n*#詰み=先手勝ち:3手";
    let first = annotated(&GAME.replacen(' ', &format!("\n{other}\n"), 1), "2g2f", Language::English);
    let second = annotated(&first, "2g2f", Language::English);
    assert!(second.contains(other) && second.matches("**解析 1 ").count() == 5, "{second}");
    assert_eq!(first, second);
}

#[test]
fn no_text_of_the_record_can_end_the_pages_data_or_fill_a_place() {
    let text = "</script><!--<script>@REVIEW@@LANGUAGE@";
    let record = record(&format!("先手：{text}\n▲７六歩\n*{text}\n"));
    let page = write_page(&record, &review(&record.game(), &[(0, ""); 2]), Language::Japanese, false);
    let data = page.split_once(r#"id="review">"#).unwrap().1.split_once('<').unwrap().0;
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    assert_eq!([&data["board"]["players"][0], &data["plies"][1]["comments"][0]], [text, text]);
}

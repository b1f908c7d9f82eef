//! Openings that end in a result, and the record files of games.

use super::*;

const MATE_IN_FIVE: &str = "sh mate.sh 7g7f 3c3d";

#[test]
fn scores_and_mates_are_written_as_shogihome_reads_them() {
    let (folder, other) = (MatchFolder::new(), fake("7g7f 3c3d"));
    folder.write("mate.sh", folder.read("fake.sh").replace("cp $score", "mate 5"));
    for (format, expected) in [
        ("kifu", ["\n**詰み=先手勝ち:5手\n", "\n**評価値=0\n", "\n**詰み=後手勝ち:5手\n"]),
        ("csa", ["\n'** 30000\n'**詰み=先手勝ち:5手\n", "\n'** 0\n", "\n'** -30000\n"]),
    ] {
        folder.play([MATE_IN_FIVE, &other], &format!("--pairs 1 --record {format}"));
        let text = [1, 2].map(|game| folder.read(&format!("out/games/000{game}.{format}"))).concat();
        assert!(expected.iter().all(|part| text.contains(part)) && !text.contains("9999"), "{text}");
    }
}

#[test]
fn play_starts_before_an_openings_ending() {
    let (folder, engine) = (MatchFolder::new(), fake("resign"));
    folder.write("openings", include_str!("../../data/records/usi/opening-with-ending.sfen"));
    folder.play([&engine, &engine], "--pairs 1 --openings openings");
    assert_eq!(folder.games()[0]["opening"], "startpos moves 7g7f 8c8d");
}

#[test]
fn a_match_that_was_stored_without_such_openings_goes_on_without_them() {
    let (folder, engine) = (MatchFolder::new(), fake("resign"));
    folder.write("openings", "startpos\n");
    folder.play([&engine, &engine], "--pairs 1 --openings openings");
    folder.write("openings", "startpos\nstartpos moves 7g7f resign\n");
    assert_says(&folder.run([&engine, &engine], "--pairs 2 --openings openings"), 1, "the line is left out");
    assert_eq!(folder.column("opening"), serde_json::json!(vec!["startpos"; 4]));
}

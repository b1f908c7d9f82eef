//! Books in play, and `book`.

use crate::common::{Folder, Host, assert_notice, field};
use serde_json::json;
use std::collections::HashSet;

const BOOK: &str = "\
sfen lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1
9g9f none 90 20 5
not a move
1g1f 1c1d 0 20 1
sfen lnsgkgsnl/1r5b1/ppppppppp/9/9/P8/1PPPPPPPP/1B5R1/LNSGKGSNL w - 2
9c9d 9i9h -90 20 1
";

/// Each lists 9g9f alone at the start, and is spelled out from the format's description.
fn binary_books() -> [(&'static str, Vec<u8>); 3] {
    let bytes = |hex: &str| -> Vec<u8> {
        let digits = hex.replace(' ', "");
        (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
    };
    let start = "58a451220ceb67227e9653221caf447824c22b119e53221ceb6f223e9651220c";
    let ybb = bytes(&format!(
        "0100000000000000 0100000000000000 {start} 0000000000000000 0100 0100 4d27 5a00 1400"
    ));
    [
        ("a.ybb", [b"YANE-BINBOOK-V1\0", &ybb[..]].concat()),
        ("a.bin", bytes("157eade1e78ebeee 4d27 0500 5a000000")),
        ("a.sbk", bytes("1a09 4a07 0897ad8208 1805")),
    ]
}

/// The reply, and whether it came without a search.
fn reply(host: &mut Host, lines: &str) -> (String, bool) {
    host.send(lines);
    let mut lines = host.until("bestmove");
    (lines.pop().unwrap(), lines.iter().any(|line| field(line, "nodes") == Some("0")))
}

#[test]
fn the_bare_executable_has_a_net_and_varies_its_openings() {
    let folder = Folder::with(&[]);
    let mut host = Host::spawn(&mut folder.command(""));
    let replies: HashSet<_> = (0..60).map(|_| reply(&mut host, "position startpos\ngo depth 1")).collect();
    assert!(
        replies.len() > 1 && replies.iter().all(|(_, is_from_the_book)| *is_from_the_book),
        "{replies:?}"
    );
    // Only a net tells a developed pawn from one at home.
    assert_ne!(
        host.ask("position startpos moves 2g2f 9a9b\neval", "eval"),
        host.ask("position startpos\neval", "eval")
    );
}

#[test]
fn a_users_book_is_found_in_its_folder_and_its_options_apply() {
    let folder = Folder::with(&[("book/私の 定跡.db", BOOK)]);
    let mut host = Host::spawn(&mut folder.command(""));
    assert_notice(&host.exchange("setoption name BookFile value 私の 定跡.db"), ".db:3: 'not' is not a move");
    host.send("position startpos\ngo depth 1");
    let lines = host.until("bestmove");
    let [.., line, best] = &lines[..] else { panic!("{lines:?}") };
    assert!(line.contains("score cp 100") && line.ends_with("pv 9g9f 9c9d 9i9h"), "{lines:?}");
    assert_eq!(best, "bestmove 9g9f ponder 9c9d");
    assert_eq!(
        reply(&mut host, "go depth 1 searchmoves 1g1f 2g2f"),
        ("bestmove 1g1f ponder 1c1d".into(), true)
    );
    let turned = "position sfen lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 9\ngo depth 1";
    assert_eq!(reply(&mut host, turned), ("bestmove 1c1d ponder 1g1f".into(), true));
    for (name, off, on) in [
        ("FlippedBook", "false", "true"),
        ("USI_OwnBook", "false", "true"),
        ("BookMoves", "8", "9"),
        ("BookIgnoreRate", "100", "0"),
        ("BookDepthLimit", "21", "20"),
        ("BookEvalWhiteLimit", "91", "90"),
        ("BookFile", "no_book", "book/私の 定跡.db"),
    ] {
        for (value, uses_book) in [(off, false), (on, true)] {
            assert_eq!(
                reply(&mut host, &format!("setoption name {name} value {value}\n{turned}")).1,
                uses_book,
                "{name}"
            );
        }
    }
    assert_notice(&host.exchange("setoption name BookFile value gone.db"), "playing without one");
    assert!(!reply(&mut host, turned).1);
}

#[test]
fn books_are_built_merged_and_probed() {
    let folder = Folder::with(&[
        ("a.db", BOOK),
        ("games/1.ki2", "▲９六歩 △３四歩"),
        ("games/2.csa", "PI\n+\n+9796FU"),
        ("x.db", "\u{1}\u{2}"),
    ]);
    assert_eq!(
        folder.run("book build games --output b.db --json").succeeds().json(),
        [json!({ "positions": 2, "moves": 2 })]
    );
    folder.run("book merge a.db b.db x.db --output c.db").exits(1, "a.db:3").exits(1, "x.db:1");
    let first = &folder.run("book probe c.db --json").succeeds().json()[0];
    assert_eq!((&first["move"], &first["value"], &first["count"]), (&json!("9g9f"), &json!(90), &json!(7)));
    folder.run("book merge b.db c.db --output c.db").exits(1, "also reads");
    for jobs in [1, 3] {
        folder
            .run(&format!("book build --positions 8 --depth 3 --lines 2 --jobs {jobs} --output {jobs}.db"))
            .succeeds();
    }
    assert_eq!(folder.read("1.db"), folder.read("3.db"));
    assert_eq!(folder.run("book probe 1.db startpos --json").json().len(), 2);
}

#[test]
fn binary_books_are_played_probed_and_merged() {
    let fields = [json!([90, 20, 1]), json!([90, null, 5]), json!([null, null, 5])];
    for ((name, bytes), fields) in binary_books().into_iter().zip(fields) {
        let folder = Folder::with(&[]);
        folder.write(name, bytes);
        let mut host = Host::spawn(&mut folder.command(&format!("--option BookFile={name}")));
        for on_disk in [false, true] {
            let lines = format!("setoption name BookOnTheFly value {on_disk}\nposition startpos\ngo depth 1");
            assert_eq!(reply(&mut host, &lines), ("bestmove 9g9f".into(), true), "{name}");
        }
        folder.run(&format!("book merge {name} --output merged.db")).succeeds();
        for name in [name, "merged.db"] {
            let [listed] = &folder.run(&format!("book probe {name} --json")).succeeds().json()[..] else {
                panic!()
            };
            assert_eq!(listed["move"], "9g9f");
            assert_eq!(json!([listed["value"], listed["depth"], listed["count"]]), fields);
        }
    }
}

#[test]
fn a_ybb_book_stands_in_for_a_missing_db_book_of_its_name() {
    let folder = Folder::with(&[]);
    folder.write("book/user_book1.ybb", &binary_books()[0].1);
    let mut host = Host::spawn(&mut folder.command("--option BookFile=user_book1.db"));
    assert_eq!(reply(&mut host, "position startpos\ngo depth 1"), ("bestmove 9g9f".into(), true));
}

#[test]
fn text_written_under_a_binary_name_is_pointed_out_and_still_opens() {
    let folder = Folder::with(&[("a.ki2", "▲９六歩")]);
    folder.run("book build a.ki2 --output a.bin").exits(0, "a.bin is text in the .db format");
    assert_eq!(folder.run("book probe a.bin --json").succeeds().json()[0]["move"], "9g9f");
}

#[test]
fn a_part_file_is_removed_only_if_it_is_ours_and_all_in_the_book() {
    let folder = Folder::with(&[("a.db.part", BOOK)]);
    let build = || folder.run("book build --positions 1 --depth 1 --output a.db");
    let refusal = build().exits(1, "belongs to another run").errors;
    assert_eq!(folder.read("a.db.part"), BOOK);

    let header = refusal.split(['(', ')']).nth(3).unwrap();
    folder.write("a.db.part", format!("#{header}\n{BOOK}"));
    build().exits(0, "a.db.part is kept, since it has 1 searched positions");
    assert!(folder.read("a.db.part").contains("9c9d"));
    folder.run("book build --positions 2 --depth 1 --output a.db").succeeds();
    assert!(folder.read("a.db").contains("9c9d") && !folder.path("a.db.part").exists());
}

/// A command that may use 160 MB of address space.
#[cfg(target_os = "linux")]
fn capped(folder: &Folder, line: &str) -> std::process::Command {
    let mut command = std::process::Command::new("sh");
    command.args(["-c", r#"ulimit -v 163840 && exec "$0" "$@""#, crate::common::EXECUTABLE]);
    command.args(line.split_whitespace()).current_dir(folder.path(""));
    command
}

#[test]
#[cfg(target_os = "linux")]
fn a_book_larger_than_memory_is_refused_and_play_goes_on() {
    let folder = Folder::with(&[("a.db", BOOK), ("out.db", "the old book")]);
    // Each comment takes over 50 bytes once it is loaded.
    folder.write("big.db", format!("{BOOK}{}{BOOK}", "#a\n".repeat(4 << 20)));
    folder.write("big.sbk", b"\x1a\x00".repeat(12 << 20));
    for line in ["probe big.db", "probe big.sbk", "merge a.db big.db --output out.db"] {
        let output = capped(&folder, &format!("book {line}")).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1) && errors.contains("does not fit in the memory"),
            "{output:?}"
        );
    }
    assert_eq!(folder.read("out.db"), "the old book");
    let mut host = Host::spawn(&mut capped(&folder, "--option Threads=2"));
    assert_notice(&host.exchange("setoption name BookFile value big.db"), "does not fit in the memory");
    assert!(!reply(&mut host, "position startpos\ngo depth 1").1);
    // The memory is free again, and no thread has reserved it.
    folder.write("small.db", format!("{BOOK}{}", "#a\n".repeat(20_000)));
    assert!(reply(&mut host, "setoption name BookFile value small.db\ngo depth 1").1);
}

#[test]
#[cfg(target_os = "linux")]
fn a_sorted_binary_book_larger_than_memory_is_probed_on_disk() {
    use std::os::unix::fs::FileExt;
    let (folder, [(name, mut bytes), ..]) = (Folder::with(&[]), binary_books());
    // The moves come after a hole of 5 GB, which takes no room on disk.
    let (moves, gap) = (bytes.split_off(76), 5_u64 << 30);
    bytes[64..72].copy_from_slice(&gap.to_le_bytes());
    let file = std::fs::File::create(folder.path(name)).unwrap();
    file.write_all_at(&bytes, 0).and_then(|()| file.write_all_at(&moves, 76 + gap)).unwrap();
    let output = capped(&folder, "book probe a.ybb").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("9g9f"), "{output:?}");
}

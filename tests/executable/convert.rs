//! `convert`, and the inputs and outputs that the subcommands share.

use crate::common::Folder;
use std::fs;

const GAME: &str = "先手：甲\n▲７六歩 △３四歩\n変化：2手\n△８四歩\n";
const LINE: &str = "position startpos moves 7g7f 3c3d\n";

#[test]
fn the_content_tells_the_format_and_a_loss_is_reported() {
    let folder = Folder::with(&[("私の 棋譜.CSA", GAME)]);
    folder.run("convert '私の 棋譜.CSA' --to csa --output b.kif").exits(0, "CSA holds no variations");
    folder.run("convert b.kif --to kif --output c").succeeds();
    assert!(
        encoding_rs::SHIFT_JIS.decode(&fs::read(folder.path("c")).unwrap()).0.contains("\r\n先手：甲\r\n")
    );
    assert_eq!(folder.run("convert c --to usi").succeeds().out, LINE);
    let piped =
        folder.command("convert - --to usi").stdin(fs::File::open(folder.path("c")).unwrap()).output();
    assert_eq!(piped.unwrap().stdout, LINE.as_bytes());
    assert!(folder.run("convert 'startpos moves 7g7f' --to sfen").out.ends_with("/LNSGKGSNL w - 2\n"));
}

#[test]
fn a_bad_file_does_not_stop_a_folder_and_no_two_outputs_share_a_name() {
    let files = [
        ("in/a.kif", GAME),
        ("in/a.ki2", GAME),
        ("in/b.kif", "\n▲５五銀"),
        ("in/x/c.v1.txt", GAME),
        ("in/notes.txt", "hello"),
    ];
    let folder = Folder::with(&files);
    let run = folder
        .run("convert in missing.kif --to usi --output out")
        .exits(1, "b.kif:2: no Black silver can reach 5e");
    run.exits(1, "notes.txt: it is not KIF").exits(1, "missing.kif: ");
    for name in ["out/a.usi", "out/a-2.usi", "out/x/c.v1.usi"] {
        assert_eq!(folder.read(name), LINE);
    }
    folder.run("convert in --to kif").exits(1, "name a folder");
}

#[test]
fn a_file_whose_name_was_not_typed_is_kept_under_another() {
    let quick = "--time 0.01 --option USI_Hash=16";
    for (command, name) in [
        ("convert a.ki2 --to kif --output out/".to_owned(), "kif"),
        (format!("solve a.ki2 {quick} --output out/"), "kif"),
        (format!("analyse a.ki2 {quick} --output out/"), "kif"),
        (format!("analyse a.ki2 {quick} --graph out/"), "svg"),
    ] {
        let folder = Folder::with(&[("a.ki2", GAME)]);
        let [new, first, second] = ["a", "a.old", "a.old-2"].map(|stem| format!("out/{stem}.{name}"));
        for (notes, kept) in [("first notes", &first), ("second notes", &second)] {
            folder.write(&new, notes);
            folder.run(&command).exits(0, &format!("is kept as {kept}"));
            assert_ne!(fs::read(folder.path(&new)).unwrap(), notes.as_bytes());
        }
        assert_eq!([folder.read(&first), folder.read(&second)], ["first notes", "second notes"]);
    }
}

#[test]
fn no_copy_is_kept_of_a_typed_name_or_of_an_unchanged_file() {
    let folder = Folder::with(&[("a.ki2", GAME), ("out/a.kifu", "old")]);
    for output in ["out/a.kifu", "out/"] {
        assert_eq!(folder.run(&format!("convert a.ki2 --to kifu --output {output}")).succeeds().errors, "");
        assert_eq!(fs::read_dir(folder.path("out")).unwrap().count(), 1);
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::with(&[("in/a.kifu", GAME), ("in/b.kifu", GAME)]);
    for command in [
        "convert in/a.kifu --to csa --output in/../in/a.kifu",
        "convert in --to kifu --output in",
        "solve in/a.kifu --output in/a.kifu",
        "analyse in/a.kifu --graph ./in/a.kifu",
        "book build in --output in/a.kifu",
    ] {
        folder.run(command).exits(1, "also reads");
        assert_eq!(folder.read("in/a.kifu"), GAME);
    }
}

#[test]
fn two_outputs_cannot_be_one_file_spelt_two_ways() {
    let folder = Folder::with(&[]);
    folder.run("analyse startpos --output new --graph ./new").exits(1, "also reads or writes");
    assert!(!folder.path("new").exists());
}

#[cfg(unix)]
#[test]
fn a_pipe_is_not_replaced_by_a_file() {
    let folder = Folder::with(&[]);
    assert!(std::process::Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    folder.run("convert startpos --to usi --output pipe").exits(1, "a device or a pipe");
    assert!(!folder.path("pipe").is_file());
}

#[test]
fn a_file_of_lines_reads_the_same_in_utf16_and_names_its_bad_line() {
    let (folder, text) =
        (Folder::with(&[]), format!("\u{feff}# 題\r\n\r\n{LINE}sfen 9/9 b - 1\rstartpos moves 7g7f 3c3d"));
    for bytes in [text.encode_utf16().flat_map(u16::to_be_bytes).collect(), text.into_bytes()] {
        folder.write("lines", bytes);
        assert_eq!(folder.run("convert lines --to usi").exits(1, "lines:4: bad SFEN").out, LINE.repeat(2));
    }
}

//! What the subcommands make of other programs' records, and write for other programs.

use crate::common::Folder;

const ANALYSE: &str = "analyse --time 100 --option DepthLimit=2 --option USI_Hash=16";

#[test]
fn analyse_says_that_it_stops_at_a_pass() {
    let folder = Folder::with(&[("pass.kif", include_str!("../data/records/kif/pass.kif"))]);
    let run = folder.run(&format!("{ANALYSE} pass.kif --json")).exits(0, "pass.kif: move 3 is a pass");
    assert_eq!(run.json().len(), 2);
}

#[test]
fn analyse_writes_a_mate_as_shogihome_reads_it() {
    let (folder, game) = (Folder::with(&[]), "'sfen 4k4/9/9/9/9/9/4p4/9/4K4 w g 1 moves G*5h'");
    folder.run(&format!("{ANALYSE} {game} --output out.kifu")).succeeds();
    let text = folder.read("out.kifu");
    assert!(text.contains("\n*#詰み=後手勝ち:1手\n") && text.contains("\n*#詰み=後手勝ち\n"), "{text}");
}

#[test]
fn jkf_is_written_by_name_or_extension_and_read_by_content() {
    let folder = Folder::with(&[]);
    folder.run("convert 'startpos moves 7g7f' --to jkf --output a.json").succeeds();
    folder.run(&format!("{ANALYSE} a.json --output b.jkf")).succeeds();
    assert!(folder.read("b.jkf").starts_with(r#"{"header":"#));
    assert_eq!(folder.run("convert b.jkf --to usi").succeeds().out, "position startpos moves 7g7f\n");
}

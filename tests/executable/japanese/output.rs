//! Results, help and errors under a Japanese locale hold no English.

use super::{command, has_kana, run};
use crate::common::Run;
use crate::nets::User;
use crate::nets::downloads::{NET, Server, reply, seven_zip, zip};
use sevenz_rust2::EncoderMethod;
use std::fs;
use std::path::Path;

/// Names that a user types, and so are not translated.
const NAMES: &str = "Kyogeki kyogeki solve analyse convert bench match net book train lab cluster help get install info list \
    use remove kif kifu csa jkf bod usi sfen zip ja en true false version Threads micro http https none one position array Apery go mate";
const SOLVE: &str = "solve -o USI_Hash=16 --jobs 1";
const ANALYSE: &str = "analyse --time 100 -o USI_Hash=16 -o DepthLimit=2 -o NodesLimit=9999";
const ONE_PLY: &str = "4k4/9/4P4/9/9/9/9/9/9 b GS2r2b3g3s4n4l17p 1";
const NO_MATE: &str = "4k4/9/9/9/9/9/9/9/9 b P 1";
const BRINKMATE: &str = "8k/9/9/7P1/9/9/9/9/9 b 2G2r2b2g4s4n4l17p 1";
const MISSED_MATE: &str = "sfen 4k4/9/4P4/9/9/9/9/9/4K4 b G2r2b3g4s4n4l17p 1 moves 5i5h P*1a G*5b";

/// Words of lower-case letters, perhaps after a capital. Flags, paths, moves and options' names are not of that form.
fn english_words<'a>(text: &'a str, typed: &str) -> Vec<&'a str> {
    let prose = text.lines().filter(|line| !line.trim_start().starts_with("kyogeki "));
    let words = prose.flat_map(|line| line.split(|letter: char| !letter.is_ascii_graphic()));
    let words = words.map(|word| word.trim_matches(|letter| "()[]<>'\"`,.:;!?".contains(letter)));
    let is_word = |word: &str| {
        word.len() > 1 && word.starts_with(char::is_alphabetic) && word[1..].chars().all(char::is_lowercase)
    };
    let is_name = |word: &str| NAMES.split(' ').chain(typed.split([' ', '=', '\''])).any(|name| name == word);
    words.filter(|word| is_word(word) && !is_name(word)).collect()
}

#[track_caller]
fn assert_japanese(line: &str, run: Run, status: i32) {
    let text = format!("{}{}", run.out, run.errors);
    let english = english_words(&text, line);
    assert!(
        english.is_empty() && !text.is_ascii() && run.status == status,
        "{line}: {english:?} in {run:#?}"
    );
    assert!(status == 0 || has_kana(&run.errors), "{line}: {run:#?}");
}

#[track_caller]
fn assert_all_japanese(user: &User, status: i32, lines: impl IntoIterator<Item = impl AsRef<str>>) {
    for line in lines {
        assert_japanese(line.as_ref(), run(user, line.as_ref()), status);
    }
}

#[track_caller]
fn assert_comments_are_japanese(kif: &str) {
    let comments = kif.lines().filter_map(|line| line.strip_prefix('*')).collect::<Vec<_>>().join("\n");
    assert!(!comments.is_empty() && english_words(&comments, "review").is_empty(), "{kif}");
}

#[test]
fn the_check_tells_english_from_names() {
    assert_eq!(english_words("Usage: 詰み (not proved).", ""), ["Usage", "not", "proved"]);
    assert_eq!(
        english_words("a.kif:3: --to は USI_Hash、EvalDir、7g7f、'mine' です", "net use mine"),
        [""; 0]
    );
}

/// This reaches the messages that the runs below do not.
#[test]
fn the_japanese_catalogue_holds_no_english() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("locales/ja");
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        for line in fs::read_to_string(&path).unwrap().lines().filter(|line| !line.starts_with('#')) {
            // What comes before is an id, or the key of a variant.
            let text = line
                .split_once(if line.starts_with(' ') { "] " } else { " =" })
                .map_or(line, |parts| parts.1);
            assert_eq!(english_words(text, "infinite mpirun Home End Esc"), [""; 0], "{path:?}: {line}");
        }
    }
}

#[test]
fn help_is_in_japanese() {
    let jobs = ["", "get", "install", "info", "list", "use", "remove"].map(|job| format!("net {job}"));
    for name in ["", "solve", "analyse", "convert"].into_iter().chain(jobs.iter().map(String::as_str)) {
        assert_all_japanese(
            &User::new(),
            0,
            [format!("{name} -h"), format!("{name} --help"), format!("help {name}")],
        );
    }
}

#[test]
fn wrong_usage_is_explained_in_japanese() {
    let lines = "solv; --nothing; --lang fr; -o Threads=2 solve a; solve; solve a --cook; solve a --json --json; \
        solve a --json=1; solve a --time; solve a --time 0; solve a --jobs 0; solve a --jobs z; \
        solve a --jobs 99999999999999999999; analyse a -o Threads; analyse a -o Nothing=1; analyse a -o Threads=z; \
        analyse a -o MateHandOff=1; convert a; convert a --to z; net; net --json; net z; net get z; net use; \
        net install a --name a/b";
    assert_all_japanese(&User::new(), 2, lines.split(';'));
}

#[test]
fn solutions_are_reported_in_japanese() {
    let user = User::new();
    user.folder.write("set/given.kifu", include_str!("../../../samples/problem.kif"));
    user.folder.write("set/lines.sfen", format!("{ONE_PLY}\n{NO_MATE}\nsfen {ONE_PLY} moves S*5b\n"));
    user.folder.write("set/brinkmate.sfen", BRINKMATE);
    user.folder.write("set/notes.doc", "?");
    let flags = [
        "",
        "--usi",
        "--cooks --variations --needless --output out/",
        "--cooks --variations --needless -o NodesLimit=20",
        "--rest-to-defender -o MateCheckProof=true",
        "-o NodesLimit=1",
    ];
    assert_all_japanese(&user, 0, flags.map(|flags| format!("{SOLVE} set {flags}")));
    assert_all_japanese(
        &user,
        0,
        [format!("{SOLVE} set/given.kifu --cooks --variations --needless --output a.kifu")],
    );
    assert_comments_are_japanese(&user.folder.read("a.kifu"));
    assert_all_japanese(
        &user,
        0,
        [format!("{SOLVE} set --brinkmate -o BrinkmateMaxPlies=3 -o NodesLimit=9999")],
    );
}

#[test]
fn reviews_are_reported_in_japanese() {
    let user = User::new();
    user.folder
        .write("games.sfen", format!("{MISSED_MATE}\nstartpos moves 7g7f 3c3d 8h3c+ resign\nstartpos\n"));
    assert_all_japanese(
        &user,
        0,
        ["", "--summary", "--usi --output out/ --graph out/ --html out/"]
            .map(|flags| format!("{ANALYSE} games.sfen {flags}")),
    );
    assert_all_japanese(&user, 0, [format!("{ANALYSE} '{MISSED_MATE}' --output a.kifu")]);
    assert_comments_are_japanese(&user.folder.read("a.kifu"));
}

#[test]
fn faults_in_records_are_explained_in_japanese() {
    let user = User::new();
    let records = [
        "?",
        "startpos moves 7g7e",
        "startpos moves 5e5d",
        "startpos moves P*5e",
        "startpos moves 7g7f ?",
        "sfen 9/9 b - 1",
        "sfen 4k5/9/9/9/9/9/9/9/9 b - 1",
        "sfen 4k4/9/9/9/9/9/9/9/9 b 3R 1",
        "sfen 3kk4/9/9/9/9/9/9/9/9 b - 1",
        "手合割：謎\n1 ７六歩(77)",
        "手合割：平手\n1 ７六歩(77)\n3 ３四歩(33)",
        "手合割：平手\n1 ７六銀(77)",
        "▲５八金",
        "▲５五銀",
        "▲同　歩",
        "▲７六歩 ▲２六歩",
        "PI\n+\n+7776XX",
        "PI\n+\n%TORYO\n+7776FU",
        "{\"header\":{},\"moves\":[",
        "{\"header\":{},\"moves\":3}",
        "{\"header\":{},\"moves\":[{},{\"move\":{}}]}",
    ];
    for record in records {
        user.folder.write("a.txt", record);
        assert_all_japanese(&user, 1, ["convert a.txt --to kifu"]);
    }
    user.folder.write("a.txt", "sfen 4k4/9/9/9/P8/P8/9/9/9 b - 1");
    assert_all_japanese(&user, 1, [format!("{SOLVE} a.txt"), format!("{ANALYSE} a.txt")]);
}

#[test]
fn what_a_format_loses_is_reported_in_japanese() {
    let user = User::new();
    let record = "作者：😀\n手合割：平手\n1 ７六歩(77) (0:01/00:00:01)\n*注\n&印\n2 パス\n3 投了\n\n変化：1手\n1 ２六歩(27)\n";
    user.folder.write("a.kifu", record);
    let formats = ["kif", "ki2", "bod", "csa", "csa22", "jkf", "usi", "sfen"];
    assert_all_japanese(
        &user,
        0,
        formats.map(|format| format!("convert a.kifu --to {format} --output b.txt")),
    );
}

#[test]
fn faults_of_files_and_settings_are_explained_in_japanese() {
    let user = User::new();
    user.folder.write("a.sfen", "startpos\nstartpos moves 7g7f\n");
    user.folder.write("bad.toml", "EvalDir = \"C:\\shogi\"");
    user.folder
        .write("odd.toml", "version = 2\nThreads = 0\nMultiPV = [1]\nEvalShare = true\nEvalDir = \"a\\n\"");
    fs::create_dir(user.folder.path("empty")).unwrap();
    let outputs = "absent --to kif; empty --to kif; a.sfen/b --to kif; a.sfen --to kif; a.sfen --to usi --output a.sfen; \
        a.sfen --to usi --output absent/b.usi; a.sfen --to kif --output a.sfen/b/";
    assert_all_japanese(&user, 1, outputs.split(';').map(|rest| format!("convert {rest}")));
    for flags in ["--config absent", "--config bad.toml", "--config odd.toml"] {
        assert_all_japanese(&user, 1, [format!("{SOLVE} '{ONE_PLY}' {flags}")]);
    }
    assert_all_japanese(&user, 1, [format!("{ANALYSE} 'startpos moves 7g7f' -o EvalDir=absent")]);
}

#[test]
fn nets_are_managed_in_japanese() {
    let user = User::new();
    user.folder.write("two/eval_options.txt", "Threads 2\nFV_SCALE 0");
    let lines = "install one; install one; install two --name one; list; info one; info built-in; use one; remove one";
    assert_all_japanese(&user, 0, lines.split(';').map(|rest| format!("net {rest}")));

    let packed = [zip(&[("nn.bin", NET)]), seven_zip(&[EncoderMethod::COPY], &[("nn.bin", NET)])];
    let mut garbled = packed[0].clone();
    garbled[100..200].fill(0xff);
    let sources = [
        ("a.bin", b"?".to_vec()),
        ("a.bin", NET[..20].to_vec()),
        ("a.bin", NET[..NET.len() - 1].to_vec()),
        ("a.bin", [NET, b"?"].concat()),
        ("a.rar", b"?".to_vec()),
        ("a.zip", b"?".to_vec()),
        ("a.zip", zip(&[("b.txt", b"?")])),
        ("a.zip", zip(&[("b/nn.bin", b"?"), ("c/nn.bin", b"?")])),
        ("a.zip", packed[0][..1000].to_vec()),
        ("a.zip", garbled),
        ("a.7z", packed[1][..1000].to_vec()),
        ("a.7z", include_bytes!("../../data/password.7z").to_vec()),
    ];
    for (name, contents) in sources {
        user.folder.write(name, contents);
        assert_all_japanese(&user, 1, [format!("net install {name}"), format!("net info {name}")]);
    }
    user.folder.write("ホーム 1/nets/default.toml", "?");
    let lines =
        ["net list", "net use absent", "net remove built-in", "net info absent", "net install absent"];
    assert_all_japanese(&user, 1, lines);
}

#[test]
fn a_failed_download_is_explained_in_japanese() {
    let (user, line) = (User::new(), "net get tsuyoura11-micro");
    assert_all_japanese(&user, 1, [line]);
    let (whole, redirect) = (reply("200 OK", &[0; 1000]), reply("301 Moved\r\nLocation: /elsewhere", b""));
    for replies in [
        vec![whole[..500].to_vec()],
        vec![whole],
        vec![reply("404 Not Found", b"")],
        vec![b"?\r\n\r\n".to_vec()],
        vec![redirect; 20],
    ] {
        let server = Server::replying(replies);
        assert_japanese(line, Run::of(command(&user, line).env("KYOGEKI_NET_MIRROR", &server.address)), 1);
    }
}

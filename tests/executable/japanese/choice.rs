//! What chooses the language, and what never changes with it.

use super::{command, has_kana, run};
use crate::common::{Host, Run};
use crate::nets::User;

#[test]
fn the_flag_wins_over_the_locale_wherever_it_stands() {
    let user = User::new();
    for line in
        ["LANG convert absent --to kif", "convert absent LANG --to kif", "net use absent LANG", "-h LANG"]
    {
        for (locale, flag, is_japanese) in [
            ("ja_JP.UTF-8", "", true),
            ("ja_JP.UTF-8", "--lang en", false),
            ("de_DE.UTF-8", "", false),
            ("de_DE.UTF-8", "--lang ja", true),
            ("C", "--lang=ja", true),
        ] {
            let run = Run::of(command(&user, &line.replace("LANG", flag)).env("LC_ALL", locale));
            assert_eq!(has_kana(&(run.out + &run.errors)), is_japanese, "{line} {locale} {flag}");
        }
    }
}

#[test]
fn the_commands_for_engine_authors_stay_in_english() {
    for line in ["bench --help", "help match", "bench --depth 0", "book probe absent.db startpos"] {
        let user = User::new();
        let (japanese, english) = (run(&user, line), Run::of(&mut user.command(line)));
        assert_eq!((japanese.out, japanese.errors), (english.out, english.errors));
    }
}

#[test]
fn json_is_the_same_in_both_languages() {
    let user = User::new();
    user.folder.write("problems", "4k4/9/4P4/9/9/9/9/9/9 b GS2r2b3g3s4n4l17p 1\n4k4/9/9/9/9/9/9/9/9 b P 1\n");
    for line in [
        "solve problems --cooks --jobs 1 -o USI_Hash=16",
        "analyse 'startpos moves 7g7f 3c3d 8h3c+' --time 100 --jobs 1 -o USI_Hash=16 -o DepthLimit=2 -o NodesLimit=9999",
        "net install one",
        "net info one",
        "net list",
    ] {
        let [japanese, english] = ["ja", "en"].map(|language| {
            let mut rows = run(&user, &format!("{line} --json --lang {language}")).succeeds().json();
            rows.iter_mut().for_each(|row| _ = row.as_object_mut().unwrap().remove("time_ms"));
            rows
        });
        assert!(!english.is_empty() && japanese == english, "{japanese:?} {english:?}");
    }
}

#[test]
fn usi_is_the_same_in_both_languages() {
    let user = User::new();
    let [japanese, english] = ["ja", "en"].map(|language| {
        let mut host = Host::spawn(&mut command(&user, &format!("--lang {language} --config absent.toml")));
        host.exchange(
            "setoption name EvalDir value absent\nsetoption name Threads value x\nposition sfen 9 b - 1",
        )
    });
    assert!(english.len() >= 4 && japanese == english, "{japanese:?} {english:?}");
}

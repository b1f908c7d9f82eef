//! Ctrl-C and a closed pipe keep what `analyse` and `solve` have finished.

use crate::common::Folder;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};

const MATE_IN_ONE: &str = "4k4/9/4P4/9/9/9/9/9/9 b G2r2b3g4s4n4l17p 1";

/// Once a line with `cue` is printed, sends `signal`, or with none closes the pipe. Gives standard error too.
fn cut_short(folder: &Folder, command: &str, cue: &str, signal: Option<&str>) -> (ExitStatus, String) {
    let mut command = folder.command(&format!("{command} --option USI_Hash=16 --jobs 2"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut out = BufReader::new(child.stdout.take().unwrap());
    assert!(out.by_ref().lines().any(|line| line.unwrap().contains(cue)));
    if let Some(signal) = signal {
        let kill = format!("kill -s {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        out.read_to_end(&mut Vec::new()).unwrap();
    }
    drop(out);
    let output = child.wait_with_output().unwrap();
    (output.status, String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Each way to cut a run short, with the exit status or the signal that then ends the process.
const CUTS: [(Option<&str>, Option<i32>, Option<i32>); 3] =
    [(Some("INT"), None, Some(2)), (Some("TERM"), None, Some(15)), (None, Some(1), None)];

// In both tests the output is far more than a pipe holds, so the run cannot end before it is cut short.

#[test]
fn analyse_keeps_the_reviewed_positions_and_an_earlier_review() {
    let game = format!("startpos moves{}", " 5i5h 5a5b 5h5i 5b5a".repeat(500));
    for (signal, code, fatal_signal) in CUTS {
        let folder = Folder::with(&[("game", &game), ("out.kifu", "earlier")]);
        let command = "analyse game --time 0.01 --json --output out.kifu --graph out.svg";
        let (status, errors) = cut_short(&folder, command, "\"ply\":3", signal);
        assert_eq!((status.code(), status.signal()), (code, fatal_signal), "{errors}");
        let saved = folder.read("out.kifu").matches("**解析").count();
        assert!((4..2000).contains(&saved) && errors.contains(&format!("the {saved} finished")), "{errors}");
        assert_eq!(folder.run("convert out.kifu --to usi").out, format!("position {game}\n"));
        assert!(folder.read("out.svg").contains("</svg>") && folder.read("out.old.kifu") == "earlier");
    }
}

#[test]
fn solve_keeps_the_solved_problems_in_one_file() {
    for (signal, code, fatal_signal) in CUTS {
        let folder = Folder::with(&[("problems", &format!("{MATE_IN_ONE}\n").repeat(5000))]);
        let (status, errors) =
            cut_short(&folder, "solve problems --json --output out.csa", "problems:3", signal);
        assert_eq!((status.code(), status.signal()), (code, fatal_signal), "{errors}");
        let saved = folder.read("out.csa").matches("+0052KI").count();
        assert!((3..5000).contains(&saved) && errors.contains(&format!("the {saved} finished")), "{errors}");
    }
}

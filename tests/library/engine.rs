use crate::{any_game, seeded};
use kyogeki::*;
use proptest::prelude::*;
use proptest::sample::select;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

const MATE_IN_FIVE: &str = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p";

fn engine(settings: &[(&str, &str)]) -> Engine {
    let mut options = Options::default();
    for (name, value) in [("USI_Hash", "4"), ("USI_OwnBook", "false")].iter().chain(settings) {
        options.set(name, value).unwrap();
    }
    Engine::new(options)
}

fn to_depth(engine: &mut Engine, depth: u32) -> Result<SearchResult, EngineError> {
    engine.search(&Game::default(), Limits::default().with_depth(depth))
}

#[test]
fn a_refused_option_changes_nothing() {
    let mut options = Options::default();
    for (name, value, kind) in [
        ("USI_Hash", "0", OptionErrorKind::BadValue),
        ("USI_Hash", "99999999999999999999999999999999999999999", OptionErrorKind::BadValue),
        ("Threads", "0", OptionErrorKind::BadValue),
        ("Threads", "1025", OptionErrorKind::BadValue),
        ("MateLine", "", OptionErrorKind::BadValue),
        ("", "1", OptionErrorKind::Unknown),
        ("LargePageEnable", "true", OptionErrorKind::Unknown),
    ] {
        assert_eq!(options.set(name, value).map_err(|error| error.kind()), Err(kind), "{name}");
    }
    assert_eq!(options, Options::default());
}

#[test]
fn a_file_that_does_not_load_fails_every_search_until_it_is_mended() {
    let folder = tempfile::tempdir().unwrap();
    for (name, file, kind) in
        [("EvalDir", "net/nn.bin", EngineErrorKind::Net), ("BookFile", "book/book.db", EngineErrorKind::Book)]
    {
        let good = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
        let path = folder.path().join(good.file_name().unwrap());
        let mut engine = engine(&[("USI_OwnBook", "true"), (name, path.to_str().unwrap())]);
        assert_eq!(to_depth(&mut engine, 1).unwrap_err().kind(), kind);
        fs::write(&path, b"\x01\x02 damaged").unwrap();
        assert_eq!(to_depth(&mut engine, 1).unwrap_err().kind(), kind);
        assert_eq!(to_depth(&mut engine, 1).unwrap_err().kind(), kind);
        let answer = engine.solve(&MATE_IN_FIVE.parse().unwrap(), MateLimits::default().with_nodes(100_000));
        assert_eq!(answer.unwrap().line().len(), 5);
        assert_eq!(to_depth(&mut engine, 1).unwrap_err().kind(), kind);
        fs::copy(good, &path).unwrap();
        assert!(to_depth(&mut engine, 1).is_ok());
    }
}

#[test]
fn a_table_is_given_whole_or_refused() {
    // With a move from the book, none of it is touched.
    let mut engine = engine(&[("USI_Hash", "1048576"), ("USI_OwnBook", "true")]);
    match to_depth(&mut engine, 1) {
        Ok(result) => assert_eq!(result.notices(), [""; 0]),
        Err(error) => assert_eq!(error.kind(), EngineErrorKind::Memory),
    }
    engine.options_mut().set("USI_Hash", 1).unwrap();
    assert!(to_depth(&mut engine, 1).is_ok());
}

#[test]
fn a_search_with_no_limit_is_refused_unless_an_option_gives_one() {
    let search = |settings| engine(settings).search(&Game::default(), Limits::default());
    assert_eq!(search(&[]).unwrap_err().kind(), EngineErrorKind::NoLimit);
    assert_eq!(search(&[("DepthLimit", "2")]).unwrap().progress().lines()[0].depth(), 2);
}

#[test]
fn another_thread_stops_a_running_search() {
    let (token, (sender, began)) = (StopToken::new(), mpsc::channel());
    let limits = Limits::default().with_stop(token.clone());
    let search = thread::spawn(move || {
        engine(&[("Threads", "2")]).search_with_progress(&Game::default(), limits, |_| _ = sender.send(()))
    });
    began.recv().unwrap();
    token.stop();
    assert!(Position::start().is_legal(search.join().unwrap().unwrap().best_move().unwrap()));
}

#[test]
fn a_stopped_solver_gives_no_verdict() {
    // It takes far more nodes than pass between two looks at the token.
    let problem = "4k4/9/9/9/9/9/9/9/9 b B4G2S9P2rb2s4n4l9p".parse().unwrap();
    let token = StopToken::new();
    token.stop();
    let answer = engine(&[]).solve(&problem, MateLimits::default().with_stop(token)).unwrap();
    assert_eq!((answer.verdict(), answer.line_status()), (&Verdict::Unknown, None));
}

#[test]
fn a_panic_in_the_callback_leaves_nothing_for_the_next_search() {
    let (mut engine, limits) = (engine(&[]), Limits::default().with_stop(StopToken::new()));
    let search = || engine.search_with_progress(&Game::default(), limits, |_| resume_unwind(Box::new(())));
    assert!(catch_unwind(AssertUnwindSafe(search)).is_err());
    let mated = "4k4/4G4/4P4/9/9/9/9/9/4K4 w -".parse().unwrap();
    assert_eq!(engine.search(&mated, Limits::default().with_depth(1)).unwrap().decision(), Decision::Resign);
}

/// It runs itself again, in a folder whose settings and choice of net the executable would complain of.
#[test]
fn the_library_prints_nothing_and_ignores_the_users_files() {
    const IS_INNER: &str = "KYOGEKI_TEST_INNER";
    if std::env::var_os(IS_INNER).is_some() {
        print!("<");
        let result = to_depth(&mut engine(&[]), 3).unwrap();
        assert_eq!((result.notices(), result.progress().lines().len()), (Vec::new(), 1));
        assert!(to_depth(&mut engine(&[("EvalDir", "missing")]), 1).is_err());
        return println!(">");
    }
    let home = tempfile::tempdir().unwrap();
    fs::create_dir(home.path().join("nets")).unwrap();
    fs::write(home.path().join("nets/default.toml"), "damaged").unwrap();
    fs::write(home.path().join("engine.toml"), "MultiPV = 3").unwrap();
    let output = std::process::Command::new(std::env::current_exe().unwrap())
        .args(["the_library_prints_nothing", "--nocapture"])
        .current_dir(home.path())
        .env(IS_INNER, "1")
        .env("KYOGEKI_HOME", home.path())
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stdout).contains("<>"), "{output:?}");
}

/// Any option of the manual, at or past the ends of its range. Those that name files or take resources are left out.
fn any_settings() -> impl Strategy<Value = Vec<(&'static str, &'static str)>> {
    let rows = include_str!("../../docs/options.md").lines().filter_map(|row| row.split('`').nth(1));
    let is_wanted = |name: &&str| {
        Options::default().get(name).is_some()
            && !["Threads", "USI_Hash", "EvalDir", "BookFile"].contains(name)
    };
    let names: Vec<_> = rows.filter(is_wanted).collect();
    assert!(names.len() > 40);
    let values = "true false true false -30000 -1 0 1 2 12 100 128 600 30000 99999 2147483647 \
                  Shortest First Brinkmate Pds Aohpas Dovetail LazySmp TryRule CSARule24H";
    prop::collection::vec((select(names), select(Vec::from_iter(values.split_whitespace()))), 0..60)
}

fn any_duration() -> impl Strategy<Value = Duration> {
    select(vec![Duration::ZERO, Duration::from_nanos(1), Duration::from_secs(1), Duration::MAX])
}

fn any_limits() -> impl Strategy<Value = Limits> {
    let times = prop::option::of([any_duration(), any_duration(), any_duration()]);
    (0..2000u64, select(vec![0, 1, 4, u32::MAX]), any_duration(), times).prop_map(
        |(nodes, depth, time, clocks)| {
            let limits = Limits::default().with_nodes(nodes).with_depth(depth).with_time(time);
            let Some([main, increment, byoyomi]) = clocks else { return limits };
            let clocks =
                Clocks::default().with_time(Color::Black, main).with_increment(Color::White, increment);
            limits.with_clocks(clocks.with_byoyomi(byoyomi))
        },
    )
}

fn engine_with(threads: u8, settings: &[(&str, &str)]) -> Engine {
    let mut engine = engine(&[("Threads", &threads.to_string()), ("USI_Hash", "1")]);
    settings.iter().for_each(|(name, value)| _ = engine.options_mut().set(name, value));
    engine
}

fn has_internal_error(notices: &[String]) -> bool {
    notices.iter().any(|notice| notice.contains("internal error"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_search_gives_legal_lines(
        game in any_game(), threads in 1..=2u8, settings in any_settings(), limits in any_limits(),
    ) {
        let result = engine_with(threads, &settings).search(&game, limits).unwrap();
        prop_assert!(!has_internal_error(&result.notices()));
        prop_assert!(result.best_move().is_none_or(|mv| game.position().is_legal(mv)));
        prop_assert!(result.best_move().is_none_or(|mv| result.line().first() == Some(&mv)));
        prop_assert!(result.progress().lines().iter().all(|line| game.position().japanese_line(line.moves()).is_ok()));
    }

    #[test]
    fn any_mate_is_a_legal_line_that_ends_in_check(
        game in any_game(), threads in 1..=2u8, settings in any_settings(), nodes in 0..3000u64, time in any_duration(),
    ) {
        let limits = MateLimits::default().with_nodes(nodes).with_time(time);
        let answer = engine_with(threads, &settings).solve(game.position(), limits).unwrap();
        prop_assert!(!has_internal_error(&answer.notices()));
        let mut end = game.position().clone();
        prop_assert!(answer.line().iter().all(|&mv| end.play(mv).is_ok()));
        let is_mate = matches!(answer.verdict(), Verdict::Mate(_));
        prop_assert_eq!(is_mate, answer.line_status().is_some());
        // What is left may be a futile interposition.
        prop_assert!(!is_mate || end.in_check());
    }
}

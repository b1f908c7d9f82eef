//! The options that people have saved for YaneuraOu and KomoringHeights, and that have no row in our table.
//! None is declared, since a host would then send it beside ours.

use super::Domain;
use crate::messages::{Message, message};

/// What is done with an option of another engine.
pub enum Translation {
    /// These of ours are set to the value.
    Sets(&'static [&'static str], String),
    /// With the reason.
    Ignored(Message),
    /// It takes another kind of value.
    Takes(Domain),
}

/// Where old versions of YaneuraOu write their log.
const USUAL_LOG: &str = "io_log.txt";
const MAX_CONTEMPT: i64 = 30_000;

type Translate = fn(&str) -> Translation;

const TRANSLATED: [(&str, Translate); 6] = [
    ("USI_MultiPV", |text| Translation::Sets(&["MultiPV"], text.into())),
    ("Hash", |text| Translation::Sets(&["USI_Hash"], text.into())),
    ("WriteDebugLog", debug_log),
    ("Contempt", contempt),
    ("PostSearchLevel", |text| {
        mate_line(text, &[("None", "First"), ("UpperBound", "Refined"), ("MinLength", "Shortest")])
    }),
    ("MorePreciseMatePv", |text| mate_line(text, &[("true", "Refined"), ("false", "First")])),
];

type Reason = fn() -> Message;

const IGNORED: [(&str, Reason); 19] = [
    ("ConsiderationMode", || message!("option-reason-whole-lines")),
    ("ContemptFromBlack", || message!("option-reason-draw-values")),
    ("EvalHash", || message!("option-reason-one-hash")),
    ("EvalShare", || message!("option-reason-own-net")),
    ("IgnoreBookPly", || message!("option-reason-book-ply")),
    ("LargePageEnable", || message!("option-reason-large-pages")),
    ("NumaPolicy", || message!("option-reason-thread-placement")),
    ("OutputFailLHPV", || message!("option-reason-each-iteration")),
    ("PostSearchCount", || message!("option-set-instead", name = "MateLine")),
    ("RoundUpToFullSecond", || message!("option-reason-milliseconds")),
    ("ScoreCalculation", || message!("option-reason-no-score")),
    ("SkipLoadingEval", || message!("option-reason-built-in")),
    ("SolverType", || message!("option-set-instead", name = "MateCore")),
    ("Stochastic_Ponder", || message!("option-reason-ponder")),
    ("ThreadIdOffset", || message!("option-reason-thread-placement")),
    ("USI_AnalyseMode", || message!("option-reason-infinite")),
    ("USI_ShowCurrLine", || message!("option-reason-finished-lines")),
    ("USI_ShowRefutations", || message!("option-set-instead", name = "MultiPV")),
    ("YozumePrintLevel", || message!("option-set-instead", name = "MateCooks")),
];

/// With the name in its proper spelling. `None` if it is unknown.
pub fn translate(name: &str, text: &str) -> Option<(&'static str, Translation)> {
    let translated = || entry(&TRANSLATED, name).map(|(name, translate)| (name, translate(text)));
    entry(&IGNORED, name).map(|(name, reason)| (name, Translation::Ignored(reason()))).or_else(translated)
}

fn entry<T: Copy>(table: &[(&'static str, T)], word: &str) -> Option<(&'static str, T)> {
    table.iter().copied().find(|(known, _)| known.eq_ignore_ascii_case(word))
}

/// A switch in YaneuraOu, and a path in KomoringHeights.
fn debug_log(text: &str) -> Translation {
    let path = entry(&[("true", USUAL_LOG), ("false", "")], text).map_or(text, |(_, path)| path);
    Translation::Sets(&["DebugLogFile"], path.into())
}

fn contempt(text: &str) -> Translation {
    match text.parse::<i64>() {
        Ok(value) => {
            Translation::Sets(&["DrawValueBlack", "DrawValueWhite"], value.saturating_neg().to_string())
        }
        Err(_) => Translation::Takes(Domain::Spin { min: -MAX_CONTEMPT, max: MAX_CONTEMPT }),
    }
}

fn mate_line(text: &str, words: &[(&'static str, &str)]) -> Translation {
    match entry(words, text) {
        Some((_, ours)) => Translation::Sets(&["MateLine"], ours.into()),
        None => Translation::Takes(Domain::Combo(words.iter().map(|&(theirs, _)| theirs).collect())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Options;

    fn with(settings: &[(&str, &str)]) -> Options {
        let mut options = Options::default();
        settings
            .iter()
            .for_each(|(name, text)| assert_eq!(options.set_leniently(name, text), Ok(None), "{name}"));
        options
    }

    #[test]
    fn a_translated_option_does_what_ours_does() {
        for (theirs, ours) in [
            (("hash", "64"), &[("USI_Hash", "64")][..]),
            (("WriteDebugLog", "True"), &[("DebugLogFile", "io_log.txt")]),
            (("WriteDebugLog", "false"), &[]),
            (("WriteDebugLog", r"C:\a b.log"), &[("DebugLogFile", r"C:\a b.log")]),
            (("Contempt", "100"), &[("DrawValueBlack", "-100"), ("DrawValueWhite", "-100")]),
            (("PostSearchLevel", "MinLength"), &[("MateLine", "Shortest")]),
            (("PostSearchLevel", "None"), &[("MateLine", "First")]),
            (("MorePreciseMatePv", "false"), &[("MateLine", "First")]),
        ] {
            assert_eq!(with(&[theirs]), with(ours), "{theirs:?}");
        }
    }

    #[test]
    fn an_ignored_option_or_a_bad_value_is_named_and_changes_nothing() {
        let mut options = Options::default();
        for (name, reason) in IGNORED {
            let notice = options.set_leniently(name, "true").unwrap().unwrap();
            assert_eq!(notice.to_string(), format!("{name} is ignored: {}", reason()));
        }
        for name in ["Contempt", "PostSearchLevel", "MorePreciseMatePv"] {
            assert!(
                matches!(options.set_leniently(name, "x"), Err(error) if error.to_string().starts_with(&format!("{name} takes")))
            );
        }
        assert_eq!(options, Options::default());
    }

    #[test]
    fn the_manual_names_every_foreign_option() {
        let page = include_str!("../../../docs/options.md");
        for name in TRANSLATED.map(|(name, _)| name).into_iter().chain(IGNORED.map(|(name, _)| name)) {
            assert!(page.contains(&format!("`{name}`")), "{name}");
        }
    }
}

//! Holds the catalogue and the calls in the source against each other.

use super::catalogue::TOPICS;
use super::*;
use Language::{English, Japanese};
use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;

type Names = BTreeSet<String>;

struct Call {
    id: String,
    arguments: Names,
    is_japanese_only: bool,
}

fn find_calls(code: TokenStream, calls: &mut Vec<Call>) {
    let tokens: Vec<_> = code.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else { continue };
        let before: String = tokens[index.saturating_sub(2)..index].iter().map(ToString::to_string).collect();
        let inner: Vec<_> = group.stream().into_iter().map(|token| token.to_string()).collect();
        if let ("message!" | "tr!" | "japanese!", Some(id)) = (&*before, inner.first())
            && id.starts_with('"')
        {
            let parts = inner.split(|token| token == ",").skip(1);
            let named = parts.filter(|part| part.len() == 1 || part.get(1).is_some_and(|next| next == "="));
            let arguments = named.map(|part| part[0].clone()).collect();
            calls.push(Call { id: id.replace('"', ""), arguments, is_japanese_only: before == "japanese!" });
        }
        find_calls(group.stream(), calls);
    }
}

fn calls_in_source() -> Vec<Call> {
    let mut calls = Vec::new();
    for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|it| it == "rs") && !path.ends_with("messages/tests.rs") {
            find_calls(std::fs::read_to_string(path).unwrap().parse().unwrap(), &mut calls);
        }
    }
    calls
}

/// The variables of a message.
#[derive(Default)]
struct Variables {
    shown: Names,
    /// Those that choose a variant, such as a plural, which the other language may not need.
    selectors: Names,
}

impl Variables {
    fn add(&mut self, pattern: &Pattern<&str>) {
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { .. } => {}
                PatternElement::Placeable { expression: Expression::Inline(inline) } => {
                    self.shown.extend(variable(inline))
                }
                PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
                    self.selectors.extend(variable(selector));
                    variants.iter().for_each(|variant| self.add(&variant.value));
                }
            }
        }
    }
}

fn variable(expression: &InlineExpression<&str>) -> Option<String> {
    match expression {
        InlineExpression::VariableReference { id } => Some(id.name.into()),
        InlineExpression::StringLiteral { .. } => None,
        other => panic!("only variables and quoted text may stand in braces: {other:?}"),
    }
}

fn entries(language: Language) -> BTreeMap<String, Variables> {
    let mut entries = BTreeMap::new();
    for topic in &TOPICS {
        let file = format!("{}/{}.ftl", language.code(), topic.name);
        let parsed = fluent_syntax::parser::parse(topic.sources[language as usize]);
        for entry in parsed.unwrap_or_else(|(_, errors)| panic!("{file}: {errors:?}")).body {
            let Entry::Message(message) = entry else { continue };
            let (id, mut variables) = (message.id.name, Variables::default());
            assert_eq!(
                id.split('-').next(),
                Some(topic.name),
                "{file}: {id} must begin with the file's name"
            );
            variables.add(&message.value.unwrap());
            assert!(entries.insert(id.to_owned(), variables).is_none(), "{file}: {id} stands twice");
        }
    }
    entries
}

fn disagreements(calls: &[Call], catalogue: &[BTreeMap<String, Variables>; 2]) -> Names {
    let mut found = Names::new();
    for (language, entries) in Language::ALL.into_iter().zip(catalogue) {
        let code = language.code();
        let calls: Vec<_> =
            calls.iter().filter(|call| language == Japanese || !call.is_japanese_only).collect();
        for Call { id, arguments, .. } in &calls {
            let Some(Variables { shown, selectors }) = entries.get(id) else {
                found.insert(format!("{code}: {id} is missing"));
                continue;
            };
            let mut expected = shown | selectors;
            for twin in catalogue.iter().filter_map(|entries| entries.get(id)) {
                expected.extend(&twin.selectors - &twin.shown);
            }
            if *arguments != expected {
                found.insert(format!("{code}: {id} takes {expected:?} but is given {arguments:?}"));
            }
        }
        let unused = entries.keys().filter(|id| calls.iter().all(|call| call.id != **id));
        found.extend(unused.map(|id| format!("{code}: {id} is unused")));
    }
    found
}

#[test]
fn every_message_is_in_both_languages_is_used_and_has_the_arguments_of_its_calls() {
    let found = disagreements(&calls_in_source(), &Language::ALL.map(entries));
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn the_check_finds_a_missing_message_an_unused_one_and_wrong_arguments() {
    let mut calls = Vec::new();
    let code = r#"f(message!("a", x = g(1, 2), y), [tr!("b", cause = message!("c"))])"#;
    find_calls(code.parse().unwrap(), &mut calls);
    let entry = |id: &str, names: &[&str]| {
        (
            id.to_owned(),
            Variables { shown: names.iter().map(|it| it.to_string()).collect(), ..Default::default() },
        )
    };
    let english = [entry("a", &["x", "y"]), entry("b", &["cause"]), entry("c", &[]), entry("d", &[])];
    let japanese = [entry("a", &["x"]), entry("b", &["cause"])];
    assert_eq!(
        Vec::from_iter(disagreements(&calls, &[english.into(), japanese.into()])),
        ["en: d is unused", r#"ja: a takes {"x"} but is given {"x", "y"}"#, "ja: c is missing"]
    );
}

#[test]
fn every_file_of_the_catalogue_is_a_topic() {
    for language in Language::ALL {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("locales").join(language.code());
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|it| it.is_file()) {
            assert!(TOPICS.iter().any(|topic| path.file_stem().unwrap() == topic.name), "{path:?}");
        }
    }
}

#[test]
fn arguments_are_worded_in_the_language_of_the_whole_and_stay_text() {
    let unit = Message::list([Message::by_language("games", "局"), "{ $time }".to_message()]);
    let message = message!("cli-progress", count = u64::MAX, unit, time = 1234567);
    assert_eq!(message.to_string(), "18446744073709551615 games, { $time }, 1234567 left");
    assert_eq!(message.text(Japanese), "18446744073709551615 局、{ $time }、残り 1234567");
}

#[test]
fn an_io_error_keeps_its_english_and_has_japanese() {
    let system = std::fs::File::open("no such file").unwrap_err();
    let ours = io::Error::from(Message::at("a.kif", &system));
    assert_eq!(ours.to_message().text(English), format!("a.kif: {system}"));
    assert_eq!(
        ours.to_message().text(Japanese),
        "a.kif: ファイルまたはフォルダーが見つかりません（OS エラー 2）"
    );
}

#[test]
fn a_wide_character_takes_two_columns() {
    assert_eq!([pad_end("詰a", 5), pad_start("詰a", 5), pad_end("詰将棋", 5)], ["詰a  ", "  詰a", "詰将棋"]);
}

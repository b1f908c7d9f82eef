//! A record as the page shows it, and the usual starts.

use super::place::record_of;
use super::text::{both, by_language};
use crate::messages::{Message, message};
use crate::record::{Ending, Format, Record, Step, Style, mark, move_text};
use crate::rules::{Color, Handicap, Position};
use crate::study::{TsumeProblem, board_labels, ending, side_name};
use serde_json::{Value, json};

pub fn starts() -> Value {
    let handicaps = Handicap::ALL.into_iter().enumerate().map(|(index, handicap)| {
        (message!("page-handicap", index, name = handicap.name), handicap.position())
    });
    let starts = [(message!("page-even"), Position::start())].into_iter().chain(handicaps);
    starts.map(|(name, start)| json!({ "name": both(name), "sfen": start.to_string() })).collect()
}

/// With the `path` of the node to show.
pub fn record(record: &Record, path: &[usize]) -> Result<Value, Message> {
    // Read again, so that it is just what later requests will see, with no node that was cut off.
    let kif = Format::Kifu.write(record).text;
    let record = &record_of(&kif)?;
    Ok(json!({
        "record": kif,
        "path": path,
        "start": record.start.to_string(),
        "firstNumber": record.first_move_number,
        "isProblem": is_problem(record),
        "lacksPieces": TsumeProblem::of(record, false).with_rest_to_defender().is_some(),
        "headers": record.headers,
        "board": by_language(|language| board_labels(record, language, false)),
        "nodes": nodes(record),
    }))
}

/// Whether the moves are a solution of the start, and not a game that goes on from it.
pub fn is_problem(record: &Record) -> bool {
    let start = &record.start;
    Color::BOTH.into_iter().any(|color| start.king(color).is_none())
        || record.game().moves().first().is_some_and(|&mv| start.after(mv).in_check())
}

fn nodes(record: &Record) -> Vec<Value> {
    let sides = Color::BOTH.map(|color| side_name(&record.start, color));
    let mut nodes = vec![Value::Null; record.nodes.len()];
    let mut waiting = vec![(0, record.start.clone(), None, record.start.side_to_move())];
    while let Some((index, mut position, last_square, mover)) = waiting.pop() {
        let (node, mut square) = (&record.nodes[index], None);
        let written = |mv, kind| {
            format!("{}{}", mark(mover), move_text(&position, mv, kind, last_square, Style::Words))
        };
        let (step, text) = match node.step {
            Step::Start => ("start".into(), both(message!("review-page-start"))),
            Step::Move(mv) => {
                let text = written(mv, position.kind_moved(mv));
                position.play_unchecked(mv);
                square = Some(mv.to());
                (mv.to_string(), text.into())
            }
            Step::Pass => {
                position.pass();
                ("pass".into(), both(message!("page-pass", mark = mark(mover))))
            }
            Step::Foul(mv, kind) => ("end".into(), both(message!("page-foul", mv = written(mv, kind)))),
            Step::End(_) => ("end".into(), ending(&node.step, sides[mover.index()].clone()).map(both).into()),
        };
        let is_chosen = matches!(node.step, Step::End(Ending::Resigns | Ending::Declares));
        nodes[index] = json!({ "step": step, "text": text, "isChosen": is_chosen, "comments": node.comments, "children": node.children });
        let next = if index == 0 { mover } else { !mover };
        waiting.extend(node.children.iter().map(|&child| (child, position.clone(), square, next)));
    }
    nodes
}

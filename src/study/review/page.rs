//! A review as one web page. Its script is in `web/`, where `src/review/data.ts` describes the JSON that is made here.

use super::board_labels::{board_labels, ending, players};
use super::earlier::remove_review;
use super::{GameReview, Mark, MoveReview, PositionReview, Tally};
use crate::messages::{Language, Message, ToMessage, message};
use crate::record::{Record, Style, line_text, mark};
use crate::rules::{Color, Move, Square};
use serde_json::{Value, json};

const TEMPLATE: &str = include_str!("../../../web/generated/review.html");
/// In the order of [`Tally::counts`].
const COUNTED_KINDS: [&str; 5] = ["dubious", "mistake", "blunder", "missed-mate", "missed-brinkmate"];

/// `review` is of the record's main line. Moves are in Japanese, or else `in_usi`.
pub fn write_page(record: &Record, review: &GameReview, language: Language, in_usi: bool) -> String {
    // Without `<`, no name or comment can end the element that holds the JSON.
    let data = page_data(record, review, language, in_usi).to_string().replace('<', "\\u003c");
    // The record's text goes in last, so that nothing in it is taken for a place to fill.
    TEMPLATE
        .replace("@LANGUAGE@", language.code())
        .replace("@NO_SCRIPT@", &message!("review-page-no-script").text(language))
        .replace("@REVIEW@", &data)
}

/// What the page's script reads.
pub fn page_data(record: &Record, review: &GameReview, language: Language, in_usi: bool) -> Value {
    let mut record = record.clone();
    remove_review(&mut record);
    Page { record: &record, review, language, in_usi }.data()
}

struct Page<'a> {
    record: &'a Record,
    review: &'a GameReview,
    language: Language,
    in_usi: bool,
}

impl Page<'_> {
    fn say(&self, text: impl ToMessage) -> String {
        text.to_message().text(self.language)
    }

    fn data(&self) -> Value {
        let Self { record, review, .. } = *self;
        let players = players(record, self.language);
        let [black, white] = Color::BOTH.map(|color| format!("{}{}", mark(color), players[color.index()]));
        let nodes: Vec<_> = record.main_line().collect();
        let plies = review.positions().iter().enumerate().map(|(index, position)| {
            // The comments on how the game ended are shown with its last move.
            let last = if index == review.game().moves().len() { nodes.len() - 1 } else { index };
            let comments = nodes[index..=last].iter().flat_map(|&node| &record.nodes[node].comments);
            self.ply(position, review.move_to(index), comments.collect())
        });
        let end = nodes.get(review.positions().len()).map(|&node| &record.nodes[node].step);
        let ending = match review.is_complete() {
            true => {
                end.and_then(|step| ending(step, review.side_name(review.game().position().side_to_move())))
            }
            false => Some(message!("review-page-stopped")),
        };
        json!({
            "title": self.say(message!("review-page-title", black, white)),
            "method": self.say(review.method()),
            "start": review.game().start().to_string(),
            "plies": Vec::from_iter(plies),
            "ending": ending.map(|ending| self.say(ending)),
            "headers": record.headers,
            "summary": self.summary(),
            "board": board_labels(record, self.language, self.in_usi),
            "words": Value::from_iter(words().map(|(name, text)| (name, self.say(text)))),
        })
    }

    fn ply(&self, position: &PositionReview, judged: Option<MoveReview>, comments: Vec<&String>) -> Value {
        let next = self.moves(position, &position.line, judged.map(|judged| judged.mv.to()));
        let mut lines = judged.map_or_else(Vec::new, |judged| self.better_lines(judged));
        if !next.is_empty() {
            let label = self.say(message!("review-page-continuation"));
            lines.push(json!({ "label": label, "replacesMove": false, "moves": next }));
        }
        json!({
            "number": judged.map_or(u64::from(self.review.game().first_move_number()) - 1, |it| it.number),
            "move": judged.and_then(|it| self.moves(it.before, &[it.mv], it.last_square).pop()),
            "chance": (10.0 * position.chance(Color::Black)).round() / 1000.0,
            "score": self.say(position.score_text()),
            "marks": judged.map_or_else(Vec::new, |judged| self.marks(judged)),
            "loss": judged.and_then(|judged| self.review.fall(judged)).map(|fall| self.say(fall)),
            "lines": lines,
            "comments": comments,
        })
    }

    fn moves(&self, from: &PositionReview, moves: &[Move], last_square: Option<Square>) -> Vec<Value> {
        let written = |(mv, japanese): (&Move, String)| json!({ "usi": mv.to_string(), "text": if self.in_usi { mv.to_string() } else { japanese } });
        moves.iter().zip(line_text(&from.position, moves, last_square, Style::Words)).map(written).collect()
    }

    fn better_lines(&self, judged: MoveReview) -> Vec<Value> {
        let (missed, best) = (judged.missed(), &judged.before.line[..]);
        let shows_best = !judged.is_best() && !best.is_empty() && missed.is_none_or(|it| it.1 != best);
        let missed = missed.map(|(mark, line)| (mark.line_name(), line));
        let lines = missed.into_iter().chain(shows_best.then(|| (message!("review-line-best"), best)));
        let written = |(label, line)| {
            let moves = self.moves(judged.before, line, judged.last_square);
            json!({ "label": self.say(label), "replacesMove": true, "moves": moves })
        };
        lines.map(written).collect()
    }

    fn marks(&self, judged: MoveReview) -> Vec<Value> {
        let mut marks: Vec<_> = judged.marks().collect();
        marks.sort_by_key(|mark| !matches!(mark, Mark::MissedMate(_) | Mark::MissedBrinkmate(_)));
        let written = |mark: Mark| {
            let (kind, sign) = match mark {
                Mark::Mistake(severity) => (COUNTED_KINDS[severity as usize], severity.sign().to_message()),
                Mark::MissedMate(_) => (COUNTED_KINDS[3], message!("review-page-mate-sign")),
                Mark::MissedBrinkmate(_) => (COUNTED_KINDS[4], message!("review-page-brinkmate-sign")),
                Mark::Brinkmate | Mark::Threat => ("threat", "".to_message()),
            };
            json!({ "kind": kind, "sign": self.say(sign), "text": self.say(mark) })
        };
        let best = json!({ "kind": "best", "sign": "✓", "text": self.say(message!("review-page-best")) });
        marks.into_iter().map(written).chain(judged.is_best().then_some(best)).collect()
    }

    fn summary(&self) -> Vec<Value> {
        let tallies = Color::BOTH.map(|color| Tally::of_side(self.review, color));
        let rates = [message!("review-match-rate"), message!("review-mean-loss")].into_iter().enumerate();
        let rates = rates.map(|(row, label)| (label, None, tallies.map(|it| it.rate_texts()[row].clone())));
        let counts = tallies[0].counts().into_iter().zip(tallies[1].counts()).zip(COUNTED_KINDS);
        let counts = counts.map(|(((label, black), (_, white)), kind)| {
            (label, Some(kind), [black, white].map(|n| n.to_string()))
        });
        let written =
            |(label, kind, values)| json!({ "label": self.say(label), "kind": kind, "values": values });
        rates.chain(counts).map(written).collect()
    }
}

fn words() -> [(&'static str, Message); 18] {
    [
        ("first", message!("review-page-first")),
        ("previous", message!("review-page-previous")),
        ("next", message!("review-page-next")),
        ("last", message!("review-page-last")),
        ("previous-mistake", message!("review-page-previous-mistake")),
        ("next-mistake", message!("review-page-next-mistake")),
        ("line", message!("review-page-line")),
        ("back", message!("review-page-back")),
        ("flip", message!("review-page-flip")),
        ("start", message!("review-page-start")),
        ("moves", message!("review-page-moves")),
        ("graph", message!("review-page-graph")),
        ("score", message!("review-score")),
        ("turningPoints", message!("review-page-turning-points")),
        ("summary", message!("review-page-summary")),
        ("headers", message!("review-page-headers")),
        ("comments", message!("review-page-comments")),
        ("keys", message!("review-page-keys")),
    ]
}

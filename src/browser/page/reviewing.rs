//! The review of a record's main line.

use super::text::by_language;
use crate::messages::{Language, Message, message};
use crate::record::{Format, Record};
use crate::rules::Color;
use crate::study::{BlockingEngine, GameReview, annotate, page_data, positions_to_review, review_position};
use serde_json::{Value, json};
use std::time::Duration;

pub const MAX_PLIES: usize = 1000;

/// Reports Black's chance in each position as it comes. The result is null if it is stopped within the first.
pub fn review(
    engine: &mut BlockingEngine,
    mut record: Record,
    time: Duration,
    language: Language,
    is_stopped: fn() -> bool,
    progress: impl Fn(Value),
) -> Result<Value, Message> {
    let game = record.game();
    let total = game.moves().len() + 1;
    if game.moves().len() > MAX_PLIES {
        return Err(message!("page-too-long-to-review", most = MAX_PLIES));
    }
    engine.show_progress(Duration::from_secs(3600), |_| {});
    let mut review = GameReview::new(game.clone(), time);
    for (so_far, played) in positions_to_review(game) {
        let position = review_position(engine, &so_far, played, time);
        // A search that was cut short would blame a good move.
        if is_stopped() {
            break;
        }
        progress(json!({ "total": total, "chance": position.chance(Color::Black) / 100.0 }));
        review.push(position);
    }
    if review.positions().is_empty() {
        return Ok(Value::Null);
    }
    let data = by_language(|language| page_data(&record, &review, language, false));
    annotate(&mut record, &review, language);
    Ok(json!({ "review": data, "record": Format::Kifu.write(&record).text }))
}

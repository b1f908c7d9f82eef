//! What the web page asks of the module. `web/src/app/protocol.ts` describes the same JSON from the other side.
//!
//! A request is one line of JSON, which a file's bytes may follow. Its replies are any number of `progress`, and then
//! one `result` or one `error`. Nothing is kept between requests but the engine's tables: the page holds a record as
//! KIF and sends it each time, so it loses nothing when its Worker dies.
//!
//! - `solving`, `reviewing` and `playing` run the engine.
//! - `editing` adds moves to a record and takes them out. `files` reads and saves records.
//! - `view` is a record as the page shows it, and `place` a node of one.
//! - `text` gives a message in both languages, so that the page can switch without asking again.

mod editing;
mod files;
mod place;
mod playing;
mod reviewing;
mod solving;
#[cfg(test)]
mod tests;
mod text;
mod view;

use super::Host;
use crate::engine::Options;
use crate::messages::{Language, Message, message};
use crate::study::BlockingEngine;
use place::{Place, record_of};
use serde::Deserialize;
use serde_json::{Value, json};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// As much as a phone gives a tab without complaint.
const HASH_MEGABYTES: usize = 128;

#[derive(Deserialize)]
struct Envelope {
    /// Of the comments that are written into a record.
    language: String,
    #[serde(flatten)]
    request: Request,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Starts,
    Read,
    Save { record: String },
    Show { record: String },
    Position { at: Place },
    Add { at: Place, step: String },
    Cut { at: Place, child: Option<usize> },
    Begin { at: Place, names: [String; 2] },
    Play { at: Place, level: usize, milliseconds: u32 },
    Solve(solving::Request),
    Review { record: String, milliseconds: u32 },
}

pub fn answer(request: &[u8], host: Host) {
    let reply = match result(request, host) {
        Ok(result) => json!({ "result": result }),
        Err(cause) => json!({ "error": text::both(cause) }),
    };
    (host.reply)(&reply.to_string());
}

fn result(request: &[u8], host: Host) -> Result<Value, Message> {
    let mut parts = request.splitn(2, |&byte| byte == b'\n');
    let Envelope { language, request } = serde_json::from_slice(parts.next().unwrap_or_default())
        .map_err(|cause| message!("page-bad-request", cause = cause.to_string()))?;
    let language = Language::of_locale(&language).unwrap_or_default();
    let progress = move |progress: Value| (host.reply)(&json!({ "progress": progress }).to_string());
    let time = |milliseconds: u32| Duration::from_millis(milliseconds.into());
    match request {
        Request::Starts => Ok(view::starts()),
        Request::Read => files::read(parts.next().unwrap_or_default()),
        Request::Save { record } => Ok(files::save(&record_of(&record)?)),
        Request::Show { record } => view::record(&record_of(&record)?, &[]),
        Request::Position { at } => Ok(playing::position(&at.find()?.game)),
        Request::Add { at, step } => editing::add(at.find()?, playing::step_named(&step)?, language),
        Request::Cut { at, child } => editing::cut(at.find()?, child),
        Request::Begin { at, names } => editing::begin(&at.find()?.game, names, language),
        Request::Play { at, level, milliseconds } => {
            let found = at.find()?;
            let step = with_engine(|engine| playing::choose(engine, &found.game, level, time(milliseconds)))?;
            editing::add(found, step, language)
        }
        Request::Solve(request) => with_engine(|engine| solving::solve(engine, &request, language, progress)),
        Request::Review { record, milliseconds } => {
            let (record, time) = (record_of(&record)?, time(milliseconds));
            with_engine(|engine| reviewing::review(engine, record, time, language, host.is_stopped, progress))
        }
    }
}

/// A setting that the engine could not honour, such as its memory, fails the request.
fn with_engine<R>(work: impl FnOnce(&mut BlockingEngine) -> Result<R, Message>) -> Result<R, Message> {
    static ENGINE: Mutex<Option<BlockingEngine>> = Mutex::new(None);
    let mut engine = ENGINE.lock().unwrap_or_else(PoisonError::into_inner);
    let engine = engine.get_or_insert_with(|| {
        let (hash_mb, entering_king_rule) = (HASH_MEGABYTES, playing::ENTERING_KING_RULE);
        BlockingEngine::new(Options { hash_mb, entering_king_rule, ..Options::default() })
    });
    let result = work(engine);
    engine.faults.drain(..).next().map_or(result, Err)
}

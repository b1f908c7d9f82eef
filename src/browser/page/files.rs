//! A file or a pasted text to records, and a record to a file.

use super::place::playable;
use super::text::both;
use crate::messages::{Message, message};
use crate::notation::{decode_file, lines};
use crate::record::{Diagnostic, DiagnosticKind, Format, Reading, Record, read_usi_line};
use serde_json::{Value, json};

pub const MAX_MEGABYTES: usize = 4;
pub const MAX_RECORDS: usize = 2000;
/// In one record, with its variations. The page draws a button for each move of a line.
pub const MAX_MOVES: usize = 20_000;

/// Each record of the file, or its fault.
pub fn read(bytes: &[u8]) -> Result<Value, Message> {
    if bytes.len() > MAX_MEGABYTES << 20 {
        return Err(message!("page-too-large", megabytes = MAX_MEGABYTES));
    }
    let text = decode_file(bytes);
    let filled = || lines(&text).filter(|line| !line.trim().is_empty());
    let is_one_line = filled().nth(1).is_none();
    if filled().next().is_none() {
        return Err(message!("page-empty"));
    }
    let mut readings = Vec::from_iter(Record::read_all(bytes).take(MAX_RECORDS + 1));
    if let [Err(fault)] = &readings[..]
        && fault.kind() == DiagnosticKind::UnknownFormat
    {
        // A mistyped SFEN should be told what is wrong with it.
        let as_sfen = (is_one_line && text.matches('/').count() > 3).then(|| read_usi_line(1, &text));
        readings = vec![as_sfen.flatten().ok_or(fault.text.clone())?];
    }
    let located = |Diagnostic { line, text, .. }| match is_one_line {
        true => text,
        false => message!("page-at-line", line, text),
    };
    let entry = |reading: Result<Reading, Diagnostic>| {
        let Reading { record, notes } = reading.map_err(located)?;
        if record.nodes.len() > MAX_MOVES + 1 {
            return Err(message!("page-too-many-moves", most = MAX_MOVES));
        }
        let record = playable(record)?;
        let written = Format::Kifu.write(&record);
        let losses = written.losses.into_iter().map(|loss| message!("page-loss", loss));
        let notes = Value::from_iter(notes.into_iter().map(located).chain(losses).map(both));
        Ok(json!({ "title": title(&record), "record": written.text, "notes": notes }))
    };
    let entries = readings.into_iter();
    match entries.len() {
        0 => Err(message!("record-unrecognised")),
        1..=MAX_RECORDS => {
            Ok(entries.map(|it| entry(it).unwrap_or_else(|cause| json!({ "error": both(cause) }))).collect())
        }
        _ => Err(message!("page-too-many-records", most = MAX_RECORDS)),
    }
}

fn title(record: &Record) -> String {
    let names = || Vec::from_iter(record.names().into_iter().flatten()).join(" - ");
    record.first_header(&["作品名", "表題"]).map_or_else(names, String::from)
}

/// In Shift_JIS, which every program reads, unless that would lose a character.
pub fn save(record: &Record) -> Value {
    let [narrow, wide] = [Format::Kif, Format::Kifu].map(|format| (format, format.write(record)));
    let (format, written) = if narrow.1.losses == wide.1.losses { narrow } else { wide };
    json!({ "extension": format.extension(), "bytes": written.bytes() })
}

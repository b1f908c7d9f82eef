//! `match.json`: what must stay the same for a match to go on.

use crate::arena::{MatchError, Settings};
use crate::files;
use crate::notation::decode_file;
use serde_json::{Value, json};
use std::path::Path;

const VERSION: u64 = 1;
const MAX_FILE_BYTES: u64 = 4 << 20;

pub struct Description {
    /// Of A and B.
    pub names: [String; 2],
    settings: Value,
}

impl Description {
    pub fn write(path: &Path, settings: &Settings, [a, b]: &[String; 2]) -> Result<(), MatchError> {
        let description = json!({ "version": VERSION, "names": { "a": a, "b": b }, "settings": settings });
        files::replace(path, format!("{description:#}\n").as_bytes()).map_err(MatchError::io(path))
    }

    /// `None` if there is no such file.
    pub fn read(path: &Path) -> Result<Option<Self>, MatchError> {
        if !path.try_exists().map_err(MatchError::io(path))? {
            return Ok(None);
        }
        let stored: Value = serde_json::from_str(&decode_file(&files::read(path, MAX_FILE_BYTES)?))
            .map_err(|error| MatchError::in_file(path, error))?;
        let names = ["a", "b"].map(|side| stored["names"][side].as_str().unwrap_or_default().to_owned());
        match (stored["version"].as_u64(), stored.get("settings")) {
            (Some(VERSION), Some(settings)) => Ok(Some(Self { names, settings: settings.clone() })),
            (Some(VERSION) | None, _) => Err(MatchError::in_file(path, "it does not describe a match")),
            (Some(other), _) => Err(MatchError::in_file(
                path,
                format!("it has version {other}, and this program reads {VERSION}"),
            )),
        }
    }

    pub fn openings_checksum(&self) -> Option<u64> {
        self.settings["openings"]["checksum"].as_u64()
    }

    /// Each setting that differs, in words.
    pub fn changes_in(&self, settings: &Settings) -> Vec<String> {
        differences("", &self.settings, &json!(settings))
    }
}

fn differences(name: &str, stored: &Value, given: &Value) -> Vec<String> {
    let shown = |value: &Value| if value.is_null() { "unset".into() } else { value.to_string() };
    match (stored, given) {
        (Value::Object(old), Value::Object(new)) => {
            let keys = old.keys().chain(new.keys().filter(|&key| !old.contains_key(key)));
            keys.flat_map(|key| differences(&format!("{name}.{key}"), &stored[key], &given[key])).collect()
        }
        _ if stored == given => Vec::new(),
        _ => vec![format!("{} was {}, now {}", name.trim_start_matches('.'), shown(stored), shown(given))],
    }
}

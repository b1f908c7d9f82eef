//! The stored line from which an interrupted run resumes: its settings (the `recipe` field), and how far it came.

use crate::files::{self, at};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::io;
use std::path::Path;

/// Room for a checkpoint's weights and the losses of weeks of training.
const MAX_FILE_BYTES: u64 = 256 << 20;
/// For counts that no run could have written.
pub const IMPOSSIBLE: &str = "it is damaged: its counts do not fit the run";

#[derive(Serialize, Deserialize)]
struct Stored<State> {
    version: u64,
    recipe: Map<String, Value>,
    state: State,
}

fn fields(recipe: &impl Serialize) -> Map<String, Value> {
    // By way of text, so that a fraction compares equal to its stored self.
    let text = serde_json::to_string(recipe).expect("a recipe is plain data");
    serde_json::from_str(&text).expect("a recipe is a struct")
}

pub fn write(version: u64, recipe: &impl Serialize, state: &impl Serialize) -> Vec<u8> {
    let stored = Stored { version, recipe: fields(recipe), state };
    (serde_json::to_string(&stored).expect("a state is plain data") + "\n").into_bytes()
}

/// The file that starts with such a line, if there is one.
pub fn read_file(path: &Path) -> io::Result<Option<Vec<u8>>> {
    path.try_exists().map_err(at(path))?.then(|| files::read(path, MAX_FILE_BYTES)).transpose()
}

/// The state, if `line` was written for this recipe. A switch that an older version lacks is off.
pub fn read<State: DeserializeOwned>(
    newest: u64,
    line: &[u8],
    recipe: &impl Serialize,
) -> Result<State, String> {
    let foreign = |cause| format!("it is damaged or of another kind ({cause})");
    let value: Value = serde_json::from_slice(line).map_err(foreign)?;
    if let Some(version) = value["version"].as_u64().filter(|version| !(1..=newest).contains(version)) {
        return Err(format!("it has version {version}, and this release reads up to version {newest}"));
    }
    let stored: Stored<State> = serde_json::from_value(value).map_err(foreign)?;
    let before = |name: &str, now: &Value| {
        stored.recipe.get(name).cloned().unwrap_or(if now.is_boolean() { false.into() } else { Value::Null })
    };
    match fields(recipe).into_iter().find(|(name, now)| before(name, now) != *now) {
        None => Ok(stored.state),
        Some((name, now)) => Err(format!(
            "it belongs to a run with {name} {}, not {now}; repeat that run, or choose another output",
            before(&name, &now)
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn only_the_same_recipe_in_a_known_version_goes_on() {
        let line = br#"{"version":1,"recipe":{"rate":0.001,"seed":1},"state":7}"#;
        let recipe = |seed| json!({ "rate": 0.001, "seed": seed });
        assert_eq!(write(1, &recipe(1), &7), [&line[..], b"\n"].concat());
        assert_eq!(read(1, line, &recipe(1)), Ok(7));
        assert!(read::<u8>(1, line, &recipe(2)).unwrap_err().contains("with seed 1, not 2"));
        assert!(read::<u8>(1, br#"{"version":2}"#, &recipe(1)).unwrap_err().contains("version 2"));
        assert!(read::<u8>(1, b"\0\0", &recipe(1)).unwrap_err().contains("damaged"));
    }

    #[test]
    fn a_missing_file_is_no_fault_and_a_huge_one_is_not_read() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        assert!(read_file(&path).unwrap().is_none());
        std::fs::File::create(&path).unwrap().set_len(MAX_FILE_BYTES + 1).unwrap();
        assert!(read_file(&path).is_err_and(|error| error.to_string().contains("larger than 256 MB")));
    }
}

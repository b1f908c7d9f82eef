//! The objects of JKF. Other programs leave fields out or write null, so nearly all are optional.

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;
use std::fmt;

#[derive(Serialize, Deserialize)]
pub struct Kifu {
    pub header: Option<Headers>,
    pub initial: Option<Initial>,
    /// The first entry is the start, and has only comments.
    pub moves: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
pub struct Initial {
    pub preset: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<Box<State>>,
}

#[derive(Serialize, Deserialize)]
pub struct State {
    pub color: u8,
    /// By file, then by rank.
    pub board: [[Option<Cell>; 9]; 9],
    pub hands: [BTreeMap<String, u32>; 2],
}

#[derive(Default, Serialize, Deserialize)]
pub struct Cell {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Entry {
    #[serde(rename = "move", skip_serializing_if = "Option::is_none")]
    pub mv: Option<Box<MoveFields>>,
    /// An ending, in CSA's word.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub special: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<Box<Times>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comments: Option<Vec<String>>,
    /// The variations that replace this entry.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forks: Option<Vec<Vec<Entry>>>,
}

#[derive(Serialize, Deserialize)]
pub struct MoveFields {
    pub color: Option<u8>,
    /// Absent in a drop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<Coordinates>,
    pub to: Option<Coordinates>,
    /// As it was before the move.
    pub piece: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub same: Option<bool>,
    /// False if promotion was possible and declined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub promote: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capture: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relative: Option<String>,
}

/// The file and the rank, from 1.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Coordinates {
    pub x: u8,
    pub y: u8,
}

#[derive(Serialize, Deserialize)]
pub struct Times {
    pub now: Option<Time>,
    pub total: Option<Time>,
}

#[derive(Serialize, Deserialize)]
pub struct Time {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub h: Option<serde_json::Number>,
    pub m: Option<serde_json::Number>,
    pub s: Option<serde_json::Number>,
}

/// An object of texts that keeps the file's order.
#[derive(Default)]
pub struct Headers(pub Vec<(String, String)>);

impl Serialize for Headers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl<'de> Deserialize<'de> for Headers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Headers {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object of texts")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<String, Option<String>>()? {
            self.0.push((key, value.unwrap_or_default()));
        }
        Ok(self)
    }
}

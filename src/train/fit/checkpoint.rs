//! A fit on disk: one line of JSON, then the weights and Adam's two moments as little-endian floats.

use super::Progress;
use super::optimiser::State;
use crate::files::{self, at};
use crate::train::recipe;
use serde::Serialize;
use std::io;
use std::path::Path;

/// Version 1 knew only K-P nets and files, and no mirroring.
pub const VERSION: u64 = 2;

pub fn save(path: &Path, recipe: &impl Serialize, progress: &Progress, state: &State) -> io::Result<()> {
    let mut bytes = recipe::write(VERSION, recipe, progress);
    let floats = [&state.weights, &state.means, &state.squares].into_iter().flatten();
    bytes.extend(floats.flat_map(|float| float.to_le_bytes()));
    files::replace(path, &bytes).map_err(at(path))
}

/// `None` if there is no checkpoint.
pub fn load(path: &Path, recipe: &impl Serialize, weights: usize) -> io::Result<Option<(Progress, State)>> {
    let Some(bytes) = recipe::read_file(path)? else { return Ok(None) };
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
    let progress = recipe::read(VERSION, parts.next().unwrap_or_default(), recipe).map_err(at(path))?;
    let body = parts
        .next()
        .filter(|body| body.len() == 3 * 4 * weights)
        .ok_or("it is cut short")
        .map_err(at(path))?;
    let mut floats = body.as_chunks().0.iter().copied().map(f32::from_le_bytes);
    let [weights, means, squares] = [(); 3].map(|()| floats.by_ref().take(weights).collect());
    Ok(Some((progress, State { weights, means, squares })))
}

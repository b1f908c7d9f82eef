//! The picture of the loss.

use super::LossPoint;
use crate::chart::{Chart, Scale};
use std::io;

/// As SVG.
pub fn draw(history: &[LossPoint]) -> io::Result<String> {
    let mut chart =
        Chart::new("", ("Millions of positions seen", Scale::Linear), ("Loss", Scale::Logarithmic));
    let mut trace = |name, loss: fn(&LossPoint) -> Option<f64>| {
        let places = history.iter().filter_map(|point| Some((point.positions as f64 / 1e6, loss(point)?)));
        places.for_each(|place| chart.add(name, place));
    };
    trace("Training", |point| point.training_loss);
    trace("Held out, weights rounded", |point| point.validation_loss);
    chart.svg()
}

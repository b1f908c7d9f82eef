//! The picture of predicted against observed survival.

use super::CalibrationReport;
use crate::chart::{Chart, Scale};
use std::io;

/// A point for fewer moves than this would show only noise.
const LEAST_SAMPLES: usize = 20;

/// As SVG.
pub fn draw(report: &CalibrationReport) -> io::Result<String> {
    let (x, y) = (("Predicted survival", Scale::Linear), ("Observed survival", Scale::Linear));
    let mut chart = Chart::new("Are the younger brothers needed?", x, y);
    for (name, reliability) in
        [("ε and σr alone, eldest brothers", &report.plain), ("With the leans, all moves", &report.adjusted)]
    {
        for bin in reliability.bins.iter().filter(|bin| bin.samples >= LEAST_SAMPLES) {
            chart.add(name, (bin.predicted, bin.observed));
        }
    }
    [0.0, 1.0].into_iter().for_each(|end| chart.add("A perfect prediction", (end, end)));
    chart.svg()
}

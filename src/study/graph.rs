//! The graph of a game's evaluation.

use super::{MoveReview, PositionReview, Severity, review_move};
use crate::notation::printable;
use crate::rules::Game;
use plotters::coord::Shift;
use plotters::prelude::*;
use std::io;

const SIZE: (u32, u32) = (900, 440);
const FONT: &str = "sans-serif";
/// A greater lead is drawn at this height, and a mate a little beyond.
const CEILING: i32 = 3000;
const MATE_HEIGHT: i32 = 3300;
const EDGE: f64 = 3900.0;
const NAME_CHARACTERS: usize = 40;
const BLUE: RGBColor = RGBColor(0, 114, 178);

/// Its name, colour and radius, and the moves that get it.
type Marker = (&'static str, RGBColor, i32, fn(MoveReview) -> bool);
const MARKERS: [Marker; 4] = [
    ("Missed mate", RGBColor(120, 40, 160), 9, |remarks| remarks.misses_mate),
    ("Mistake or blunder", RGBColor(213, 50, 0), 6, |remarks| {
        remarks.mistake.is_some_and(|found| found != Severity::Dubious)
    }),
    ("Dubious move", RGBColor(240, 170, 0), 5, |remarks| remarks.mistake == Some(Severity::Dubious)),
    ("Threat of mate", RGBColor(0, 150, 100), 3, |remarks| remarks.threatens_mate),
];

/// As SVG. `names` are Black's and White's.
pub fn draw_graph(game: &Game, reviews: &[PositionReview], names: [Option<&str>; 2]) -> io::Result<String> {
    let mut svg = String::new();
    plot(game, reviews, names, &SVGBackend::with_string(&mut svg, SIZE).into_drawing_area())
        .map_err(io::Error::other)?;
    Ok(svg)
}

fn plot(
    game: &Game,
    reviews: &[PositionReview],
    names: [Option<&str>; 2],
    area: &DrawingArea<SVGBackend, Shift>,
) -> Result<(), DrawingAreaErrorKind<io::Error>> {
    let height = |review: &PositionReview| {
        if review.mate_in.is_some() {
            review.score.signum() * MATE_HEIGHT
        } else {
            review.score.clamp(-CEILING, CEILING)
        }
    };
    // Whole numbers make plotters overflow on a short axis.
    let (first, plies) = (f64::from(game.first_move_number() - 1), game.moves().len() as f64);
    let points: Vec<_> =
        (0..).zip(reviews).map(|(ply, review)| (first + f64::from(ply), f64::from(height(review)))).collect();
    let whole = |value: &f64| if value.fract() == 0.0 { format!("{value:.0}") } else { String::new() };
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(area)
        .margin(16)
        .margin_top(40)
        .x_label_area_size(46)
        .y_label_area_size(76)
        .build_cartesian_2d(first..first + plies + 1.0, -EDGE..EDGE)?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("Move").y_desc("Score for Black").label_style((FONT, 17)).x_labels(16).y_labels(8);
    mesh.x_label_formatter(&whole).y_label_formatter(&whole);
    mesh.max_light_lines(0).bold_line_style(BLACK.mix(0.1)).draw()?;
    chart.draw_series([Polygon::new(
        [&[(first, 0.0)], &points[..], &[(first + reviews.len() as f64 - 1.0, 0.0)]].concat(),
        BLUE.mix(0.15),
    )])?;
    chart.draw_series(LineSeries::new([(first, 0.0), (first + plies + 1.0, 0.0)], BLACK.mix(0.5)))?;
    chart.draw_series(LineSeries::new(points.iter().copied(), BLUE.stroke_width(2)))?;
    let remarks: Vec<_> =
        reviews.windows(2).zip(game.moves()).map(|(pair, &mv)| review_move(&pair[0], mv, &pair[1])).collect();
    for (place, (name, color, radius, applies)) in (0..).zip(MARKERS) {
        let marked = points[1..].iter().zip(&remarks).filter(|(_, remarks)| applies(**remarks));
        chart.draw_series(marked.map(|(&point, _)| Circle::new(point, radius, color.filled())))?;
        area.draw(&Circle::new((110 + 190 * place, 20), radius, color.filled()))?;
        area.draw(&Text::new(name, (126 + 190 * place, 14), (FONT, 17)))?;
    }
    for ((side, name), top) in ["▲ Black", "△ White"].into_iter().zip(names).zip([46, SIZE.1 as i32 - 84])
    {
        // XML has no way to write the last two code points of the first plane.
        let name: String = printable(name.unwrap_or_default())
            .chars()
            .filter(|c| !('\u{fffe}'..='\u{ffff}').contains(c))
            .take(NAME_CHARACTERS)
            .collect();
        let label = if name.is_empty() { format!("{side} leads") } else { format!("{side} leads: {name}") };
        area.draw(&Text::new(label, (104, top), (FONT, 18)))?;
    }
    area.present()
}

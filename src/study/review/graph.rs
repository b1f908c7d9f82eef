//! The graph of a game's evaluation.

use super::{GameReview, Mark, PositionReview, Severity};
use crate::messages::{Language, Message, message, width};
use crate::notation::printable;
use crate::record::mark;
use crate::rules::Color;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::Color as _;
use std::io;

const SIZE: (u32, u32) = (900, 440);
const FONT: &str = "sans-serif";
/// A greater lead is drawn at this height, and a mate a little beyond.
const CEILING: i32 = 3000;
const MATE_HEIGHT: i32 = 3300;
const EDGE: f64 = 3900.0;
const NAME_CHARACTERS: usize = 40;
const LEGEND_LEFT: i32 = 104;
/// About the width of a Latin letter.
const LEGEND_COLUMN: i32 = 8;
const BLUE: RGBColor = RGBColor(0, 114, 178);

/// Its name, colour and radius, and the marks that it stands for.
type Marker = (Message, RGBColor, i32, fn(Mark) -> bool);

fn markers() -> [Marker; 5] {
    [
        (message!("review-graph-missed-mate"), RGBColor(120, 40, 160), 9, |mark| {
            matches!(mark, Mark::MissedMate(_))
        }),
        (message!("review-graph-mistake"), RGBColor(213, 50, 0), 6, |mark| {
            matches!(mark, Mark::Mistake(Severity::Mistake | Severity::Blunder))
        }),
        (message!("review-dubious"), RGBColor(240, 170, 0), 5, |mark| {
            mark == Mark::Mistake(Severity::Dubious)
        }),
        (message!("review-threat"), RGBColor(0, 150, 100), 3, |mark| {
            matches!(mark, Mark::Threat | Mark::Brinkmate)
        }),
        (message!("review-graph-missed-brinkmate"), RGBColor(205, 150, 235), 9, |mark| {
            matches!(mark, Mark::MissedBrinkmate(_))
        }),
    ]
}

/// As SVG. `names` are Black's and White's.
pub fn draw_graph(review: &GameReview, names: [Option<&str>; 2], language: Language) -> io::Result<String> {
    let mut svg = String::new();
    plot(review, names, language, &SVGBackend::with_string(&mut svg, SIZE).into_drawing_area())
        .map_err(io::Error::other)?;
    Ok(svg)
}

fn plot(
    review: &GameReview,
    names: [Option<&str>; 2],
    language: Language,
    area: &DrawingArea<SVGBackend, Shift>,
) -> Result<(), DrawingAreaErrorKind<io::Error>> {
    let (game, reviews) = (review.game(), review.positions());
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
    mesh.x_desc(message!("review-graph-move").text(language));
    mesh.y_desc(message!("review-graph-score", side = review.side_name(Color::Black)).text(language));
    mesh.label_style((FONT, 17)).x_labels(16).y_labels(8);
    mesh.x_label_formatter(&whole).y_label_formatter(&whole);
    mesh.max_light_lines(0).bold_line_style(BLACK.mix(0.1)).draw()?;
    chart.draw_series([Polygon::new(
        [&[(first, 0.0)], &points[..], &[(first + reviews.len() as f64 - 1.0, 0.0)]].concat(),
        BLUE.mix(0.15),
    )])?;
    chart.draw_series(LineSeries::new([(first, 0.0), (first + plies + 1.0, 0.0)], BLACK.mix(0.5)))?;
    chart.draw_series(LineSeries::new(points.iter().copied(), BLUE.stroke_width(2)))?;
    let (mut dots, mut left) = (Vec::new(), LEGEND_LEFT);
    for (name, color, radius, stands_for) in markers() {
        let marked =
            points[1..].iter().zip(review.moves()).filter(|(_, judged)| judged.marks().any(stands_for));
        dots.extend(marked.map(|(&point, _)| (point, radius, color)));
        let name = name.text(language);
        area.draw(&Circle::new((left, 20), radius, color.filled()))?;
        area.draw(&Text::new(name.as_str(), (left + 16, 14), (FONT, 17)))?;
        left += 44 + LEGEND_COLUMN * width(&name) as i32;
    }
    // A small dot must not be hidden by a large one.
    dots.sort_by_key(|dot| -dot.1);
    chart.draw_series(
        dots.into_iter().map(|(point, radius, color)| Circle::new(point, radius, color.filled())),
    )?;
    for (color, top) in Color::BOTH.into_iter().zip([46, SIZE.1 as i32 - 84]) {
        // XML has no way to write the last two code points of the first plane.
        let name: String = printable(names[color.index()].unwrap_or_default())
            .chars()
            .filter(|c| !('\u{fffe}'..='\u{ffff}').contains(c))
            .take(NAME_CHARACTERS)
            .collect();
        let leads = message!("review-graph-leads", mark = mark(color), side = review.side_name(color));
        let label = if name.is_empty() { leads } else { Message::at(leads, name) };
        area.draw(&Text::new(label.text(language), (104, top), (FONT, 18)))?;
    }
    area.present()
}

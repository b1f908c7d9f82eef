//! Line charts, as SVG.

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use std::io;
use std::ops::Range;

const SIZE: (u32, u32) = (720, 480);
const FONT: &str = "sans-serif";
/// Told apart with every common kind of colour blindness.
const COLORS: [RGBColor; 7] = [
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// A curve with more points than this shows no dots.
const MOST_DOTS: usize = 29;
const MOST_TICKS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    /// From 0.
    Linear,
    /// Points at or below 0 are left out.
    Logarithmic,
    /// Logarithmic, with a tick at each value that occurs.
    Counts,
}

struct Curve {
    name: String,
    points: Vec<(f64, f64)>,
}

pub struct Chart<'a> {
    title: &'a str,
    x: (&'a str, Scale),
    y: (&'a str, Scale),
    curves: Vec<Curve>,
}

impl<'a> Chart<'a> {
    pub fn new(title: &'a str, x: (&'a str, Scale), y: (&'a str, Scale)) -> Self {
        Self { title, x, y, curves: Vec::new() }
    }

    /// Adds a point to the curve of that name, which is begun if there is none.
    pub fn add(&mut self, name: &str, point: (f64, f64)) {
        let fits = |value: f64, scale| value.is_finite() && (scale == Scale::Linear || value > 0.0);
        if !fits(point.0, self.x.1) || !fits(point.1, self.y.1) {
            return;
        }
        match self.curves.iter_mut().find(|curve| curve.name == name) {
            Some(curve) => curve.points.push(point),
            None => self.curves.push(Curve { name: name.into(), points: vec![point] }),
        }
    }

    pub fn svg(&self) -> io::Result<String> {
        let mut svg = String::new();
        self.plot(&mut svg).map_err(io::Error::other)?;
        Ok(svg)
    }

    fn plot(&self, svg: &mut String) -> Result<(), DrawingAreaErrorKind<io::Error>> {
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let x = AnyAxis::new(self.x.1, points().map(|point| point.0).collect());
        let y = AnyAxis::new(self.y.1, points().map(|point| point.1).collect());
        let area = SVGBackend::with_string(svg, SIZE).into_drawing_area();
        area.fill(&WHITE)?;
        let mut builder = ChartBuilder::on(&area);
        builder.caption(self.title, (FONT, 22)).margin(20).x_label_area_size(50).y_label_area_size(85);
        let mut chart = builder.build_cartesian_2d(x, y)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(self.x.0).y_desc(self.y.0).label_style((FONT, 17));
        mesh.max_light_lines(0).bold_line_style(BLACK.mix(0.1)).draw()?;
        for (Curve { name, points }, &color) in self.curves.iter().zip(COLORS.iter().cycle()) {
            let mut points = points.clone();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            let dots = if points.len() <= MOST_DOTS { 3 } else { 0 };
            let line = LineSeries::new(points, color.filled().stroke_width(2)).point_size(dots);
            let key = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], color.stroke_width(2));
            chart.draw_series(line)?.label(name).legend(key);
        }
        let mut legend = chart.configure_series_labels();
        legend.position(self.free_corner()).label_font((FONT, 17)).background_style(WHITE.mix(0.8)).draw()?;
        area.present()
    }

    fn free_corner(&self) -> SeriesLabelPosition {
        let rise = |curve: &Curve| Some(curve.points.last()?.1 - curve.points.first()?.1);
        let rises = self.curves.iter().filter_map(rise).sum::<f64>() > 0.0;
        if rises { SeriesLabelPosition::UpperLeft } else { SeriesLabelPosition::UpperRight }
    }
}

/// An axis of any scale, as one type.
struct AnyAxis {
    range: Range<f64>,
    is_linear: bool,
    ticks: Vec<f64>,
}

impl AnyAxis {
    fn new(scale: Scale, mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        values.dedup();
        let (least, most) = (*values.first().unwrap_or(&1.0), *values.last().unwrap_or(&1.0));
        if scale == Scale::Linear {
            let range = least.min(0.0)..if most > 0.0 { most * 1.04 } else { 1.0 };
            let ticks = RangedCoordf64::from(range.clone()).key_points(MOST_TICKS);
            return Self { range, is_linear: true, ticks };
        }
        let range = least / 1.2..most * 1.2;
        let multiples = |factors: &[f64]| -> Vec<_> {
            let powers = range.start.log10().floor() as i32..=range.end.log10().ceil() as i32;
            let all = powers.flat_map(|power| factors.iter().map(move |factor| factor * 10f64.powi(power)));
            all.filter(|tick| range.contains(tick)).collect()
        };
        let (fine, coarse) = ([1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0], [1.0, 2.0, 5.0]);
        let choices = (scale == Scale::Counts).then_some(values).into_iter();
        let ticks = choices
            .chain([multiples(&fine), multiples(&coarse)])
            .find(|ticks| ticks.len() <= MOST_TICKS)
            .unwrap_or_else(|| multiples(&[1.0]));
        Self { range, is_linear: false, ticks }
    }
}

impl Ranged for AnyAxis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        let place = |value: f64| if self.is_linear { value } else { value.ln() };
        RangedCoordf64::from(place(self.range.start)..place(self.range.end)).map(&place(*value), pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for AnyAxis {
    fn format(value: &f64) -> String {
        // The narrower type drops the last digits of 0.30000000000000004.
        (*value as f32).to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text_and_a_point_that_the_scale_cannot_show_is_left_out() {
        let mut chart = Chart::new("", ("x", Scale::Counts), ("y", Scale::Logarithmic));
        for point in [(1.0, 5.0), (256.0, 0.5), (0.0, 1.0), (4.0, f64::NAN)] {
            chart.add("<b>&", point);
        }
        let svg = chart.svg().unwrap();
        assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>") && svg.contains("\n256\n"), "{svg}");
        assert_eq!(svg.matches("<circle").count(), 2);
    }

    #[test]
    fn a_chart_of_nothing_still_has_its_axes() {
        for scale in [Scale::Linear, Scale::Logarithmic, Scale::Counts] {
            assert!(Chart::new("", ("across", scale), ("up", scale)).svg().unwrap().contains("across"));
        }
    }
}

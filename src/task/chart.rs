//! The frame that all plots share, the command line's own too. No release promises it.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::terminal::printable;

pub const FONT: &str = "sans-serif";

pub type Drawn<T> = Result<T, DrawingAreaErrorKind<std::io::Error>>;
pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Chart<'c, 'a> =
    ChartContext<'c, SVGBackend<'a>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

pub struct Axis<'a> {
    pub label: &'a str,
    pub range: Range<f64>,
    /// Whether only whole numbers make sense on it.
    pub is_whole: bool,
}

impl<'a> Axis<'a> {
    /// From the least of `figures` to the largest, with a margin.
    pub fn around(
        label: &'a str,
        figures: impl Iterator<Item = f64> + Clone,
        is_whole: bool,
    ) -> Self {
        let (low, high) =
            (figures.clone().reduce(f64::min).unwrap_or(0.0), figures.fold(0.0, f64::max));
        let pad = if high > low { 0.04 * (high - low) } else { 0.5f64.max(high / 1e6) };
        Self { label, range: low - pad..high + pad, is_whole }
    }

    fn tick(&self, figure: f64) -> String {
        let decimals =
            (1.5 - (self.range.end - self.range.start).log10()).clamp(0.0, 12.0).ceil() as usize;
        match self.is_whole {
            _ if figure.abs() >= 1e10 => format!("{figure:.2e}"),
            true if figure.fract().abs() > 1e-9 => String::new(),
            true => format!("{figure:.0}"),
            false => format!("{figure:.decimals$}"),
        }
    }
}

/// A name of the user's, short and safe enough for a title.
pub fn title(name: &str, length: usize) -> String {
    printable(name).replace(['\u{fffe}', '\u{ffff}'], "?").chars().take(length).collect()
}

/// An SVG picture. `fill` gets the chart, the whole page, and the space for a legend.
pub fn draw(
    title: &str,
    [x, y]: [Axis; 2],
    fill: impl for<'a> FnOnce(&mut Chart<'_, 'a>, &Area<'a>, &Area<'a>) -> Drawn<()>,
) -> Drawn<String> {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (720, 420)).into_drawing_area();
        page.fill(&WHITE)?;
        let (left, right) = page.split_horizontally(560);
        let mut chart = ChartBuilder::on(&left)
            .caption(title, (FONT, 19))
            .margin(12)
            .x_label_area_size(46)
            .y_label_area_size(if y.range.end < 1e6 { 80 } else { 112 })
            .build_cartesian_2d(x.range.clone(), y.range.clone())?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(228, 228, 228))
            .x_labels(if x.range.end < 1000.0 { 12 } else { 6 })
            .y_labels(9)
            .x_label_formatter(&|&figure| x.tick(figure))
            .y_label_formatter(&|&figure| y.tick(figure))
            .x_desc(x.label)
            .y_desc(y.label)
            .label_style((FONT, 16))
            .axis_desc_style((FONT, 17))
            .draw()?;
        fill(&mut chart, &page, &right)?;
        page.present()?;
    }
    Ok(svg)
}

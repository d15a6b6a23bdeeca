//! The plots. Series differ in colour and in marker, so that they survive printing in grey.

use paircover::task::chart::{self, Area, Axis, Drawn, FONT};
use plotters::prelude::*;

use super::study::{EXACT, Mean, SERIES, Study};

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
const COLOURS: [RGBColor; SERIES.len()] = [
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(130, 130, 130),
    RGBColor(230, 159, 0),
    RGBColor(0, 0, 0),
];
/// The corners of each marker, in pixels.
const MARKERS: [&[(i32, i32)]; SERIES.len()] = [
    &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, -5), (5, 4), (-5, 4)],
    &[(0, 5), (5, -4), (-5, -4)],
    &[(-5, 0), (4, -5), (4, 5)],
    &[(5, 0), (-4, -5), (-4, 5)],
    &[(-3, -5), (3, -5), (6, 0), (3, 5), (-3, 5), (-6, 0)],
    &[(-1, -3), (1, -3), (3, -1), (3, 1), (1, 3), (-1, 3), (-3, 1), (-3, -1)],
];

pub fn centrality(study: &Study) -> Drawn<String> {
    draw(study, "mean coverage centrality", |mean| mean.value, |series| series == EXACT)
}

pub fn ratio(study: &Study) -> Drawn<String> {
    draw(study, "mean centrality / mean optimum", |mean| mean.ratio, |_| true)
}

/// `rests_on_optimum` says which series have hollow markers where the optimum is not proved.
fn draw(
    study: &Study,
    measure: &str,
    height: fn(&Mean) -> f64,
    rests_on_optimum: fn(usize) -> bool,
) -> Drawn<String> {
    let means: Vec<_> = (0..SERIES.len()).map(|series| study.means(series)).collect();
    let (name, graph) = (chart::title(&study.name, 32), study.graph);
    let title = format!(
        "{name}: {} nodes, {} edges, {} targets",
        graph.nodes(),
        graph.edges(),
        study.targets
    );
    let axes = [
        Axis { label: "edges added, k", range: 0.6..study.most_k as f64 + 0.4, is_whole: true },
        Axis::around(measure, means.iter().flatten().map(height), false),
    ];
    chart::draw(&title, axes, |chart, page, right| {
        for (series, means) in means.iter().enumerate() {
            let points = means.iter().map(|mean| (mean.k as f64, height(mean)));
            chart.draw_series(LineSeries::new(points.clone(), stroke(series)))?;
            for (point, mean) in points.zip(means) {
                marker(
                    page,
                    chart.backend_coord(&point),
                    series,
                    mean.is_proved || !rests_on_optimum(series),
                )?;
            }
        }
        legend(right, &means)
    })
}

fn stroke(series: usize) -> ShapeStyle {
    COLOURS[series].stroke_width(if series == EXACT { 1 } else { 2 })
}

fn marker(area: &Area, (x, y): (i32, i32), series: usize, is_filled: bool) -> Drawn<()> {
    let mut corners: Vec<_> = MARKERS[series].iter().map(|(dx, dy)| (x + dx, y + dy)).collect();
    area.draw(&Polygon::new(corners.clone(), if is_filled { COLOURS[series] } else { WHITE }))?;
    if !is_filled {
        corners.push(corners[0]);
        area.draw(&PathElement::new(corners, COLOURS[series]))?;
    }
    Ok(())
}

fn legend(area: &Area, means: &[Vec<Mean>]) -> Drawn<()> {
    let mut y = 56;
    for series in [EXACT, EXACT - 1]
        .into_iter()
        .chain(0..EXACT - 1)
        .filter(|&series| !means[series].is_empty())
    {
        area.draw(&PathElement::new([(2, y), (30, y)], stroke(series)))?;
        marker(area, (16, y), series, true)?;
        area.draw(&Text::new(SERIES[series].0, (38, y - 6), (FONT, 16)))?;
        y += 24;
    }
    if means.iter().flatten().any(|mean| !mean.is_proved) {
        for line in ["Hollow: best known,", "not proved optimal"] {
            y += 18;
            area.draw(&Text::new(line, (2, y - 12), (FONT, 15)))?;
        }
    }
    Ok(())
}

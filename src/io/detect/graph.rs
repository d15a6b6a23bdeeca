//! Decides what format a graph file has.

use super::fit::Fit;
use super::graph_table::{self, Found};
use super::{adjacency, marks};
use crate::io::Format;
use crate::io::ReadErrorKind::Incomplete;
use crate::io::error::Parsed;
use crate::io::graphs::{self, BANNER, edge_list, metis};
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::table::{Content, Dialect, Layout, cells};
use crate::io::text::json::{Json, without_nan};
use crate::io::text::lines::rows_differ;
use crate::io::text::lists::has_named_lines;
use crate::message::message;

pub fn graph(text: &str, hints: &Hints, notes: &mut Notes) -> Found {
    use Format::{Gmt, Memberships, NamedSets, PairWeights, Rail, Scp, Sets};
    hints.allow("a graph", |format| {
        !matches!(format, Sets | Scp | Rail | Memberships | NamedSets | Gmt | PairWeights)
    })?;
    if text.starts_with(BANNER)
        && hints.format.is_none_or(Format::is_tabular)
        && hints.extension != Some(Format::Metis)
    {
        let layout = Layout::with(text, Dialect::default());
        let mut graph = edge_list::parse(&layout, [0, 1], hints, notes)?;
        graph.all_go_both_ways(true);
        return Ok((graph, Format::EdgeList));
    }
    let format = if hints.format.is_some() || hints.is_cells {
        hints.format
    } else {
        own_format(text, hints)?
    };
    let parse = match format {
        Some(Format::MatrixMarket) => graphs::matrix_market::parse,
        Some(Format::Metis) => metis::parse,
        Some(Format::Dimacs) => graphs::dimacs::parse,
        Some(Format::Pajek) => graphs::pajek::parse,
        Some(Format::Gml) => graphs::gml::parse,
        Some(Format::GraphMl) => graphs::graphml::parse,
        Some(Format::Gexf) => graphs::gexf::parse,
        Some(Format::Xgmml) => graphs::xgmml::parse,
        Some(Format::Dot) => graphs::dot::parse,
        Some(Format::Dl) => graphs::dl::parse,
        Some(Format::Sif) => graphs::sif::parse,
        Some(Format::Tntp) => graphs::tntp::parse,
        Some(Format::Lgl) => graphs::lgl::parse,
        Some(Format::MultilineAdjacencyList) => graphs::multiline::parse,
        Some(Format::Json) => return json(text, hints, notes),
        _ => return unmarked(text, &Hints { format, ..hints.clone() }, notes),
    };
    Ok((parse(text, hints, notes)?, format.unwrap_or(Format::EdgeList)))
}

/// The format that the text or its name shows.
fn own_format(text: &str, hints: &Hints) -> Parsed<Option<Format>> {
    if hints.extension == Some(Format::Metis) && !graphs::dot::is_dot(text) {
        return Ok(hints.extension);
    }
    Ok(match (marks::by_keywords(text, hints)?, hints.extension) {
        (Some(format), _) => Some(format),
        _ if hints.columns.is_some() => None,
        (_, Some(Format::Sif | Format::Lgl | Format::Dot | Format::MultilineAdjacencyList)) => {
            hints.extension
        }
        _ if marks::is_multiline(text) => Some(Format::MultilineAdjacencyList),
        (_, Some(Format::AdjacencyList)) => hints.extension,
        _ if marks::is_from_networkx(text) => Some(Format::AdjacencyList),
        _ => marks::is_lgl(text)?.then_some(Format::Lgl),
    })
}

fn json(text: &str, hints: &Hints, notes: &mut Notes) -> Found {
    let text = without_nan(text);
    let json = Json::parse(&text)?;
    let rows = Some(&json)
        .filter(|json| !graphs::json::is_elements(json))
        .and_then(|json| cells::of_json(json, text.len()));
    let graph = match rows {
        Some(rows) => unmarked(&rows, &hints.for_cells(), notes)?.0,
        None => graphs::json::build(&json, (&text, hints), notes)?,
    };
    Ok((graph, Format::Json))
}

fn unmarked(text: &str, hints: &Hints, notes: &mut Notes) -> Found {
    let is_free = hints.header.is_none() && hints.columns.is_none() && !hints.is_cells;
    // METIS is bare numbers, like an edge list, so it must validate in full to be read as such.
    let mut cut_off = None;
    if is_free && hints.format.is_none() && hints.extension.is_none() {
        match metis::validate(text, hints) {
            Ok(graph) => {
                notes.push(message!["the numbers fit the METIS format, so they are read as that; for an edge list use ", Format::EdgeList.mention()]);
                return Ok((graph, Format::Metis));
            }
            Err(error) => {
                cut_off = Some(error).filter(|error| error.kind == Incomplete && rows_differ(text))
            }
        }
    }
    if is_free
        && hints.format.is_none_or(|format| format == Format::AdjacencyList)
        && has_named_lines(text)
    {
        notes.push("read as an adjacency list: a node, a colon and its neighbours on each line");
        return Ok((graphs::adjacency::parse_named(text)?, Format::AdjacencyList));
    }
    let layout = Layout::detect(text, Content::Edges, hints)?;
    if let Some(error) = cut_off.filter(|_| adjacency::weigh(&layout) != Fit::Only) {
        return Err(error.or_else_use("an edge list", Format::EdgeList));
    }
    graph_table::read(layout, hints, notes)
}

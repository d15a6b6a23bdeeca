//! Decides a graph file's format from its content, and hands it to that format's parser.

use super::ReadErrorKind::{Incomplete, Unsupported};
use super::error::Parsed;
use super::graph_builder::GraphBuilder;
use super::hints::Hints;
use super::lines::{content, rows_differ};
use super::{Format, dimacs, edge_list, gml, graphml, matrix_market, metis, pajek};

pub(super) fn graph(
    text: &str,
    hints: &Hints,
    notes: &mut Vec<String>,
) -> Parsed<(GraphBuilder, Format)> {
    hints
        .allow("a graph", |format| !matches!(format, Format::Sets | Format::Scp | Format::Rail))?;
    let format = match hints.format {
        None if text.starts_with(edge_list::BANNER) && hints.extension != Some(Format::Metis) => {
            Some(Format::EdgeList)
        }
        None if hints.extension == Some(Format::Metis) => Some(Format::Metis),
        None => marked_format(text, hints)?,
        given => given,
    };
    let parse = match format {
        Some(Format::MatrixMarket) => matrix_market::parse,
        Some(Format::Metis) => metis::parse,
        Some(Format::Dimacs) => dimacs::parse,
        Some(Format::Pajek) => pajek::parse,
        Some(Format::Gml) => gml::parse,
        Some(Format::GraphMl) => graphml::parse,
        Some(_) => return edge_list::parse(text, hints, notes),
        None => return unmarked(text, hints, notes),
    };
    Ok((parse(text, notes)?, format.unwrap_or(Format::EdgeList)))
}

/// METIS is bare numbers, like an edge list, so it must validate in full to be read as such.
fn unmarked(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Parsed<(GraphBuilder, Format)> {
    if hints.extension.is_none() && hints.header.is_none() && hints.columns.is_none() {
        match metis::validate(text) {
            Ok(graph) => {
                notes.push("the numbers fit the METIS format, so they are read as that; for an edge list use --format edgelist".into());
                return Ok((graph, Format::Metis));
            }
            Err(error) if error.kind == Incomplete && rows_differ(text) => {
                return Err(error.or_else_use("an edge list", Format::EdgeList));
            }
            Err(_) => {}
        }
    }
    edge_list::parse(text, hints, notes)
}

/// The format that the text's own keywords show.
fn marked_format(text: &str, hints: &Hints) -> Parsed<Option<Format>> {
    let head: String = text.trim_start().chars().take(200).collect::<String>().to_ascii_lowercase();
    if ["<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<svg", "<html"]
        .iter()
        .any(|start| head.starts_with(start))
    {
        return Ok(Some(Format::GraphMl));
    }
    if let Some(kind) = foreign(text) {
        return Err(Unsupported
            .because(format!("it seems to be {kind}: save it as an edge list, GML or GraphML")));
    }
    let banner = head.contains("%matrixmarket");
    let marks = [
        (
            Format::MatrixMarket,
            banner
                || (hints.extension == Some(Format::MatrixMarket)
                    && matrix_market::fits_without_banner(text)),
        ),
        (Format::Gml, gml::is_gml(text)),
        (Format::Pajek, pajek::is_pajek(text)),
        (Format::Dimacs, dimacs::is_dimacs(text)),
    ];
    Ok(marks.into_iter().find(|&(_, found)| found).map(|(format, _)| format))
}

/// Text formats that would otherwise pass for an edge list.
fn foreign(text: &str) -> Option<&'static str> {
    let mut lines = content(text, &['#', '%', '/']).map(|(_, line)| line);
    let (first, second) = (lines.next()?, lines.next().unwrap_or(""));
    let packed: String =
        first.chars().chain(second.chars()).filter(|c| !c.is_whitespace()).take(9).collect();
    let keyword = first.split([' ', '{']).next()?.to_ascii_lowercase();
    if ["{\"", "[{", "[["].iter().any(|start| packed.starts_with(start)) {
        Some("JSON")
    } else if ["graph", "digraph", "strict"].contains(&keyword.as_str())
        && (first.contains('{') && !first.contains("{'") && !first.contains("{}") || second == "{")
    {
        Some("a Graphviz DOT file")
    } else {
        [
            ("nodedef>", "a GDF file"),
            ("(tlp", "a Tulip file"),
            ("LEDA.", "a LEDA file"),
            ("dln=", "a UCINET file"),
            ("DLN=", "a UCINET file"),
        ]
        .into_iter()
        .find_map(|(start, kind)| packed.starts_with(start).then_some(kind))
    }
}

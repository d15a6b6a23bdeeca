//! The formats, and their names.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::message::{Mention, OptionName};
use crate::text::Quoted;

/// A file format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Fields separated by any whitespace, as from SNAP, KONECT, networkx and R.
    EdgeList,
    /// Fields separated by commas, semicolons or bars.
    Csv,
    /// Fields separated by tabs.
    Tsv,
    /// Matrix Market.
    MatrixMarket,
    /// METIS adjacency lists.
    Metis,
    /// DIMACS, for cliques or for shortest paths.
    Dimacs,
    /// Pajek.
    Pajek,
    /// GML.
    Gml,
    /// `GraphML`.
    GraphMl,
    /// One set on each line.
    Sets,
    /// OR-Library set covering, listed by element.
    Scp,
    /// OR-Library set covering, listed by set.
    Rail,
    /// A node and its neighbours on each line, as from networkx and Gephi.
    AdjacencyList,
    /// A node and its degree on one line, then a line for each neighbour, as from networkx.
    MultilineAdjacencyList,
    /// A table with a cell for each row and column: an adjacency matrix, or sets by elements.
    Matrix,
    /// A matrix whose rows and columns are different nodes.
    TwoMode,
    /// Cytoscape's simple interaction format.
    Sif,
    /// The Large Graph Layout's format.
    Lgl,
    /// UCINET's data language.
    Dl,
    /// Graphviz's language.
    Dot,
    /// Gephi's XML.
    Gexf,
    /// Cytoscape's XML.
    Xgmml,
    /// JSON: nodes and links, Cytoscape's elements, named lists or a table.
    Json,
    /// A spreadsheet: xlsx, xls or ods. It needs the feature `spreadsheets`.
    Workbook,
    /// A set and one of its elements, or a list of them, in each row.
    Memberships,
    /// A set's name and its elements on each line.
    NamedSets,
    /// Gene sets: a name, a description and the elements on each line.
    Gmt,
    /// Rows of first, second and weight, in which each pair is its own element.
    PairWeights,
    /// The links or the trips of a transport network, as in Transportation Networks for Research.
    Tntp,
}

/// Each format's name, its other names, and the file extensions that stand for it.
const NAMES: [(Format, &str, &[&str], &[&str]); 29] = [
    (Format::EdgeList, "edgelist", &["snap", "konect"], &["edgelist", "edges", "el", "ncol"]),
    (Format::Csv, "csv", &[], &["csv"]),
    (Format::Tsv, "tsv", &[], &["tsv", "tab"]),
    (Format::MatrixMarket, "mtx", &[], &["mtx"]),
    (Format::Metis, "metis", &[], &["graph", "metis"]),
    (Format::Dimacs, "dimacs", &["dimacs-sp", "gr"], &["dimacs", "col", "clq"]),
    (Format::Pajek, "pajek", &[], &["net", "paj"]),
    (Format::Gml, "gml", &[], &["gml"]),
    (Format::GraphMl, "graphml", &[], &["graphml"]),
    (Format::Sets, "sets", &["fimi"], &["sets", "fimi"]),
    (Format::Scp, "scp", &["orlib-scp"], &["scp"]),
    (Format::Rail, "rail", &["orlib-rail"], &["rail"]),
    (Format::AdjacencyList, "adjlist", &[], &["adjlist"]),
    (Format::MultilineAdjacencyList, "multiline-adjlist", &[], &["multiline_adjlist"]),
    (Format::Matrix, "matrix", &[], &[]),
    (Format::TwoMode, "two-mode", &[], &[]),
    (Format::Sif, "sif", &[], &["sif"]),
    (Format::Lgl, "lgl", &[], &["lgl"]),
    (Format::Dl, "dl", &["ucinet"], &[]),
    (Format::Dot, "dot", &["gv"], &["dot", "gv"]),
    (Format::Gexf, "gexf", &[], &[]),
    (Format::Xgmml, "xgmml", &[], &[]),
    (Format::Json, "json", &["cyjs"], &["json", "cyjs", "jsonl"]),
    (Format::Workbook, "workbook", &["xlsx", "xls", "ods"], &[]),
    (Format::Memberships, "memberships", &[], &[]),
    (Format::NamedSets, "named-sets", &[], &[]),
    (Format::Gmt, "gmt", &[], &["gmt"]),
    (Format::PairWeights, "pair-weights", &[], &[]),
    (Format::Tntp, "tntp", &[], &["tntp"]),
];

impl Format {
    /// The name that [`Display`](fmt::Display) writes and [`FromStr`] reads.
    pub const fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// The option that chooses it.
    pub(super) const fn mention(self) -> Mention {
        Mention::Word(OptionName::Format, self.name())
    }

    /// The format that the extension of `file` names, looking past `.gz`.
    pub(super) fn of_file(file: &str) -> Option<Self> {
        let file = file.to_lowercase();
        let (_, extension) = file.strip_suffix(".gz").unwrap_or(&file).rsplit_once('.')?;
        NAMES.iter().find(|entry| entry.3.contains(&extension)).map(|entry| entry.0)
    }

    pub(super) fn is_tabular(self) -> bool {
        matches!(self, Self::EdgeList | Self::Csv | Self::Tsv)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let lower = name.to_lowercase();
        let found =
            NAMES.iter().find(|entry| entry.1 == lower || entry.2.contains(&lower.as_str()));
        found.map(|entry| entry.0).ok_or_else(|| {
            let names = NAMES.map(|entry| entry.1).join(", ");
            Error::invalid(format!("unknown format {}: use one of {names}", Quoted(name)))
        })
    }
}

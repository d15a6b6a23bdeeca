//! Cytoscape's SIF: a node, the kind of relation, and any number of other nodes on each line.
//!
//! Tabs separate if the file has any, and otherwise spaces do.

use super::builder::GraphBuilder;
use crate::io::Format;
use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::table::header;
use crate::io::text::lines::numbered;
use crate::message::message;

pub fn parse(text: &str, _: &Hints, notes: &mut Notes) -> Parsed<GraphBuilder> {
    let (mut graph, gap) = (GraphBuilder::new(text), if text.contains('\t') { '\t' } else { ' ' });
    for (line, row) in numbered(text).filter(|(_, row)| !row.starts_with("# ")) {
        let unquoted = |field| {
            str::strip_prefix(field, '"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(field)
        };
        let fields = row.split(gap).map(str::trim).filter(|field| !field.is_empty()).map(unquoted);
        if fields.clone().count() == 2 {
            return Err(Malformed.at(line, message!["a line of SIF is one node, or a node, a relation and other nodes; for two nodes on a line, use ", Format::EdgeList.mention()]));
        }
        let headings = || fields.clone().map(str::to_owned).collect::<Vec<_>>();
        if line == 1
            && header::ends(&headings())
                .is_some_and(|ends| ends.stem.is_none() && ends.columns == [0, 2])
        {
            notes.push("line 1 is read as a header");
            continue;
        }
        graph.neighbours(fields.clone().take(1).chain(fields.skip(2)));
    }
    graph.weighted = !graph.edges.is_empty();
    Ok(graph)
}

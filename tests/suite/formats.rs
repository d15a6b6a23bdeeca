//! Each format, written here from its specification and read back with no hint.

use std::io::Write;

use paircover::io::{Format, Input, ReadErrorKind, write_edge_list};
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, seeded};
use paircover::{Graph, Problem, SetCover, Table};

pub fn join<T>(items: impl IntoIterator<Item = T>, piece: impl FnMut(T) -> String) -> String {
    items.into_iter().map(piece).collect()
}

/// The graph in every format, with its nodes numbered from 1.
fn texts(graph: &Graph) -> Vec<(Format, String)> {
    let (n, m) = (graph.nodes(), graph.edges());
    let edges = |piece: &dyn Fn(usize, usize) -> String| {
        join(graph.edge_list(), |(u, w)| piece(u + 1, w + 1))
    };
    let with_loops = |piece: &dyn Fn(usize, usize) -> String| {
        join(1..=n, |node| piece(node, node)) + &edges(piece)
    };
    let lists = |front: &dyn Fn(usize) -> String, back: &str| {
        join(0..n, |node| {
            front(node + 1)
                + &join(graph.neighbours(node), |other| format!(" {}{back}", other + 1))
                + "\n"
        })
    };
    let entry = |u: usize, w: usize| u8::from(graph.neighbours(u).any(|other| other == w));
    let matrix = |gap: &str| join(0..n, |u| join(0..n, |w| format!("{}{gap}", entry(u, w))) + "\n");
    let pajek = |section: &str, body: String| {
        (
            Format::Pajek,
            format!(
                "*Vertices {n}\n{}*{section}\n{body}",
                join(1..=n, |i| format!("{i} \"{i}\" 0.5\n"))
            ),
        )
    };
    let xml = edges(&|u, w| format!("<edge source='{u}' target='{w}'/>"))
        + &join(1..=n, |i| format!("<node id='{i}'/>"));
    let gml = edges(&|u, w| format!("edge [ source {u} target {w} ]\n"))
        + &join(1..=n, |i| format!("node [ id {i} ]\n"));
    vec![
        (Format::EdgeList, with_loops(&|u, w| format!("{w} {u} {{'weight': 2, 'c': 'a b'}}\n"))),
        (Format::EdgeList, with_loops(&|u, w| format!("\"{u}\" \"{w}\"\n"))),
        (
            Format::Csv,
            "Id,Target,Source\n".to_owned() + &with_loops(&|u, w| format!("e,{u},{w}\n")),
        ),
        (Format::Tsv, "from\tto\n".to_owned() + &with_loops(&|u, w| format!("{u}\t{w}\n"))),
        (
            Format::MatrixMarket,
            format!("%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {m}\n")
                + &edges(&|u, w| format!("{w} {u} .5\n")),
        ),
        (
            Format::MatrixMarket,
            format!("%%MatrixMarket matrix array integer general\n{n} {n}\n") + &matrix("\n"),
        ),
        (Format::Metis, format!("% c\n{n} {m}\n") + &lists(&|_| String::new(), "")),
        (Format::Metis, format!("{n} {m} 1\n") + &lists(&|_| String::new(), " 9")),
        (Format::Metis, format!("{n} {m} 100\n") + &lists(&|_| "3".into(), "")),
        (Format::Metis, format!("{n} {m} 111 2\n") + &lists(&|_| "3 0 7".into(), " 9")),
        (Format::Dimacs, format!("c x\np edge {n} {m}\n") + &edges(&|u, w| format!("e {u} {w}\n"))),
        pajek("Edges", edges(&|u, w| format!("{u} {w} 2\n"))),
        pajek("Arcs", edges(&|u, w| format!("{w} {u}\n"))),
        pajek("Edgeslist", lists(&|node| node.to_string(), "")),
        pajek("Arcslist", lists(&|node| node.to_string(), "")),
        pajek("Matrix", matrix(" ")),
        (Format::Gexf, format!("<gexf><graph><edges>{xml}</edges></graph></gexf>")),
        (Format::Xgmml, format!("<graph>{xml}</graph>")),
        (
            Format::Dot,
            format!("graph {{\n{}}}\n", with_loops(&|u, w| format!("{u} -- \"{w}\";\n"))),
        ),
        (Format::Dl, format!("DL N={n}\nDATA:\n{}", matrix(" "))),
        (
            Format::Json,
            format!(
                "{{\"nodes\": [{}],\n\"links\": [{}]}}",
                join(1..=n, |i| format!(",{{\"id\": {i}}}\n")).trim_start_matches(','),
                edges(&|u, w| format!(",{{\"source\": {u}, \"target\": {w}}}\n"))
                    .trim_start_matches(',')
            ),
        ),
        (Format::Gml, format!("Creator \"x\"\ngraph [\n{gml}]\n")),
        (
            Format::GraphMl,
            format!("<graphml><graph edgedefault='undirected'>{xml}</graph></graphml>"),
        ),
    ]
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn input(text: &str) -> Input<'_> {
    Input::reader("file", text.as_bytes())
}

pub fn named_edges(graph: &Graph) -> std::collections::BTreeSet<[&str; 2]> {
    let name = |node: usize| &graph.names()[node];
    let sorted = |u, w| [name(u).min(name(w)), name(u).max(name(w))];
    graph
        .edge_list()
        .map(|(u, w)| sorted(u, w))
        .chain((0..graph.nodes()).map(|node| sorted(node, node)))
        .collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_graph_format_round_trips(graph in testing::graphs(14)) {
        for (format, text) in texts(&graph) {
            let utf16: Vec<_> = format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.clone().into_bytes(), text.replace('\n', "\r").into_bytes(), gzip(&utf16)] {
                let read = Input::reader("file", &bytes[..]).graph().map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
                prop_assert_eq!(read.format, format, "{}", text);
                prop_assert!(read.data.edge_list().eq(graph.edge_list()), "{}", text);
                prop_assert!(read.data.names().iter().eq((1..=graph.nodes()).map(|node| node.to_string())), "{}", text);
            }
        }
    }

    #[test]
    fn any_names_survive_an_edge_list(edges in prop::collection::vec(("[a1 \t\"\\\\#%,;{é]{1,4}|from|to|NA|\\*vertices|graph", "[a1 \"\\\\#{]{1,3}|to|\u{5}{12}"), 1..8)) {
        let (graph, mut bytes) = (Graph::from_named_edges(edges)?, Vec::new());
        write_edge_list(&graph, &mut bytes)?;
        let read = Input::reader("file", &bytes[..]).graph()?.data;
        prop_assert_eq!(named_edges(&read), named_edges(&graph));
    }

    #[test]
    fn every_set_format_round_trips(problem in testing::set_covers(8)) {
        let (rows, columns) = (problem.elements(), problem.objects());
        let list = |members: Vec<usize>| format!("{} {}\n", members.len(), join(members, |member| format!("{} ", member + 1)));
        let holders = |row| (0..columns).filter(|&set| problem.set(set).any(|element| element == row)).collect();
        let scp = format!("{rows} {columns}\n{}\n{}", "99 ".repeat(columns), join(0..rows, |row| list(holders(row))));
        let rail = format!("{rows} {columns}\n{}", join(0..columns, |set| format!("99 {}", list(problem.set(set).collect()))));
        let sets = |cover: &SetCover| (0..cover.objects()).map(|set| cover.set(set).collect()).collect::<Vec<Vec<_>>>();
        for (format, text) in [(Format::Scp, scp), (Format::Rail, rail)] {
            prop_assert_eq!(sets(&input(&text).format(format).sets()?.data), sets(&problem));
        }
        // One shared element on every line makes no set empty.
        for gap in [" ", ",", "\t", "; "] {
            let text = join(0..columns, |set| format!("z{}\n", join(problem.set(set), |element| format!("{gap}e{element}"))));
            let read = input(&text).sets()?.data;
            let shared = |cover: &SetCover, a, b| cover.set(a).filter(|element| cover.set(b).any(|other| other == *element)).count();
            prop_assert!((0..columns).all(|a| (0..columns).all(|b| shared(&read, a, b) == 1 + shared(&problem, a, b))));
        }
    }

    #[test]
    fn a_table_round_trips(problem in testing::problems(8)) {
        prop_assume!(!problem.rows.is_empty());
        let row = |&(i, j, e): &(usize, usize, usize)| format!("o{i},{},e{e},{}\n", if i == j { String::new() } else { format!("o{j}") }, problem.weights[e]);
        let read = input(&join(&problem.rows, row)).table()?.data;
        let built = Table::from_weighted_rows(problem.rows.iter().map(|&(i, j, e)| (format!("o{i}"), format!("o{j}"), e, problem.weights[e])))?;
        for count in 0..=built.objects() {
            let same: Vec<_> = (0..count).map(|object| read.object(built.name(object)).unwrap()).collect();
            prop_assert_eq!(paircover::value(&read, &same)?, paircover::value(&built, &(0..count).collect::<Vec<_>>())?);
        }
    }
}

#[test]
fn a_file_that_ends_early_is_incomplete() {
    let graph = crate::common::scattered(12, 30);
    let snap = format!(
        "# Nodes: 12 Edges: {}\n{}",
        graph.edges(),
        join(graph.edge_list(), |(u, w)| format!("{u}\t{w}\n"))
    );
    let konect =
        snap.replace("# Nodes: 12 Edges:", "% sym unweighted\n%").replacen("\n0", " 12 12\n0", 1);
    let promising = texts(&graph).into_iter().filter(|(format, text)| match format {
        Format::Pajek => text.contains("*Matrix"),
        _ => ![Format::EdgeList, Format::Csv, Format::Tsv].contains(format),
    });
    for text in promising.map(|(_, text)| text).chain([snap, konect]) {
        let cut = &text[..text.len() * 3 / 4];
        let error =
            input(cut.rsplit_once('\n').map_or(cut, |(whole, _)| whole)).graph().unwrap_err();
        assert!(
            error.kind == ReadErrorKind::Incomplete && error.message.contains("incomplete"),
            "{error}\n{text}"
        );
        let packed = gzip(text.as_bytes());
        assert_eq!(
            Input::reader("file", &packed[..packed.len() - 5]).graph().unwrap_err().kind,
            ReadErrorKind::Incomplete
        );
    }
}

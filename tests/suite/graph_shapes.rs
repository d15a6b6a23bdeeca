//! Graphs in the shapes that people save: each is read right, or refused with an option.

use paircover::io::{Input, ReadErrorKind};
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, seeded};
use paircover::{Graph, Names};

use crate::formats::{gzip, join, named_edges};
use crate::messy_files::{describe, input};

fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().map(|&(text, graph)| (text, graph, describe(input(text))));
    let wrong: Vec<_> = wrong.filter(|(_, graph, read)| graph != read).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn adjacency_lists() {
    check(&[
        ("5 6 7 8\n6 7\n7\n8\n", "5-6|5-7|5-8|6-7"),
        ("a b d\nb a c\nc b d\nd c a\n", "a-b|a-d|b-c|c-d"),
        ("p;q;r;s\nq;r\nt\n", "p-q|p-r|p-s|q-r|t"),
        ("p,q,r,s\nq,r,,\nt,,,\n", "p-q|p-r|p-s|q-r|t"),
        ("#x.py\n# GMT Mon\n# \n1 2 3\n2 4\n", "1-2|1-3|2-4"),
        ("a: b, c\nd:\n", "a-b|a-c|d"),
        ("node,neighbours\na,\"b,c\"\nb,a\n", "a-b|a-c"),
        ("x y 2\nz {'weight': 3}\nw {}\nv 0\n", "w-x y|x y-z|v"),
    ]);
    // The rows that show the shape come after the first thousand.
    let late = join(10..1500, |node| format!("{node} 1\n")) + "1 2 3 4\n2 3 4\n3\n4\n";
    assert_eq!(input(&late).graph().unwrap().data.edges(), 1495);
}

#[test]
fn matrices() {
    check(&[
        ("0 1 0\n1 0 0\n0 0 0\n", "1-2|3"),
        ("0 2 3 4\n2 0 0 0\n3 0 0 0\n4 0 0 0\n", "1-2|1-3|1-4"),
        ("0 2.5\n2.5 0\n", "1-2"),
        ("0,4,0,1\n0,0,3,0\n7,0,0,0\n0,0,0,0\n", "1-2|1-3|1-4|2-3"),
        ("Ties\n,b,a,c\na,1,0,\nb,0,1,\nc,,,\n", "a-b|c"),
        ("\"X7\" \"X8\"\n\"7\" 0 3\n\"8\" 3 0\n", "7-8"),
        ("a,b,c\nFALSE,TRUE,FALSE\nTRUE,FALSE,FALSE\nFALSE,FALSE,FALSE\n", "a-b|c"),
        ("node,7,8,9\n7,0,2,0\n8,2,0,0\n9,0,0,0\n", "7-8|9"),
        ("c,b,a,,note\n0,1,0,a,ok\n0,0,1,b,ok\n0,0,0,c,ok\n", "a-b|c"),
        (",x,y,Total\nAl,1,0,1\nBo,1,1,2\nTotal,2,1,3\n", "Al-x|Bo-x|Bo-y"),
        ("who;tea;gin\nAl;1;0\nBo;1;1\n", "Al-tea|Bo-gin|Bo-tea"),
        ("1 0 0 1\n0 0 1 1\n", "col1-row1|col3-row2|col4-row1|col4-row2|col2"),
    ]);
    assert!(
        describe(input("who,x,y,z\nAl,1,0,1\nBo,1,?,0\nCy,0,0,1\nDi,0,0,1\n"))
            .contains("f:3: the matrix has")
    );
    for cut in [",a,b,c\na,0,1,1\nb,1,0,0\n", ",a,b,c\na,0,1,1\nb,1,0,0\nc,1"] {
        assert_eq!(input(cut).graph().unwrap_err().kind, ReadErrorKind::Incomplete);
    }
}

#[test]
fn edge_tables() {
    check(&[
        ("E,a,b\nE,b,c\nE,c,a\n", "a-b|a-c|b-c"),
        ("2020-01-01,a,b\n2020-01-02,b,c\n", "a-b|b-c"),
        ("```csv\nfrom,to\na,b\n```\n", "a-b"),
        ("My ties,\na,b\n", "a-b"),
        ("from,to\n(id),(id)\na,b\n", "a-b"),
        ("a -> b\n", "a-b"),
        ("kinase,substrate,p\na,b,0.5\nc,b,0.1\n", "a-b|b-c"),
        ("start,end,person1,person2\n1,2,a,b\n", "a-b"),
        ("# id\tsource\ttarget\n7\ta\tb\n", "a-b"),
        ("from,to\na,b\n,c\n", "a-b|c"),
        ("a\tb\nc\t\n", "a-b|c"),
        ("\"from\",\"to\"\n\"a\",NA\n\"NA\",\"ZA\"\n", "NA-ZA|a"),
        ("from,to\nNA,ZA\n", "NA-ZA"),
        ("# paircover edge list\n\"a b\" NA\n", "NA-a b"),
        ("Von;Nach\nUlm;Kiel\n", "Kiel-Ulm"),
        ("#a,#b\n#b,c\nc,d\n", "#a-#b|#b-c|c-d"),
        ("#a b\nb #c\n", "#a-b|#c-b"),
        ("1 2\n#2 3\n3 4\n", "1-2|3-4"),
        ("from\tto\n\"Al\tBo\nBo\tCy 6\"\n", "\"Al-Bo|Bo-Cy 6\""),
        ("(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1)"),
        ("4 2\n1 2 5\n3 4 6\n", "1-2|3-4"),
        ("% sym dynamic\n1 2 +1 1\n2 1 -1 3\n2 3 +1 2\n", "2-3|1"),
        ("a\u{a0}b\n", "a-b"),
    ]);
    assert_eq!(describe(input("n,who,whom\n1,a,b\n").headings(["WHOM", "who"])), "a-b");
    assert!(describe(input("x,y\n1,2\n").headings(["x", "z"])).contains("headed \"z\""));
    assert_eq!(describe(input(b"\xabgro\xdf\xbb,b\n")), "b-«groß»");
    assert_eq!(
        describe(input(&[gzip(b"a b\n"), vec![0; 9], gzip(b"b c\n"), vec![0; 9]].concat())),
        "a-b|b-c"
    );
}

#[test]
fn nothing_is_dropped_without_a_note() {
    for (text, words) in [
        ("1 2\n#2 3\n3 4\n", "from line 2"),
        ("from,to\nNA,ZA\n", "NA is read as a name"),
        ("from,to,via\na,b,c\n", "not read: column \"via\""),
        ("1e+05 1\n100000 2\n", "1e+05"),
        ("p edge 3 4\ne 1 2\ne 2 3\n", "promises 4 edges, but 2"),
        ("dl n=2 nm=2 data: 0 1 1 0 0 0 0 0", "first of 2"),
    ] {
        let notes = input(text).graph().unwrap().notes.join("; ");
        assert!(notes.contains(words), "{text}: {notes}");
    }
}

#[test]
fn formats_by_their_specifications() {
    check(&[
        ("a pp b c\nd\n", "a-b|a-c|d"),
        ("# a\nb 0.5\nc\n# b\nc 2\n# d\n", "a-b|a-c|b-c|d"),
        ("*Vector v\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n*Edges\n1 2\n", "1-2"),
        ("graph [ node [ id 0 name \"Jos&eacute; & co\" ] ]", "José & co"),
        (
            "<gexf><graph><nodes><node id='0' label='a'><nodes><node id='1' label='b'/></nodes></node></nodes><edges><edge source='0' target='1'/></edges></graph></gexf>",
            "a-b",
        ),
        (
            "<graph><node id='1' label='a'><att><graph><node xlink:href='#2'/></graph></att></node><node id='2' label='b'/><edge source='1' target='2'/></graph>",
            "a-b",
        ),
        (
            "/* x */ strict DiGraph g { rank=same; node [a=b] a:n -> {b; c} -> \"d\" + \"\\\"\" [label=<<b>]</b>>] // y\n e }",
            "a-b|a-c|b-d\"|c-d\"|e",
        ),
        ("graph { subgraph s { a } subgraph s { b } c -- subgraph s {} }", "a-c|b-c"),
        ("graph { 0 [label=x] 1 [label=y] 0 -- 1 }", "x-y"),
        (
            "dl n=3 format=lowerhalf diagonal absent\nlabels:\na,\"b c\",d\ndata:\n1\n0 2\n",
            "a-b c|b c-d",
        ),
        ("dl n=3 format=uh data: 0 1 0 0 0 0", "1-2|3"),
        ("dl n=2 labels embedded data:\na b\nb 1 0\na 0 1\n", "a-b"),
        ("dl nr=1, nc=2 row labels: r col labels: x y data: 0 1", "r-y|x"),
        ("dl n=3 format=nodelist1 labels embedded:\ndata:\na b c\nB c\n", "a-b|a-c|b-c"),
        ("dl n=3 format=nodelist1b data:\n2 2 3\n0\n0\n", "1-2|1-3"),
        ("dl n=3 format=edgelist1 data:\n1 2 0.5\n2 3 0\n", "1-2|3"),
        (
            r#"{"nodes": [{"name": "a"}, {"name": "b", "x": NaN}], "links": [{"source": 0, "target": 1}]}"#,
            "a-b",
        ),
        (
            r#"{"nodes": [{"id": 1}, {"id": 0}, {"id": [0, 1]}], "edges": [{"source": 0, "target": [0, 1]}]}"#,
            "(0, 1)-0|1",
        ),
        (r#"{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}], []]}"#, "a-b"),
        (r#"{"elements": {"nodes": [{"data": {"id": "7", "name": "a"}}], "edges": []}}"#, "a"),
        (
            r#"[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}, {"data": {"id": "b"}}]"#,
            "a-b",
        ),
        (r#"{"a": ["b"], "c": []}"#, "a-b|c"),
        (r#"[{"w": 1, "from": "a", "to": "b"}]"#, "a-b"),
        (r#"{"source": {"0": "a"}, "target": {"0": "b"}}"#, "a-b"),
        (r#"{"columns": ["to", "from"], "index": [0], "data": [["a", "b"]]}"#, "a-b"),
        ("[[1, 2], [2, 3]]", "1-2|2-3"),
    ]);
}

/// The graph in each shape that has no keywords, with the name of its file.
fn shapes(graph: &Graph) -> Vec<(&'static str, String)> {
    let (nodes, name) = (|| 0..graph.nodes(), |node: usize| &graph.names()[node]);
    let others =
        |node, upward: bool| graph.neighbours(node).filter(move |&other| !upward || other > node);
    let list = |node, upward, front: &str, back: &str| {
        join(others(node, upward), |other| format!("{front}{}{back}", name(other)))
    };
    let lists = |upward, gap| {
        join(nodes(), |node| format!("{}{}\n", name(node), list(node, upward, gap, "")))
    };
    let cell = |u, w, weight: usize| {
        usize::from(graph.neighbours(u).any(|other| other == w)) * (1 + weight * (u + w))
    };
    let matrix = |weight| {
        join(nodes(), |u| {
            format!("{}{}\n", name(u), join(nodes(), |w| format!(",{}", cell(u, w, weight))))
        })
    };
    let heading = join(nodes(), |node| format!(",{}", name(node))) + "\n";
    let rows = |row: &dyn Fn(usize, &str, &str) -> String| {
        let lone =
            nodes().filter(|&node| graph.neighbours(node).len() == 0).map(|node| (name(node), ""));
        join(
            graph.edge_list().map(|(u, w)| (name(u), name(w))).chain(lone).enumerate(),
            |(place, (u, w))| row(place, u, w),
        )
    };
    vec![
        ("f", lists(false, " ")),
        ("f", lists(true, " ")),
        ("f.csv", lists(false, ";")),
        ("f.csv", lists(true, ",")),
        ("f", join(nodes(), |node| format!("{}:{}\n", name(node), list(node, true, " ", "")))),
        (
            "f",
            join(nodes(), |node| {
                format!(
                    "{} {}\n{}",
                    name(node),
                    others(node, true).count(),
                    list(node, true, "", " {}\n")
                )
            }),
        ),
        ("f", join(nodes(), |node| format!("# {}\n{}", name(node), list(node, true, "", "\n")))),
        (
            "f.sif",
            rows(&|_, u, w| {
                if w.is_empty() { format!("{u}\n") } else { format!("{u} binds {w}\n") }
            }),
        ),
        ("f.csv", heading.clone() + &matrix(0)),
        ("f.csv", heading + &matrix(3)),
        ("f.csv", rows(&|_, u, w| format!("{u},{w}\n"))),
        (
            "f.csv",
            "when,target,source\n".to_owned() + &rows(&|place, u, w| format!("{place},{w},{u}\n")),
        ),
        (
            "f.csv",
            "Lender,Debtor,Sum\n".to_owned() + &rows(&|place, u, w| format!("{u},{w},{place}.5\n")),
        ),
        ("f.csv", rows(&|place, u, w| format!("2020-01-{place},{u},{w}\n"))),
    ]
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_shape_is_read_as_other_data(graph in testing::graphs(12), prefix in "|n|Node ?x") {
        prop_assume!(graph.edges() >= 2);
        let prefix = prefix.replace(' ', "_");
        let names: Names = (0..graph.nodes()).map(|node| format!("{prefix}{}", node + 20)).collect();
        let loops = (0..graph.nodes()).map(|node| (node, node));
        let graph = Graph::from_named_edges(graph.edge_list().chain(loops).map(|(u, w)| (&names[u], &names[w])))?;
        for (file, text) in shapes(&graph) {
            match Input::reader(file, text.as_bytes()).graph() {
                Ok(read) => prop_assert_eq!(named_edges(&read.data), named_edges(&graph), "{}", text),
                Err(error) => prop_assert!(error.message.contains(" --"), "{}\n{}", error, text),
            }
        }
    }
}

//! Files as people save them, and files that broke other tools.

use std::io::Read;

use paircover::Problem;
use paircover::io::{Input, ReadErrorKind};

use crate::formats::gzip;

/// The graph as `a-b` for each edge, and `a` for each isolated node.
pub fn describe(input: Input) -> String {
    let graph = match input.graph() {
        Ok(loaded) => loaded.data,
        Err(error) => return error.to_string(),
    };
    let names = graph.names();
    let isolated = (0..graph.nodes())
        .filter(|&node| graph.neighbours(node).len() == 0)
        .map(|node| names[node].to_owned());
    graph
        .edge_list()
        .map(|(u, w)| format!("{}-{}", &names[u], &names[w]))
        .chain(isolated)
        .collect::<Vec<_>>()
        .join("|")
}

pub fn input(bytes: &(impl AsRef<[u8]> + ?Sized)) -> Input<'_> {
    Input::reader("f", bytes.as_ref())
}

#[test]
fn tables_read_as_the_clean_file_does() {
    for text in [
        "Zoë,New York\nNew York,c\n",
        "\u{feff}SOURCE;TARGET;Weight\r\nZoë;New York;0,5\r\n;;\r\n\r\nNew York;c;1,5\r\n",
        "sep=;\nFrom;To\n\"Zoë\";\"New York\"\nNew York ; c\n",
        "My trips, 2024\n\nnode1,node2\nZoë, \"New York\"\nNew York,c\n",
        "My trips,,\nType,Target,Source\nDirected,Zoë,New York\nDirected,New York,c\n",
        ",source,target\n0,Zoë,New York\n1,New York,c\n",
        ",0,1\n0,Zoë,New York\n1,New York,c\n",
        "0,Zoë,New York\n1,New York,c\n",
        "\"from\" \"to\"\n\"1\" \"Zoë\" \"New York\"\n\"2\" \"New York\" \"c\"\n",
        "Zoë\tNew York\nNew York\tc\n",
        "hero,villain,weight\nZoë,New York,1\nNew York,c,2\n",
        "from|to\nZoë|New York\nfrom|to\nNew York|c\n",
        "source,target,note\nZoë,New York,\"two\nlines\"\nNew York,c,5\" disk\n",
    ] {
        assert_eq!(describe(input(text)), "New York-Zoë|New York-c", "{text}");
    }
    assert_eq!(describe(input(b"Zo\xeb,New York\rNew York,c")), "New York-Zoë|New York-c");
    let bare_utf16: Vec<_> =
        "Zoë,New York\nNew York,c".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(describe(input(&bare_utf16)), "New York-Zoë|New York-c");
}

#[test]
fn names_are_the_files_own() {
    for (text, graph) in [
        ("99999999999999999999999 5\n5 4000000000\n", "5-4000000000|5-99999999999999999999999"),
        ("0 1\n1 7\n", "0-1|1-7"),
        ("1 2\n2 10\n", "1-2|2-10"),
        ("x#1 y#2\n", "x#1-y#2"),
        ("1.0 1\n01 1\n", "01-1|1-1.0"),
        ("1 2\t1 500\n2 3\t1 600\n", "1-2|2-3"),
        ("a b\nb\tc\nc\t\td\n", "a-b|b-c|c-d"),
        ("1\t2 0.5\n2\t3 1\n", "1-2|2-3"),
        ("a b {'w': 1, 'c': 2}\nb c {}\n", "a-b|b-c"),
        ("1 2 0,5\n2 3 1,5\n", "1-2|2-3"),
        ("node1 node2\nnode2 node3\n", "node1-node2|node2-node3"),
        ("a,b\n#tag,b\n# a comment, with a comma\n", "#tag-b|a-b"),
        ("My network\nSource Target\n1 2\n", "1-2"),
        ("% bip unweighted\n1 1\n2 1\n", "left1-right1|left2-right1"),
        ("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n", "col2-row1|col1"),
        ("*Vertices 3 1\n*Matrix\n0 1\n", "1-3|2"),
        ("3 1\n3\n\n1\n", "1-3|2"),
        (
            "graph [ edge [ source 2 target 1 ] edge [ source 1 target 2 ] node [ id 1 ] node [ id 2 ] ]",
            "1-2",
        ),
        ("graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] ]", "1|2"),
        (
            "Creator \"x\" graph [ node [ id 1 label \"A &amp; B\" ] node [ id 2 label \"]\" ] ]",
            "A & B|]",
        ),
        (
            "<graphml><key id='k' attr.name='label'/><graph><node id='n'><data key='k'>A &lt; B</data></node></graph></graphml>",
            "A < B",
        ),
    ] {
        assert_eq!(describe(input(text)), graph, "{text}");
    }
}

#[test]
fn an_ambiguous_file_names_the_option_that_settles_it() {
    let (indexed, spaced, late) =
        ("1,5,6\n2,6,7\n3,9,5\n4,7,5\n", "a b\t1\nb c\t2\n", "a b\nfrom to\nb c\n");
    assert!(describe(input(indexed)).contains("--columns 2,3"));
    assert_eq!(describe(input(indexed).columns([1, 2])), "5-6|5-7|5-9|6-7");
    assert!(describe(input(spaced)).contains("--format tsv"));
    assert_eq!(describe(input(spaced).format("edgelist".parse().unwrap())), "a-b|b-c");
    assert!(describe(input(late)).contains("--header no"));
    assert_eq!(describe(input(late).header(false)), "a-b|b-c|from-to");
    assert_eq!(
        describe(Input::reader("f.edges", &b"2 1\n2\n1\n"[..])),
        "f.edges:2: an edge needs two names, but this row has only \"2\""
    );
}

#[test]
fn other_layouts_are_not_taken_for_edge_lists() {
    for (text, words) in [
        ("Evelyn Jefferson E1 {}\n", "names with spaces"),
        ("gi|1 gi|2\ngi|2 gi|3\n", "--format edgelist"),
        ("a\tb 0.5\nb\tc 1\n", "--format edgelist"),
        ("A likes B\nB likes C\nC knows D\n", "--columns 1,3"),
        ("0 1 2\n1 0 3\n2 3 0\n", "--format matrix"),
        ("1 2 3\n2 4\n", "--format adjlist"),
        ("New York Paris\nParis Rome\nRome Oslo\n", "names with spaces"),
        ("X,1,A,1,B,2\nX,1,B,2,C,3\nY,2,C,3,A,1\n", "--columns 3,5"),
        (
            "#Ref\tCode Site A\tCode Site B\tTown Site A\tTown Site B\n90\t1\t2\tx\ty\n91\t3\t4\tz\tw\n",
            "--columns 2,3",
        ),
        ("Id,Label\n1,Al\n2,Bo\n", "table of nodes"),
        ("hero,comic\nTHOR,A1\nHULK,A1\n", "--header yes"),
        ("# 0\n1 4\n2 5\n# 1\n2 6\n# 2\n3 1\n", "LGL"),
    ] {
        assert!(describe(input(text)).contains(words), "{text}: {}", describe(input(text)));
    }
}

#[test]
fn notes_say_what_was_dropped() {
    let notes =
        input(b"Source,Target,Type\na,b,Directed\nb,a,Directed\n\xe9,\xe9,Directed\nRome,rome,\n")
            .graph()
            .unwrap()
            .notes
            .join("; ");
    for words in [
        "Windows-1252",
        "header",
        "directions",
        "weights",
        "1 loop",
        "1 repeated edge",
        "look alike",
    ] {
        assert!(notes.contains(words), "{words} in {notes}");
    }
}

#[test]
fn bad_files_say_what_they_are() {
    let cases: [(&[u8], &str); 16] = [
        (b"PK\x03\x04xl/", "spreadsheet"),
        (b"\x89PNG\r\n", "PNG image"),
        (b"<svg></svg>", "SVG image"),
        (b"{\n \"nodes\": []}", "JSON"),
        (b"digraph G {\n a -> ;\n}", "f:2: expected a name in DOT"),
        (b"# only this\n", "no rows"),
        (b"a,b\n\"c,d\ne,f\n", "f:2: a quote is not closed"),
        (b"a,b\n\n\nc\nd,e\n", "f:4: an edge needs two names"),
        (b"\xc3\xa9 b\n\xe9 c\n", "f:2: this line is not UTF-8"),
        (b"\xe9 c\n\xc3\xa9 b\n", "f:1: this line is not UTF-8"),
        (b"\xcd\xee\xeb\xee b\n", "save it as UTF-8"),
        (b"Source,Weight\na,1\n", "f:1: a column is missing"),
        (b"oops\np edge 2 1\ne 1 2\n", "f:1: a DIMACS graph starts"),
        (b"p edge 2 1\ne 1 3\n", "f:2: expected a node from 1 to 2"),
        (b"graph [\nedge [ source 1 target 2 ] ]", "f:2: this edge names the node \"1\""),
        (
            b"<graphml><graph>\n<node id='a'/><node id='a'/></graph></graphml>",
            "f:2: two nodes have the id",
        ),
    ];
    for (bytes, words) in cases {
        assert!(describe(input(bytes)).contains(words), "{}", describe(input(bytes)));
    }
}

#[test]
fn every_limit_is_enforced() {
    let too_large = |input: Input| {
        assert_eq!(
            input.graph().map(drop).map_err(|error| error.kind),
            Err(ReadErrorKind::TooLarge)
        )
    };
    too_large(Input::reader("f", std::io::repeat(b'a')));
    too_large(Input::reader("f", (&b"a b\n"[..]).chain(std::io::repeat(b' '))));
    too_large(input(&gzip(&b"1 2\n".repeat(1 << 18)).repeat(2000)));
    too_large(input(&"graph [ ".repeat(5000)));
    too_large(input(&format!("<graphml>{}", "<a>".repeat(5000))));
    too_large(input(&format!("<gexf>{}", "<a>".repeat(5000))));
    too_large(input(&format!("graph {}", "{ a ".repeat(5000))));
    too_large(input(&"[".repeat(5000)));
    let many = (0..3000).map(|node| node.to_string()).collect::<Vec<_>>().join(" ");
    too_large(input(&format!("graph {{ {{{many}}} -- {{{many}}} }}")));
    for header in [
        "dl n=4000000000",
        "p edge 4000000000 0",
        "*Vertices 4000000000",
        "%%MatrixMarket matrix array real general\n4000000000 4000000000",
    ] {
        too_large(input(header));
    }
    too_large(Input::reader("f.graph", &b"4000000000 0\n"[..]));
}

#[test]
fn pair_tables_sets_and_lists_are_as_forgiving() {
    for text in [
        "a,b,e,2\nb,,f,3\n",
        "Plan;;;;\n;Weight;Element;FIRST;SECOND\n0;2,0;e;a;b\n\n1;3;f;b;b\n",
        "0\ta\tb\te\t2\n1\tb\tb\tf\t3\n",
        "\"a\",\"b\",\"e\",2\n\"b\",NA,\"f\",3\n",
        "north,south,trip,passengers\na,b,e,2\nb,b,f,3\n",
        "hub1 hub2 trip value\na b e 2\nb b f 3\n",
    ] {
        let table = input(text).table().unwrap().data;
        assert_eq!(
            (table.objects(), table.name(1).as_str(), table.weights()),
            (2, "b", Some(&[2, 3][..])),
            "{text}"
        );
    }
    for text in [
        "a b\nc\n",
        "a;b\r\nc;\r\n",
        "\"a a\" b\nc\n",
        "item1,item2\na a,b\nc,\n",
        ",0,1\n0,a,b\n1,c,\n",
    ] {
        let sets = input(text).sets().unwrap().data;
        assert_eq!((sets.objects(), sets.elements(), sets.set(0).len()), (2, 3, 2), "{text}");
    }
    let known = ["1", "2", "New York", "a,b"].into_iter().collect();
    for text in [
        "New York\na,b\n",
        "My list\n\nNAME\n\"New York\"\n\"a,b\"\n",
        ";node\n1;New York\n2;a,b\n",
        "0,New York\n1,\"a,b\"\n",
    ] {
        assert_eq!(input(text).names(&known).unwrap().data, [2, 3], "{text}");
    }
}

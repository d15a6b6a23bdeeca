//! Directions, lengths, links and demand, as files hold them.

use paircover::io::{Format, Input, ReadErrorKind, write_links};
use paircover::{Links, Mci, Names, Network};

fn input<'a>(name: &str, text: &'a str) -> Input<'a> {
    Input::reader(name, text.as_bytes())
}

fn numbered(network: paircover::Result<Network>) -> Network {
    network.unwrap().with_names(["1", "2", "3"].into_iter().collect()).unwrap()
}

/// The arcs 1 → 2 of the length 0.5 and 2 → 3 of the length 4, or the same as edges.
const PATH: [(usize, usize, f64); 2] = [(0, 1, 0.5), (1, 2, 4.0)];

fn graphml(default: &str, second: &str) -> String {
    format!(
        r#"<graphml><key id="d" for="edge" attr.name="weight" attr.type="string"/><graph edgedefault="{default}"><node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"><data key="d">0.5</data></edge><edge source="2" target="3" {second}><data key="d">4</data></edge></graph></graphml>"#
    )
}

fn gexf(default: &str, second: &str) -> String {
    format!(
        r#"<gexf><graph {default}><nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges><edge source="1" target="2" weight="0.5"/><edge source="2" target="3" weight="4" {second}/></edges></graph></gexf>"#
    )
}

fn xgmml(default: &str, second: &str) -> String {
    format!(
        r#"<graph directed="{default}"><node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2" weight="0.5"/><edge source="2" target="3" weight="4" {second}/></graph>"#
    )
}

fn gml(flag: &str) -> String {
    format!(
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 0.5 ] edge [ source 2 target 3 weight 4 ] {flag} ]"
    )
}

fn json(flag: &str, second: &str) -> String {
    format!(
        r#"{{{flag} "nodes": [{{"id": 1}}, {{"id": 2}}, {{"id": 3}}], "links": [{{"source": 1, "target": 2, "weight": 0.5}}, {{{second} "source": 2, "target": 3, "weight": 4}}]}}"#
    )
}

#[test]
fn every_format_keeps_directions_and_lengths() {
    let one_way: &[&str] = &[
        "1 2 0.5\n2 3 4\n1 2 0.7\n",
        "from,to,weight\n1,2,0.5\n2,3,4\n",
        "weight,to_zone,from_zone\n0.5,2,1\n4,3,2\n",
        "1 2 {'weight': 0.5}\n2 3 {'weight': 4}\n",
        "% asym posweighted\n1 2 0.5\n2 3 4\n",
        ",1,2,3\n1,0,0.5,0\n2,0,0,4\n3,0,0,0\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 4\n",
        "c roads\np sp 3 2\na 1 2 0.5\na 2 3 4\n",
        "*Vertices 3\n*Arcs\n1 2 0.5\n2 3 4\n",
        "*Vertices 3\n*Matrix\n0 0.5 0\n0 0 4\n0 0 0\n",
        "dl n=3 format=edgelist1\ndata:\n1 2 0.5\n2 3 4\n",
        "digraph { 1 -> 2 [weight=0.5]; 2 -> 3 [weight=4] }",
        "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n~\ta\tb\tWeight (km)\t;\n1 2 0.5 ;\n2 3 4;\n",
        &graphml("directed", ""),
        &gexf(r#"defaultedgetype="directed""#, ""),
        &xgmml("1", ""),
        &gml("directed 1"),
        &json(r#""directed": true,"#, ""),
        &json("", ""),
    ];
    let two_way: &[&str] = &[
        "% sym posweighted\n1 2 0.5\n2 3 4\n",
        "# Undirected graph: roads\n1 2 0.5\n2 3 4\n",
        ",1,2,3\n1,0,0.5,0\n2,0.5,0,4\n3,0,4,0\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 2 4\n",
        "p edge 3 2\ne 1 2 0.5\ne 2 3 4\n",
        "3 2 1\n2 0.5\n1 0.5 3 4\n2 4\n",
        "dl n=3 format=lowerhalf\ndata:\n0\n0.5 0\n0 4 0\n",
        "graph { 1 -- 2 [weight=0.5]; 2 -- 3 [weight=4] }",
        &graphml("undirected", ""),
        &gexf("", ""),
        &xgmml("0", ""),
        &gml(""),
        &json(r#""directed": false,"#, ""),
        r#"{"directed": false, "elements": {"edges": [{"data": {"source": 1, "target": 2, "weight": 0.5}}, {"data": {"source": 2, "target": 3, "weight": 4}}]}}"#,
    ];
    let mixed: &[&str] = &[
        "Source,Target,Type,Weight\n1,2,Directed,0.5\n2,3,Undirected,4\n",
        "*Vertices 3\n*Arcs\n1 2 0.5\n*Edges\n2 3 4\n",
        &graphml("directed", r#"directed="false""#),
        &gexf(r#"defaultedgetype="directed""#, r#"type="mutual""#),
        &xgmml("1", r#"cy:directed="0""#),
        &json("", r#""undirected": true,"#),
    ];
    for (texts, reversed) in [(one_way, &[][..]), (two_way, &PATH), (mixed, &PATH[1..])] {
        let arcs = PATH.into_iter().chain(reversed.iter().map(|&(u, w, length)| (w, u, length)));
        let [directed, undirected] =
            [Network::from_arcs(3, arcs), Network::from_edges(3, PATH)].map(numbered);
        for text in texts {
            let read = |input: Input| {
                let input =
                    if text.starts_with(',') { input.format(Format::Matrix) } else { input };
                input
                    .lengths("weight")
                    .network()
                    .unwrap_or_else(|error| panic!("{text}: {error}"))
                    .data
            };
            assert_eq!(read(input("file", text).directed()), directed, "{text}");
            assert_eq!(read(input("file", text)), undirected, "{text}");
        }
    }
}

const TNTP: &str = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n~ Init node Term node and so on\n\t1\t2\t900\t0.5\t7\t0.15\t4\t0\t0\t1\t;\n\t2\t3\t900\t4\t7\t0.15\t4\t0\t0\t1\t;\n";

#[test]
fn notes_name_the_options() {
    let notes = input("net", TNTP).network().unwrap().notes.join("\n");
    assert!(
        ["--directed", "--lengths length", "pass through the zones"]
            .iter()
            .all(|words| notes.contains(words)),
        "{notes}"
    );
    let loaded = input("net", TNTP).directed().lengths("Length").network().unwrap();
    assert_eq!((loaded.data, loaded.notes.len()), (numbered(Network::from_arcs(3, PATH)), 1));
}

#[test]
fn bad_lengths_name_the_edge_and_the_line() {
    let cases = [
        (
            "a b 1\nb c -2\n",
            "weight",
            r#"file:2: the edge from "b" to "c": the length "-2" is negative"#,
        ),
        (
            "from,to,km\na,b,1\nb,c,far\n",
            "km",
            r#"file:3: the edge from "b" to "c": the length "far" is not a number"#,
        ),
        ("from,to,km\na,b,1\nb,c,\n", "km", r#"file:3: the edge from "b" to "c" has no "km""#),
        ("from,to,km\na,b,1\n", "miles", r#""from", "to", "km""#),
        (&graphml("directed", ""), "length", r#"they have "weight""#),
        (TNTP, "time", r#"they have "capacity", "length", "free_flow_time""#),
        (&TNTP[..TNTP.len() - 9], "length", "file:8: the link from 2 to 3 has 7 fields"),
        (TNTP.rsplit_once("\t2\t3").unwrap().0, "length", "promises 2 links"),
        ("<TOTAL OD FLOW> 1\nOrigin 1\n2 : 1;\n", "length", "--demand"),
        ("a b 1\nb c 1e25\n", "weight", "sums to fit"),
    ];
    for (text, name, words) in cases {
        let message = input("file", text).lengths(name).network().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

fn known(names: &str) -> Names {
    names.split(' ').collect()
}

#[test]
fn demand_comes_in_rows_matrices_and_tntp() {
    let cases = [
        ("a b c d", "a,b,1.5\nc,a,2\nb,b,7\n"),
        ("a b c d", "Trips in May\nVon;Nach;Anzahl\na;b;1,5\nc;a;2\nTotal;;3,5\n"),
        ("a b c d", ",destination,origin,km,trips\n0,b,a,9,1.5\n1,a,c,9,2\n"),
        ("a b c d", ",a,b\na,0,1.5\nc,2,\n"),
        (
            "a b c d",
            "from/to\ta\tb\tc\tTotal\na\t-\t1.5\t0\t1.5\nc\t2\t0\t-\t2\nTotal\t2\t1.5\t0\t3.5\n",
        ),
        ("a b c d", "a b c\na 0 1.5 0\nb 0 0 0\nc 2 0 0\n"),
        ("a b c d", "a,b,c\n0,1.5,0\n0,0,0\n2,0,0\n"),
        ("a b c d", "0 1.5 0 0\n0 0 0 0\n2 0 0 0\n0 0 0 0\n"),
        ("1 2 3 4", "1 2 1.5\n3 1 2\n"),
        ("1 2 3 4", "hour,d_zone_id,o_zone_id,flow_id,persons\n4,2,1,7,1.5\n3,1,3,8,2\n"),
        ("1 2 3 4", "trips,a,b\n1.5,1,2\n2,3,1\n"),
        ("1 2 3 4", "origin,destination,0\n1,2,1.5\n3,1,2\n"),
        ("1 2 3 4", "origin,2,1\n1,1.5,0\n3,0,2\n"),
        ("1 2 3 4", "to/from,1,3,4,All\n2,1.5,0,0,1.5\n1,0,2,0,2\nAll,1.5,2,0,3.5\n"),
        (
            "1 2 3 4",
            "Sum of trips,Column Labels,,\nRow Labels,1,2,Grand Total\n1,,1.5,1.5\n3,2,,2\n",
        ),
        ("1 2 3 4", "zone,1,2,3\n1,0,1.5,0\n2,0,0,0\n3,2,0,0\n"),
        (
            "1 2 3 4",
            "<TOTAL OD FLOW> 3.5\n<END OF METADATA>\n~ note\nOrigin 1\n1 : 0.0; 2 : 1.5;\nOrigin\t3\n1:2;\n",
        ),
    ];
    for (names, text) in cases {
        let loaded = input("trips", text)
            .demand(&known(names))
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (loaded.data, loaded.weights.unwrap().show(15)),
            (vec![(0, 1, 15), (2, 0, 20)], "1.5".into()),
            "{text}"
        );
        assert_eq!(
            loaded.notes.iter().any(|note| note.contains("to itself")),
            text.contains("b,b")
        );
    }
    for text in
        ["a,b\na,b\n", "from,to,mode\na,b,car\na,b,bus\n", "trip_id,from,to,km\n7,a,b,3\n8,a,b,3\n"]
    {
        assert_eq!(input("trips", text).demand(&known("a b")).unwrap().data, [(0, 1, 1); 2]);
    }
}

#[test]
fn bad_demand_names_the_place() {
    let cases = [
        ("1 2 5\n1 9 5\n", 2, "\"9\""),
        ("x,2,3\n1,2,3\n", 1, "\"x\""),
        ("x y 5\n1 2 5\n", 1, "\"x\""),
        ("1 2 5\n2 3 -5\n", 2, r#"from "2" to "3": the demand "-5" is negative"#),
        ("1,2,5\n2,3,\n", 2, "is missing"),
        ("1,2,5\n2,3,1,500\n", 2, "more than 3 fields"),
        ("this,that,other,trips\n1,2,3,6\n", 1, "columns of nodes"),
        ("from,to,am,pm\n1,2,5,6\n", 1, "head the column"),
        (",1,2,9\n1,0,1,0\n", 1, "\"9\""),
        (",1,2,3\n1,0,1,0\n2,0,1\n", 3, "has 2 cells"),
        ("<TOTAL OD FLOW> 30\nOrigin 1\n2 : 10; 3 : 1", 3, "incomplete"),
    ];
    for (text, line, words) in cases {
        let error = input("trips", text).demand(&known("1 2 3 4")).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(words), "{text}: {error}");
    }
}

#[test]
fn links_have_lengths_above_zero() {
    let links = |text| input("links", text).links(&known("a b c")).map(|loaded| loaded.data);
    assert_eq!(
        links("site,cost,distance (km)\nc,9,2\na,7,0.5\n").unwrap(),
        Links::to([(0, 0.5), (2, 2.0)]).unwrap()
    );
    let error = links("a,1\nb,0\n").unwrap_err();
    assert_eq!((error.kind, error.line), (ReadErrorKind::Malformed, Some(2)));
}

#[test]
fn a_written_network_has_its_new_links() {
    let (network, mut text) = (numbered(Network::from_arcs(3, PATH)), Vec::new());
    let problem = Mci::on(&network, 0, &Links::of_length(0.25).unwrap().inward()).unwrap();
    write_links(&problem, &[problem.object(2).unwrap()], &mut text).unwrap();
    let read = Input::reader("written", &*text).directed().lengths("length").network().unwrap();
    assert_eq!(read.data, numbered(Network::from_arcs(3, PATH.into_iter().chain([(2, 0, 0.25)]))));
}

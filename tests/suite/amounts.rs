//! Files of costs, and the weights of edges in every format.

use paircover::Names;
use paircover::io::{Input, ReadError, write_graphml};

fn costs(text: &str, names: &[&str]) -> Result<Vec<String>, ReadError> {
    let known: Names = names.iter().collect();
    let costs = Input::reader("costs", text.as_bytes()).costs(&known, |_| true)?.data;
    Ok(costs.units().iter().map(|&units| costs.show(units)).collect())
}

#[test]
fn costs_are_read_as_people_save_them() {
    for text in [
        "a,1.5\nNew York,2000\n",
        "a 1.5\nNew York 2e3\n",
        "New York\t2000\na\t1,5\n",
        "Ort;Kosten\r\na;1,5\r\nNew York;2.000,00\r\n",
        "Prices in May\n\nsite,cost (EUR)\na,\"1,5\"\nNew York,2000\nTotal,2001.5\n",
        ",name,size,cost\n0,a,7,1.5\n1,New York,8,2000\n",
        "\"\",\"site\",\"x\"\n\"1\",\"a\",1.5\n\"2\",\"New York\",2000\n",
        ",0\na,1.5\nNew York,\"2,000.0\"\n",
        "a;1,50 €\nNew York;2\u{a0}000,00 €\n",
        "site,cost\na,$1.50\nNew York,\"$2,000.00\"\n",
        "a\t1.5\nNew York\t2'000\n",
        "# a comment\ncost,site\n1.5,a\n2000,New York\n",
    ] {
        assert_eq!(
            costs(text, &["a", "New York"]),
            Ok(vec!["1.5".into(), "2000".into()]),
            "{text}"
        );
    }
    for text in
        ["1,2\n2,1\n", "node,cost\n2,1\n1,2\n", ",node,price\n0,2,1\n1,1,2\n", "1;2,0\n2;1,000\n"]
    {
        assert_eq!(costs(text, &["1", "2"]), Ok(vec!["2".into(), "1".into()]), "{text}");
    }
}

#[test]
fn a_bad_cost_gives_its_line_and_cause() {
    for (text, line, cause) in [
        ("a,1\nb,-2\n", Some(2), "is negative"),
        ("a,1\nb,\n", Some(2), "is missing"),
        ("a 1\nb\n", Some(2), "is missing"),
        ("a,cheap\nb,2\n", Some(1), "is not a number"),
        ("a,1\nb,NaN\n", Some(2), "is not a number"),
        ("a,$1\nb,€2\n", Some(2), "another currency"),
        ("a,1\nb,20 00\n", Some(2), "is not a number"),
        ("a,1\nb,2\na,1\n", Some(3), "on line 1"),
        ("bb,1\na,2\n", Some(1), "unknown name"),
        ("a;2\nb;1,500\n", Some(2), "thousands separator"),
        ("a;2\nb;1.500\n", Some(2), "thousands separator"),
        ("a,2\nb,1,500\n", Some(2), "thousands separator"),
        ("name,x,y\na,1,2\nb,3,4\n", Some(1), "head the column"),
        ("a,1\n", None, "no cost for \"b\""),
    ] {
        let error = costs(text, &["a", "b"]).unwrap_err();
        assert!(error.line == line && error.message.contains(cause), "{text}: {error}");
    }
}

fn weights(text: &str, name: &str) -> Result<Vec<String>, ReadError> {
    let weights =
        Input::reader("graph", text.as_bytes()).edge_weights(name).graph()?.weights.unwrap();
    Ok(weights.units().iter().map(|&units| weights.show(units)).collect())
}

/// A path of three nodes, whose edges weigh 2.5 and 1.
const PATHS: [&str; 19] = [
    "2 3 1\n1 2 2.5\n",
    "1 2 2.5\n2 1 2.5\n2 3 1\n3 2 1\n",
    "1 2 2\n2 1 0.5\n2 3 1\n3 3 9\n",
    "Source;Target;Type;Weight\na;b;Undirected;2,5\nb;c;Undirected;1\n",
    "a b {'size': 3, 'weight': 2.5}\nb c {'weight': np.float64(1.0)}\n",
    ",a,b,c\na,0,2.5,0\nb,2.5,0,1\nc,0,1,0\n",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2.5\n3 2 1\n",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n0\n0\n1\n0\n",
    "3 2 1\n2 2.5\n1 2.5 3 1\n2 1\n",
    "p edge 3 2\ne 1 2 2.5\ne 2 3 1\n",
    "*Vertices 3\n*Edges\n1 2 2.5\n2 3\n",
    "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 2.5 ] edge [ weight 1 source 2 target 3 ] ]",
    r#"<graphml><key id="d" for="edge" attr.name="weight"><default>1</default></key><graph><node id="a"/><node id="b"/><node id="c"/>
    <edge source="b" target="c"/><edge source="a" target="b"><data key="d"> 2.5 </data></edge></graph></graphml>"#,
    r#"<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges>
    <edge source="a" target="b" weight="2.5"/><edge source="b" target="c"/></edges></graph></gexf>"#,
    r#"<graph xmlns="http://www.cs.rpi.edu/XGMML"><node id="a"/><node id="b"/><node id="c"/>
    <edge source="a" target="b"><att name="weight" value="2.5"/></edge><edge source="b" target="c" weight="1"/></graph>"#,
    "graph { { edge [weight=2.5]; a -- b } b -- c [weight=1] }",
    "dl n=3 format=edgelist1 data:\n1 2 2.5\n2 3 1\n",
    r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b", "weight": 2.5}, {"source": "b", "target": "c", "weight": 1}]}"#,
    r#"{"a": {"b": {"weight": 2.5}}, "b": {"a": {"weight": 2.5}, "c": {"weight": 1}}, "c": {"b": {"weight": 1}}}"#,
];

#[test]
fn every_format_keeps_its_weights() {
    for text in PATHS {
        assert_eq!(weights(text, "weight"), Ok(vec!["2.5".into(), "1".into()]), "{text}");
        assert!(weights(text, "height").is_err(), "{text}");
    }
    assert!(weights("to,km\na,1\nb,2\n", "km").unwrap_err().message.contains("is read as nodes"));
    let table = "from,to,km,fare\na,b,7,0.5\nb,c,8,2\n";
    assert_eq!(
        (weights(table, "Fare"), weights(table, "3")),
        (Ok(vec!["0.5".into(), "2".into()]), Ok(vec!["7".into(), "8".into()]))
    );
}

#[test]
fn a_bad_weight_gives_its_line_and_cause() {
    for (text, line, cause) in [
        ("a b 1\nb c -1\n", Some(2), "is negative"),
        ("from,to,weight\na,b,1\nb,c,\n", Some(3), "from \"b\" to \"c\""),
        ("from,to,weight\na,b,1\nb,c,1,5\n", Some(3), "more fields"),
        ("from,to,km\na,b,1\n", Some(1), "\"km\""),
        ("graph {\na -- b [len=2]\n}", None, "they have \"len\""),
        ("graph {\na -- b\nb -- c [weight=heavy]\n}", Some(3), "is not a number"),
    ] {
        let error = weights(text, "weight").unwrap_err();
        assert!(error.line == line && error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_written_solution_reads_back() {
    let text = "from,to,weight\n\"<a & \"\"b\"\">\",c\u{1},2.5\nc\u{1},d,1\n";
    let loaded = Input::reader("graph", text.as_bytes()).edge_weights("weight").graph().unwrap();
    let mut written = Vec::new();
    write_graphml(&loaded.data, (&[0, 1], None), loaded.weights.as_ref(), &mut written).unwrap();
    let again = Input::reader("written", &written[..]).edge_weights("weight").graph().unwrap();
    assert_eq!(again.weights, loaded.weights);
    assert!(again.data.names().iter().eq(["<a & \"b\">", "c\\u{1}", "d"]));
}

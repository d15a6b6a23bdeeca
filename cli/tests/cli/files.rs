use serde_json::json;

use crate::Folder;

#[test]
fn info_reads_standard_input() {
    let folder = Folder::with(&[("g", "*Vertices 3\n*Edges\n1 2\n2 1\n")]);
    let output = folder
        .command("info - --json")
        .stdin(std::fs::File::open(folder.0.path().join("g")).unwrap())
        .output()
        .unwrap();
    let expected = json!({
        "format": "pajek", "nodes": 3, "edges": 1, "components": 2, "notes": ["1 repeated edge merged, in either direction"],
    });
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap(), expected);
    folder.fails(2, "info g --format excel", "edgelist");
    folder.fails(1, "info g --format gml", "g:1: ");
}

#[test]
fn centrality_ranks_and_tries_edges() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.json("centrality karate.txt --node 33")["value"], 242);
    assert_eq!(folder.json("centrality karate.txt --node 33 --add 0 --add 25")["value"], 315);
    let ranking = folder.json("centrality karate.txt")["ranking"].take();
    assert_eq!(
        (ranking.as_array().unwrap().len(), &ranking[1]),
        (34, &json!({"node": "33", "value": 242}))
    );
    folder.fails(2, "centrality karate.txt --add 0", "--node");
}

#[test]
fn info_shows_sets_and_pairs() {
    let folder =
        Folder::with(&[("m.csv", "who,day,what\n7,mon,tea\n7,tue,gin\n8,mon,tea\n9,mon,tea\n")]);
    let sets = folder.json("info m.csv --as sets --columns who,3 --transpose");
    assert_eq!([&sets["sets"], &sets["elements"], &sets["memberships"]], [2, 3, 4]);
    assert_eq!(folder.json("cover m.csv -k 1 --columns what,who")["chosen"], json!(["tea"]));
    assert!(folder.text("info hubs.csv --as pairs").contains("Frankfurt"));
    folder.fails(1, "info m.csv --transpose", "--as sets");
    folder.fails(2, "info m.csv --columns 0,1", "from 1");
}

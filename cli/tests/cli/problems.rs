use serde_json::json;

use crate::Folder;

#[test]
fn each_command_solves_its_sample() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.json("dks karate.txt -k 5")["value"], 10);
    assert_eq!(folder.json("cover sets.txt -k 2")["value"], 8);
    assert_eq!(folder.json("pairs hubs.csv -k 3")["value"], 140);
}

#[test]
fn constraints_go_by_name() {
    let folder = Folder::with(&[
        ("few.txt", "Name\nOslo\nRome\nLisbon\n"),
        ("near.txt", "Myriel\nMarius\n"),
    ]);
    assert_eq!(
        folder.json("pairs hubs.csv -k 2 --require Rome --exclude Madrid")["chosen"],
        json!(["Rome", "Oslo"])
    );
    assert_eq!(folder.json("pairs hubs.csv -k 2 --candidates few.txt")["value"], 75);
    assert_eq!(
        folder.json("mci lesmis.txt --target Napoleon -k 3 --candidates near.txt")["chosen"],
        json!(["Marius"])
    );
    folder.fails(
        1,
        "pairs hubs.csv -k 1 --require Rome --require Oslo",
        "2 objects are required, but k is 1",
    );
    folder.fails(
        1,
        "pairs hubs.csv -k 2 --require Rome --exclude Rome",
        "\"Rome\" is both required and excluded",
    );
    folder.fails(
        1,
        "pairs hubs.csv -k 2 --exclude Roma",
        "--exclude: unknown name \"Roma\"; the nearest names are \"Rome\"",
    );
    folder.fails(1, "dks karate.txt -k 2 --candidates few.txt", "few.txt:2: unknown name \"Oslo\"");
    folder.fails(1, "mci lesmis.txt --target Napoleon -k 2 --require Myriel", "already joined");
}

#[test]
fn bad_weights_say_how_to_scale() {
    for (weight, words) in [
        ("-1", "is negative"),
        ("99999999999999999999", "divide them all"),
        ("18446744073709551615", "add up to more than"),
        ("many", "not a number"),
    ] {
        let folder = Folder::with(&[("t.csv", &format!("a,b,e,2\nb,c,f,{weight}\n"))]);
        folder.fails(1, "pairs t.csv -k 2", words);
        folder.fails(1, "pairs t.csv -k 2", "t.csv:2: ");
    }
    Folder::with(&[("t.csv", "a,b,e,2\nb,c,e,3\n")]).fails(
        1,
        "pairs t.csv -k 2",
        "weight 3 here, but 2 on line 1",
    );
}

#[test]
fn or_library_files_are_told_apart() {
    let scp = "3 4\n1 1 1 9\n2 1 4\n2 2 4\n1 3\n";
    let folder = Folder::with(&[
        ("scp", scp),
        ("rail", "3 4\n1 1 1\n1 1 2\n1 1 3\n9 2 1 2\n"),
        ("cut", &scp[..18]),
        ("a.sets", scp),
    ]);
    for file in ["scp", "rail"] {
        assert_eq!(folder.json(&format!("cover {file} -k 2"))["chosen"], json!(["4", "3"]));
        let notes =
            String::from_utf8(folder.exits(0, &format!("cover {file} -k 2")).stderr).unwrap();
        assert!(notes.contains(&format!("{file} file; its costs are ignored")), "{notes}");
    }
    folder.fails(1, "cover cut -k 2", "incomplete");
    assert_eq!(folder.json("cover cut -k 1 --format sets")["value"], 3);
    assert_eq!(folder.json("cover a.sets -k 5")["value"], 5);
}

#[test]
fn mci_reads_a_reduction_back() {
    let folder = Folder::with(&[(
        "g.csv",
        "from,to\nNew York,#2\n#2,\"a \"\"b\"\"\"\ntarget,New York\nNew York,\"a \"\"b\"\"\"\n",
    )]);
    let reduced = folder.json("reduce dks g.csv -k 3 --output r.txt");
    assert_eq!(reduced, json!({"target": "_target", "k": 3, "nodes": 6, "edges": 6}));
    let answer = folder.json("mci r.txt --target _target -k 3 --algorithm greedy1");
    assert_eq!(
        (&answer["value"], &answer["chosen"]),
        (&json!(3), &json!(["#2", "New York", "a \"b\""]))
    );
    folder.fails(1, "reduce cover karate.txt -k 3 --output big.txt", "the reduction would have");
    assert!(!folder.0.path().join("big.txt").exists());
}

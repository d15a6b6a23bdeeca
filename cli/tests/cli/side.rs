//! Side constraints.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::Folder;

const SITES: &str = "site,cost,zone,balance\na,1,x,-4\nb,1,x,-3\nc,1,\u{1b}y,2\nd,1,\u{1b}y,0.5\n";

fn folder() -> Folder {
    Folder::with(&[
        ("s.txt", "a: 1 2 3 4\nb: 5 6 7\nc: 8 9\nd: 10\n"),
        ("g.csv", "from,to\nt,a\na,b\nb,c\nc,d\nb,d\n"),
        ("p.csv", "first,second,element\na,b,1\nb,c,2\nc,d,3\n"),
        ("sites.csv", SITES),
        ("conflicts.csv", "first,second\na,b\n"),
        ("needs.csv", "needs,object\nb,a\n"),
        ("none.csv", "first,second\n"),
    ])
}

/// The exit code, output and errors of a command whose `rules` hold spaces.
fn run(line: &str, rules: &[&str], input: &str) -> (i32, String, String) {
    let folder = folder();
    let mut command = folder.command(line);
    command.args(rules).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, errors)
}

#[test]
fn every_solving_command_takes_rules_alone() {
    for start in ["cover s.txt", "pairs p.csv", "dks g.csv --exclude t", "mci g.csv --target t"] {
        let line = format!("{start} --attributes sites.csv --json");
        let (code, out, errors) = run(&line, &["--exactly", "1 per zone"], "");
        assert_eq!(code, 0, "{errors}");
        let answer: Value = serde_json::from_str(&out).unwrap();
        let first = json!({ "name": "exactly 1 per zone: x", "amount": 1, "least": 1, "most": 1 });
        assert!(answer["constraints"].as_array().unwrap().contains(&first), "{out}");
        assert_eq!(answer["chosen"].as_array().unwrap().len(), 2, "{out}");
    }
}

#[test]
fn costs_on_standard_input_serve_as_attributes() {
    let rules = ["--at-least", "-5 of balance", "--at-most", "1 per zone"];
    let (_, out, errors) = run("cover s.txt --costs - --budget 3", &rules, SITES);
    let expected = "Constraints:\n  at least -5 of balance: -2\n  at most 1 per zone: ";
    assert!(out.contains(expected) && out.contains("1 (\\u001by)"), "{out}{errors}");
}

#[test]
fn conflicts_and_needs_stand_alone() {
    let folder = folder();
    assert_eq!(folder.json("cover s.txt --conflicts conflicts.csv")["value"], 7);
    let answer = folder.json("cover s.txt --conflicts conflicts.csv --needs needs.csv");
    assert_eq!((&answer["value"], &answer["constraints"]), (&json!(6), &json!([])));
    assert_eq!(folder.json("cover s.txt --needs none.csv")["value"], 10);
    folder.text("cover s.txt --at-most 2 --write-lp p.lp");
    assert!(
        std::fs::read_to_string(folder.0.path().join("p.lp")).unwrap().contains("at most 2 in all")
    );
}

#[test]
fn bad_input_and_clashes_are_explained() {
    let folder = folder();
    folder.fails(2, "cover s.txt --at-most two", "AMOUNT [of COLUMN]");
    folder.fails(2, "cover s.txt --attributes sites.csv", "--at-most");
    folder.fails(1, "cover s.txt -k 1 --at-least 2", "no choice meets the constraints");
    let line = "cover s.txt --require a --conflicts conflicts.csv --needs needs.csv";
    folder.fails(1, line, "\"a\" needs \"b\"");
    for (line, words) in [
        ("cover s.txt", "add --attributes FILE"),
        (
            "cover s.txt --costs sites.csv",
            "sites.csv:1: no column is headed \"town\": the columns are",
        ),
    ] {
        let (code, _, errors) = run(line, &["--at-most", "1 per town"], "");
        assert!(code == 1 && errors.contains(words), "{errors}");
    }
}

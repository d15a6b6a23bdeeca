use serde_json::json;

use crate::Folder;

#[test]
fn json_holds_the_answer_and_what_is_proved() {
    let folder = Folder::with(&[(
        "g.txt",
        "# two stars\na1 a3 7\n%\na2\ta3\nb1 b3\nb2  b3\nb3 b2\nv t\nx x\n",
    )]);
    let mut answer = folder.json("mci g.txt --target v -k 2 --algorithm greedy1 --threads 1");
    assert!(answer["seconds"].take()["prepare"].is_f64());
    let expected = json!({
        "algorithm": "greedy1", "k": 2, "chosen": ["a1", "b1"], "gains": [3, 12], "baseline": 0, "value": 15,
        "estimate": null, "guarantee": 1.0, "upper_bound": 15, "optimal": true, "stop": "finished", "seconds": null,
    });
    assert_eq!(answer, expected);
    assert_eq!(folder.json("mci g.txt --target x -k 2")["value"], 9);
}

#[test]
fn the_report_states_the_guarantee_in_words() {
    let text = Folder::with(&[]).text("mci lesmis.txt --target Napoleon -k 5 --algorithm combined");
    assert!(
        text.contains("Coverage centrality: 0 before") && text.contains("at least 19% of"),
        "{text}"
    );
}

#[test]
fn a_seed_fixes_the_random_choice() {
    let folder = Folder::with(&[]);
    let chosen = |seed| {
        folder.json(&format!("mci karate.txt --target 0 -k 5 --algorithm random --seed {seed}"))["chosen"].take()
    };
    assert_eq!(chosen(1), chosen(1));
    assert_ne!(chosen(1), chosen(2));
}

#[test]
fn bad_input_names_the_cause_and_the_place() {
    let folder = Folder::with(&[("empty.txt", ""), ("short.txt", "a b\nb c\nd\n")]);
    folder.fails(1, "mci lesmis.txt --target napolean -k 1", "nearest names are \"Napoleon\"");
    folder.fails(1, "mci empty.txt --target a -k 1", "empty.txt:1: ");
    folder.fails(1, "mci short.txt --target a -k 1", "short.txt:3: ");
    folder.fails(1, "mci missing.txt --target a -k 1", "missing.txt: ");
    folder.fails(
        1,
        "mci lesmis.txt --target Napoleon -k 30 -t 20 --algorithm greedy1",
        "would never finish",
    );
    folder.fails(2, "mci lesmis.txt --target Napoleon -k 3 -t 1", "-t");
    folder.fails(2, "mci lesmis.txt --target Napoleon -k 3 --algorithm best", "greedy1");
}

#[test]
fn names_cannot_drive_the_terminal() {
    let folder = Folder::with(&[("g.txt", "v a\n\u{1b}[2J\u{9b}\u{202e} b\n")]);
    let text =
        folder.text("mci g.txt --target v -k 1") + &folder.text("mci g.txt --target v -k 1 --json");
    assert!(text.is_ascii() && !text.contains('\u{1b}') && text.contains("\\u001b[2J"), "{text}");
    assert_eq!(folder.json("mci g.txt --target v -k 1")["chosen"][0], "\u{1b}[2J\u{9b}\u{202e}");
}

#[test]
fn the_readme_shows_the_real_output() {
    let text = Folder::with(&[]).text("mci lesmis.txt --target Napoleon -k 5");
    assert!(include_str!("../../../README.md").contains(&text), "{text}");
}

#[test]
fn every_command_has_an_example_and_completions() {
    let folder = Folder::with(&[]);
    let script = folder.text("completions bash");
    for command in [
        "mci",
        "dks",
        "cover",
        "pairs",
        "centrality",
        "info",
        "reduce",
        "experiment",
        "completions",
    ] {
        assert!(
            folder.text(&format!("{command} --help")).contains(&format!("  paircover {command} ")),
            "{command}"
        );
        assert!(script.contains(command));
    }
}

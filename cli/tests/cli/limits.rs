use serde_json::json;

use crate::Folder;

#[test]
fn a_zero_time_limit_says_that_it_stopped() {
    let (folder, line) =
        (Folder::with(&[]), "mci karate.txt --target 0 -k 3 --require 33 --time-limit");
    let answer = folder.json(&format!("{line} 0"));
    assert_eq!(
        [&answer["chosen"], &answer["value"], &answer["stop"]],
        [&json!(["33"]), &json!(null), &json!("time_limit")]
    );
    assert!(folder.text(&format!("{line} 0")).contains("Stopped at the time limit"));
    for limit in ["-1", "soon", "nan"] {
        folder.fails(2, &format!("{line} {limit}"), "number of seconds");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    use std::process::{Command, Stdio};

    let edges: Vec<_> = (0..400usize)
        .flat_map(|u| [7, 31].map(|step| format!("{u} {}\n", (u * step + 3) % 400)))
        .collect();
    let folder = Folder::with(&[("g.txt", &edges.concat())]);
    // The integer program is written after the handler is in place, so its arrival is the cue.
    let line = "dks g.txt -k 60 --algorithm exact --write-lp cue.lp --json";
    let child = folder.command(line).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    (0..6000).find(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        folder.0.path().join("cue.lp").exists()
    });
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &answer["stop"]), (Some(130), &json!("cancelled")));
}

#[test]
fn a_small_budget_is_refused_with_one_that_would_do() {
    let (folder, line) = (Folder::with(&[]), "mci lesmis.txt --target Napoleon -k 3 --max-memory");
    let message = String::from_utf8(folder.exits(1, &format!("{line} 100k")).stderr).unwrap();
    let least = message.split("at least ").nth(1).and_then(|rest| rest.split(',').next()).unwrap();
    assert_eq!(folder.json(&format!("{line} {least}"))["estimate"], json!(null));
    folder.fails(2, &format!("{line} plenty"), "such as 512M");
}

#[test]
fn a_sampled_run_says_so() {
    let (folder, line) = (Folder::with(&[]), "mci lesmis.txt --target Napoleon -k 3 --sample 20");
    let answer = folder.json(line);
    assert!(
        answer["estimate"]["low"].as_u64() <= answer["value"].as_u64()
            && answer["guarantee"].is_null()
    );
    assert!(folder.text(line).contains("95% interval"));
    assert_eq!(folder.json(&format!("{line} --verify"))["estimate"], json!(null));
}

#![no_main]

use paircover::task::{Request, Rule, Task};
use paircover::{Names, SetCover};

// The first line is a rule, and the rest is a table of attributes.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (rule, table) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap_or(0));
    let known: Names = ["a", "b", "1", "New York"].into_iter().collect();
    let mut request = Request::default();
    request.attributes =
        paircover_fuzz::input(table, None).attributes(&known).ok().map(|table| table.data);
    request.rules.extend(Rule::at_most(&String::from_utf8_lossy(rule)));
    let sets = SetCover::new(4, [[0], [1], [2], [3]]).expect("the elements are in range");
    if let Ok(report) = Task::cover(&sets, &known, None).solve(&request) {
        assert_eq!(report.lines().contains(&"Constraints:".into()), !request.rules.is_empty());
    }
});

use crate::Folder;

#[test]
fn names_stay_text_in_tables_and_plots() {
    let folder = Folder::with(&[("=a&b.txt", "=1+1 @x\n@x -y\n-y +z\n")]);
    let summary = folder.text("experiment =a&b.txt =a&b.txt --output out -k 2");
    assert!(summary.contains("8 of 8 optima proved"), "{summary}");
    let read =
        |file: &str| std::fs::read_to_string(folder.0.path().join("out").join(file)).unwrap();
    let runs = read("runs.csv");
    assert_eq!(runs.lines().count(), 1 + 2 * 4 * 2 * 8);
    assert!(
        runs.lines()
            .flat_map(|line| line.split(','))
            .all(|field| !field.starts_with(['=', '+', '-', '@']))
    );
    assert!(
        read("_a_b-ratio.svg").contains("=a&amp;b")
            && read("_a_b-2-centrality.svg").contains("</svg>")
    );
    assert_eq!(folder.0.path().join("out").read_dir().unwrap().count(), 6);
}

#[test]
fn unproved_points_are_marked() {
    let folder = Folder::with(&[]);
    let summary = folder
        .text("experiment lesmis.txt --synthetic --output out -k 20 --targets 1 --time-limit 0");
    assert!(
        summary.contains("50 nodes, 96 edges") && summary.contains("50 nodes, 85 edges"),
        "{summary}"
    );
    let read =
        |file: &str| std::fs::read_to_string(folder.0.path().join("out").join(file)).unwrap();
    assert!(
        read("means.csv").contains(",false")
            && read("configuration-ratio.svg").contains("not proved")
    );
}

//! Sets and pair tables in the shapes that people save.

use paircover::io::{Format, Input};
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, seeded};
use paircover::{Problem, SetCover};

use crate::formats::join;
use crate::messy_files::input;

/// Each set's name, and its elements by their places in the natural order.
pub fn describe(input: Input) -> String {
    let set = |sets: &SetCover, set| {
        format!("{}={}", &sets.names()[set], join(sets.set(set), |element| element.to_string()))
    };
    match input.sets() {
        Ok(read) => (0..read.data.objects())
            .map(|object| set(&read.data, object))
            .collect::<Vec<_>>()
            .join(" "),
        Err(error) => error.to_string(),
    }
}

#[test]
fn sets_keep_their_names_in_every_shape() {
    let wrong = [
        "set,element\nA,x\nB,y\nA,y\nB,z\n",
        "Gene;Score;Pathway\nx;1;A\ny;2;A\ny;1;B\nz;5;B\n",
        ",x,y,z\nA,1,1,0\nB,0,1,1\n",
        "site\tx\ty\tz\nA\tTRUE\tTRUE\tFALSE\nB\tFALSE\tTRUE\tTRUE\n",
        "A: x y\nB: y z\n",
        "A = {x, y}\nB = {y, z}\n",
        "A,x,y,\nB,y,z,z\n",
        "A,x;y\nB,y;z;z\n",
        "name,items\nA,x;y\nB,y;z\n",
        "A,\"['x', 'y']\"\nB,\"['y', 'z']\"\n",
        "A\tx y\nB\ty z y\n",
        "A\tna\tx\ty\nB\thttp://b\ty\tz\n",
        r#"{"B": ["y", "z"], "A": ["x", "y"]}"#,
        r#"{"sets": [{"name": "A", "members": [1, 2]}, {"name": "B", "members": [2, 3]}]}"#,
        r#"[{"set": "A", "item": 1}, {"set": "A", "item": 2}, {"set": "B", "item": 2}, {"set": "B", "item": 3}]"#,
    ];
    let wrong: Vec<_> = wrong
        .map(|text| (text, describe(input(text))))
        .into_iter()
        .filter(|case| case.1 != "A=01 B=12")
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    for text in ["1 1 0\n0 1 1\n0 0 0\n", "[[5, 6], [6, 7], []]", "{5, 6}\n{6, 7}\nset()\n"] {
        assert_eq!(describe(input(text)), "1=01 2=12 3=", "{text}");
    }
    assert_eq!(describe(input(",x,y,z\nA,1,1,0\nB,0,1,1\n").transpose()), "x=0 y=01 z=1");
    assert_eq!(describe(input("A: x y\nB: y z\n").transpose()), "x=0 y=01 z=1");
}

#[test]
fn a_doubtful_file_of_sets_names_its_options() {
    let (long, table) = ("A,1\nA,2\nB,2\n", "who,day,what\n7,mon,tea\n7,tue,gin\n8,mon,tea\n");
    assert!(describe(input(long)).contains("--columns 1,2"));
    assert_eq!(describe(input(long).columns([0, 1])), "A=01 B=1");
    assert_eq!(describe(input(long).format(Format::Sets)), "1=02 2=12 3=13");
    assert!(describe(input(table)).contains("\"what\""));
    assert_eq!(describe(input(table).headings(["who", "what"])), "7=01 8=1");
    for text in ["north,x,y,z\nsouth,z,w\n", "1 1\n1 2\n2 2\n2 3\n"] {
        assert!(describe(input(text)).contains("two ways"), "{text}");
    }
    let named = "a x y\nb y\nc x\nd z x\ne y z\n";
    assert!(describe(input(named)).contains("--format named-sets"));
    assert_eq!(describe(input(named).format(Format::NamedSets)), "a=01 b=1 c=0 d=02 e=12");
}

#[test]
fn a_pair_may_be_its_own_element() {
    let weights = |input: Input| input.table().map(|read| read.data.weights().unwrap().to_vec());
    assert_eq!(weights(input("first,second,weight\nb,a,5\na,a,1\na,b,5\n")), Ok(vec![1, 5]));
    let unknown = "site,town,people\nF,D,500\nF,E,300\n";
    assert!(weights(input(unknown)).unwrap_err().message.contains("--columns 1,1,2,3"));
    assert_eq!(weights(input(unknown).columns([0, 0, 1, 2])), Ok(vec![500, 300]));
    assert_eq!(weights(input(unknown).format(Format::PairWeights)), Ok(vec![500, 300]));
    assert_eq!(weights(input(unknown).columns([0, 1, 2])), Ok(vec![1, 1]));
    assert!(input("a,b,5\n").table().unwrap().notes.join("").contains("read as elements"));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_shape_is_read_as_other_sets(problem in testing::set_covers(8), prefix in "|e") {
        // Each set has the last element, and the first set all, so that every shape can hold them.
        let (sets, elements) = (|| 0..=problem.objects(), || 0..problem.elements() + 2);
        let has = |set: usize, e| set == 0 || e == problem.elements() + 1 || problem.set(set - 1).any(|other| other == e);
        let list = |set, gap: &str| elements().filter(|&e| has(set, e)).map(|e| format!("{prefix}{}", e + 20)).collect::<Vec<_>>().join(gap);
        let each = |row: &dyn Fn(usize) -> String| join(sets(), |set| row(set) + "\n");
        let long = each(&|set| format!("S{set},{}", list(set, &format!("\nS{set},"))));
        let right = sets().map(|set| format!("S{set}={}", join(elements().filter(|&e| has(set, e)), |e| e.to_string()))).collect::<Vec<_>>().join(" ");
        prop_assume!(problem.objects() >= 2);
        for text in [
            format!("set,element\n{long}"),
            format!("Shop,Sells\n{long}"),
            long,
            each(&|set| format!("S{set}: {}", list(set, ", "))),
            each(&|set| format!("S{set} {}", list(set, " "))),
            each(&|set| format!("S{set}\tna\t{}", list(set, "\t"))),
            "set,elements\n".to_owned() + &each(&|set| format!("S{set},{}", list(set, "|"))),
            format!("{{{}}}", each(&|set| format!(",\"S{set}\": [\"{}\"]", list(set, "\", \""))).trim_start_matches(',')),
            format!(",{}\n", list(0, ",")) + &each(&|set| format!("S{set}{}", join(elements(), |e| format!(",{}", u8::from(has(set, e)))))),
        ] {
            let read = describe(input(&text));
            prop_assert!(read == right || read.contains(" --"), "{}\n{}", read, text);
        }
    }
}

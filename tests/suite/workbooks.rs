//! Workbooks, written here from their specifications.

use std::io::{Cursor, Write};

use paircover::io::ReadErrorKind;

use crate::formats::join;
use crate::messy_files::{describe, input};

fn zip(files: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each sheet is its name and its cells, as in `A1=text B1=7`.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |cell: &str| match cell.split_once('=').unwrap() {
        (place, number) if number.parse::<f64>().is_ok() => {
            format!("<c r='{place}'><v>{number}</v></c>")
        }
        (place, text) => format!("<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let each = |piece: &dyn Fn(usize, &str) -> String| {
        join(sheets.iter().enumerate(), |(i, sheet)| piece(i, sheet.0))
    };
    let names = each(&|i, name| format!("<sheet name='{name}' sheetId='{i}' r:id='r{i}'/>"));
    let links = each(&|i, _| {
        format!("<Relationship Id='r{i}' Type='{TYPES}/worksheet' Target='worksheets/{i}.xml'/>")
    });
    let root =
        format!("<Relationship Id='r' Type='{TYPES}/officeDocument' Target='xl/workbook.xml'/>");
    let mut files = vec![
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r='{TYPES}'><sheets>{names}</sheets></workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
    ];
    for (i, (_, cells)) in sheets.iter().enumerate() {
        let rows = join(cells.split_whitespace(), cell);
        files.push((format!("xl/worksheets/{i}.xml"), format!("<worksheet><dimension ref='A1:XFD1048576'/><sheetData><row>{rows}</row></sheetData></worksheet>")));
    }
    zip(&files)
}

/// One row of the same cell, with the attributes that repeat them.
fn ods(rows: usize, columns: usize) -> Vec<u8> {
    let cell = format!(
        "<table:table-cell table:number-columns-repeated='{columns}' office:value-type='string'><text:p>a</text:p></table:table-cell>"
    );
    let row =
        format!("<table:table-row table:number-rows-repeated='{rows}'>{cell}</table:table-row>");
    zip(&[
        ("mimetype".into(), "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml".into(), "<manifest:manifest/>".into()),
        (
            "content.xml".into(),
            format!(
                "<office:document-content><table:table table:name='S'>{row}</table:table></office:document-content>"
            ),
        ),
    ])
}

#[test]
fn the_sheet_with_the_data_is_found() {
    let (nodes, edges) = ("A1=Id B1=Label A2=1 B2=x", "C3=Source D3=Target C4=1.0 D4=a,b C5=#c");
    let book = xlsx(&[("Nodes", nodes), ("Empty", ""), ("Edges", edges)]);
    assert_eq!(describe(input(&book)), "1-a,b|#c");
    assert_eq!(describe(input(&book).sheet("nodes").headings(["id", "label"])), "1-x");
    assert!(describe(input(&book).sheet("Links")).contains("\"Nodes\", \"Empty\", \"Edges\""));
    assert!(
        describe(input(&xlsx(&[("A", edges), ("B", edges)])))
            .contains("--sheet with one of \"A\", \"B\"")
    );
    assert!(describe(input("a b\n").sheet("A")).contains("no workbook"));
    let sets = xlsx(&[("S", "B1=x C1=y A2=P B2=1 A3=Q B3=1 C3=1")]);
    assert_eq!(crate::set_shapes::describe(input(&sets)), "P=0 Q=01");
    assert_eq!(describe(input(&ods(2, 2))), "a");
    assert_eq!(describe(input(include_bytes!("../data/edges.xls"))), "1-Zoë|Bo-Zoë");
}

#[test]
fn one_workbook_may_hold_attributes_and_needs() {
    let book =
        xlsx(&[("Sites", "A1=name B1=zone A2=a B2=x"), ("Rules", "A1=needs B1=object A2=a B2=b")]);
    let known = ["a", "b"].into_iter().collect();
    assert!(input(&book).attributes(&known).unwrap().data.column("zone").is_ok());
    assert_eq!(input(&book).needs(&known).unwrap().data, [(1, 0)]);
}

#[test]
fn a_workbook_past_a_limit_or_cut_off_is_refused() {
    let kind = |bytes: &[u8]| input(bytes).graph().unwrap_err().kind;
    assert_eq!(kind(&xlsx(&[("S", "A1=a XFD1048576=b")])), ReadErrorKind::TooLarge);
    assert_eq!(kind(&ods(1_000_000, 10_000)), ReadErrorKind::TooLarge);
    assert_eq!(
        kind(&zip(&[("xl/workbook.xml".into(), " ".repeat(40 << 20))])),
        ReadErrorKind::TooLarge
    );
    let book = xlsx(&[("S", "A1=a B1=b")]);
    assert_eq!(kind(&book[..book.len() - 30]), ReadErrorKind::Incomplete);
}

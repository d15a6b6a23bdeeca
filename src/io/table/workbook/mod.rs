//! Workbooks: xlsx, xls and ods.

mod unpacked;

use std::fmt::Display;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader, SheetType, Sheets, Xls, XlsOptions, Xlsx};

use self::unpacked::{Kind, check_area, inspect};
use super::cells;
use crate::io::ReadError;
use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;
use crate::io::text::limits::{check_unpacked, most_items};
use crate::io::text::signature::is_zip;
use crate::text::Quoted;

pub struct Workbook<'b> {
    sheets: Sheets<Cursor<&'b [u8]>>,
    packed: usize,
    most_cells: usize,
}

fn damaged(error: impl Display) -> ReadError {
    Malformed.because(format!("the spreadsheet cannot be read: {}", Quoted(&error.to_string())))
}

/// The parser may panic on a damaged file.
fn guarded<T>(read: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged("it is damaged")))
}

impl<'b> Workbook<'b> {
    pub fn open(bytes: &'b [u8]) -> Parsed<Self> {
        let archive = is_zip(bytes).then(|| inspect(bytes)).transpose()?;
        let most_cells = most_items(archive.map_or(bytes.len(), |(_, size)| size));
        let input = Cursor::new(bytes);
        let sheets = guarded(|| match archive {
            Some((Kind::Xlsx, _)) => Xlsx::new(input).map(Sheets::Xlsx).map_err(damaged),
            Some((Kind::Ods, _)) => Ods::new(input).map(Sheets::Ods).map_err(damaged),
            None => {
                let mut options = XlsOptions::default();
                options.max_cells = most_cells;
                Xls::new_with_options(input, options).map(Sheets::Xls).map_err(damaged)
            }
        })?;
        Ok(Self { sheets, packed: bytes.len(), most_cells })
    }

    pub fn names(&self) -> Vec<String> {
        let sheets = self.sheets.sheets_metadata().iter();
        sheets
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    /// A sheet as CSV, with each row on the line of its number. Empty if the sheet is.
    pub fn csv(&mut self, name: &str) -> Parsed<String> {
        let mut cells = guarded(|| self.cells(name))?;
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
        let columns = || cells.iter().map(|cell| cell.0.1);
        let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
        let height = cells.last().map_or(0, |cell| cell.0.0 + 1);
        check_area(height.saturating_mul(right - left + 1), self.most_cells)?;
        let (mut csv, mut line) = (String::new(), 0);
        for row in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
            csv += &"\n".repeat(row[0].0.0 - line);
            let mut column = left;
            for ((_, place), text) in row {
                csv += &",".repeat(place - std::mem::replace(&mut column, *place));
                cells::push(&mut csv, text);
            }
            csv += &",".repeat(right - column);
            line = row[0].0.0;
        }
        Ok(if csv.is_empty() { csv } else { csv + "\n" })
    }

    /// The cells that hold something, each with its row and column.
    fn cells(&mut self, name: &str) -> Parsed<Vec<((usize, usize), String)>> {
        let (mut cells, mut bytes, packed) = (Vec::new(), 0, self.packed);
        let mut keep = |place, data: &Data| {
            let text = spell(data);
            bytes += text.len();
            cells.extend((!text.is_empty()).then_some((place, text)));
            check_unpacked(bytes, packed)
        };
        if let Sheets::Xlsx(workbook) = &mut self.sheets {
            // Cell by cell, as the range that a sheet declares may be anything.
            let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                keep((row as usize, column as usize), &cell.get_value().clone().into())?;
            }
        } else {
            let range = self.sheets.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, data) in range.used_cells() {
                keep((top as usize + row, left as usize + column), data)?;
            }
        }
        Ok(cells)
    }
}

/// A cell's text. One that shows an error, such as `#N/A`, is empty.
fn spell(data: &Data) -> String {
    match data {
        Data::Error(_) => String::new(),
        Data::DateTime(moment) if moment.is_datetime() => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        _ => data.to_string().trim().to_owned(),
    }
}

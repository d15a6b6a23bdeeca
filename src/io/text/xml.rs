//! A walk through XML. No entity is fetched, and none that the file defines is expanded.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::limits::check_depth;
use super::lines::line_at;
use crate::io::ReadError;
use crate::io::ReadErrorKind::{Incomplete, Malformed, Unsupported};
use crate::io::error::Parsed;
use crate::text::Quoted;

pub struct Tag<'a> {
    start: BytesStart<'a>,
    text: &'a str,
    pub offset: usize,
}

impl Tag<'_> {
    /// Without its namespace.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// The name and attributes as the file has them.
    #[cfg(feature = "spreadsheets")]
    pub fn source(&self) -> &str {
        &self.start
    }

    /// The error for a root that is not that of `wanted`.
    pub fn is_not(&self, wanted: &str) -> ReadError {
        let kind = match self.name().to_ascii_lowercase().as_str() {
            "svg" => "an SVG image".into(),
            "html" => "a web page".into(),
            "workbook" | "document" => "a spreadsheet saved as XML".into(),
            _ => format!("XML with the root {}", Quoted(self.name())),
        };
        Unsupported.because(format!("it seems to be {kind}, not {wanted}"))
    }

    pub fn get(&self, name: &str) -> Parsed<Option<String>> {
        let fault = |error: &dyn Display| malformed(self.text, self.offset, error);
        let found = self.start.try_get_attribute(name).map_err(|error| fault(&error))?;
        let value = found.map(|found| found.normalized_value(XmlVersion::Implicit1_0));
        Ok(value.transpose().map_err(|error| fault(&error))?.map(Cow::into_owned))
    }
}

/// A reader of one kind of XML.
pub trait Handler {
    /// What it knows of an element that is open.
    type Open: Copy;

    fn start(&mut self, parent: Option<Self::Open>, tag: &Tag) -> Parsed<Self::Open>;

    fn text(&mut self, _inside: Self::Open, _piece: &str) {}
}

/// The name of the first element.
pub fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().into_inner().into());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Shows `handler` everything up to the end of the first element.
pub fn walk<H: Handler>(text: &str, handler: &mut H) -> Parsed<()> {
    let (mut reader, mut open) = (Reader::from_str(text), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let end = text.trim_end().len();
    loop {
        let (offset, inside) = (reader.buffer_position() as usize, open.last().copied());
        let mut show = |piece: &str| inside.into_iter().for_each(|open| handler.text(open, piece));
        match reader.read_event() {
            Ok(Event::Start(start)) => {
                check_depth(open.len() + 1, text, offset)?;
                open.push(handler.start(inside, &Tag { start, text, offset })?);
            }
            Ok(Event::End(_)) if open.pop().is_some() && open.is_empty() => return Ok(()),
            Ok(Event::Text(piece)) => show(&piece),
            Ok(Event::CData(piece)) => show(&piece),
            Ok(Event::GeneralRef(name)) => show(&entities(&format!("&{};", &*name))),
            Ok(Event::Eof) => break,
            Ok(_) => {}
            Err(_) if reader.buffer_position() as usize >= end && !text[..end].ends_with('>') => {
                break;
            }
            Err(error) => return Err(malformed(text, offset, &error)),
        }
    }
    Err(Incomplete
        .at(line_at(text, end), "the file is incomplete: it ends before its last closing tag"))
}

/// `text` with the entities of XML and HTML resolved. Any other stays as it is.
pub fn entities(text: &str) -> Cow<'_, str> {
    let Some(first) = text.find('&') else { return text.into() };
    let mut plain = text[..first].to_owned();
    for piece in text[first + 1..].split('&') {
        let length = piece.find(';').map_or(0, |end| end + 1);
        let entity = format!("&{}", &piece[..length]);
        plain.push_str(unescape(&entity).as_deref().unwrap_or(&entity));
        plain.push_str(&piece[length..]);
    }
    plain.into()
}

fn malformed(text: &str, offset: usize, error: &dyn Display) -> ReadError {
    let message = format!("it is not well-formed XML: {}", Quoted(&error.to_string()));
    Malformed.at(line_at(text, offset), message)
}

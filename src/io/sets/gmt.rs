//! GMT: a name, a description and the elements on each line, with tabs between.

use super::builder::SetBuilder;
use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;

pub fn parse(text: &str) -> Parsed<SetBuilder> {
    let mut sets = SetBuilder::new(text);
    for (line, row) in
        (1..).zip(text.lines()).filter(|(_, row)| !row.trim().is_empty() && !row.starts_with("# "))
    {
        let mut fields = row.split('\t').map(|field| field.trim().trim_matches('"'));
        let (Some(name), Some(_)) = (fields.next().filter(|name| !name.is_empty()), fields.next())
        else {
            return Err(Malformed.at(
                line,
                "a line of GMT is a name, a description and the elements, with tabs between",
            ));
        };
        sets.list(name, fields.filter(|field| !field.is_empty()));
    }
    Ok(sets)
}

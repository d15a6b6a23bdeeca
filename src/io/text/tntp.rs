//! What all TNTP files share: tags such as `<NUMBER OF ZONES> 24` at the top, and comments after `~`.

use super::lines::{ANY, content, number};
use crate::io::error::Parsed;

/// The name of the tag on `line`, in capitals, and its value.
fn tag(line: &str) -> Option<(String, &str)> {
    let (name, value) = line.strip_prefix('<')?.split_once('>')?;
    Some((name.trim().to_ascii_uppercase(), value.split('~').next()?.trim()))
}

pub fn is_tntp(text: &str) -> bool {
    let is_own = |(name, _): (String, _)| {
        ["NUMBER OF ", "TOTAL OD", "FIRST THRU", "END OF METADATA"]
            .iter()
            .any(|start| name.starts_with(start))
    };
    content(text, &['~']).take(20).map_while(|(_, line)| tag(line)).any(is_own)
}

/// The value of the tag `name`, and its line.
pub fn value<'t>(text: &'t str, name: &str) -> Option<(&'t str, usize)> {
    let mut tags = content(text, &['~']).map_while(|(line, row)| Some((tag(row)?, line)));
    tags.find(|((own, _), _)| own == name).map(|((_, value), line)| (value, line))
}

/// The same for a count.
pub fn count(text: &str, name: &str) -> Parsed<Option<(usize, usize)>> {
    let parse = |(value, line)| Ok((number(Some(value), "a count", ANY, line)?, line));
    value(text, name).map(parse).transpose()
}

/// The lines below the tags, without their comments.
pub fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let rows = content(text, &['~']).skip_while(|(_, line)| line.starts_with('<'));
    rows.map(|(line, row)| (line, row.split('~').next().unwrap_or(row).trim_end()))
}

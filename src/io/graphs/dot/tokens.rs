//! The tokens of DOT.

use std::borrow::Cow;

use crate::io::ReadError;
use crate::io::ReadErrorKind::{Incomplete, Malformed};
use crate::io::error::Parsed;
use crate::io::text::lines::line_at;
use crate::text::Quoted;

#[derive(Debug, Clone, PartialEq)]
pub enum Token<'t> {
    Id(Cow<'t, str>),
    /// In lower case.
    Keyword(&'static str),
    Arrow,
    Mark(char),
    End,
}

pub struct Tokens<'t> {
    pub text: &'t str,
    rest: &'t str,
    pub current: Token<'t>,
    /// Where the current token starts.
    pub offset: usize,
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace())
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Parsed<Self> {
        let mut tokens = Self { text, rest: text, current: Token::End, offset: 0 };
        tokens.next().map(|_| tokens)
    }

    /// Returns the current token, and moves on.
    pub fn next(&mut self) -> Parsed<Token<'t>> {
        self.skip_space();
        self.offset = self.text.len() - self.rest.len();
        let next = self.scan()?;
        Ok(std::mem::replace(&mut self.current, next))
    }

    /// Moves past the current token if it is `token`.
    pub fn take(&mut self, token: &Token) -> Parsed<bool> {
        if self.current == *token { self.next().map(|_| true) } else { Ok(false) }
    }

    pub fn id(&mut self) -> Parsed<Option<Cow<'t, str>>> {
        let Token::Id(id) = &mut self.current else { return Ok(None) };
        let id = std::mem::take(id);
        self.next().map(|_| Some(id))
    }

    pub fn expected(&self, what: &str) -> ReadError {
        let found = self.text[self.offset..].lines().next();
        found.map_or_else(
            || self.cut_off(),
            |found| {
                Malformed.at(
                    line_at(self.text, self.offset),
                    format!("expected {what} in DOT, but found {}", Quoted(found)),
                )
            },
        )
    }

    fn cut_off(&self) -> ReadError {
        Incomplete.at(
            line_at(self.text, self.offset),
            "the file is incomplete: its DOT ends before the last }",
        )
    }

    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let end = match self.rest.as_bytes() {
                [b'/', b'*', ..] => self.rest[2..].split_once("*/"),
                [b'/', b'/', ..] | [b'#', ..] => self.rest.split_once('\n'),
                _ => return,
            };
            self.rest = end.map_or("", |(_, after)| after);
        }
    }

    fn scan(&mut self) -> Parsed<Token<'t>> {
        let rest = self.rest;
        let word = |from: usize, fits: fn(char) -> bool| {
            rest[from..].find(|c| !fits(c)).map_or(rest.len(), |end| from + end)
        };
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('"') => return self.string().map(Token::Id),
            Some('<') => {
                let mut depth = 0;
                let closes = |byte| {
                    depth += i32::from(byte == b'<') - i32::from(byte == b'>');
                    depth == 0
                };
                let end = rest.bytes().position(closes).ok_or_else(|| self.cut_off())?;
                (Token::Id(rest[1..end].into()), end + 1)
            }
            Some('-') if rest[1..].starts_with(['-', '>']) => (Token::Arrow, 2),
            // Graphviz would split `2nd` in two, with a warning. Its writer meant one name.
            Some('-' | '.' | '0'..='9') => {
                let length = word(1, |c| c == '.' || is_letter(c));
                (Token::Id(rest[..length].into()), length)
            }
            Some(first) if is_letter(first) => {
                let id = &rest[..word(0, is_letter)];
                let keywords = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
                let keyword = keywords.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(id));
                (keyword.map_or(Token::Id(id.into()), Token::Keyword), id.len())
            }
            Some(mark) => (Token::Mark(mark), mark.len_utf8()),
        };
        self.rest = &rest[length..];
        Ok(token)
    }

    /// A quoted string, and any that `+` joins to it.
    fn string(&mut self) -> Parsed<Cow<'t, str>> {
        let mut string = String::new();
        while let Some(inner) = self.rest.strip_prefix('"') {
            let mut chars = inner.chars();
            loop {
                match chars.next().ok_or_else(|| self.cut_off())? {
                    '"' => break,
                    '\\' => match chars.next().ok_or_else(|| self.cut_off())? {
                        '"' => string.push('"'),
                        '\n' => {}
                        other => string.extend(['\\', other]),
                    },
                    other => string.push(other),
                }
            }
            self.rest = chars.as_str();
            self.skip_space();
            let Some(joined) = self.rest.strip_prefix('+') else { break };
            self.rest = joined;
            self.skip_space();
        }
        Ok(string.into())
    }
}

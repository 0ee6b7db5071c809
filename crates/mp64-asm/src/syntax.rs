//! Splits lines into labels, an operation and arguments, and reads literals.

use std::rc::Rc;

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::{Pair, Pairs};

use crate::diagnostic::{Diagnostic, Line, Place, Result};

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

/// A stretch of a line.
#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub place: Place,
    length: usize,
}

/// What a line says.
#[derive(Default)]
pub(crate) struct Statement {
    pub labels: Vec<Token>,
    pub operation: Option<Token>,
    pub arguments: Vec<Token>,
}

impl Statement {
    pub fn parse(line: Rc<Line>) -> Result<Statement> {
        let whole = Token {
            length: line.text.len(),
            place: Place { line, offset: 0 },
        };
        let mut statement = Statement::default();
        for pair in whole.parse(Rule::line)?.flat_map(Pair::into_inner) {
            match pair.as_rule() {
                Rule::label => {
                    let names = pair.into_inner().map(|name| whole.part(&name));
                    statement.labels.extend(names);
                }
                Rule::operation => statement.operation = Some(whole.part(&pair)),
                Rule::argument => statement.arguments.push(whole.part(&pair)),
                _ => {}
            }
        }
        Ok(statement)
    }
}

impl Token {
    pub fn text(&self) -> &str {
        &self.place.line.text[self.place.offset..][..self.length]
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.place.error(message)
    }

    /// The part of this token that a pair from [`Token::parse`] covers.
    pub fn part(&self, pair: &Pair<Rule>) -> Token {
        Token {
            place: self.place.after(pair.as_span().start()),
            length: pair.as_str().trim_end_matches([' ', '\t']).len(),
        }
    }

    pub fn parse(&self, rule: Rule) -> Result<Pairs<'_, Rule>> {
        Grammar::parse(rule, self.text()).map_err(|error| {
            let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
            let wants_value = matches!(&error.variant,
                ErrorVariant::ParsingError { positives, .. } if positives.contains(&Rule::number));
            let message = match (rule, self.text()[offset..].chars().next()) {
                (Rule::lone_name, _) => "expected a name".to_owned(),
                (Rule::lone_string, _) => "expected one string in double quotes".to_owned(),
                (Rule::line, Some('"')) => "the string has no closing quote".to_owned(),
                _ if wants_value => "expected a number or a name".to_owned(),
                (_, Some(found)) if found.is_ascii_graphic() => format!("unexpected `{found}`"),
                (_, Some(found)) => format!("unexpected character U+{:04X}", found as u32),
                (_, None) => "unexpected end of line".to_owned(),
            };
            self.place.after(offset).error(message)
        })
    }

    pub fn name(&self) -> Result<&str> {
        self.parse(Rule::lone_name).map(|_| self.text())
    }

    /// The characters of a string.
    pub fn string(&self) -> Result<String> {
        self.parse(Rule::lone_string).map(|_| unquote(self.text()))
    }

    /// The value of a number: decimal, or after `0x`, `0b` or `0o`.
    pub fn number(&self) -> Result<i64> {
        let text = self.text().replace('_', "").to_ascii_lowercase();
        let (radix, digits) = match text.split_at_checked(2) {
            Some(("0x", digits)) => (16, digits),
            Some(("0o", digits)) => (8, digits),
            Some(("0b", digits)) => (2, digits),
            _ => (10, text.as_str()),
        };
        u64::from_str_radix(digits, radix)
            .map(u64::cast_signed)
            .map_err(|_| self.error(format!("not a 64-bit number: {}", self.text())))
    }
}

/// What a string or a character literal stands for.
pub(crate) fn unquote(literal: &str) -> String {
    let mut rest = &literal[1..literal.len() - 1];
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let mut characters = escape.chars();
        let letter = characters.next().unwrap_or('\\');
        rest = characters.as_str();
        let hex = rest
            .get(..2)
            .and_then(|hex| u8::from_str_radix(hex, 16).ok());
        text.push(match (letter, hex) {
            ('n', _) => '\n',
            ('r', _) => '\r',
            ('t', _) => '\t',
            ('0', _) => '\0',
            ('x', Some(byte)) => {
                rest = &rest[2..];
                byte.into()
            }
            _ => letter,
        });
    }
    text + rest
}

/// The arguments of an operation that takes exactly `N`.
pub(crate) fn exactly<'a, T, const N: usize>(
    operation: &Token,
    arguments: &'a [T],
) -> Result<&'a [T; N]> {
    arguments
        .try_into()
        .map_err(|_| wrong_count(operation, N, arguments.len()))
}

pub(crate) fn wrong_count(operation: &Token, wanted: usize, given: usize) -> Diagnostic {
    let plural = if wanted == 1 { "" } else { "s" };
    let name = operation.text();
    operation.error(format!(
        "{name} takes {wanted} operand{plural}, not {given}"
    ))
}

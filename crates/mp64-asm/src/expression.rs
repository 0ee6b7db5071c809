//! Expressions with C's operators and precedence, on 64-bit numbers that wrap.

use crate::diagnostic::{Place, Result};
use crate::limits::TERMS;
use crate::symbols::SymbolId;
use crate::syntax::{Rule, Token, unquote};

/// An expression in postfix order.
#[derive(Clone)]
pub(crate) struct Expression {
    pub place: Place,
    steps: Box<[Step]>,
}

#[derive(Clone)]
enum Step {
    Number(i64),
    Here(i64),
    Symbol(SymbolId, Place),
    Prefix(fn(i64) -> i64),
    Infix(Infix),
}

/// `None` stands for a division by zero.
type Infix = fn(i64, i64) -> Option<i64>;

const PREFIX_PRECEDENCE: u8 = 11;

fn prefix(operator: &str) -> fn(i64) -> i64 {
    match operator {
        "-" => i64::wrapping_neg,
        "~" => |a| !a,
        "!" => |a| (a == 0).into(),
        _ => |a| a,
    }
}

fn infix(operator: &str) -> (u8, Infix) {
    match operator {
        "*" => (10, |a, b| Some(a.wrapping_mul(b))),
        "/" => (10, |a, b| (b != 0).then(|| a.wrapping_div(b))),
        "%" => (10, |a, b| (b != 0).then(|| a.wrapping_rem(b))),
        "+" => (9, |a, b| Some(a.wrapping_add(b))),
        "-" => (9, |a, b| Some(a.wrapping_sub(b))),
        "<<" => (8, |a, b| Some(a.unbounded_shl(shift_count(b)))),
        ">>" => (8, |a, b| {
            Some((a as u64).unbounded_shr(shift_count(b)) as i64)
        }),
        "<" => (7, |a, b| Some((a < b).into())),
        "<=" => (7, |a, b| Some((a <= b).into())),
        ">" => (7, |a, b| Some((a > b).into())),
        ">=" => (7, |a, b| Some((a >= b).into())),
        "==" => (6, |a, b| Some((a == b).into())),
        "!=" => (6, |a, b| Some((a != b).into())),
        "&" => (5, |a, b| Some(a & b)),
        "^" => (4, |a, b| Some(a ^ b)),
        "|" => (3, |a, b| Some(a | b)),
        "&&" => (2, |a, b| Some((a != 0 && b != 0).into())),
        _ => (1, |a, b| Some((a != 0 || b != 0).into())),
    }
}

fn shift_count(count: i64) -> u32 {
    count.try_into().unwrap_or(u32::MAX)
}

impl Expression {
    /// `here` is the value of `$`; `symbol` says what a name refers to at this point; `terms`
    /// counts those of the whole source.
    pub fn parse(
        token: &Token,
        here: i64,
        terms: &mut usize,
        mut symbol: impl FnMut(&str) -> SymbolId,
    ) -> Result<Expression> {
        let mut steps = Vec::new();
        // Operators that wait for their right operand; `None` is an open parenthesis.
        let mut waiting: Vec<Option<(u8, Step)>> = Vec::new();
        for pair in token.parse(Rule::expression)? {
            let part = token.part(&pair);
            *terms += usize::from(pair.as_rule() != Rule::EOI);
            if *terms > TERMS {
                return Err(part.error(format!("the expressions have over {TERMS} terms")));
            }
            let mut apply_down_to = |least: u8| {
                let binds =
                    |top: &mut Option<(u8, Step)>| matches!(top, Some((p, _)) if *p >= least);
                while let Some(Some((_, step))) = waiting.pop_if(binds) {
                    steps.push(step);
                }
            };
            match pair.as_rule() {
                Rule::number => steps.push(Step::Number(part.number()?)),
                Rule::character => {
                    let characters = unquote(part.text());
                    steps.extend(characters.chars().map(|c| Step::Number(c as i64)));
                }
                Rule::length => {
                    let string = unquote(pair.into_inner().as_str());
                    steps.push(Step::Number(string.chars().count() as i64));
                }
                Rule::here => steps.push(Step::Here(here)),
                Rule::name => steps.push(Step::Symbol(symbol(part.text()), part.place)),
                Rule::open => waiting.push(None),
                Rule::prefix => {
                    waiting.push(Some((PREFIX_PRECEDENCE, Step::Prefix(prefix(part.text())))));
                }
                Rule::infix => {
                    let (precedence, function) = infix(part.text());
                    apply_down_to(precedence);
                    waiting.push(Some((precedence, Step::Infix(function))));
                }
                Rule::close => {
                    apply_down_to(0);
                    waiting.pop().ok_or_else(|| part.error("unexpected `)`"))?;
                }
                _ => apply_down_to(0),
            }
        }
        if !waiting.is_empty() {
            return Err(token.error("a `(` is never closed"));
        }
        let (place, steps) = (token.place.clone(), steps.into());
        Ok(Expression { place, steps })
    }

    /// Whether it is made of numbers alone.
    pub fn is_literal(&self) -> bool {
        let is_named = |step: &Step| matches!(step, Step::Here(_) | Step::Symbol(..));
        !self.steps.iter().any(is_named)
    }

    pub fn symbols(&self) -> impl Iterator<Item = (SymbolId, &Place)> {
        self.steps.iter().filter_map(|step| match step {
            Step::Symbol(id, place) => Some((*id, place)),
            _ => None,
        })
    }

    pub fn evaluate(&self, value_of: impl Fn(SymbolId) -> i64) -> Result<i64> {
        let mut stack = Vec::new();
        let pop = |stack: &mut Vec<i64>| stack.pop().expect("the grammar supplies each operand");
        for step in &self.steps {
            let value = match step {
                Step::Number(value) | Step::Here(value) => *value,
                Step::Symbol(id, _) => value_of(*id),
                Step::Prefix(function) => function(pop(&mut stack)),
                Step::Infix(function) => {
                    let right = pop(&mut stack);
                    function(pop(&mut stack), right)
                        .ok_or_else(|| self.place.error("division by zero"))?
                }
            };
            stack.push(value);
        }
        Ok(pop(&mut stack))
    }
}

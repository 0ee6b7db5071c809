//! Labels and constants. A constant is worked out when it is needed, so it may refer forward.

use std::collections::{BTreeMap, HashMap};

use crate::diagnostic::{Place, Result};
use crate::expression::Expression;
use crate::limits::SYMBOLS;
use crate::syntax::Token;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct SymbolId(usize);

/// How a symbol was defined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Label,
    Constant,
    /// Made by `.set`; each new value is a new symbol of the same name.
    Variable,
}

pub(crate) enum Value {
    Undefined,
    Pending(Expression),
    Evaluating(Expression),
    Known(i64),
}

struct Symbol {
    /// As written: without its scope, if it is local.
    name: String,
    definition: Option<(Kind, Place)>,
    value: Value,
}

#[derive(Default)]
pub(crate) struct Symbols {
    symbols: Vec<Symbol>,
    /// By scope and name. Scope 0 is global; every plain label starts another.
    ids: HashMap<(usize, String), SymbolId>,
    scope: usize,
    /// The definitions of each local name, in any scope.
    locals: HashMap<String, Vec<SymbolId>>,
    /// Whether the whole source has been read.
    complete: bool,
    terms: usize,
}

impl Symbols {
    fn key(&self, name: &str) -> (usize, String) {
        let is_local = name.starts_with('.');
        (if is_local { self.scope } else { 0 }, name.into())
    }

    /// The symbol that a name means at this point of the source.
    fn id(&mut self, name: &str) -> SymbolId {
        *self.ids.entry(self.key(name)).or_insert_with(|| {
            self.symbols.push(Symbol {
                name: name.to_owned(),
                definition: None,
                value: Value::Undefined,
            });
            SymbolId(self.symbols.len() - 1)
        })
    }

    pub fn parse(&mut self, token: &Token, here: usize) -> Result<Expression> {
        let mut terms = self.terms;
        let expression = Expression::parse(token, here as i64, &mut terms, |name| self.id(name))?;
        self.terms = terms;
        self.check_count(token).map(|()| expression)
    }

    fn check_count(&self, blamed: &Token) -> Result<()> {
        match self.symbols.len() {
            ..=SYMBOLS => Ok(()),
            _ => Err(blamed.error(format!("there are over {SYMBOLS} labels and constants"))),
        }
    }

    pub fn define(&mut self, token: &Token, kind: Kind, value: Value) -> Result<()> {
        let name = token.name()?;
        let mut id = self.id(name);
        match &self.symbols[id.0] {
            Symbol {
                definition: Some((Kind::Variable, _)),
                ..
            } if kind == Kind::Variable => {
                self.ids.remove(&self.key(name));
                id = self.id(name);
            }
            Symbol {
                definition: Some((_, place)),
                ..
            } => {
                return Err(token.error(format!("{name} is already defined at {}", place.line)));
            }
            Symbol {
                value: Value::Known(_),
                ..
            } => {
                return Err(token.error(format!("{name} was already used with its built-in value")));
            }
            _ => {}
        }
        self.symbols[id.0].definition = Some((kind, token.place.clone()));
        self.symbols[id.0].value = value;
        if name.starts_with('.') {
            self.locals.entry(name.to_owned()).or_default().push(id);
        } else if kind == Kind::Label {
            self.scope += 1;
        }
        self.check_count(token)
    }

    /// Declares that no more symbols will be defined.
    pub fn complete(&mut self) {
        self.complete = true;
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<i64> {
        for (id, place) in expression.symbols() {
            self.resolve(id, place)?;
        }
        expression.evaluate(|id| self.known(id))
    }

    fn known(&self, id: SymbolId) -> i64 {
        match self.symbols[id.0].value {
            Value::Known(value) => value,
            _ => unreachable!("symbols are resolved before they are read"),
        }
    }

    /// Works out a symbol and all that it depends on. Chains can be too long for recursion.
    fn resolve(&mut self, id: SymbolId, used_at: &Place) -> Result<()> {
        let mut wanted = vec![(id, used_at.clone())];
        while let Some((id, place)) = wanted.pop() {
            let value = std::mem::replace(&mut self.symbols[id.0].value, Value::Undefined);
            self.symbols[id.0].value = match value {
                Value::Known(value) => Value::Known(value),
                Value::Undefined => Value::Known(self.fall_back(id, &place)?),
                Value::Evaluating(expression) => {
                    Value::Known(expression.evaluate(|id| self.known(id))?)
                }
                Value::Pending(expression) => {
                    wanted.push((id, place));
                    for (needed, place) in expression.symbols() {
                        let Symbol { name, value, .. } = &self.symbols[needed.0];
                        if needed == id || matches!(value, Value::Evaluating(_)) {
                            return Err(place.error(format!("{name} is defined by itself")));
                        }
                        wanted.push((needed, place.clone()));
                    }
                    Value::Evaluating(expression)
                }
            };
        }
        Ok(())
    }

    /// An undefined name may be one of the machine's, or a local label of another scope that is
    /// the only one of its name: the original's assembler has no scopes.
    fn fall_back(&self, id: SymbolId, used_at: &Place) -> Result<i64> {
        let name = &self.symbols[id.0].name;
        if !name.starts_with('.')
            && let Some(symbol) = mp64_isa::map::symbols().find(|symbol| symbol.name == name)
        {
            return Ok(symbol.value.cast_signed());
        }
        if !self.complete {
            return Err(used_at.error(format!("{name} must be defined before this line")));
        }
        if let Some(&[only]) = self.locals.get(name).map(Vec::as_slice)
            && let Some((Kind::Label, _)) = self.symbols[only.0].definition
        {
            return Ok(self.known(only));
        }
        Err(used_at.error(format!("undefined symbol: {name}")))
    }

    /// Evaluates every definition, used or not, so that no mistake goes unreported.
    pub fn resolve_all(&mut self) -> Result<()> {
        for index in 0..self.symbols.len() {
            if let Some((_, place)) = self.symbols[index].definition.clone() {
                self.resolve(SymbolId(index), &place)?;
            }
        }
        Ok(())
    }

    /// The global symbols of the wanted kinds, after [`Symbols::resolve_all`].
    pub fn export(&self, wanted: impl Fn(Kind) -> bool) -> BTreeMap<String, u64> {
        let is_wanted =
            |id: SymbolId| matches!(self.symbols[id.0].definition, Some((kind, _)) if wanted(kind));
        self.ids
            .iter()
            .filter(|((_, name), id)| !name.starts_with('.') && is_wanted(**id))
            .map(|((_, name), id)| (name.clone(), self.known(*id).cast_unsigned()))
            .collect()
    }
}

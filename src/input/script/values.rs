//! What the names of a script stand for.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::dialects::{Dialect, among};
use crate::input::error::{Doubts, Fault, fail};
use crate::input::hints;
use crate::input::terms::{Function, Id, Node, Relation, Symbol, Terms};

const REAL_DOMAINS: &str = "Reals RR AA RDF RealDomain";
const OTHER_DOMAINS: &str = "QQ CC ZZ CDF QQbar Complexes Integers Rationals Naturals";
const OPTIONS: &str = "True False true false None All";

#[derive(Clone)]
pub enum Value {
    Term(Id),
    Relation(Relation),
    /// A list of lists is flat here, and then has `false` for whether it can be indexed.
    List(Rc<Vec<Value>>, bool),
    /// The number of one of the script's systems.
    System(usize),
    Ring(Rc<Ring>),
    /// The name of a domain or of an option, or a text.
    Word(Rc<str>),
    /// Whatever the script has computed from a system.
    Answer,
    /// What could not be read. That is a fault only once it is needed.
    Unread(Rc<Fault>),
}

#[derive(Clone, Default)]
pub struct Ring {
    pub variables: Vec<Symbol>,
    pub parameters: Vec<Symbol>,
    /// The equation of an algebraic number among the variables.
    pub equation: Option<Relation>,
}

/// Equations that the script lists in an ideal, or in a call to solve.
#[derive(Clone, Default)]
pub struct Listed {
    pub at: usize,
    pub relations: Vec<Relation>,
    /// As far as the script names them. A model has several blocks.
    pub unknowns: Vec<Vec<Symbol>>,
    pub parameters: Vec<Symbol>,
    pub ring: Option<Rc<Ring>>,
    /// An ideal may be only a part of a later one. A call to solve is final.
    pub is_ideal: bool,
}

pub struct Script<'a> {
    pub dialect: &'a Dialect,
    pub terms: Terms,
    pub doubts: &'a mut Doubts,
    names: HashMap<String, Value>,
    /// The names that were assigned to and not used since, each with its place.
    pub unused: HashMap<String, usize>,
    /// In the order of their declarations.
    pub symbols: Vec<Symbol>,
    pub declared: Vec<(Symbol, Option<&'static str>)>,
    pub assumptions: Vec<Relation>,
    pub asks_real: Option<usize>,
    /// The symbols that were declared with an assumption.
    pub assumed: BTreeSet<Symbol>,
    pub has_real_field: bool,
    /// Whether Mathematica's `:=` has put off a value, which a later assignment would change.
    pub has_delayed: bool,
    pub ring: Option<Rc<Ring>>,
    pub systems: Vec<Listed>,
    /// The names that are applied to the independent variable, and that.
    pub functions: BTreeSet<Symbol>,
    pub time: Option<Symbol>,
    /// Each name that has been given an index, and where.
    pub stems: HashMap<String, usize>,
    /// A fault that stops the reading, wherever it is met.
    pub refusal: Option<Fault>,
    /// Whether a name that is not declared is a fault.
    pub is_closed: bool,
    /// How deep the texts go that are being read as expressions.
    pub quoting: usize,
}

pub fn is_real_domain(word: &str) -> bool {
    among(REAL_DOMAINS, word)
}

impl Value {
    /// The members of a list, or else the value itself.
    pub fn members(&self) -> &[Value] {
        match self {
            Value::List(members, _) => members,
            other => std::slice::from_ref(other),
        }
    }
}

impl<'a> Script<'a> {
    pub fn new(text: &str, dialect: &'a Dialect, doubts: &'a mut Doubts) -> Self {
        Script {
            dialect,
            terms: Terms::new(text),
            doubts,
            names: HashMap::new(),
            unused: HashMap::new(),
            symbols: Vec::new(),
            declared: Vec::new(),
            assumptions: Vec::new(),
            asks_real: None,
            assumed: BTreeSet::new(),
            has_real_field: false,
            has_delayed: false,
            ring: None,
            systems: Vec::new(),
            functions: BTreeSet::new(),
            time: None,
            stems: HashMap::new(),
            refusal: None,
            is_closed: false,
            quoting: 0,
        }
    }

    pub fn refuse<T>(&mut self, at: usize, cause: impl Into<String>) -> Result<T, Fault> {
        let cause = cause.into();
        Err(self.refusal.get_or_insert(Fault { at, cause }).clone())
    }

    pub fn bound(&self, name: &str) -> Option<&Value> {
        self.names.get(name)
    }

    pub fn bind(&mut self, name: &str, value: Value) {
        self.names.insert(name.into(), value);
    }

    pub fn forget(&mut self, name: Option<&str>) {
        match name {
            Some(name) => _ = self.names.remove(name),
            None => self.names.clear(),
        }
    }

    /// In Python, a list grows under all its names.
    pub fn replace_list(&mut self, old: &Value, new: &Value, at: usize) -> Result<(), Fault> {
        self.terms.spend(self.names.len() / 8, at)?;
        for value in self.names.values_mut() {
            if matches!((&*value, old), (Value::List(a, _), Value::List(b, _)) if Rc::ptr_eq(a, b))
            {
                *value = new.clone();
            }
        }
        Ok(())
    }

    /// Whether the system so far is an ideal, which later lines could build on.
    pub fn may_grow(&self) -> bool {
        !self.systems.is_empty()
            && self
                .systems
                .iter()
                .rev()
                .take(100)
                .all(|system| system.is_ideal)
    }

    /// For what may be another ideal, made from the one that is read.
    pub fn passed_over(&mut self, at: usize) -> Value {
        if self.may_grow() {
            self.doubts.add(
                at,
                "this is not carried out: the ideal is read as it was before",
            );
        }
        Value::Answer
    }

    /// `None` unless some value was computed from a system. Then so is their combination.
    pub fn computed(&mut self, values: &[Value], at: usize) -> Option<Value> {
        values.iter().find(|value| matches!(value, Value::Answer))?;
        let is_given = |value: &Value| match value {
            Value::Term(id) => self.terms.value(*id).is_none(),
            other => matches!(other, Value::System(_) | Value::Relation(_)),
        };
        let adds = values.iter().flat_map(Value::members).any(is_given);
        Some(if adds {
            self.passed_over(at)
        } else {
            Value::Answer
        })
    }

    /// A new symbol, which the name stands for from now on if it is to be `bound`.
    pub fn declare(
        &mut self,
        name: &str,
        at: usize,
        bound: bool,
    ) -> Result<(Symbol, Value), Fault> {
        let symbol = self.terms.intern(name, at);
        let value = Value::Term(self.terms.symbol(symbol, at)?);
        self.symbols.push(symbol);
        self.is_closed = !self.dialect.has_free_names;
        if bound {
            self.bind(name, value.clone());
        }
        Ok((symbol, value))
    }

    pub fn look_up(&mut self, name: &str, at: usize) -> Result<Value, Fault> {
        self.unused.remove(name);
        let (dialect, terms) = (self.dialect, &mut self.terms);
        Ok(Value::Term(match self.names.get(name) {
            Some(Value::Unread(fault)) => return Err(Fault::clone(fault)),
            Some(value) => return Ok(value.clone()),
            None if among(dialect.imaginary, name) || name == "1j" => {
                terms.add(Node::Imaginary, at)?
            }
            None if among(dialect.pi, name) => terms.add(Node::Pi, at)?,
            None if among(dialect.euler, name) => {
                let one = terms.integer(1, at)?;
                terms.add(Node::Call(Function::Exp, one), at)?
            }
            None if [REAL_DOMAINS, OTHER_DOMAINS, OPTIONS]
                .iter()
                .any(|words| among(words, name)) =>
            {
                return Ok(Value::Word(name.into()));
            }
            None if among(
                "oo Infinity infinity Inf nan NaN Degree GoldenRatio EulerGamma Catalan",
                name,
            ) =>
            {
                return fail(at, format!("`{name}` is no rational number"));
            }
            None if self.is_closed => {
                let is_known = |part: &str| matches!(self.names.get(part), Some(Value::Term(_)));
                let product = (name.len() <= 100)
                    .then(|| hints::as_product(name, is_known))
                    .flatten();
                let hint = product.map_or(String::new(), |product| format!("; write `{product}`"));
                return fail(at, format!("`{name}` is not declared{hint}"));
            }
            None => {
                let symbol = terms.intern(name, at);
                terms.symbol(symbol, at)?
            }
        }))
    }

    pub fn list(&mut self, values: Vec<Value>, at: usize) -> Result<Value, Fault> {
        if let Some(answer) = self.computed(&values, at) {
            return Ok(answer);
        }
        self.terms
            .spend(values.iter().map(|value| value.members().len()).sum(), at)?;
        let is_flat = !values.iter().any(|value| matches!(value, Value::List(..)));
        let members = values.iter().flat_map(Value::members).cloned();
        Ok(Value::List(Rc::new(members.collect()), is_flat))
    }

    pub fn term(&self, value: &Value, at: usize) -> Result<Id, Fault> {
        match value {
            Value::Term(id) => Ok(*id),
            Value::Relation(_) => fail(at, "expected an expression, and this is an equation"),
            Value::List(..) | Value::System(_) => {
                fail(at, "expected one expression, and this is a list")
            }
            _ => fail(at, "expected an expression"),
        }
    }

    pub fn symbol(&self, value: &Value) -> Option<Symbol> {
        match value {
            Value::Term(id) => self.terms.as_symbol(*id),
            _ => None,
        }
    }

    /// An expression stands for its being zero.
    pub fn relations(&mut self, value: &Value, at: usize) -> Result<Vec<Relation>, Fault> {
        let (mut relations, zero) = (Vec::new(), self.terms.integer(0, at)?);
        for member in value.members() {
            match member {
                Value::Relation(relation) => relations.push(*relation),
                Value::System(number) => {
                    self.terms
                        .spend(self.systems[*number].relations.len(), at)?;
                    relations.extend(&self.systems[*number].relations);
                }
                other => relations.push(Relation {
                    left: self.term(other, at)?,
                    sign: "=",
                    right: zero,
                }),
            }
        }
        self.terms.spend(relations.len(), at)?;
        Ok(relations)
    }

    pub fn ideal(
        &mut self,
        generators: &Value,
        ring: Option<Rc<Ring>>,
        at: usize,
    ) -> Result<Value, Fault> {
        if let Value::Answer = generators {
            return Ok(Value::Answer);
        }
        let relations = self.relations(generators, at)?;
        Ok(self.record(Listed {
            at,
            relations,
            ring: ring.or(self.ring.clone()),
            is_ideal: true,
            ..Listed::default()
        }))
    }

    pub fn record(&mut self, system: Listed) -> Value {
        self.systems.push(system);
        Value::System(self.systems.len() - 1)
    }

    /// Notes that a name is a function of a variable.
    pub fn apply(&mut self, function: Symbol, variable: Symbol, at: usize) -> Result<(), Fault> {
        self.functions.insert(function);
        match self.time.replace(variable) {
            Some(other) if other != variable => self.refuse(at, crate::input::notations::PARTIAL),
            _ => Ok(()),
        }
    }
}

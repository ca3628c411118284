//! The calls that give a system, and the choice of the one that a script is about.

use std::collections::{BTreeSet, HashSet};

use super::dialects::among;
use super::syntax::{Form, Level, Syntax};
use super::values::{Listed, Script, Value, is_real_domain};
use crate::input::error::{Fault, fail};
use crate::input::inference::alphabetical;
use crate::input::sheet::Sheet;
use crate::input::terms::{Node, Relation, Symbol};

impl Script<'_> {
    /// The equations, then the unknowns, a ring, a domain or options.
    pub fn solver(&mut self, name: &str, arguments: &[Syntax], at: usize) -> Result<Value, Fault> {
        let Some((first, options)) = arguments.split_first() else {
            return fail(at, "expected the equations");
        };
        let mut system = match self.quoted(first)? {
            Value::Answer if self.systems.iter().any(|system| system.is_ideal) => {
                return Ok(Value::Answer);
            }
            Value::Answer => {
                return fail(
                    first.at,
                    "these equations come from an earlier result, and tricert computes none",
                );
            }
            Value::System(number) => {
                self.terms.spend(self.systems[number].relations.len(), at)?;
                self.systems[number].clone()
            }
            equations => Listed {
                relations: self.relations(&equations, first.at)?,
                ..Listed::default()
            },
        };
        (system.at, system.is_ideal) = (at, false);
        self.asks_real = self
            .asks_real
            .or((among("RealTriangularize Isolate real_roots", name)
                || name == "fsolve" && options.iter().all(|o| o.name() != Some("complex")))
            .then_some(at));
        let mut is_listing = true;
        for option in options {
            match option.keyword() {
                Some((key, value)) => self.option(&mut system, key, value)?,
                None if name == "System" && !is_listing => {
                    self.option(&mut system, "parameters", option)?
                }
                None => self.argument(&mut system, option, &mut is_listing)?,
            }
        }
        Ok(self.record(system))
    }

    fn option(&mut self, system: &mut Listed, key: &str, value: &Syntax) -> Result<(), Fault> {
        let names = |script: &mut Self| {
            let value = script.value(value)?;
            let symbols = value.members().iter().map(|member| script.symbol(member));
            symbols
                .collect::<Option<Vec<_>>>()
                .map_or(fail(system.at, format!("expected names for `{key}`")), Ok)
        };
        match (&*key.to_lowercase(), &value.form) {
            ("variables" | "gens" | "symbol", _) => system.unknowns = vec![names(self)?],
            ("parameters", _) => system.parameters = names(self)?,

            ("assumptions", _) => self.assume(std::slice::from_ref(value))?,
            ("domain", Form::Text(_)) => {}
            ("domain", _) => self.argument(system, value, &mut false)?,
            ("exclude" | "ics", _) => return fail(value.at, format!("`{key}` is not read")),
            ("target_parameters", _) => self
                .doubts
                .add(value.at, "these values are not put in; give them with --at"),
            (_, Form::Chain(Level::Range, _)) => {
                return fail(
                    value.at,
                    "a range for an unknown is not read; write it as an inequality",
                );
            }
            _ if !among(self.dialect.assignments, "=") && self.terms.find(key).is_some() => {
                return fail(
                    value.at,
                    "this looks like a further equation; put all equations in one set",
                );
            }
            _ => {}
        }
        Ok(())
    }

    /// `is_listing` is cleared once the list of the unknowns is over.
    fn argument(
        &mut self,
        system: &mut Listed,
        argument: &Syntax,
        is_listing: &mut bool,
    ) -> Result<(), Fault> {
        let at = argument.at;
        if self.dialect.has_free_names && argument.name() == Some("real") {
            self.asks_real = Some(at);
            return Ok(());
        }
        let value = self.value(argument)?;
        let symbols: Option<Vec<_>> = value
            .members()
            .iter()
            .map(|member| self.symbol(member))
            .collect();
        let is_number =
            |member: &Value| matches!(member, Value::Term(id) if self.terms.value(*id).is_some());
        match (&value, symbols) {
            (Value::Word(word), _) if is_real_domain(word) => self.asks_real = Some(at),
            (Value::Word(word), _)
                if among("Integers Rationals Naturals ZZ", word) || word.starts_with("GF") =>
            {
                return fail(
                    at,
                    "this domain is not supported: solutions are complex or real",
                );
            }
            (Value::Word(_), _) => {}
            (Value::Ring(ring), _) if system.unknowns.is_empty() => {
                system.ring = Some(ring.clone())
            }
            (_, Some(symbols)) if *is_listing => {
                system.unknowns.resize(1, Vec::new());
                system.unknowns[0].extend(symbols);
                *is_listing = self.dialect.spreads_unknowns && matches!(value, Value::Term(_));
            }
            // A precision, a starting point, the independent variable, or a word such as `explicit`.
            (Value::Term(_), Some(_)) if self.time.is_some() || self.dialect.call == "(" => {}
            _ if value.members().iter().all(is_number) => {}
            _ => {
                return fail(
                    at,
                    "this argument is not read; expected one list of unknowns, and then only the domain of the reals or options",
                );
            }
        }
        Ok(())
    }

    /// The one that is solved, or else the one ideal that is no part of a later one.
    pub fn chosen(&mut self) -> Result<Option<Listed>, Fault> {
        let is_solved = self.systems.iter().any(|system| !system.is_ideal);
        let mut systems = std::mem::take(&mut self.systems);
        systems.retain(|system| system.is_ideal != is_solved);
        let Some(mut chosen) = systems.pop() else {
            return Ok(None);
        };
        let all = HashSet::<_>::from_iter(chosen.relations.iter().copied());
        for other in systems.into_iter().rev() {
            let own = HashSet::<_>::from_iter(other.relations.iter().copied());
            let differs = |a: &Listed, b: &Listed| {
                !a.unknowns.is_empty() && !b.unknowns.is_empty() && {
                    let [a, b] = [a, b].map(|system| BTreeSet::from_iter(system.unknowns.concat()));
                    a != b
                }
            };
            self.terms.spend(chosen.unknowns.concat().len(), other.at)?;
            if !own.is_subset(&all)
                || is_solved && (own.len() < all.len() || differs(&chosen, &other))
            {
                return fail(
                    chosen.at,
                    "this is a second system, and tricert reads one; keep only the one to solve",
                );
            } else if chosen.unknowns.is_empty() && !other.unknowns.is_empty() {
                chosen = other;
            }
        }
        Ok(Some(chosen))
    }

    /// Where no call lists the equations, they are the named values that nothing else uses.
    pub fn leftovers(&mut self, mut values: Vec<(usize, Value)>) -> Result<Listed, Fault> {
        // Without any mark of a script, a line by itself could be anything.
        let is_loose = |(_, value): &&(usize, Value)| matches!(value, Value::Term(_));
        if let Some((at, _)) = values
            .iter()
            .find(is_loose)
            .filter(|_| values.len() > 1 && self.symbols.is_empty())
        {
            return fail(
                *at,
                "it is not clear whether this belongs to the system; put all equations in one list",
            );
        }
        let named = self
            .unused
            .iter()
            .filter_map(|(name, at)| Some((*at, self.bound(name)?.clone())));
        values.extend(named);
        values.sort_by_key(|(at, _)| *at);
        let is_equation = |member: &Value| match member {
            Value::Term(id) => {
                self.terms.as_symbol(*id).is_none() && self.terms.value(*id).is_none()
            }
            other => matches!(other, Value::Relation(_) | Value::Unread(_)),
        };
        values.retain(|(_, value)| value.members().iter().any(is_equation));
        let lists = values
            .iter()
            .filter(|(_, value)| matches!(value, Value::List(..)))
            .count();
        let mut relations = Vec::new();
        for (at, value) in &values {
            match value {
                Value::Unread(fault) => return Err(Fault::clone(fault)),
                _ if lists > 0 && values.len() > 1 && *at > values[0].0 => {
                    return fail(
                        *at,
                        "it is not clear whether this belongs to the system; put all equations in one list",
                    );
                }
                _ => relations.extend(self.relations(value, *at)?),
            }
        }
        if relations.is_empty() {
            return fail(
                0,
                "the script has no equations: expected an ideal, a call to solve, or a list",
            );
        }
        Ok(Listed {
            relations,
            ring: self.ring.clone(),
            ..Listed::default()
        })
    }

    pub fn into_sheet(mut self, mut system: Listed) -> Result<Sheet, Fault> {
        let ring = system.ring.take().unwrap_or_default();
        system.relations.extend(ring.equation);
        let mut held = self.held(&system.relations)?;
        // An assumption about other names says nothing of this system.
        for assumption in std::mem::take(&mut self.assumptions) {
            let own = self.held(&[assumption])?;
            if !own.is_disjoint(&held) {
                system.relations.push(assumption);
                held.extend(own);
            }
        }
        let time = self.independent_variable(&system, &held)?;
        // Declared names keep their order, and the others follow alphabetically.
        let mut free = Vec::from_iter(held.iter().copied());
        free.sort_by_key(|symbol| alphabetical(self.terms.name(*symbol)));
        let occurring = self
            .symbols
            .iter()
            .copied()
            .filter(|symbol| held.contains(symbol))
            .chain(free);
        let mut seen = HashSet::<_>::from_iter(time);
        let mut once =
            |symbols: Vec<Symbol>| Vec::from_iter(symbols.into_iter().filter(|s| seen.insert(*s)));
        let mut sheet_blocks = Vec::from_iter(system.unknowns.into_iter().map(&mut once));
        let is_named =
            sheet_blocks.iter().any(|block| !block.is_empty()) || !ring.variables.is_empty();
        sheet_blocks.resize(sheet_blocks.len().max(1), Vec::new());
        sheet_blocks[0].extend(once(ring.variables.clone()));
        let mut parameters = once([system.parameters, ring.parameters.clone()].concat());
        let is_unknown = |symbol: &Symbol| {
            if time.is_some() {
                self.functions.contains(symbol)
            } else {
                !is_named
            }
        };
        let (unknowns, others): (Vec<_>, Vec<_>) =
            once(occurring.collect()).into_iter().partition(is_unknown);
        sheet_blocks[0].extend(unknowns);
        parameters.extend(others);
        if time.is_none() {
            sheet_blocks = sheet_blocks
                .concat()
                .into_iter()
                .map(|symbol| vec![symbol])
                .collect();
        }
        sheet_blocks.retain(|block| !block.is_empty());
        Ok(Sheet {
            time,
            blocks: sheet_blocks,
            parameters,
            relations: system.relations,
            declared: self.declared,
            asks_real: self.asks_real,
            ..Sheet::new(self.terms)
        })
    }

    fn held(&mut self, relations: &[Relation]) -> Result<BTreeSet<Symbol>, Fault> {
        self.terms.symbols_of(
            relations.iter().flat_map(|relation| relation.sides()),
            |_| true,
        )
    }

    /// `None` if the system is algebraic.
    fn independent_variable(
        &mut self,
        system: &Listed,
        held: &BTreeSet<Symbol>,
    ) -> Result<Option<Symbol>, Fault> {
        let Some(function) = held.intersection(&self.functions).next().copied() else {
            return Ok(None);
        };
        let parts = self
            .terms
            .parts_of(system.relations.iter().flat_map(|r| r.sides()), |_| true)?;
        if !parts
            .iter()
            .any(|id| matches!(self.terms.node(*id), Node::Symbol(_, 1..)))
            && system.unknowns.len() < 3
        {
            let (name, at) = &self.terms.names[function];
            return fail(
                *at,
                format!(
                    "`{name}` is not a function that tricert reads, and nothing is differentiated; for a product, write `*`"
                ),
            );
        }
        let mut functions = held.intersection(&self.functions);
        if let Some(at) = functions.find_map(|function| self.stems.get(self.terms.name(*function)))
        {
            return fail(
                *at,
                "a function is read only at the independent variable: initial values are out of scope",
            );
        }
        let time = self
            .time
            .unwrap_or_else(|| self.terms.intern("t", system.at));
        match self.functions.contains(&time) {
            true => fail(
                self.terms.names[time].1,
                "the independent variable is a function too",
            ),
            false => Ok(Some(time)),
        }
    }
}

//! A system as terms, from any notation, on its way to the strict syntax.

use std::collections::HashSet;

use tricert_certificates::is_name;

use super::error::{Doubts, Fault, fail};
use super::header::{Header, Name};
use super::rewrite;
use super::staged::{Remarks, Staged};
use super::strict::StrictText;
use super::terms::{Relation, Symbol, Terms};

/// Room for the marks that tell apart names which were cut.
const LONGEST_STEM: usize = 80;

pub struct Sheet {
    pub terms: Terms,
    /// The independent variable, if the system is differential.
    pub time: Option<Symbol>,
    pub blocks: Vec<Vec<Symbol>>,
    pub constants: Vec<Symbol>,
    pub parameters: Vec<Symbol>,
    pub relations: Vec<Relation>,
    /// What the text says of single names: each with a sign to compare it with 0 by, or none if it is
    /// only real.
    pub declared: Vec<(Symbol, Option<&'static str>)>,
    /// Where it asks for real solutions as a whole.
    pub asks_real: Option<usize>,
}

impl Sheet {
    pub fn new(terms: Terms) -> Sheet {
        Sheet {
            terms,
            time: None,
            blocks: Vec::new(),
            constants: Vec::new(),
            parameters: Vec::new(),
            relations: Vec::new(),
            declared: Vec::new(),
            asks_real: None,
        }
    }

    pub fn unknowns(&self) -> HashSet<Symbol> {
        self.blocks
            .iter()
            .flatten()
            .chain(&self.constants)
            .copied()
            .collect()
    }

    fn listed(&self) -> Vec<Symbol> {
        let lists = self
            .blocks
            .iter()
            .chain([&self.constants, &self.parameters]);
        lists.flatten().chain(&self.time).copied().collect()
    }

    /// `real` overrides what the text declares.
    pub fn finish(mut self, real: Option<bool>, doubts: &mut Doubts) -> Result<Staged, Fault> {
        if self.blocks.iter().all(Vec::is_empty) {
            return fail(0, "there is no unknown");
        }
        let mut remarks = self.realness(real, doubts);
        self.respell(&mut remarks.notes);
        rewrite::rewrite(&mut self, &mut remarks, doubts)?;
        self.add_declared(&remarks, doubts)?;
        let mut body = StrictText::default();
        remarks
            .notes
            .iter()
            .for_each(|note| body.comment(&format!(" {note}")));
        for relation in &self.relations {
            self.terms.write_relation(*relation, &mut body)?;
        }
        let is_marked = self
            .relations
            .iter()
            .any(|relation| relation.is_inequality());
        if remarks.declares_real && remarks.is_real && self.parameters.is_empty() && !is_marked {
            body.append("1 >= 0  # An inequality asks for the real solutions.\n");
        }
        let name =
            |symbol: &Symbol| Name::new(self.terms.name(*symbol), self.terms.names[*symbol].1);
        let names = |list: &Vec<Symbol>| list.iter().map(name).collect();
        let mut header = Header::default();
        (header.differential, header.derivation) =
            (self.time.is_some(), self.time.as_ref().map(name));
        header.blocks = self
            .blocks
            .iter()
            .filter(|b| !b.is_empty())
            .map(names)
            .collect();
        (header.constants, header.parameters) = (names(&self.constants), names(&self.parameters));
        Ok(Staged {
            preamble: String::new(),
            header,
            header_is_chosen: true,
            body,
            remarks,
        })
    }

    fn realness(&self, real: Option<bool>, doubts: &mut Doubts) -> Remarks {
        let unknowns = self.unknowns();
        let declared = || self.declared.iter().filter(|d| unknowns.contains(&d.0));
        let first = declared().map(|d| self.terms.names[d.0].1).next();
        let compares = |sign: &str| sign.contains(['<', '>']);
        let has_inequality = self
            .relations
            .iter()
            .any(|relation| relation.is_inequality())
            || self.time.is_none() && declared().any(|d| d.1.is_some_and(compares));
        let place = self.asks_real.or(first);
        let is_possible = self.time.is_none() && self.parameters.is_empty();
        let is_real = has_inequality || real.unwrap_or(place.is_some() && is_possible);
        let real_names = HashSet::<_>::from_iter(declared().map(|d| d.0));
        let other = self
            .blocks
            .iter()
            .flatten()
            .find(|s| !real_names.contains(s));
        match (place, other) {
            (Some(at), _) if !is_real => doubts.add(at, "the unknowns are declared real, but this answer is over the complex numbers; real solutions need an algebraic system, with values for any parameters from --at"),
            (Some(at), Some(other)) if self.asks_real.is_none() && real.is_none() => {
                let name = self.terms.name(*other);
                doubts.add(at, format!("only some unknowns are declared real, and all are taken to be, `{name}` too"));
            }
            _ => {}
        }
        Remarks {
            declares_real: place.is_some(),
            is_real,
            ..Remarks::default()
        }
    }

    /// Gives each name a spelling that the strict reader takes.
    fn respell(&mut self, notes: &mut Vec<String>) {
        let mut changes = Vec::new();
        for symbol in self.listed() {
            let (name, at) = self.terms.names[symbol].clone();
            if !is_name(&name) {
                let is_part = |c: &char| is_name(&format!("x{c}"));
                let words = name
                    .split(|c| !is_part(&c) || c == '_')
                    .filter(|w| !w.is_empty());
                let stem =
                    String::from_iter(Vec::from_iter(words).join("_").chars().take(LONGEST_STEM));
                let stem = if is_name(&stem) {
                    stem
                } else {
                    format!("v{stem}")
                };
                let fresh = self.terms.fresh(&stem, at);
                self.terms.names[symbol].0 = self.terms.name(fresh).into();
                let shown = String::from_iter(name.chars().take(LONGEST_STEM))
                    .replace(char::is_control, " ");
                changes.push(format!("`{shown}` is {}", self.terms.name(fresh)));
            }
        }
        if !changes.is_empty() {
            notes.push(format!("renamed: {}", changes.join(", ")));
        }
    }

    /// A sign of a parameter counts only where the answer is real. A generic one holds for either.
    fn add_declared(&mut self, remarks: &Remarks, doubts: &mut Doubts) -> Result<(), Fault> {
        let (listed, unknowns) = (HashSet::<_>::from_iter(self.listed()), self.unknowns());
        let signed = self
            .declared
            .iter()
            .filter_map(|(symbol, sign)| Some((*symbol, (*sign)?)));
        for (symbol, sign) in Vec::from_iter(signed) {
            let (name, at) = self.terms.names[symbol].clone();
            if listed.contains(&symbol)
                && (remarks.is_real || sign == "!=" && unknowns.contains(&symbol))
            {
                let (left, right) = (self.terms.symbol(symbol, at)?, self.terms.integer(0, at)?);
                self.relations.push(Relation { left, sign, right });
            } else if remarks.angles.iter().any(|angle| angle.name == name) {
                doubts.add(at, format!("the sign of the angle `{name}` is left out: it counts only up to whole turns"));
            }
        }
        Ok(())
    }
}

//! Roots, the imaginary unit, sines, cosines and exponentials, as new unknowns with equations.

mod angles;
mod roots;

use std::collections::{BTreeSet, HashMap, HashSet};

use super::error::{Doubts, Fault, fail};
use super::sheet::Sheet;
use super::staged::Remarks;
use super::terms::{Function, Id, Node, Relation, Symbol};

/// The longest name or number that a new unknown is called after.
const LONGEST_LABEL: usize = 40;

struct Rewriter<'a> {
    sheet: &'a mut Sheet,
    remarks: &'a mut Remarks,
    /// The unknowns, with those that were added above them.
    unknowns: HashSet<Symbol>,
    /// The symbols that occur outside every sine and cosine.
    bare: BTreeSet<Symbol>,
    /// By the radicand as it was written: the index of a root of which all its others are powers.
    indices: HashMap<Id, i64>,
    /// What stands for a root, an exponential, or a sine and a cosine.
    roots: HashMap<Id, Id>,
    exponentials: HashMap<Id, Id>,
    circles: HashMap<Id, [Id; 2]>,
    added: Vec<Relation>,
    /// Where something was first added that can bring more solutions, and why, for each kind.
    surplus: Vec<(usize, &'static str)>,
}

pub fn rewrite(sheet: &mut Sheet, remarks: &mut Remarks, doubts: &mut Doubts) -> Result<(), Fault> {
    let sides = Vec::from_iter(sheet.relations.iter().flat_map(|relation| relation.sides()));
    let all = sheet.terms.parts_of(sides.clone(), |_| true)?;
    let is_circular = |node: &Node| !matches!(node, Node::Call(Function::Sin | Function::Cos, _));
    let mut rewriter = Rewriter {
        unknowns: sheet.unknowns(),
        bare: sheet.terms.symbols_of(sides, is_circular)?,
        indices: roots::indices(&sheet.terms, &all)?,
        sheet,
        remarks,
        roots: HashMap::new(),
        exponentials: HashMap::new(),
        circles: HashMap::new(),
        added: Vec::new(),
        surplus: Vec::new(),
    };
    let mut images = HashMap::new();
    for id in all {
        let image = rewriter.image(id, &images)?;
        images.insert(id, image);
    }
    for (at, cause) in rewriter.surplus {
        doubts.add(
            at,
            format!("the rewritten system can have more solutions than the original: {cause}"),
        );
    }
    let added = rewriter.added;
    for relation in &mut sheet.relations {
        [relation.left, relation.right] = relation.sides().map(|side| images[&side]);
    }
    sheet.relations.extend(added);
    let sides = sheet.relations.iter().flat_map(|relation| relation.sides());
    let left = sheet.terms.parts_of(sides, |_| true)?;
    match left.iter().find(|id| *sheet.terms.node(**id) == Node::Pi) {
        Some(id) => fail(
            sheet.terms.at(*id),
            "pi has no place in a polynomial over the rationals; list it under `parameters:`, or use another name for it",
        ),
        None => Ok(()),
    }
}

impl Rewriter<'_> {
    fn image(&mut self, id: Id, images: &HashMap<Id, Id>) -> Result<Id, Fault> {
        let (node, at) = (self.sheet.terms.node(id).clone(), self.sheet.terms.at(id));
        let mapped =
            |parts: Vec<(bool, Id)>| parts.into_iter().map(|(f, id)| (f, images[&id])).collect();
        let node = match node {
            Node::Power(base, exponent) if !exponent.is_integer() => {
                return self.root((base, images[&base]), exponent, at);
            }
            Node::Imaginary => return self.imaginary_unit(at),
            Node::Call(Function::Exp, of) => return self.exponential(images[&of], at),
            Node::Call(function, of) => {
                let [sine, cosine] = self.circular(images[&of], at)?;
                return Ok(if function == Function::Sin {
                    sine
                } else {
                    cosine
                });
            }
            _ if node.parts().iter().all(|part| images[part] == *part) => return Ok(id),
            Node::Sum(parts) => Node::Sum(mapped(parts)),
            Node::Product(parts) => Node::Product(mapped(parts)),
            Node::Power(base, exponent) => Node::Power(images[&base], exponent),
            _ => return Ok(id),
        };
        self.sheet.terms.add(node, at)
    }

    /// A new name such as `sqrt_x`, or `sqrt_1` if its argument is no name or whole number.
    fn name_after(&mut self, function: &str, of: Id, at: usize) -> Symbol {
        let terms = &mut self.sheet.terms;
        let label = match terms.node(of) {
            Node::Symbol(symbol, 0) => Some(terms.name(*symbol)),
            Node::Number(digits) if !digits.contains('.') => Some(&**digits),
            _ => None,
        };
        let stem = match label.filter(|label| label.len() <= LONGEST_LABEL) {
            Some(label) => format!("{function}_{label}"),
            None => {
                let count = self.roots.len() + self.exponentials.len() + self.circles.len();
                format!("{function}_e{}", count + 1)
            }
        };
        terms.fresh(&stem, at)
    }

    /// Ranks a new unknown above the others if it depends on one, and else below them.
    fn rank(&mut self, symbol: Symbol, of: Option<Id>) -> Result<Id, Fault> {
        let sheet = &mut *self.sheet;
        let held = sheet.terms.symbols_of(of, |_| true)?;
        let varies = (held.iter()).any(|s| self.unknowns.contains(s) || Some(*s) == sheet.time);
        let at = sheet.terms.names[symbol].1;
        sheet
            .terms
            .spend(sheet.blocks.len() + sheet.blocks[0].len(), at)?;
        match (sheet.time, varies) {
            (None, true) => sheet.blocks.insert(0, vec![symbol]),
            (Some(_), true) => sheet.blocks[0].insert(0, symbol),
            // A root of a root goes above it, so that they stay a chain.
            (time, false) => {
                let is_own = |s: &Symbol| self.unknowns.contains(s);
                match time {
                    None => {
                        let end = sheet
                            .blocks
                            .iter()
                            .rposition(|block| block.iter().any(is_own));
                        sheet
                            .blocks
                            .insert(end.map_or(0, |end| end + 1), vec![symbol]);
                    }
                    Some(_) => {
                        let end = sheet.constants.iter().take_while(|s| is_own(s)).count();
                        sheet.constants.insert(end, symbol);
                    }
                }
            }
        }
        if varies {
            self.unknowns.insert(symbol);
        }
        sheet.terms.symbol(symbol, at)
    }

    fn require(&mut self, left: Id, sign: &'static str, right: Id) {
        self.added.push(Relation { left, sign, right });
    }

    fn admit_surplus(&mut self, at: usize, cause: &'static str) {
        if self.surplus.iter().all(|known| known.1 != cause) {
            self.surplus.push((at, cause));
        }
    }
}

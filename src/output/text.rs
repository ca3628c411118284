//! The format for people.

use super::notation::{Notation, Tri, sum};
use super::summary::{self, counted};
use super::{Components, Finding, Report, Verification, angles, real};
use crate::numeric::{Number, Point, zero_digits};
use crate::{Case, Piece, Polynomial, RealConsequence, System};

/// On a terminal, a polynomial of more characters than this is cut to `SHORTENED`.
const LONGEST: usize = 1000;
const SHORTENED: usize = 300;

pub fn render(report: &Report) -> String {
    let system = report.system;
    let mut page = Page {
        system,
        notation: Tri::new(system),
        shortened: report.shortened,
        text: String::new(),
    };
    page.paragraph(&Vec::from_iter(summary::values(report)));
    page.finding(report);
    page.paragraph(&summary::validity(report, |p| page.show(p)));
    let mut evidence = Vec::from_iter(summary::unchecked(report));
    if let Some(path) = report.certificate {
        let checked = if report.verification == Verification::Accepted {
            " (accepted by tricert-verify)"
        } else {
            ""
        };
        evidence.push(format!("Certificate: {}{checked}", path.display()));
    }
    page.paragraph(&evidence);
    page.text
}

struct Page<'s> {
    system: &'s System,
    notation: Tri<'s>,
    shortened: bool,
    text: String,
}

impl Page<'_> {
    fn finding(&mut self, report: &Report) {
        let generic = summary::scope(report);
        match report.finding {
            Finding::Decomposition(ref components) => self.components(report, components, &[]),
            Finding::ClaimProved(ref components, added) => {
                self.paragraph(&["The claim is true.".into()]);
                self.components(report, components, added);
            }
            Finding::ClaimRefuted { reason, witness } => {
                self.paragraph(&[format!("The claim is false: {reason}")]);
                witness
                    .into_iter()
                    .for_each(|piece| self.piece("Witness", piece));
            }
            Finding::ClaimUndecided { reason, open } => {
                self.paragraph(&[format!("The claim is undecided: {reason}")]);
                self.piece("Open", open);
            }
            Finding::RealGoal(found) => {
                self.real_goal(found);
                self.paragraph(&angles::table(report, found.counterexample().into_iter()));
            }
            Finding::GoalHolds(goal) => {
                let mut lines = vec![format!("The goal holds on every solution{generic}:")];
                lines.push(format!("  {} = 0", self.show(&goal.equation)));
                lines.extend(
                    goal.denominators
                        .iter()
                        .map(|p| format!("  where {} != 0", self.show(p))),
                );
                self.paragraph(&lines);
            }
            Finding::GoalFails {
                fails_on, holds_on, ..
            } => {
                let (failing, holding) = (counted(fails_on.len(), "component"), holds_on.len());
                let elsewhere = if holding == 0 {
                    "none".into()
                } else {
                    holding.to_string()
                };
                self.paragraph(&[format!(
                    "The goal is false{generic}. It fails on {failing} and holds on {elsewhere}."
                )]);
                fails_on
                    .iter()
                    .for_each(|piece| self.piece("Fails on", piece));
                holds_on
                    .iter()
                    .for_each(|piece| self.piece("Holds on", piece));
            }
        }
    }

    fn real_goal(&mut self, found: &RealConsequence) {
        let (goal, failed) = (found.goal(), found.failed_condition());
        let names = Vec::from_iter(self.system.names().map(|(name, _)| name));
        let Some((sides, failed)) = found.counterexample().zip(failed) else {
            self.paragraph(&["The goal holds on every real solution:".into()]);
            for condition in &goal.conditions {
                self.line(&format!(
                    "  {} {} 0",
                    self.show(&condition.polynomial),
                    condition.sign.symbol()
                ));
            }
            for denominator in &goal.denominators {
                self.line(&format!("  where {} != 0", self.show(denominator)));
            }
            return;
        };
        self.paragraph(&["The goal is false. A counterexample is the real solution".into()]);
        for (name, value) in real::named(&names, sides) {
            let sign = if value.contains('.') { "≈" } else { "=" };
            self.line(&format!("  {name} {sign} {value}"));
        }
        self.line("at which this fails:");
        self.line(&format!(
            "  {} {} 0",
            self.show(&failed.polynomial),
            failed.sign.symbol()
        ));
    }

    fn components(&mut self, report: &Report, components: &Components, added: &[Vec<Polynomial>]) {
        if let Some(found) = components.real {
            self.paragraph(&[real::headline(found)]);
            self.paragraph(&real::table(self.system, found));
            let points = found.points().iter().map(|point| &point.coordinates[..]);
            self.paragraph(&angles::table(report, points));
        }
        self.paragraph(&summary::overview(report, components));
        if let Some(cases) = components.cases {
            return (1..)
                .zip(cases)
                .for_each(|(number, case)| self.case(number, case));
        }
        for (at, piece) in components.pieces.iter().enumerate() {
            let mut size = summary::description(self.system, components, at);
            if let Some(found) = components.real {
                size += &format!("; {}", real::share(found, at, piece));
            }
            self.paragraph(&[format!("Component {}: {size}", at + 1)]);
            self.relations(piece, "");
            for condition in added.get(at).into_iter().flatten() {
                self.line(&format!(
                    "  added to the claim: {} != 0",
                    self.show(condition)
                ));
            }
            for point in components
                .numbers
                .iter()
                .flat_map(|(_, points)| &points[at])
            {
                self.point(point, piece.dimension > 0);
            }
        }
        if let Some((digits, points)) = components.numbers.filter(|_| !components.pieces.is_empty())
        {
            let mut lines = Vec::new();
            if components.pieces.iter().all(|piece| piece.dimension == 0) {
                let real = points
                    .iter()
                    .flatten()
                    .filter(|point| point.is_real)
                    .count();
                lines.push(format!(
                    "Real points: {real} of {}.",
                    points.iter().flatten().count()
                ));
            }
            lines.push(format!(
                "Numbers have {}, and 0 means below 1e-{}. No certificate covers them.",
                counted(digits, "digit"),
                zero_digits(digits)
            ));
            self.paragraph(&lines);
        }
    }

    fn piece(&mut self, title: &str, piece: &Piece) {
        self.paragraph(&[format!(
            "{title}: {}",
            summary::size(self.system, piece, &[])
        )]);
        self.relations(piece, "");
    }

    fn case(&mut self, number: usize, case: &Case) {
        let conditions = match &self.formulas(&case.chain, &case.nonzero)[..] {
            [] => "all values".into(),
            formulas => formulas.join(", "),
        };
        self.paragraph(&[
            format!("Case {number}: {conditions}"),
            format!("  {}", summary::case_size(self.system, case)),
        ]);
        for (number, piece) in (1..).zip(&case.pieces) {
            let size = summary::size(self.system, piece, &[]);
            self.line(&format!("  Component {number}: {size}"));
            self.relations(piece, "  ");
        }
    }

    fn relations(&mut self, piece: &Piece, indent: &str) {
        if piece.component.chain.is_empty() {
            self.line(&format!("{indent}  no equation"));
        }
        for formula in self.formulas(&piece.component.chain, &piece.conditions) {
            self.line(&format!("{indent}  {formula}"));
        }
    }

    fn formulas(&self, zero: &[Polynomial], nonzero: &[Polynomial]) -> Vec<String> {
        let zero = zero.iter().map(|p| format!("{} = 0", self.show(p)));
        Vec::from_iter(zero.chain(nonzero.iter().map(|p| format!("{} != 0", self.show(p)))))
    }

    fn point(&mut self, point: &Point, is_sample: bool) {
        let kind = if point.is_real { "real" } else { "complex" };
        let values = self.system.names().zip(&point.coordinates);
        let mut values: Vec<_> = values
            .map(|((name, _), value)| format!("{name} = {}", number(value)))
            .collect();
        values.reverse();
        let sample = if is_sample { " sample" } else { "" };
        self.line(&format!("  {kind}{sample} point: {}", values.join(", ")));
    }

    fn show(&self, polynomial: &Polynomial) -> String {
        let terms = self.notation.terms(self.system, polynomial);
        let whole = sum(&terms);
        if !self.shortened || whole.chars().nth(LONGEST).is_none() {
            return whole;
        }
        let start: String = whole.chars().take(SHORTENED).collect();
        let mut facts = vec![counted(terms.len(), "term")];
        facts.push(format!("{} characters", whole.chars().count()));
        if let Some((leader, degree)) = summary::leader(self.system, polynomial) {
            let order = self.system.is_differential().then_some(leader.order);
            facts.extend(order.map(|order| format!("order {order}")));
            let leader = self.notation.symbol(leader);
            facts.push(format!("degree {degree} in {leader}"));
        }
        let facts = facts.join(", ");
        format!("{start} ... [{facts}; redirect the output to get it whole]")
    }

    fn paragraph(&mut self, lines: &[String]) {
        if !self.text.is_empty() && !lines.is_empty() {
            self.line("");
        }
        lines.iter().for_each(|line| self.line(line));
    }

    fn line(&mut self, line: &str) {
        self.text += line;
        self.text += "\n";
    }
}

fn number(Number { re, im }: &Number) -> String {
    match (&**re, &**im) {
        (_, "0") => re.clone(),
        ("0", _) => format!("{im}i"),
        _ => sum(&[re.clone(), format!("{im}i")]),
    }
}

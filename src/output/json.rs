//! The format for programs. `docs/command-line.md` lists its fields.

use std::borrow::Cow;
use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Serialize, Serializer, ser};
use serde_json::value::RawValue;

use super::notation::{Notation, Tri};
use super::{Components, Finding, Report, Verification, angles, real, summary};
use crate::numeric::{Number, Point};
use crate::{Piece, Polynomial, Range, Sense, System};

/// A JSON number of any size.
struct Natural(BigUint);

impl Serialize for Natural {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = RawValue::from_string(self.0.to_string());
        digits.map_err(ser::Error::custom)?.serialize(serializer)
    }
}

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    body: Body<'a>,
    ranking: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    at: BTreeMap<&'a str, &'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertified_angles: Option<Vec<BTreeMap<&'a str, String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    valid_where: Option<Option<Vec<String>>>,
    assumed_nonzero: Vec<String>,
    assumes_resultants: bool,
    certificate: Option<Cow<'a, str>>,
    checked: bool,
    warnings: &'a [String],
}

#[derive(Serialize)]
#[serde(untagged)]
enum Body<'a> {
    Components {
        #[serde(skip_serializing_if = "Option::is_none")]
        verdict: Option<&'a str>,
        #[serde(flatten)]
        real: Option<Real<'a>>,
        sense: Sense,
        complete: bool,
        saturated: bool,
        solutions: Option<Natural>,
        #[serde(skip_serializing_if = "Option::is_none")]
        kept: Option<Vec<&'a str>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        irredundant: Option<bool>,
        components: Vec<Component<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        cases: Option<Vec<Case<'a>>>,
    },
    Refuted {
        verdict: &'a str,
        reason: &'a str,
        witness: Option<Component<'a>>,
    },
    Undecided {
        verdict: &'a str,
        reason: &'a str,
        open: Component<'a>,
    },
    RealGoal {
        verdict: &'a str,
        goal: String,
        denominators: Vec<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        counterexample: Option<Sides<'a>>,
    },
    Goal {
        verdict: &'a str,
        goal: String,
        denominators: Vec<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        fails_on: Option<Vec<Component<'a>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        holds_on: Option<Vec<Component<'a>>>,
    },
}

#[derive(Serialize)]
struct Case<'a> {
    chain: Vec<String>,
    nonzero: Vec<String>,
    solutions: Option<Natural>,
    components: Vec<Component<'a>>,
}

#[derive(Serialize)]
struct Real<'a> {
    real_dimension: i64,
    real_solutions: Option<usize>,
    points: Vec<Sides<'a>>,
}

type Sides<'a> = BTreeMap<&'a str, Side>;

#[derive(Serialize)]
struct Side {
    low: String,
    high: String,
    value: String,
}

#[derive(Serialize)]
struct Component<'a> {
    chain: Vec<String>,
    nonzero: Vec<String>,
    dimension: usize,
    degree: Natural,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prime: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    real_points: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    added: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertified_points: Option<Vec<NamedPoint<'a>>>,
}

#[derive(Serialize)]
struct NamedPoint<'a> {
    real: bool,
    values: BTreeMap<&'a str, &'a Number>,
}

pub fn render(report: &Report) -> String {
    let system = report.system;
    let builder = Builder {
        system,
        notation: Tri::new(system),
    };
    let eliminated = match &report.finding {
        Finding::Decomposition(components) => components.eliminated(),
        _ => &[],
    };
    let document = Document {
        body: builder.body(&report.finding),
        ranking: summary::ranking(system, eliminated),
        at: (report
            .values
            .iter()
            .map(|(name, value)| (&**name, &**value)))
        .collect(),
        uncertified_angles: point_angles(report),
        valid_where: match report.valid_where {
            None if system.parameters.is_empty() => None,
            conditions => Some(conditions.map(|list| builder.list(list))),
        },
        assumed_nonzero: builder.list(&report.assumptions.nonzero),
        assumes_resultants: report.assumptions.unexpanded,
        certificate: report.certificate.map(|path| path.to_string_lossy()),
        checked: report.verification == Verification::Accepted,
        warnings: report.warnings,
    };
    serde_json::to_string_pretty(&document).expect("every key is a string") + "\n"
}

/// In radians, for each real point or for the counterexample.
fn point_angles<'a>(report: &Report<'a>) -> Option<Vec<BTreeMap<&'a str, String>>> {
    let points: Vec<&[Range]> = match &report.finding {
        _ if report.angles.is_empty() => return None,
        Finding::Decomposition(found) => (found.real?.points().iter())
            .map(|point| &point.coordinates[..])
            .collect(),
        Finding::RealGoal(found) => vec![found.counterexample()?],
        _ => return None,
    };
    let radians = |sides| {
        angles::at(report, sides)
            .into_iter()
            .map(|(name, [radians, _])| (name, radians))
            .collect()
    };
    Some(points.into_iter().map(radians).collect())
}

struct Builder<'a> {
    system: &'a System,
    notation: Tri<'a>,
}

impl<'a> Builder<'a> {
    fn body(&self, finding: &Finding<'a>) -> Body<'a> {
        let pieces = |pieces: &[Piece]| pieces.iter().map(|piece| self.piece(piece)).collect();
        let goal = |verdict, goal: &crate::Goal, fails_on, holds_on| Body::Goal {
            verdict,
            goal: self.notation.polynomial(self.system, &goal.equation),
            denominators: self.list(&goal.denominators),
            fails_on,
            holds_on,
        };
        match *finding {
            Finding::Decomposition(ref components) => self.components(None, components, &[]),
            Finding::ClaimProved(ref components, added) => {
                self.components(Some("true"), components, added)
            }
            Finding::ClaimRefuted { reason, witness } => Body::Refuted {
                verdict: "false",
                reason,
                witness: witness.map(|piece| self.piece(piece)),
            },
            Finding::ClaimUndecided { reason, open } => Body::Undecided {
                verdict: "undecided",
                reason,
                open: self.piece(open),
            },
            Finding::RealGoal(found) => {
                let conditions = found.goal().conditions.iter();
                Body::RealGoal {
                    verdict: found.counterexample().map_or("true", |_| "false"),
                    goal: Vec::from_iter(conditions.map(|c| real::condition(self.system, c)))
                        .join(" and "),
                    denominators: self.list(&found.goal().denominators),
                    counterexample: found.counterexample().map(|sides| self.sides(sides)),
                }
            }
            Finding::GoalHolds(held) => goal("true", held, None, None),
            Finding::GoalFails {
                goal: failed,
                fails_on,
                holds_on,
            } => goal(
                "false",
                failed,
                Some(pieces(fails_on)),
                Some(pieces(holds_on)),
            ),
        }
    }

    fn components(
        &self,
        verdict: Option<&'a str>,
        found: &Components<'a>,
        added: &[Vec<Polynomial>],
    ) -> Body<'a> {
        let component = |(at, piece): (usize, &Piece)| Component {
            prime: found.prime.map(|prime| prime[at]),
            real_points: found.real.map(|found| real::places(found, at).collect()),
            added: added.get(at).map(|conditions| self.list(conditions)),
            uncertified_points: found
                .numbers
                .map(|(_, points)| points[at].iter().map(|point| self.point(point)).collect()),
            ..self.piece(piece)
        };
        Body::Components {
            verdict,
            real: found.real.map(|found| Real {
                real_dimension: found.dimension(),
                real_solutions: found.count(),
                points: Vec::from_iter(found.points().iter().map(|p| self.sides(&p.coordinates))),
            }),
            sense: found.sense,
            complete: found.complete,
            saturated: found.saturated,
            solutions: found.solutions.cloned().map(Natural),
            kept: (found.elimination)
                .map(|_| summary::blocks(self.system, found.eliminated()).concat()),
            components: found.pieces.iter().enumerate().map(component).collect(),
            irredundant: (found.prime.filter(|_| found.elimination.is_none()))
                .map(|_| found.irredundant),
            cases: (found.cases).map(|cases| cases.iter().map(|case| self.case(case)).collect()),
        }
    }

    fn case(&self, case: &crate::Case) -> Case<'a> {
        Case {
            chain: self.list(&case.chain),
            nonzero: self.list(&case.nonzero),
            solutions: case.solutions.clone().map(Natural),
            components: case.pieces.iter().map(|piece| self.piece(piece)).collect(),
        }
    }

    fn piece(&self, piece: &Piece) -> Component<'a> {
        Component {
            chain: self.list(&piece.component.chain),
            nonzero: self.list(&piece.conditions),
            dimension: piece.dimension,
            degree: Natural(piece.degree.clone()),
            order: piece.order,
            prime: None,
            real_points: None,
            added: None,
            uncertified_points: None,
        }
    }

    fn point(&self, point: &'a Point) -> NamedPoint<'a> {
        let names = self.system.names().map(|(name, _)| name);
        NamedPoint {
            real: point.is_real,
            values: names.zip(&point.coordinates).collect(),
        }
    }

    fn sides(&self, sides: &[Range]) -> Sides<'a> {
        let side = |side: &Range| {
            let ([low, high], value) = (side.ends(), real::value(side));
            Side { low, high, value }
        };
        let names = self.system.names().map(|(name, _)| name);
        names.zip(sides.iter().map(side)).collect()
    }

    fn list(&self, polynomials: &[Polynomial]) -> Vec<String> {
        self.notation.polynomials(self.system, polynomials)
    }
}

//! What is printed about one file.

use std::collections::BTreeMap;
use std::io::{BufReader, Read};

use serde_json::{Value, json};
use tricert_certificates::{Claim, Entry, Reader, RealClaim, is_name};
use tricert_verify::{Limits, Verdict, verify, verify_against_real};

use super::held::Held;
use super::statement::{self, Kind, Stated};
use super::{Failure, Status, failure, parameters, real};

/// Letters and digits that many fonts draw nearly alike.
const LOOK_ALIKE: [&str; 14] = [
    "aα", "iι", "kκ", "pρϱ", "uυ", "vν", "wωϖ", "xχ", "yγ", "εϵ", "θϑ", "φϕ", "1lI", "0O",
];

pub struct Report {
    pub headline: String,
    pub statement: Option<Stated>,
    /// Printed under the statement, one to a line.
    pub notes: Vec<(&'static str, String)>,
    pub json: Value,
}

impl Report {
    pub fn check(input: impl Read, held: Option<&Held>, limits: &Limits) -> Result<Self, Failure> {
        let verdict = match held {
            Some((system, inequalities)) => {
                verify_against_real(input, system, inequalities, limits)
            }
            None => verify(input, limits),
        };
        Ok(Report::proved(verdict?, held.is_some()))
    }

    fn proved(verdict: Verdict, against_system: bool) -> Self {
        let (saturated, prime, steps) = (verdict.saturated, verdict.prime, verdict.steps);
        let system = verdict.statement.system;
        let kind = match (verdict.projection, verdict.real, verdict.cases) {
            (Some(projection), ..) => Kind::Elimination(projection),
            (_, Some(real), _) => Kind::Real(real),
            (.., Some(cases)) => Kind::Cases(cases),
            _ => Kind::Claim(verdict.statement.claim),
        };
        let mut statement = Stated::new(system, kind);
        statement.valid_where = verdict.valid_where;
        let chains = ["shape", "regularity", "saturation"];
        let mut shown = json!({});
        let mut checks = match &statement.kind {
            Kind::Claim(Claim::Decomposition { .. }) => {
                let mut checks = [&chains[..], &["membership", "covering"]].concat();
                if !prime.is_empty() || verdict.irredundant {
                    shown = json!({"prime": prime, "irredundant": verdict.irredundant});
                }
                if !prime.is_empty() {
                    checks.extend(["primality", "irredundancy"]);
                }
                checks
            }
            Kind::Cases(cases) => {
                shown["cases"] = cases.len().into();
                [&chains[..], &["membership", "covering", "cases"]].concat()
            }
            Kind::Claim(Claim::Consequence(_)) => vec!["consequence"],
            Kind::Real(stated) => match stated.claim {
                RealClaim::Holds(_) => vec!["consequence"],
                RealClaim::Fails { .. } => vec!["refutation"],
                _ => [&chains[..], &["membership", "covering", "real"]].concat(),
            },
            Kind::Elimination(_) => {
                shown = json!({"kept": statement.kept(), "prime": prime});
                [&chains[..], &["primality", "projection"]].concat()
            }
        };
        checks.extend(against_system.then_some("system"));
        let outcome = |check| {
            let each = match check {
                "saturation" => &saturated[..],
                "primality" => &prime,
                "irredundancy" if !verdict.irredundant => return (check, "not shown".into()),
                _ => &[],
            };
            let lacking = (1..).zip(each).filter(|(_, shown)| !**shown);
            match &Vec::from_iter(lacking.map(|(number, _)| format!("{number}")))[..] {
                [] => (check, "ok".to_string()),
                numbers => (
                    check,
                    format!("not shown for component {}", numbers.join(", ")),
                ),
            }
        };
        let mut notes = Vec::from_iter(checks.into_iter().map(outcome));
        let checks = BTreeMap::from_iter(notes.clone());
        for (check, outcome) in &mut notes {
            if matches!(*check, "primality" | "irredundancy") && statement.valid_where.is_some() {
                *outcome += ", for generic parameters only";
            }
        }
        if let Some(count) = verdict.solutions {
            // Few readers of JSON keep all the digits of a longer number.
            shown["solutions"] =
                u64::try_from(&count).map_or(json!(count.to_string()), Value::from);
            notes.push(match statement.kind {
                Kind::Real(_) => ("complex points in the components", count.to_string()),
                _ if statement.system.parameters.is_empty() => ("solutions", count.to_string()),
                _ if statement.valid_where.is_some() => {
                    ("solutions", format!("{count}, where valid"))
                }
                _ => ("solutions", format!("{count}, for generic parameters")),
            });
        }
        if let Kind::Real(stated) = &statement.kind
            && let Some((dimension, count)) = real::extent(&stated.claim)
        {
            (shown["real_dimension"], shown["real_solutions"]) = (json!(dimension), json!(count));
            let infinite = format!("infinitely many, of dimension {dimension}");
            notes.push(("real solutions", count.map_or(infinite, |n| n.to_string())));
        }
        let json = json!({
            "verdict": "proved", "checks": checks, "saturated": saturated, "shown": shown,
            "steps": steps,
        });
        Report::about(statement, "proved".into(), notes, json)
    }

    /// Adds the last notes, unless printing the statement would pass a limit.
    pub fn for_printing(
        mut self,
        quiet: bool,
        at: &[String],
        limits: &Limits,
    ) -> Result<Self, Failure> {
        let too_costly = |stated| statement::too_costly(stated, quiet, limits);
        if let Some(limit) = self.statement.as_ref().and_then(too_costly) {
            return Err(failure::over(
                limit,
                format!("printing the statement: over the {limit} limit"),
            ));
        }
        self.add_validity();
        self.add_values(at);
        Ok(self)
    }

    /// Adds the conditions on the parameters. Call it once printing them is known to be affordable.
    fn add_validity(&mut self) {
        if let Some(Stated {
            system,
            valid_where: Some(nonzero),
            ..
        }) = &self.statement
        {
            if let Some(shown) = self.json.get_mut("shown") {
                shown["valid_where"] = statement::shown(system, nonzero).into();
            }
            self.notes
                .push(("valid where", parameters::validity(system, nonzero)));
        }
    }

    /// Records the values that were put into the auditor's system.
    fn add_values(&mut self, equations: &[String]) {
        // The reader has accepted each, but perhaps with a comment or a line break.
        let plain = |text: &String| text.trim().replace(char::is_control, " ");
        let equations = Vec::from_iter(equations.iter().map(plain));
        if !equations.is_empty() {
            self.notes.push(("system at", equations.join(", ")));
            self.json["at"] = equations.into();
        }
    }

    /// Adds a warning for each set of names that a reader could take for one.
    fn about(
        statement: Stated,
        headline: String,
        mut notes: Vec<(&'static str, String)>,
        mut json: Value,
    ) -> Self {
        let mut classes = BTreeMap::<String, Vec<&str>>::new();
        for (name, _) in statement.system.names() {
            let class = |c| {
                LOOK_ALIKE
                    .iter()
                    .find(|class| class.contains(c))?
                    .chars()
                    .next()
            };
            let plain = name.chars().map(|c| class(c).unwrap_or(c));
            classes.entry(plain.collect()).or_default().push(name);
        }
        let spelt = |name: &&str| match name.is_ascii() {
            true => name.to_string(),
            false => format!("{name} ({})", name.escape_default()),
        };
        let warnings = Vec::from_iter(classes.values().filter(|names| names.len() > 1).map(
            |names| {
                let names = Vec::from_iter(names.iter().map(spelt));
                format!("different names look alike: {}", names.join(", "))
            },
        ));
        json["warnings"] = json!(warnings);
        notes.extend(warnings.into_iter().map(|warning| ("warning", warning)));
        Report {
            headline,
            statement: Some(statement),
            notes,
            json,
        }
    }

    pub fn failed(
        Failure {
            status,
            message,
            place,
        }: Failure,
    ) -> Self {
        let verdict = status.word();
        let mut json = json!({"verdict": verdict, "error": message});
        if let Some(place) = place {
            (json["check"], json["component"]) =
                (json!(place.check.to_string()), json!(place.component));
            if let Some(case) = place.case {
                json["case"] = case.into();
            }
            (json["step"], json["rule"]) = (json!(place.step), json!(place.rule));
        }
        Report {
            headline: format!("{verdict}: {message}"),
            statement: None,
            notes: vec![],
            json,
        }
    }

    /// Reads a certificate to its end, and checks nothing but the bytes.
    pub fn inspect(input: impl Read, limits: &Limits) -> Result<Self, Failure> {
        let mut reader = Reader::new(
            BufReader::new(input),
            limits.largest_record(),
            limits.file_bytes,
        )?;
        let unfit = || Failure::new(Status::Rejected, "there is no statement fit to print");
        let (producer, mut statement) = match reader.read_entry()? {
            Entry::Statement(s) => (s.producer, Stated::new(s.system, Kind::Claim(s.claim))),
            Entry::Elimination {
                producer,
                system,
                projection,
            } => (producer, Stated::new(system, Kind::Elimination(projection))),
            Entry::Real {
                producer,
                system,
                statement,
            } => (producer, Stated::new(system, Kind::Real(statement))),
            Entry::Cases {
                producer,
                system,
                cases,
                ..
            } => (producer, Stated::new(system, Kind::Cases(cases))),
            _ => return Err(unfit()),
        };
        // Empty blocks would be walked for each polynomial, and paid for by none.
        let system = &statement.system;
        if !system.names().all(|(name, _)| is_name(name)) || system.blocks.iter().any(Vec::is_empty)
        {
            return Err(unfit());
        }
        let mut counts = BTreeMap::<_, u64>::new();
        while let record = reader.read_entry()?
            && record != Entry::End
        {
            *counts.entry(record.name()).or_default() += 1;
            if let Entry::ValidWhere { nonzero, .. } = record {
                statement.valid_where = Some(nonzero);
            }
        }
        let (producer, bytes) = (&producer.0, reader.position());
        let steps = Vec::from_iter(counts.iter().map(|(rule, count)| format!("{count} {rule}")));
        let notes = vec![
            ("producer", producer.escape_default().to_string()),
            ("format version", reader.version().to_string()),
            ("size", format!("{bytes} bytes")),
            ("steps", steps.join(", ")),
        ];
        let json = json!({
            "verdict": "not checked", "producer": producer, "format_version": reader.version(),
            "bytes": bytes, "steps": counts,
        });
        let headline = "not checked: this is only what the file claims".into();
        Ok(Report::about(statement, headline, notes, json))
    }
}

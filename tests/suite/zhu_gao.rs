//! The algorithms of Zhu and Gao, arXiv:1503.04380.

mod certified;
mod examples;
mod inputs;
mod random;
mod slips;

use std::sync::mpsc::channel;

use tricert::zhu_gao::{GcdCase, Trace, algebraic_decomposition, differential_decomposition};
use tricert::{Component, Method, Options, Polynomial, Sense, System};
use tricert_certificates::Claim;
use tricert_verify::{Limits, Verdict, verify_against};

/// A system whose lines are separated by `;`.
fn system(text: &str) -> System {
    tricert_certificates::read_system(&text.replace(';', "\n")).expect(text)
}

fn ode(text: &str) -> System {
    system(&format!("derivation: t; functions: {text}"))
}

fn options(sense: Sense) -> Options {
    let mut options = Options::default();
    options.sense = sense;
    options
}

/// `equations / inequations`, with the inequations in alphabetical order.
fn zeros(system: &System, equations: &[Polynomial], inequations: &[Polynomial]) -> String {
    let shown = |polys: &[Polynomial]| polys.iter().map(|p| system.show(p)).collect::<Vec<_>>();
    let mut inequations = shown(inequations);
    inequations.sort();
    let text = format!(
        "{} / {}",
        shown(equations).join(", "),
        inequations.join(", ")
    );
    text.trim().into()
}

fn show_system(system: &System) -> String {
    zeros(system, &system.equations, &system.inequations)
}

fn show_cases(system: &System, cases: &[GcdCase]) -> Vec<String> {
    let show = |case: &GcdCase| {
        let psi = case.psi.as_ref().map_or("T0".into(), |p| system.show(p));
        format!(
            "{psi}: {}",
            zeros(system, &case.equations, &case.inequations)
        )
    };
    cases.iter().map(show).collect()
}

fn show_components(system: &System, components: &[Component]) -> Vec<String> {
    let show = |c: &Component| zeros(system, &c.chain, &c.nonzero);
    let mut shown: Vec<_> = components.iter().map(show).collect();
    shown.sort();
    shown
}

fn algorithm_2(system: &System, sense: Sense) -> Vec<String> {
    let components = algebraic_decomposition(system, &options(sense)).unwrap();
    show_components(system, &components)
}

fn algorithm_6(system: &System) -> Vec<String> {
    let components = differential_decomposition(system, &Options::default()).unwrap();
    show_components(system, &components)
}

/// What the verifier says of the certificate that `method` gives, and the components in it.
fn verified(system: &System, method: Method, sense: Sense) -> (Verdict, Vec<Component>) {
    let mut options = options(sense);
    (options.method, options.threads) = (method, 1);
    let shown = show_system(system);
    let found = tricert::decompose(system, &options).expect(&shown);
    let mut certificate = Vec::new();
    found.proof().write_certificate(&mut certificate).unwrap();
    let verdict = verify_against(&certificate[..], system, &Limits::default()).expect(&shown);
    let components: Vec<_> = found.pieces().iter().map(|p| p.component.clone()).collect();
    let claim = Claim::Decomposition {
        sense,
        components: components.clone(),
    };
    assert_eq!(verdict.statement.claim, claim);
    (verdict, components)
}

/// The lines that `run` traces.
fn traced<T>(run: impl FnOnce(&Options) -> T) -> Vec<String> {
    let (sender, lines) = channel();
    let mut options = Options::default();
    let send = move |line: &str| sender.send(line.trim().to_owned()).unwrap();
    options.trace = Some(Trace::new(send));
    run(&options);
    lines.try_iter().collect()
}

#[track_caller]
fn assert_traced(lines: &[String], wanted: &str) {
    let found = lines.iter().any(|line| line == wanted);
    assert!(found, "no `{wanted}` in\n{}", lines.join("\n"));
}

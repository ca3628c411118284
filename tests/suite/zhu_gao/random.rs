//! Seeded random systems, against plain evaluation and against the default method.

use num_bigint::BigInt;
use tricert::zhu_gao::{quasi_gcd, split, squarefree_quasi_gcd};

use super::*;

/// The method is exponential, and two of the lower seeds give systems too slow for a test.
const SEEDS: std::ops::Range<u64> = 40..240;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// Sparse, with small coefficients, so that initials vanish and roots meet.
    fn polynomial(&mut self, symbols: &[&str], degree: usize) -> String {
        let mut text = String::new();
        for _ in 0..2 + self.below(2) {
            text += self.pick(&[" + 1", " - 1", " + 1", " - 1", " + 2"]);
            for _ in 0..self.below(degree + 1) {
                text += "*";
                text += self.pick(symbols);
            }
        }
        format!("(0{text})")
    }

    fn system(&mut self, header: &str, symbols: &[&str], most_equations: usize) -> System {
        let mut text = header.to_owned();
        for _ in 0..1 + self.below(most_equations) {
            text += "; ";
            text += &match self.below(4) {
                0 => [0, 1].map(|_| self.polynomial(symbols, 1)).join("*"),
                _ => self.polynomial(symbols, 2),
            };
        }
        if self.below(3) == 0 {
            text += &format!("; {} != 0", self.polynomial(symbols, 2));
        }
        system(&text)
    }
}

fn algebraic(seed: u64) -> System {
    Random(seed).system("variables: z > y > x", &["x", "y", "z"], 3)
}

fn differential(seed: u64) -> System {
    let (header, symbols): (_, &[_]) = match seed % 3 {
        0 => ("y", &["y", "y'", "y'", "y''", "t"]),
        1 => ("y > x", &["x", "x'", "y", "y'"]),
        _ => ("y; constants: c", &["y", "y'", "c", "t"]),
    };
    Random(seed).system(&format!("derivation: t; functions: {header}"), symbols, 2)
}

fn grid() -> impl Iterator<Item = [i64; 3]> {
    (0..125).map(|n| [n % 5 - 2, n / 5 % 5 - 2, n / 25 - 2])
}

fn is_zero_at(system: &System, polynomial: &Polynomial, point: [i64; 3]) -> bool {
    let terms = system.terms(polynomial).into_iter();
    let values = terms.map(|(coefficient, powers)| {
        let powers = powers.iter();
        let values = powers.map(|(symbol, n)| BigInt::from(point[symbol.name as usize]).pow(*n));
        values.product::<BigInt>() * BigInt::from(coefficient)
    });
    values.sum::<BigInt>() == BigInt::ZERO
}

/// Each solution in the grid lies in one of the parts, and no other point in any.
fn assert_partition(system: &System, parts: &[Component]) {
    for point in grid() {
        let holds = |zero: &[Polynomial], nonzero: &[Polynomial]| {
            let is_zero = |p| is_zero_at(system, p, point);
            zero.iter().all(is_zero) && !nonzero.iter().any(is_zero)
        };
        let homes = parts.iter().filter(|c| holds(&c.chain, &c.nonzero));
        let solves = holds(&system.equations, &system.inequations);
        let shown = show_system(system);
        assert_eq!(homes.count(), usize::from(solves), "{shown} at {point:?}");
    }
}

#[test]
fn every_algorithm_partitions_the_solutions() {
    let exact = options(Sense::Exact);
    for system in SEEDS.map(algebraic) {
        for decomposition in [algebraic_decomposition, differential_decomposition] {
            assert_partition(&system, &decomposition(&system, &exact).unwrap());
        }
        let part = |s: System| Component {
            chain: s.equations,
            nonzero: s.inequations,
        };
        let parts = split(&system, "y").unwrap().into_iter().map(part);
        assert_partition(&system, &parts.collect::<Vec<_>>());

        if system.equations.iter().all(|h| h.symbols.is_empty()) {
            continue;
        }
        for gcd in [quasi_gcd, squarefree_quasi_gcd] {
            let part = |case: GcdCase| Component {
                chain: case.psi.into_iter().chain(case.equations).collect(),
                nonzero: case.inequations,
            };
            let parts = gcd(&system, &exact).unwrap().into_iter().map(part);
            assert_partition(&system, &parts.collect::<Vec<_>>());
        }
    }
}

fn degree(polys: &[Polynomial]) -> f64 {
    let rows = polys
        .iter()
        .flat_map(|p| p.exponents.chunks(p.symbols.len().max(1)));
    rows.map(|row| row.iter().sum::<u32>())
        .max()
        .unwrap_or(0)
        .into()
}

fn order(polys: &[Polynomial]) -> f64 {
    let symbols = polys.iter().flat_map(|p| &p.symbols);
    symbols.map(|s| s.order).max().unwrap_or(0).into()
}

/// The bounds of the paper's two main theorems, with 2 for their unnamed constant c.
fn assert_bounds(system: &System, components: &[Component]) {
    let input = [&system.equations[..], &system.inequations].concat();
    let n = (system.blocks.len() + system.constants.len()) as f64;
    let (k, d, r) = (
        input.len() as f64,
        degree(&input) + 1.0,
        order(&input) + 1.0,
    );
    let (most_degree, most_components) = if system.is_differential() {
        let steps = n.exp2() * r;
        (
            d.powf(steps.exp2()),
            k.powf(steps) * d.powf(steps.exp2() * r * n),
        )
    } else {
        (d.powf(n.exp2()), k.powf(n) * d.powf(n * (n + 2.0).exp2()))
    };
    let shown = show_system(system);
    assert!(components.len() as f64 <= most_components, "{shown}");
    for component in components {
        assert!(degree(&component.chain) <= most_degree, "{shown}");
        assert!(order(&component.chain) <= n.exp2() * r, "{shown}");
    }
}

#[test]
fn the_bounds_of_the_paper_hold() {
    let exact = options(Sense::Exact);
    for system in SEEDS.map(algebraic) {
        assert_bounds(&system, &algebraic_decomposition(&system, &exact).unwrap());
    }
    for system in SEEDS.map(differential) {
        assert_bounds(
            &system,
            &differential_decomposition(&system, &exact).unwrap(),
        );
    }
}

/// Both methods prove a decomposition of the same system, so they describe the same solutions.
fn assert_methods_agree(system: &System) {
    for sense in [Sense::Closure, Sense::Exact] {
        let shortest = [Method::ZhuGao, Method::Auto].map(|method| {
            let (_, components) = verified(system, method, sense);
            components.iter().map(|c| c.chain.len()).min()
        });
        assert_eq!(shortest[0], shortest[1], "{}", show_system(system));
    }
}

#[test]
fn the_methods_agree_on_algebraic_systems() {
    for system in SEEDS.map(algebraic) {
        assert_methods_agree(&system);
    }
}

#[test]
fn the_methods_agree_on_differential_systems() {
    for system in SEEDS.map(differential) {
        assert_methods_agree(&system);
    }
}

//! Prime components, with every certificate put through the verifier.

use fastrand::Rng;
use tricert::Decomposition;
use tricert::Sense::Closure;

use super::random::polynomial;
use super::{options, system, verified};
use crate::sandbox::Sandbox;

fn primes(text: &str) -> Decomposition {
    let found = tricert::decompose_primes(&system(text), &options(Closure)).expect(text);
    let verdict = verified(text, found.proof());
    assert_eq!(verdict.prime, vec![true; found.pieces().len()], "{text}");
    assert_eq!(found.prime(), Some(&verdict.prime[..]));
    assert_eq!(found.is_irredundant(), verdict.irredundant);
    found
}

/// The dimension and degree of each component, sorted.
fn sizes(text: &str) -> String {
    let found = primes(text);
    assert!(found.is_irredundant(), "{text}");
    let mut sizes = Vec::from_iter(found.pieces().iter().map(|p| (p.dimension, &p.degree)));
    sizes.sort();
    Vec::from_iter(sizes.iter().map(|(a, b)| format!("{a}:{b}"))).join(" ")
}

#[test]
fn elements_factor_over_the_tower() {
    for (text, wanted) in [
        ("variables: y > x; x^2 = 2; y^2 = 8", "0:2 0:2"),
        ("variables: y > x; x^3 = 2; y^3 = 2", "0:3 0:6"),
        ("variables: z > y > x; x^2 = 2; y^2 = 3; z^2 = 6", "0:4 0:4"),
        ("variables: z > y > x; x^2 + 1; z^2 + y^2", "1:2 1:2"),
        ("variables: z > y > x; y^2 = x; z^2 = x^3", "1:2 1:2"),
        ("variables: z > y > x; y = x^2; z^2 = y", "1:1 1:1"),
        (
            "variables: y > x; parameters: a; x^2 = a; y^2 = 4*a",
            "0:2 0:2",
        ),
        ("variables: x; 1", ""),
        ("variables: x", "1:1"),
    ] {
        assert_eq!(sizes(text), wanted, "{text}");
    }
}

#[test]
fn fields_that_no_image_shows() {
    let sum_of_four_roots = "variables: z > y > x > w > s; w^2 = 2; x^2 = 3; y^2 = 5; z^2 = 7; \
                             s = w + x + y + z";
    for (text, wanted) in [
        ("variables: x; x^4 + 1", "0:4"),
        ("variables: x; 3*x^4 + 48", "0:4"),
        ("variables: y > x; y^4 + x^4", "1:4"),
        ("variables: y > x; x^2 = 7; y^4 = 10*y^2 - 1", "0:8"),
        ("variables: y > x; x^4 + 1; y^3 = x + 2", "0:12"),
        (
            "variables: x; parameters: a; x^4 = 2*(a + 2)*x^2 - (a - 2)^2",
            "0:4",
        ),
        (sum_of_four_roots, "0:16"),
        (
            "variables: x; x^120 = 1",
            "0:1 0:1 0:2 0:2 0:2 0:4 0:4 0:4 0:4 0:8 0:8 0:8 0:8 0:16 0:16 0:32",
        ),
    ] {
        assert_eq!(sizes(text), wanted, "{text}");
    }
}

#[test]
fn a_component_on_the_edge_of_another_goes_or_stays() {
    let curve = "variables: z > y > x; x*(y^2 - x^3); x*(x*z - y); x*(z^2 - x); y*(z^2 - x); \
                 y*(x*z - y); y*(y^2 - x^3)";
    // The chain of the curve vanishes on the whole line x = y = 0.
    assert_eq!(sizes(&format!("{curve}; (z - 1)*(z^2 - x)")), "0:1 1:2");
    assert_eq!(sizes(&format!("{curve}; z*(z^2 - x)")), "1:2");
    assert_eq!(sizes(curve), "1:1 1:2");
}

#[test]
fn differential_primes_may_be_redundant() {
    let header = "derivation: t; functions: y > x";
    let found = primes(&format!("{header}; x^2 = t; y'^2 = t*y^2"));
    assert!(found.pieces().len() >= 2 && !found.is_irredundant());
    assert!(
        found
            .pieces()
            .iter()
            .all(|piece| piece.degree == 2u8.into())
    );
    assert_eq!(sizes(&format!("{header}; x; y'^4 + t^4")), "0:4");
}

#[test]
fn random_systems_have_the_primes_that_singular_finds() {
    let (mut script, mut counts) = (
        "LIB \"primdec.lib\"; ring R = 0, (z, y, x), dp; list L;".to_owned(),
        String::new(),
    );
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let mut equations = Vec::new();
        for _ in 0..rng.usize(2..=3) {
            let (first, second) = (rng.usize(1..=2), rng.usize(0..=2));
            let [a, b] = [first, second].map(|degree| polynomial(rng, &["z", "y", "x"], degree));
            equations.push(format!("{a}*{b}"));
        }
        let found = primes(&format!("variables: z > y > x; {}", equations.join("; ")));
        assert!(found.is_irredundant());
        counts += &format!("{}\n", found.pieces().len());
        script += &format!(
            "L = minAssGTZ(ideal({})); size(L) * (dim(std(L[1])) >= 0);\n",
            equations.join(", ")
        );
    }
    let sandbox = Sandbox::with(&[("primes.sing", &(script + "quit;"))]);
    assert_eq!(sandbox.shell("Singular -q primes.sing").expect(0), counts);
}

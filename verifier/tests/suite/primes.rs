//! For each check about primes, an archived certificate that is forged to fail it.

use tricert_certificates::{Claim, Entry};
use tricert_verify::{Limits, verify};

use crate::forging::{archived, expect, expect_mutants_to_agree, forged};
use crate::support::{encode, expect_records, outcome};

/// (y - 1)*(y^4 + 1), over x^2 = 2.
const TOWER: &str = "primes-over-a-tower";
/// y^4 + x^4, which factors in every image.
const FIELD: &str = "primes-with-free-variable";
/// A line, a curve, and a point at which the curve's chain vanishes.
const EDGE: &str = "primes-edge";

const PROPER: &str = "the images allow a proper factor";
const TRACES: &str = "the traces allow a proper factor";
const COMPOSITE: &str = "an image's modulus is not prime";
const INSIDE: &str = "a component may lie in the closure of another";
const WITNESS: &str = "/5/prime/witness/field";

fn prime_records(count: usize) -> Vec<Entry> {
    let (witness, vanishing) = (None, Vec::new());
    vec![Entry::Prime { witness, vanishing }; count]
}

#[test]
fn images_of_a_reducible_element() {
    let (first, second) = ("/29/prime/witness/images/0", "/29/prime/witness/images/1");
    expect(
        TOWER,
        &[
            (&format!("{first} = []"), PROPER),
            (&format!("{first}/0/modulus = 7"), PROPER),
            (&format!("{first}/0/modulus = 15"), COMPOSITE),
            (&format!("{first}/0/modulus = 1"), COMPOSITE),
            // Modulo 17 the root 6 of x^2 - 2 splits the element. At no root, it would not.
            (
                &format!("{second}/0/modulus = 17; {second}/0/roots = [6]"),
                PROPER,
            ),
            (
                &format!("{second}/0/roots = [1]"),
                "a root is no simple root",
            ),
            (second, "there is not one list of images for each element"),
            ("/29", "a component has no record on its primality"),
        ],
    );
}

#[test]
fn a_number_field_of_another_chain() {
    let rows = [
        ("values = []", "a free symbol has no value"),
        ("values/0/0/name = 0", "a leader is given a value"),
        ("values/0/1 = \"5\"", "a separant's inverse is wrong"),
        ("generator = <y + x>", "a free symbol has no value"),
        (
            "generator = <y^2>",
            "a fact differs from the equation that it stands for",
        ),
        (
            "minimal = <y^2 + 1>",
            "the minimal polynomial does not have the degree of the chain",
        ),
        ("minimal = <y^4 + x>", "a polynomial is not in one symbol"),
    ];
    for (change, wanted) in rows {
        expect(FIELD, &[(&format!("{WITNESS}/{change}"), wanted)]);
    }
    let lowered = r#"/57/prime/witness = {"images": [], "field": {
        "values": [[{"name": 2, "order": 0}, "0"]], "generator": <y>, "minimal": <y^2 + 1>,
        "traces": {"modulus": 3, "power": 1, "factors": [], "point": 0, "multiplier": "0"}}}"#;
    expect(
        EDGE,
        &[(lowered, "the values lower the degree of an element")],
    );
    expect(
        FIELD,
        &[(
            "/1/witness/chain/separants = null",
            "a component is not shown to be saturated",
        )],
    );
}

#[test]
fn traces_of_a_reducible_polynomial() {
    let with = |minimal: &str, factors: &str| {
        format!("{WITNESS}/minimal = <{minimal}>; {WITNESS}/traces/factors = [{factors}]")
    };
    let set = |change: &str| format!("{WITNESS}/traces/{change}");
    let reducible = with("y^4 - 5*y^2 + 6", "<y^2 - 2>, <y^2 - 3>");
    // This multiplier does bring both traces close to half the modulus, but it is too long.
    let long = set("multiplier = \"563412515065984860330600\"");
    expect(
        FIELD,
        &[
            (&reducible, TRACES),
            (&format!("{reducible}; {long}"), TRACES),
            (&set("multiplier = \"0\""), TRACES),
            (&set("power = 5"), TRACES),
            (&set("power = 13"), "the factors have another product"),
            (&set("power = 0"), "the power is zero"),
            (&set("factors/1"), "the factors have another product"),
            (&set("modulus = 10201"), COMPOSITE),
            (
                &set("factors = [<y^4 + 1296>]"),
                "a factor is reducible modulo the prime",
            ),
            (
                &with("(y^2 - 2)^2", "<y^2 - 2>, <y^2 - 2>"),
                "a factor is repeated",
            ),
            (
                &with("(101*y^2 + 1)*(y^2 - 2)", "<y^2 - 2>"),
                "an image has lost its degree",
            ),
            (
                &set("factors/0 = <2*y^2 + 1>"),
                "a factor is not monic in the symbol of the minimal polynomial",
            ),
            (&set("factors/0 = <1>"), "a polynomial is not in one symbol"),
        ],
    );
    let mut limits = Limits::default();
    limits.work = 1 << 24;
    let huge = forged(FIELD, &set("power = 999999"));
    assert!(outcome(&huge, &limits).ends_with("over the work limit"));
}

#[test]
fn a_component_inside_another() {
    expect(
        EDGE,
        &[
            (
                "/63/outside/1",
                &format!("component 3, step 63 (outside): {INSIDE}"),
            ),
            ("/62/outside/0", INSIDE),
            ("/63/outside/1/1/element = 1", "an inverse is wrong"),
            (
                "/63/outside/1/1/element = 3",
                "a separation names no element",
            ),
            ("/63/outside/1/0 = 3", "a separation names no element"),
            (
                "/57/prime/vanishing/0 = <z>",
                "a fact differs from the equation that it stands for",
            ),
            ("/63", "a component is not set apart from the others"),
        ],
    );
    // In the exact sense, a point of this curve's closure is a component too.
    let mut records = archived("monomial-curve-exact");
    records.extend(prime_records(2));
    let verdict = verify(&encode(&records)[..], &Limits::default()).unwrap();
    assert_eq!(
        (verdict.prime, verdict.irredundant),
        (vec![false; 2], false)
    );
    records.extend([Entry::Outside(Vec::new()), Entry::Outside(Vec::new())]);
    expect_records(&records, INSIDE);
}

#[test]
fn differential_components_are_never_irredundant() {
    let mut records = [archived("envelope"), prime_records(3)].concat();
    expect_records(&records, "proved");
    records.push(Entry::Outside(Vec::new()));
    expect_records(&records, "the rule is not allowed in this kind of system");
}

#[test]
fn no_mutant_proves_other_primes() {
    for name in [TOWER, FIELD, EDGE] {
        expect_mutants_to_agree(name, |verdict| {
            let is_complete = verdict.irredundant && !verdict.prime.contains(&false);
            match verdict.statement.claim {
                Claim::Decomposition { components, .. } if is_complete => Some(components),
                _ => None,
            }
        });
    }
}

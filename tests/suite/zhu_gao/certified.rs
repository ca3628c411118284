//! `Method::ZhuGao`, through the verifier.

use super::*;

#[test]
fn the_certificate_holds_the_components_of_the_paper() {
    let systems = [
        system("variables: Y; Y^2 + Y; Y != 0"),
        system("variables: y > x; x*y + 1; x"),
        system("variables: z > y > x; x*y*z + 1; x^2 + x"),
        system("variables: y > x; x*y^2"),
        system("variables: z > y > x; x*z - y"),
        system("variables: y > x; parameters: a; a*y^2 - x; x^2 - a*x"),
        ode("y > x; y'^2 - x*y^2"),
        ode("y > x; x'*y - 1; x"),
        ode("y > x; x''*y - 1; x'*(x' - x)"),
        ode("y; y - t*y' - y'^2"),
        ode("y; constants: c > d; c*y' - y; c^2 - c; d; c*t + d != 0"),
    ];
    for system in &systems {
        for sense in [Sense::Closure, Sense::Exact] {
            let (_, components) = verified(system, Method::ZhuGao, sense);
            let uncertified = if system.is_differential() {
                algorithm_6(system)
            } else {
                algorithm_2(system, sense)
            };
            assert_eq!(show_components(system, &components), uncertified);
        }
    }
}

#[test]
fn saturation_is_not_shown_for_a_square() {
    let system = system("variables: y > x; x*y^2");
    let (verdict, components) = verified(&system, Method::ZhuGao, Sense::Closure);
    assert_eq!(system.show(&components[0].chain[0]), "y^2");
    assert_eq!(verdict.saturated, [false, true]);
}

//! Every budget and threshold that steers the engine.
//!
//! None affects whether an answer is right: they choose among routes that are all proved. Work is
//! in the units of `flint::work`, some hundred million to the second. A size is in machine words.

use std::cell::Cell;

#[derive(Clone, Debug)]
pub struct Tuning {
    /// Runs with a fresh prime and point. One is unlucky about once in a million.
    pub attempts: u32,

    // The race between the routes.
    /// Work that the incremental search has to itself before the top-down one joins in.
    pub head_start: u64,
    /// After that, the top-down search gets the incremental one's work divided by this.
    pub top_down_share: u64,
    /// The same for the search from a Groebner basis, where the solutions are infinitely many.
    pub basis_share: u64,
    /// The modular Groebner basis gets the incremental search's work times this.
    pub probe_multiple: u64,
    /// Once that basis shows so many points, the search may still use this much work.
    pub patience: fn(points: u64, variables: u64) -> u64,
    /// A search that has found a third of the points may use this much more, and one that has found
    /// fewer, its part of this. Many small components are found faster by searching.
    pub earned_patience: fn(points: u64) -> u64,
    /// The most solutions, with multiplicity, for the Groebner route.
    pub most_points: usize,
    /// A branch's first slice of work.
    pub first_slice: u64,
    /// Slices grow to this even while the search goes well, to make threads worth their while.
    pub usual_slice: u64,
    /// Branches that are advanced side by side.
    pub race_width: usize,

    // The search.
    /// A nonzero polynomial with more terms is factored only to split on it. At least 1.
    pub largest_factored: usize,
    /// With parameters, resultants of polynomials of up to so many terms are expanded, so that
    /// they can be reported as assumptions.
    pub largest_expanded: usize,
    /// The work of an optional division of a polynomial of this size, by a linear element or not.
    pub tidy_budget: fn(size: u64, linear: bool) -> u64,
    /// An optional division that ends below this size is always kept.
    pub small_remainder: u64,
    /// From so many terms in its initial, a linear element is put in rather than divided by.
    pub long_initial: usize,
    /// A polynomial of so many bits or fewer is normalised for the reader's sake, if that is free.
    pub short_polynomial: u64,
    /// The work of clearing an initial. Long coefficients earn more.
    pub normalise_budget: fn(size: u64, limbs: u64) -> u64,

    // Finitely many solutions.
    /// From so many solutions, Bezout's bound takes the place of a basis over the integers.
    pub fewest_by_degrees: usize,
    /// Whether Hensel lifting beats reducing a proved basis modulo many primes. A prime takes a
    /// product with the dense rows of a matrix for each point, and a digit some transforms for each term.
    pub lifting_beats_basis: fn(points: usize, dense_rows: usize, terms: usize) -> bool,
    /// Whether Hensel lifting should go on to so many digits, which take so many bytes. Its cost
    /// grows as their square. If not, the chains come from the basis, modulo many primes.
    pub worth_lifting: fn(digits: usize, points: usize, bytes: usize) -> bool,

    // Components.
    /// The work of showing one component redundant.
    pub redundancy_budget: u64,
    /// The work of one closure's equations, when decomposing and when certifying.
    pub boundary_budget: u64,
    pub certify_boundary_budget: u64,
    /// The work of reducing a step's equation by the component before the trail is followed.
    pub shortcut_budget: fn(size: u64) -> u64,
    /// The work of reducing the input by a claimed chain before a trail is looked for.
    pub direct_budget: u64,
    /// The work, and the number of derivatives, that go into refuting a differential closure.
    pub derivatives_budget: u64,
    pub derivatives: usize,
    /// Above this size, a condition is shown unfactored.
    pub largest_factored_condition: u64,

    // Values of the parameters.
    /// The work of finding and proving where a generic answer is valid.
    pub validity_budget: fn(differential: bool) -> u64,
    /// The work of showing that special values need no condition against them.
    pub special_budget: u64,
    /// A longer resultant gives way to polynomials that vanish where it does within a case.
    pub longest_plain_condition: usize,

    // Primes.
    /// The images that are tried before a norm is factored, by the degrees of the chain without its
    /// last element and with it. A witness gets twice as many.
    pub images_before_norm: fn(lower: u64, whole: u64) -> usize,
    /// The work of one closure's equations, before the components are left without a proof that they
    /// are irredundant.
    pub prime_boundary_budget: u64,
    /// The work of a number field, before a component is left without a proof that it is prime.
    pub number_field_budget: u64,

    // Elimination.
    /// Whether resultants at a generic point take part, beside decompositions that are cut short.
    pub use_resultants: bool,
    /// The work of a first try at a decomposition. Each further one gets four times as much.
    pub first_ceiling: u64,
    /// The decompositions that would be cut short get the resultants' work divided by this.
    pub cut_share: u64,
    /// The orders of elimination that may be tried, and how many may fail before the rest are spared.
    pub strategies: std::ops::Range<u64>,
    pub most_failures: usize,
    /// A step of no more work is never postponed.
    pub trifling_step: f64,
    /// A step is expected to cost this many times the one before.
    pub step_growth: f64,
    /// A new order is followed up to this forecast.
    pub first_allowance: f64,
    /// Other orders get the best one's stake divided by this.
    pub exploring_share: f64,
    /// A round of interpolation is taken once the best order's stake is this many times its work.
    pub interpolation_share: f64,
    /// The most symbols of an interpolated relation, parameters included, and the most monomials.
    pub most_interpolated_symbols: usize,
    pub most_monomials: usize,
    /// The most linear equations in one determinant.
    pub widest_linear: usize,
    /// The most dense rows of a matrix. Each one doubles the number of minors.
    pub widest_bezout: usize,
    /// A leading coefficient of more terms is not searched for a cleared denominator.
    pub largest_denominator: usize,
    /// The images that are tried before a resultant is factored in full, and before a chain is left
    /// without a proof that it is prime.
    pub images_before_factoring: usize,
    pub most_images: usize,
    /// Above this degree, a chain is shown prime only where the proof needs that. The cost is cubic.
    pub largest_optional_prime: u32,

    // Real solutions.
    /// The bits of a first try at a sign or a root, and the most.
    pub first_precision: i64,
    pub most_precision: i64,
    /// The short values of the free variables that are tried for a sample, and their work in all.
    pub guesses: fn(inequalities: i64) -> i64,
    pub guess_budget: u64,
    /// The steps of one search for the fewest inequalities that rule out some points, and how often
    /// that may drop some that took part.
    pub choosing_steps: usize,
    pub free_choices: usize,
    /// In place of p >= 0, this times p, plus 1, is shown never to be positive if that takes only so
    /// much work, after what p > 0 took. It spares the components on which p is zero.
    pub slack: u32,
    pub slack_budget: fn(spent: u64) -> u64,
    /// The linear program for signs takes polynomials of so many bits, so many monomials, and so much
    /// work.
    pub longest_signed: u64,
    pub most_signed_monomials: usize,
    pub signs_budget: u64,
    /// The work of a cylinder's first round. Each further one gets four times as much.
    pub first_cylinder_budget: u64,
    /// With fewer free variables, critical points take no turns.
    pub fewest_free_for_critical: usize,
    /// The work that they get after a cylinder has had so much.
    pub critical_ceiling: fn(budget: u64) -> u64,
    /// What finding and proving so many of them is expected to cost.
    pub critical_cost: fn(points: u64) -> u64,

    // Arithmetic.
    /// Whether so many products of terms, of factors with so many terms, go through a hash table.
    pub worth_hashing: fn(products: u64, terms: u64) -> bool,
    /// From so many terms on, a gcd is taken of coefficients in the variables that it lacks.
    pub smallest_sliced_gcd: usize,
    /// A lifted value is believed once it is this many bits smaller than chance would make it.
    pub lift_margin: u64,
    /// Up to so many names, all polynomials of an algebraic system list them all. That spares
    /// conversions, but each term then takes room for each name.
    pub most_aligned: usize,
    /// Above this degree, factoring a univariate polynomial costs far more than it saves.
    pub largest_univariate: u32,
    /// Whether a polynomial of these two degrees is factored through one large value.
    pub is_sparse: fn(terms: u64, degrees: [u64; 2]) -> bool,
    /// Below so many pairs of terms, a product is not worth trying as a dense one.
    pub fewest_dense_pairs: u64,
    /// How many dense products an exact dense quotient costs.
    pub dense_quotient_factor: u64,
    /// The least work that is worth dividing among the engine's threads, and among FLINT's.
    pub smallest_spread: u64,
    pub smallest_shared: u64,
    /// The threads that stay awake during a run of short parallel steps.
    pub most_awake: usize,

    // Writing.
    /// Steps that are rendered together. It bounds how many cofactors are in memory at once.
    pub write_batch: usize,
    /// A smaller fact is not worth a step that forgets it.
    pub smallest_forgotten: u64,
    /// From this size, an intermediate result is left for the verifier to work out, by a rule of
    /// format 2. So small certificates stay in format 1.
    pub smallest_unstated: u64,
}

pub static USUAL: Tuning = Tuning {
    attempts: 6,

    head_start: 3_000_000,
    top_down_share: 3,
    basis_share: 4,
    probe_multiple: 8,
    patience: |points, variables| {
        40_000 + variables.pow(3) + 1_000 * points + 10 * points.pow(2) + points.pow(3) / 64
    },
    earned_patience: |points| 30 * points.pow(2) + points.pow(3) / 4,
    most_points: 16_000,
    first_slice: 20_000,
    usual_slice: 1_000_000,
    race_width: 16,

    largest_factored: 40,
    largest_expanded: 12,
    tidy_budget: |size, linear| 20_000 + size * if linear { 50 } else { 1000 },
    small_remainder: 150,
    long_initial: 12,
    short_polynomial: 400,
    normalise_budget: |size, limbs| (30_000 + 300 * size * limbs).min(40_000_000),

    fewest_by_degrees: 24,
    lifting_beats_basis: |points, dense_rows, terms| points * dense_rows > 1000 * terms,
    worth_lifting: |digits, points, bytes| digits <= 300 + 12 * points && bytes < 5 << 29,

    redundancy_budget: 400_000,
    boundary_budget: 300_000,
    certify_boundary_budget: 3_000_000_000,
    shortcut_budget: |size| 2_000 + 20 * size,
    direct_budget: 3_000_000,
    derivatives_budget: 100_000_000,
    derivatives: 6,
    largest_factored_condition: 60,

    validity_budget: |differential| if differential { 400_000 } else { 10_000_000 },
    special_budget: 1_000_000,
    longest_plain_condition: 12,

    images_before_norm: |lower, whole| 6 + (whole / 8).min(8 * (lower.min(16) - 1)) as usize,
    prime_boundary_budget: 1_000_000_000,
    number_field_budget: 2_000_000_000,

    use_resultants: true,
    first_ceiling: 1_000_000,
    cut_share: 32,
    strategies: 0..200,
    most_failures: 8,
    trifling_step: 3e5,
    step_growth: 30.0,
    first_allowance: 3e7,
    exploring_share: 8.0,
    interpolation_share: 8.0,
    most_interpolated_symbols: 5,
    most_monomials: 6_000,
    widest_linear: 9,
    widest_bezout: 14,
    largest_denominator: 400,
    images_before_factoring: 12,
    most_images: 32,
    largest_optional_prime: 64,

    first_precision: 128,
    most_precision: 1 << 24,
    guesses: |inequalities| 30 + 4 * inequalities.min(16).pow(2),
    choosing_steps: 5_000,
    free_choices: 48,
    slack: 64,
    slack_budget: |spent| 3_000_000 + 4 * spent,
    guess_budget: 5_000_000,
    longest_signed: 20_000,
    most_signed_monomials: 300,
    signs_budget: 20_000_000,
    first_cylinder_budget: 30_000_000,
    fewest_free_for_critical: 3,
    critical_ceiling: |budget| budget / 4,
    critical_cost: |points| 2 * points.pow(4),

    worth_hashing: |products, terms| products >= 4_000 && products >= 8 * terms,
    smallest_sliced_gcd: 500,
    lift_margin: 32,
    most_aligned: 64,
    largest_univariate: 800,
    is_sparse: |terms, [a, b]| a.max(b) >= 24 && a.min(b) > 2 && 8 * terms <= a * b,
    fewest_dense_pairs: 400,
    dense_quotient_factor: 5,
    smallest_spread: 20_000,
    smallest_shared: 20_000_000,
    most_awake: 8,

    write_batch: 256,
    smallest_forgotten: 2000,
    smallest_unstated: 1000,
};

thread_local! {
    static CURRENT: Cell<&'static Tuning> = const { Cell::new(&USUAL) };
}

/// The tuning of the run that this thread works for.
pub fn tuning() -> &'static Tuning {
    CURRENT.get()
}

/// Called as a worker thread starts.
pub fn adopt(tuning: &'static Tuning) {
    CURRENT.set(tuning);
}

impl Default for &'static Tuning {
    fn default() -> Self {
        &USUAL
    }
}

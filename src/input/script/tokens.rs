//! From a script to tokens, and from those to statements.

use std::borrow::Cow;

use super::dialects::{Adjacency, Dialect, among};
use crate::input::characters::{is_blank, name_part, refusal, sign};
use crate::input::error::{Fault, fail};
use crate::input::lexer::{
    Gap, Kind, MAX_SCRIPT_TOKENS, Token, match_brackets, number_length, outermost,
};

const LONG_SIGNS: &str =
    "=== :== := :- :: == != <> <= >= ** // /. /@ && || -> => .. .< += -= *= /= *^";
/// A line that ends with one of these goes on.
const OPEN_ENDED: &str = "+ - * / ^ ** , = := == != < > <= >= && || -> => // /.";

/// `text` starts at the byte `start` of the source.
pub fn tokens<'t>(text: &'t str, start: usize, dialect: &Dialect) -> Result<Vec<Token<'t>>, Fault> {
    let has_prompts = text.lines().any(|line| prompt(line, dialect).is_some());
    let (mut tokens, mut at, mut gap) = (Vec::<Token>::new(), 0, Gap::Line);
    let mut depth = 0usize;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if has_prompts && (at == 0 || text[..at].ends_with('\n')) && first != '\n' {
            let line = rest.split('\n').next().unwrap_or(rest);
            let is_open = |last: &Token| depth > 0 || among(OPEN_ENDED, &last.text);
            let answer = (!tokens.last().is_some_and(is_open)).then_some(line.len());
            if let Some(length) = prompt(line, dialect).or(answer) {
                at += length;
                continue;
            }
        }
        let enclosed = |(open, close): (&str, &str)| {
            let length = rest.strip_prefix(open)?.find(close);
            Some(length.map(|length| open.len() + length))
        };
        if let Some((length, close)) = dialect
            .comments
            .iter()
            .find_map(|c| Some((enclosed(*c)?, c.1)))
        {
            at += match (length, close) {
                (length, "\n") => length.unwrap_or(rest.len()),
                (Some(length), _) => length + close.len(),
                (None, _) => return fail(start + at, "this comment is never closed"),
            };
            gap = gap.max(Gap::Blank);
        } else if rest.starts_with("\\\n") {
            (at, gap) = (at + 2, gap.max(Gap::Blank));
        } else if is_blank(first) {
            gap = gap.max(if first == '\n' { Gap::Line } else { Gap::Blank });
            at += first.len_utf8();
        } else if tokens.len() == MAX_SCRIPT_TOKENS {
            return fail(
                start + at,
                format!("the limit is {MAX_SCRIPT_TOKENS} names, numbers and signs"),
            );
        } else {
            let (kind, text, length) =
                scan(rest, dialect).or_else(|cause| fail(start + at, cause))?;
            if kind == Kind::Sign {
                depth = (depth + usize::from(among("( [ {", &text)))
                    .saturating_sub(among(") ] }", &text).into());
            }
            tokens.push(Token {
                kind,
                text,
                at: start + at,
                gap: std::mem::replace(&mut gap, Gap::None),
                span: 1,
            });
            at += length;
        }
    }
    Ok(tokens)
}

/// The length of the prompt that a line starts with: one of the dialect's, `In[1]:=` or `i1 :`.
fn prompt(line: &str, dialect: &Dialect) -> Option<usize> {
    let code = line.trim_start_matches(is_blank);
    let numbered = |open: &str, closes: &[&str]| {
        let digits = code.strip_prefix(open)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        let after = closes.iter().find_map(|close| rest.strip_prefix(close))?;
        (rest.len() < digits.len()).then_some(after)
    };
    let after = (dialect
        .prompts
        .iter()
        .find_map(|prompt| code.strip_prefix(prompt)))
    .or_else(|| numbered("In[", &["]:="]))
    .or_else(|| numbered("In [", &["]:"]))
    .or_else(|| numbered("i", &[" : "]).filter(|_| dialect.adjacency == Adjacency::Application))?;
    Some(line.len() - after.len())
}

/// The token that a text starts with, and its length. A text keeps its quotes.
fn scan<'t>(text: &'t str, dialect: &Dialect) -> Result<(Kind, Cow<'t, str>, usize), String> {
    let plain = |kind, length| Ok((kind, text[..length].into(), length));
    let is_digit = |c: char| c.is_ascii_digit();
    let first = text.chars().next().unwrap_or_default();
    // In Mathematica `_` makes a pattern.
    let is_part = |c: char| name_part(c).is_some() && (c != '_' || !among(dialect.program, "_"));
    if let Some(quote) = dialect
        .quotes
        .iter()
        .find(|quote| text.starts_with(**quote))
    {
        let mut ends = text[quote.len()..]
            .match_indices(quote)
            .map(|(at, _)| at + quote.len());
        let end = ends.find(|end| !text[..*end].ends_with('\\'));
        plain(
            Kind::Text,
            end.ok_or("this text is never closed")? + quote.len(),
        )
    } else if text.strip_prefix('.').unwrap_or(text).starts_with(is_digit) {
        let (whole, length) = (
            text.find(|c| !is_digit(c)).unwrap_or(text.len()),
            number_length(text),
        );
        // `1..3` is a range, and in `2e3` the letter may be a name.
        let has_scale = !matches!(dialect.adjacency, Adjacency::Monomial | Adjacency::Product);
        let length = match &text[whole..length] {
            _ if text[whole..].starts_with("..") => whole,
            rest if has_scale
                || rest.starts_with('.') && dialect.adjacency == Adjacency::Monomial =>
            {
                length
            }
            rest => whole + rest.find(['e', 'E']).unwrap_or(rest.len()),
        };
        plain(Kind::Number, length)
    } else if let Some((letter, _)) = text
        .strip_prefix("\\[")
        .and_then(|rest| rest.split_once(']'))
        .filter(|(name, _)| name.len() < 20 && name.chars().all(char::is_alphabetic))
    {
        let (kind, plain) = named_character(letter).ok_or(format!(
            "`\\[{letter}]` is not read; write it in plain characters"
        ))?;
        Ok((kind, plain.into(), letter.len() + 3))
    } else if is_part(first) || first == '@' && dialect.has_rows {
        let mut characters = text.char_indices().skip(1);
        let length = characters
            .find(|(_, c)| !is_part(*c))
            .map_or(text.len(), |(at, _)| at);
        match text[..length].is_ascii() {
            true => plain(Kind::Name, length),
            false => Ok((
                Kind::Name,
                text[..length]
                    .chars()
                    .map(|c| name_part(c).unwrap_or(c))
                    .collect(),
                length,
            )),
        }
    } else if let Some(long) = LONG_SIGNS.split(' ').find(|long| text.starts_with(long)) {
        // `x/.5` is a quotient.
        let is_quotient = long == "/." && text[2..].starts_with(is_digit);
        plain(Kind::Sign, if is_quotient { 1 } else { long.len() })
    } else if first.is_ascii_graphic() || first == '∈' {
        plain(Kind::Sign, first.len_utf8())
    } else {
        let (sign, length) = sign(text).ok_or_else(|| refusal(first))?;
        Ok((Kind::Sign, sign.into(), length))
    }
}

/// What Mathematica's `\[Name]` stands for.
fn named_character(name: &str) -> Option<(Kind, String)> {
    let signs = "Element ∈ Equal == NotEqual != LessEqual <= GreaterEqual >= Times * Minus - Divide / And && Or || Rule ->";
    let letters = "ImaginaryI I ExponentialE E Pi Pi Alpha α Beta β Gamma γ Delta δ Epsilon ϵ CurlyEpsilon ε Zeta ζ \
                   Eta η Theta θ Iota ι Kappa κ Lambda λ Mu μ Nu ν Xi ξ Rho ρ Sigma σ Tau τ Upsilon υ Phi ϕ CurlyPhi φ \
                   Chi χ Psi ψ Omega ω CapitalGamma Γ CapitalDelta Δ CapitalTheta Θ CapitalLambda Λ CapitalXi Ξ \
                   CapitalSigma Σ CapitalPhi Φ CapitalPsi Ψ CapitalOmega Ω";
    let find = |(kind, pairs): (Kind, &str)| {
        let words = Vec::from_iter(pairs.split(' '));
        words
            .chunks(2)
            .find(|pair| pair[0] == name)
            .map(|pair| (kind, pair[1].into()))
    };
    [(Kind::Sign, signs), (Kind::Name, letters)]
        .into_iter()
        .find_map(find)
}

/// Refuses a loop, a branch or a function definition, and matches the brackets.
pub fn prepare(tokens: &mut [Token], dialect: &Dialect) -> Result<(), Fault> {
    let is_program =
        |token: &&Token| token.kind != Kind::Text && among(dialect.program, &token.text);
    match tokens.iter().find(is_program) {
        Some(token) => Err(program(token.at, &format!("it has `{}`", token.text))),
        None => match_brackets(tokens),
    }
}

pub fn program(at: usize, because: &str) -> Fault {
    let cause = format!(
        "this is a program: {because}, and tricert runs nothing; have it print its equations, one to a \
         line, or build them in SymPy and pass them to tricert's Python package"
    );
    Fault { at, cause }
}

pub fn statements<'a, 't>(tokens: &'a [Token<'t>], dialect: &Dialect) -> Vec<&'a [Token<'t>]> {
    let is_terminator = |token: &Token| among(dialect.terminators, &token.text);
    // A worksheet's lines are often pasted without their terminators.
    let lines_end = dialect.lines_end_statements || !tokens.iter().any(is_terminator);
    let (mut statements, mut start) = (Vec::new(), 0);
    for (place, token) in outermost(tokens) {
        let statement = &tokens[start..place];
        let is_open = statement
            .last()
            .is_some_and(|last| among(OPEN_ENDED, &last.text))
            && !among(dialect.skipped, &statement[0].text);
        let assigns = tokens.get(place + 1).is_some_and(|next| next.is(":="));
        if is_terminator(token) || token.gap == Gap::Line && (lines_end && !is_open || assigns) {
            statements.push(statement);
            start = place + usize::from(is_terminator(token));
        }
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

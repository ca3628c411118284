//! One equation in the strict syntax: products spelled out, and doubtful ones refused.

use tricert_certificates::Role;

use super::error::{Fault, fail};
use super::header::Scope;
use super::hints;
use super::lexer::{Gap, Kind};
use super::notations::Item;
use super::statements::DECIMAL_COMMA;
use super::strict::StrictText;
use super::terms::is_function;

/// Beyond this the order is written `^(n)`.
const MOST_PRIMES: u32 = 32;

pub fn write(items: &[Item], scope: &Scope, strict: &mut StrictText) -> Result<(), Fault> {
    // A leading `+` would make the line look like the rest of the one before.
    let items = &items[items.iter().position(|item| item.text != "+").unwrap_or(0)..];
    // So would a `-` before a line of numbers.
    if items[0].text == "-"
        && items
            .iter()
            .all(|item| !matches!(item.kind, Kind::Name | Kind::Known))
    {
        strict.push("0 ", items[0].at);
    }
    // For each open bracket, whether the last operator at its level was `/`.
    let mut in_divisor = vec![false];
    for (position, item) in items.iter().enumerate() {
        let (before, rest) = items.split_at(position);
        let follows_operand = before
            .last()
            .is_some_and(|last| last.kind != Kind::Sign && !is_call(last) || last.text == ")");
        let level = in_divisor.len() - 1;
        if follows_operand && (item.kind != Kind::Sign || item.text == "(") {
            check_juxtaposition(before, rest, in_divisor[level], scope)?;
            strict.push("*", item.at);
        }
        match (item.kind, item.text) {
            (Kind::Name, _) => write_name(rest, scope, strict)?,
            (Kind::Number | Kind::Known, word) => strict.push(word, item.at),
            // Such a line is more likely to be quoted, or to follow a prompt.
            (_, ">") if item.gap == Gap::Line => {
                return fail(
                    item.at,
                    "a line cannot start with `>`; delete a prompt, or move an inequality's sign to the end of the line above",
                );
            }
            (_, "+" | "-" | "=" | "!=" | "<" | ">" | "<=" | ">=") if follows_operand => {
                in_divisor[level] = false;
                strict.append(" ");
                strict.push(item.text, item.at);
                strict.append(" ");
            }
            (_, ",")
                if before.last().is_some_and(|last| last.kind == Kind::Number)
                    && rest.get(1).is_some_and(|next| next.kind == Kind::Number) =>
            {
                return fail(item.at, DECIMAL_COMMA);
            }
            (_, "*") if position == 0 => {
                return fail(
                    item.at,
                    "an equation cannot start with this sign; if it is a bullet, delete it",
                );
            }
            (_, ":=") => {
                return fail(
                    item.at,
                    "assignments are not supported; give the equations themselves, or one list",
                );
            }
            (_, "," | ";" | ":" | "." | "$" | "@@") => {
                return fail(item.at, format!("`{}` has no meaning here", item.text));
            }
            (_, sign) => {
                match sign {
                    "(" => in_divisor.push(false),
                    ")" => in_divisor.truncate(level.max(1)),
                    "*" | "/" => in_divisor[level] = sign == "/",
                    _ => {}
                }
                strict.push(sign, item.at);
            }
        }
    }
    strict.append("\n");
    Ok(())
}

fn is_call(item: &Item) -> bool {
    item.kind == Kind::Known && is_function(item.text)
}

/// Writes the name that `rest` starts with.
fn write_name(rest: &[Item], scope: &Scope, strict: &mut StrictText) -> Result<(), Fault> {
    let item = &rest[0];
    if scope.role(item.text).is_none() {
        return fail(item.at, hints::undeclared(item.text, scope));
    }
    if let Some((variable, at)) = item.variable {
        if !scope.is_function(item.text) {
            let cause = format!(
                "`{}` is not a function of a differential system; write `*` for a product, or declare `derivation:` and `functions:`",
                item.text
            );
            return fail(item.at, cause);
        }
        if scope.role(variable) != Some(Role::Time) {
            let cause = format!(
                "`{variable}` is not the independent variable; write `*` for a product (partial derivatives are not supported)"
            );
            return fail(at, cause);
        }
    }
    let name = match item.order {
        order @ 0..=MOST_PRIMES => item.text.to_owned() + &"'".repeat(order as usize),
        order => format!("{}^({order})", item.text),
    };
    // Without brackets, `y(t)^(2)` would turn into the derivative `y^(2)`.
    match item.variable.is_some()
        && matches!(rest, [_, caret, open, ..] if caret.text == "^" && open.text == "(")
    {
        true => strict.push(&format!("({name})"), item.at),
        false => strict.push(&name, item.at),
    }
    Ok(())
}

/// Checks that two operands side by side can only be a product.
fn check_juxtaposition(
    before: &[Item],
    rest: &[Item],
    in_divisor: bool,
    scope: &Scope,
) -> Result<(), Fault> {
    let (left, right) = (&before[before.len() - 1], &rest[0]);
    let is_word = |item: &Item| {
        item.kind == Kind::Name && item.text.chars().take_while(|c| c.is_alphabetic()).count() > 1
    };
    let is_label = |items: &[Item]| matches!(items, [open, number, close, ..] if open.text == "(" && number.kind == Kind::Number && close.text == ")");
    let is_call = left.kind == Kind::Name && right.text == "(";
    let takes_time = rest.get(2).is_some_and(|close| close.text == ")")
        && scope.role(rest[1].text) == Some(Role::Time);
    let cause = if right.gap == Gap::Line {
        "a comma or an operator is missing before this line".into()
    } else if right.kind == Kind::Number {
        "an operator is missing before this number: `*` for a product, `^` for a power".into()
    } else if right.text.starts_with('_') {
        "a number may not hold `_`".into()
    } else if is_label(rest) || before.len() == 3 && is_label(before) {
        "ambiguous: a number in brackets may be a label, an index or a value; write `*` for a product".into()
    } else if is_call && takes_time && !scope.is_function(left.text) {
        format!(
            "`{}` is not listed under `functions:`; write `*` for a product",
            left.text
        )
    } else if is_call
        && right.gap == Gap::None
        && left.variable.is_none()
        && (scope.inferred || scope.is_function(left.text))
    {
        format!(
            "ambiguous: write `{0}*(` for a product; a function is written `{0}` or `{0}(t)`",
            left.text
        )
    } else if scope.inferred
        && left.kind == Kind::Name
        && right.kind == Kind::Name
        && (is_word(left) || is_word(right))
    {
        "without a header, these words are not taken as a product; write `*`, or start a comment with `#`".into()
    } else if in_divisor {
        "ambiguous: write a/(b*c) or a/b*c".into()
    } else {
        return Ok(());
    };
    // A fault in the second operand itself says more.
    if right.kind == Kind::Name && !right.text.starts_with('_') && scope.role(right.text).is_none()
    {
        return fail(right.at, hints::undeclared(right.text, scope));
    }
    fail(right.at, cause)
}

//! The option `--device NAME=BITS`.

use outcome::{Diagnostic, Job, Outcome, Step};

use super::syntax::ast::Place;
use super::values::{Bits, Value};

/// The first content that the options give each of the devices with these names.
pub fn given_contents(job: &Job<'_>, names: &[Place]) -> Step<Vec<Option<Value>>> {
    let mut given = vec![None; names.len()];
    for option in job.options("device") {
        let Some((name, bits)) = read(option) else {
            let error = Diagnostic::error(format!("`--device {option}` is not of the form NAME=BITS"));
            return Err(misuse(error.help("bits are `●` and `○`, or `1` and `0`, as in `--device in=110`")));
        };
        let Some(index) = names.iter().position(|place| place.text(job.source()) == name) else {
            let error = Diagnostic::error(format!("`--device` names `{name}`, but the program has no such device"));
            return Err(misuse(error.help(format!("`var device {name} ← ○○○○;` at the top level would declare it"))));
        };
        given[index] = Some(bits.into());
    }
    Ok(given)
}

/// The outcome for a given content whose length is not that of the device's initialiser.
pub fn wrong_length(job: &Job<'_>, name: Place, declared: usize, given: usize) -> Box<Outcome> {
    let text = name.text(job.source());
    let message = format!("the device `{text}` has length {declared}, but `--device` gives it length {given}");
    misuse(Diagnostic::error(message).at(name.span()))
}

fn read(option: &str) -> Option<(&str, Bits)> {
    let (name, bits) = option.split_once('=')?;
    let bit = |symbol| match symbol {
        '●' | '1' => Some(true),
        '○' | '0' => Some(false),
        _ => None,
    };
    Some((name, bits.chars().map(bit).collect::<Option<_>>()?))
}

fn misuse(error: Diagnostic) -> Box<Outcome> {
    Outcome::rejected(Outcome::USAGE, error).into()
}

//! Shrink steps that know the language. Those that break a program are weeded out by the harness.

use std::collections::BTreeSet;
use std::ops::Range;

use outcome::{Limits, Tree};

use super::tokens::{self, definitions, end_of_argument, is_name, join, split};
use crate::Case;

/// How many of the variables in scope are tried in a replacement.
const NEAREST_NAMES: usize = 5;

pub(super) fn steps(case: &Case) -> Vec<Case> {
    let tokens = split(&case.program);
    let mut programs = [without_a_name(&tokens), expanded(&tokens), simpler_tokens(&tokens)].concat();
    if let Some(ast) = tokens::show(case, &["ast"], Limits::default()).trees.get("ast") {
        programs
            .splice(0..0, promoted(&case.program, ast).into_iter().flatten().chain(simpler_trees(&case.program, ast)));
    }
    inlined_libraries(case).chain(programs.into_iter().map(|program| case.with_program(program))).collect()
}

/// A library's text in place of its import.
fn inlined_libraries(case: &Case) -> impl Iterator<Item = Case> {
    case.files.iter().filter_map(|(file, text)| {
        let (name, tokens) = (format!("\"{}\"", file.strip_suffix(".gentzen")?), split(&case.program));
        let import =
            definitions(&tokens).into_iter().find(|range| tokens[range.clone()].starts_with(&["<-", &name]))?;
        let library = split(text);
        let kept = definitions(&library).into_iter().filter(|range| library[range.start] != "->");
        let kept: Vec<_> = kept.flat_map(|range| &library[range]).copied().collect();
        let mut inlined = case.with_program(replaced(&tokens, import, &kept));
        inlined.files.remove(file);
        Some(inlined)
    })
}

fn replaced(tokens: &[&str], range: Range<usize>, by: &[&str]) -> String {
    join(&[&tokens[..range.start], by, &tokens[range.end..]].concat())
}

/// The program without the definitions and members that are about one name, and without its exports.
fn without_a_name(tokens: &[&str]) -> Vec<String> {
    let mut all = definitions(tokens);
    for class in all.extract_if(.., |range| tokens[range.start] == "{").collect::<Vec<_>>() {
        let members = definitions(&tokens[class.start + 1..class.end - 1]);
        all.extend(members.into_iter().map(|member| class.start + 1 + member.start..class.start + 1 + member.end));
    }
    let subjects = |range: &Range<usize>| {
        let names = tokens[range.clone()].iter().take_while(|token| !matches!(**token, ":" | "=" | ":=" | "==" | "->"));
        names.copied().filter(|token| is_name(token)).collect::<Vec<_>>()
    };
    let without = |name: &str| {
        let mut is_kept = vec![true; tokens.len()];
        for range in &all {
            let (is_about, is_export) = (subjects(range).contains(&name), tokens[range.start] == "->");
            range.clone().for_each(|at| is_kept[at] = !(is_about || is_export && tokens[at] == name));
        }
        join(&tokens.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|(token, _)| *token).collect::<Vec<_>>())
    };
    all.iter().flat_map(subjects).collect::<BTreeSet<_>>().into_iter().map(without).collect()
}

/// The program with one macro, or one synonym, replaced by its body wherever it is used.
fn expanded(tokens: &[&str]) -> Vec<String> {
    let expand = |definition: Range<usize>| {
        let written = &tokens[definition.start..definition.end - 1];
        let (names, rest) = written.split_at(written.iter().take_while(|token| is_name(token)).count());
        let ((name, parameters), (sign, body)) = (names.split_first()?, rest.split_first()?);
        let body = match *sign {
            "==" => body.to_vec(),
            ":=" => [&["("], body, &[")"]].concat(),
            _ => return None,
        };
        let others = [&tokens[..definition.start], &tokens[definition.end..]].concat();
        let (mut result, mut at) = (Vec::new(), 0);
        while let Some(token) = others.get(at) {
            at += 1;
            if token != name {
                result.push(*token);
                continue;
            }
            let mut arguments = Vec::new();
            for _ in parameters {
                let end = end_of_argument(&others, at)?;
                arguments.push(&others[std::mem::replace(&mut at, end)..end]);
            }
            for token in &body {
                let argument = parameters.iter().position(|parameter| parameter == token).map(|at| arguments[at]);
                result.extend_from_slice(argument.unwrap_or(std::slice::from_ref(token)));
            }
        }
        Some(join(&result))
    };
    definitions(tokens).into_iter().filter_map(expand).collect()
}

/// Smaller literals, and names of one letter.
fn simpler_tokens(tokens: &[&str]) -> Vec<String> {
    let mut programs = Vec::new();
    let letters =
        ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "n", "p", "q", "r", "s", "t", "u", "x", "y", "z"];
    let free_letter = letters.into_iter().find(|letter| !tokens.contains(letter));
    for (at, token) in tokens.iter().enumerate() {
        if token.starts_with(|first: char| first.is_ascii_digit() || first == '\'') {
            programs.extend(["0", "1"].map(|number| replaced(tokens, at..at + 1, &[number])));
        } else if token.starts_with('"') {
            programs.extend(["\"\"", "\"a\""].map(|string| replaced(tokens, at..at + 1, &[string])));
        } else if let Some(letter) = free_letter.filter(|_| is_name(token) && !tokens[..at].contains(token)) {
            programs.push(join(
                &tokens.iter().map(|other| if other == token { letter } else { other }).collect::<Vec<_>>(),
            ));
        }
    }
    programs
}

/// Each invocation replaced by the shortest ones that could end it, and each function and type by the simplest.
fn simpler_trees(text: &str, ast: &Tree) -> Vec<String> {
    let (mut programs, mut ancestors) = (Vec::new(), Vec::<&Tree>::new());
    for (depth, node) in ast.walk() {
        ancestors.truncate(depth);
        let in_scope: Vec<_> = ancestors.iter().rev().flat_map(|above| parameters(above)).take(NEAREST_NAMES).collect();
        ancestors.push(node);
        let Some(span) = node.span.filter(|_| !node.children.is_empty()) else { continue };
        let replacements: Vec<String> = match node.name() {
            "invoke" | "cut" => {
                let endings = in_scope.iter().flat_map(|name| [format!("true {name}"), format!("0 {name}")]);
                ["true".into(), "0".into()].into_iter().chain(endings).chain(rests(text, node, &in_scope)).collect()
            }
            "function" => ["true", "0", "init"].map(String::from).into(),
            "and" | "or" | "not" | "loop" | "list" | "box" | "applied" => ["++", r"|\|"].map(String::from).into(),
            _ => continue,
        };
        let (before, after) = (&text[..span.start], &text[span.end..]);
        let [open, close] =
            if text[span.range()].starts_with('(') && node.name() == "invoke" { ["(", ")"] } else { [" ", " "] };
        programs.extend(replacements.iter().map(|by| format!("{before}{open}{by}{close}{after}")));
    }
    programs
}

/// The names that a function binds, the last first.
fn parameters(function: &Tree) -> impl Iterator<Item = &str> {
    let variables = function.children.iter().filter(|child| child.name() == "variables");
    let names = variables.flat_map(|variables| variables.children.iter().rev()).filter(|word| word.name() == "name");
    names.map(|name| name.children[0].name())
}

/// The text of a function's invocation.
fn body<'t>(text: &'t str, function: &Tree) -> Option<&'t str> {
    text.get(function.children.last().filter(|_| function.name() == "function")?.span?.range())
}

/// For `cut f [x] rest`: the rest, as it is and with each of `in_scope` for x.
fn rests(text: &str, invocation: &Tree, in_scope: &[&str]) -> Vec<String> {
    let Some((last, rest)) = invocation.children.last().and_then(|last| Some((last, body(text, last)?))) else {
        return Vec::new();
    };
    let (tokens, bound) = (split(rest), parameters(last).next());
    let with = |name: &&str| {
        join(&tokens.iter().map(|token| if Some(*token) == bound { name } else { *token }).collect::<Vec<_>>())
    };
    [rest.to_owned()].into_iter().chain(in_scope.iter().map(with)).collect()
}

/// `main` defined by a function of one output that it holds, with each of some simple types for that output.
fn promoted(text: &str, ast: &Tree) -> Option<Vec<String>> {
    let of_main = |label: &str| {
        let is_main = |name: &Tree| name.children.first().is_some_and(|text| text.name() == "main");
        ast.children.iter().find(|node| node.name() == label && is_main(&node.children[0]))?.children.last()
    };
    let (rule_type, function) = (of_main("declare")?.span?, of_main("define")?);
    let io = parameters(function).last()?;
    let (before, after) = (&text[..rule_type.start], &text[function.span?.end..]);
    let between = text.get(rule_type.end..function.span?.start)?;
    let mut programs = Vec::new();
    for (_, inner) in function.walk().skip(1) {
        if let (Some(body), [k]) = (body(text, inner), &parameters(inner).collect::<Vec<_>>()[..]) {
            let with = |result| format!("{before}() / (iosys |- {result}){between}[{io},{k}] {body}{after}");
            programs.extend(["++", r"|\|", "string", "@ ++", r"@ |\|"].map(with));
        }
    }
    Some(programs)
}

//! Simpler programs, found by brackets and keywords. The tree of reductions cannot see into captured code.

use std::collections::BTreeSet;
use std::ops::Range;

use super::lexemes::{Words, is_built_in, is_identifier, is_number};

/// There are a few steps for each word, and each is a whole program. Longer ones are left to the generic steps.
const MOST_WORDS: usize = 600;

/// Words, by position, and the text that takes their place.
type Replacement = (Range<usize>, String);

/// The simpler programs, the boldest first.
pub fn steps(source: &str) -> Vec<String> {
    let program = Program { source, words: Words::of(source) };
    let count = program.words.all.len();
    if count > MOST_WORDS {
        return Vec::new();
    }
    let families = [
        Program::bodies_alone,
        Program::without_statement,
        Program::inlined_variable,
        Program::inlined_function,
        Program::without_component,
        Program::simpler_operand,
        Program::renamed,
    ];
    let mut seen = BTreeSet::from([source.to_owned()]);
    let steps = families.into_iter().flat_map(|family| (0..count).map(move |at| (family, at)));
    steps.flat_map(|(family, at)| family(&program, at)).filter(|step| seen.insert(step.clone())).collect()
}

struct Program<'a> {
    source: &'a str,
    words: Words<'a>,
}

/// The families of steps. Each looks at the word at `at`.
impl Program<'_> {
    /// A block's contents or an operand as the whole program, and a function's body with its parameters bound.
    fn bodies_alone(&self, at: usize) -> Vec<String> {
        let Some(closer) = self.words.closer(at) else {
            let Some((parameters, body)) = self.function(at) else { return Vec::new() };
            let bindings: String = parameters.iter().map(|name| format!("let {name} = 1; ")).collect();
            let (before, body) = (self.text(0..at), self.text(body));
            return vec![format!("{before} {bindings}{body}\n"), format!("{before} {bindings}_prim_print ({body})\n")];
        };
        let (whole, inside) = (self.text(at..closer + 1), self.text(at + 1..closer));
        vec![if self.words.text(at) == "{" { format!("{inside}\n") } else { format!("_prim_print {whole}\n") }]
    }

    /// Drops a definition, a print or an arm, or puts a branch in the place of its `if` or `switch`.
    fn without_statement(&self, at: usize) -> Vec<String> {
        let words = &self.words;
        let end = match words.text(at) {
            "let" => self.find(at + 2, ";").map(|semicolon| semicolon + 1),
            "fun" => self.function(at).map(|(_, body)| body.end + 1),
            "_prim_print" => Some(words.after(at + 1)),
            "if" => Some(words.after(words.after(words.after(at + 1)))),
            "switch" => self.find(at, "end").map(|end| end + 1),
            "|" => self.find(at, "->").map(|arrow| words.after(arrow + 1)),
            _ => None,
        };
        let Some(end) = end.filter(|&end| end <= words.all.len()) else { return Vec::new() };
        let blocks = words.outermost(at, end).filter(|&block| words.text(block) == "{");
        let branches = blocks.filter_map(|block| Some(self.text(block + 1..words.closer(block)?)));
        ["", "0"].into_iter().chain(branches).map(|kept| self.with([(at..end, kept.into())])).collect()
    }

    /// Drops `let x = e;`, and writes e for each later x.
    fn inlined_variable(&self, at: usize) -> Vec<String> {
        let is_definition = self.words.text(at) == "let" && self.words.text(at + 2) == "=";
        let Some(semicolon) = self.find(at + 3, ";").filter(|_| is_definition) else { return Vec::new() };
        let value = self.operand(at + 3..semicolon);
        let uses = self.uses(self.words.text(at + 1), semicolon..self.words.all.len());
        let dropped = (at..semicolon + 1, String::new());
        vec![self.with([dropped].into_iter().chain(uses.map(|used| (used..used + 1, value.clone()))))]
    }

    /// Drops a function, and writes its body for its first call, with the arguments for the parameters.
    fn inlined_function(&self, at: usize) -> Vec<String> {
        let Some((parameters, body)) = self.function(at) else { return Vec::new() };
        let Some(call) = self.uses(self.words.text(at + 1), body.end..self.words.all.len() - 1).next() else {
            return Vec::new();
        };
        let argument = call + 1..self.words.after(call + 1);
        let arguments = if parameters.len() > 1 { self.components(call + 1) } else { vec![argument.clone()] };
        let substitute = |position: usize| {
            let word = self.words.text(position);
            let bound = parameters.iter().zip(&arguments).find(|(parameter, _)| **parameter == word);
            bound.map_or_else(|| word.into(), |(_, argument)| self.operand(argument.clone()))
        };
        let inlined = Vec::from_iter(body.clone().map(substitute)).join(" ");
        vec![self.with([(at..body.end + 1, String::new()), (call..argument.end, inlined)])]
    }

    /// Drops one component from all products and parameter lists of one size, so that calls still fit.
    fn without_component(&self, at: usize) -> Vec<String> {
        let size = self.components(at).len();
        let dropping = |k: usize| {
            let products = (at..self.words.all.len()).map(|at| self.components(at)).filter(|parts| parts.len() == size);
            let mut dropped = Vec::from_iter(products.map(|parts| match k {
                0 => (parts[0].start..parts[1].start, String::new()),
                _ => (parts[k - 1].end..parts[k].end, String::new()),
            }));
            dropped.sort_by_key(|(words, _)| words.start);
            self.with(dropped)
        };
        if size > 1 { (0..size).map(dropping).collect() } else { Vec::new() }
    }

    /// Writes the simplest value for an operand or a call.
    fn simpler_operand(&self, at: usize) -> Vec<String> {
        let (word, end) = (self.words.text(at), self.words.after(at));
        let simpler: &[(usize, &str)] = match word {
            "(" | "[" => &[(end, "0"), (end, "1"), (end, "[0;]")],
            "{" => &[(end, "{ 0 }")],
            _ if is_number(word) => &[(end, "0"), (end, "1"), (end, "2")],
            _ if is_identifier(word) && !is_built_in(word) => &[(self.words.after(end), "1"), (end, "0"), (end, "1")],
            _ => &[],
        };
        let within = simpler.iter().filter(|(end, _)| *end <= self.words.all.len());
        within.map(|&(end, text)| self.with([(at..end, text.into())])).collect()
    }

    /// Gives a name the first letter that is free.
    fn renamed(&self, at: usize) -> Vec<String> {
        let (name, everywhere) = (self.words.text(at), 0..self.words.all.len());
        if !is_identifier(name) || is_built_in(name) || self.uses(name, 0..at).next().is_some() {
            return Vec::new();
        }
        let free = ('a'..='z').map(String::from).find(|letter| self.uses(letter, everywhere.clone()).next().is_none());
        let rename = |letter: String| self.with(self.uses(name, everywhere).map(|at| (at..at + 1, letter.clone())));
        free.map(rename).into_iter().collect()
    }
}

/// Reading and rewriting.
impl<'a> Program<'a> {
    fn text(&self, words: Range<usize>) -> &'a str {
        if words.is_empty() { "" } else { &self.source[self.bytes(&words)] }
    }

    fn bytes(&self, words: &Range<usize>) -> Range<usize> {
        self.words.all[words.start].start..self.words.all[words.end - 1].end()
    }

    /// The words, in parentheses unless they are one operand.
    fn operand(&self, words: Range<usize>) -> String {
        let text = self.text(words.clone());
        if self.words.after(words.start) == words.end { text.into() } else { format!("({text})") }
    }

    /// The next `word` from `from` on that lies in no further bracket.
    fn find(&self, from: usize, word: &str) -> Option<usize> {
        self.words.outermost(from, self.words.all.len()).find(|&at| self.words.text(at) == word)
    }

    fn uses(&self, word: &str, within: Range<usize>) -> impl Iterator<Item = usize> {
        within.filter(move |&at| self.words.text(at) == word)
    }

    /// The parameters and the body of a `fun` at `at`.
    fn function(&self, at: usize) -> Option<(Vec<&'a str>, Range<usize>)> {
        let brace = self.words.closer(at + 2).filter(|_| self.words.text(at) == "fun")? + 1;
        let parameters = (at + 2..brace).map(|at| self.words.text(at)).filter(|word| !matches!(*word, "(" | "," | ")"));
        Some((parameters.collect(), brace + 1..self.words.closer(brace)?))
    }

    /// What stands between the commas of the parentheses at `at`.
    fn components(&self, at: usize) -> Vec<Range<usize>> {
        let Some(closer) = self.words.closer(at).filter(|_| self.words.text(at) == "(") else { return Vec::new() };
        let commas = self.words.outermost(at + 1, closer).filter(|&comma| self.words.text(comma) == ",");
        let fences = Vec::from_iter([at].into_iter().chain(commas).chain([closer]));
        fences.windows(2).map(|fence| fence[0] + 1..fence[1]).collect()
    }

    /// The program with these replacements, from left to right. One inside an earlier one is skipped.
    fn with(&self, replacements: impl IntoIterator<Item = Replacement>) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (words, replacement) in replacements {
            let bytes = self.bytes(&words);
            if bytes.start >= done {
                text.extend([&self.source[done..bytes.start], &replacement]);
                done = bytes.end;
            }
        }
        text + &self.source[done..]
    }
}

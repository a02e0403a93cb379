//! The ways of making a program smaller that work in any language, from its tokens and its abstract tree.

use std::collections::BTreeSet;

use outcome::{Limits, Span, Tree};

use crate::engine::{Question, Which};
use crate::{Case, Language};

/// Replacements of parts of a text, from left to right and without overlap. A replacement is another part of it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edit(Vec<(Span, Span)>);

const NOTHING: Span = Span::new(0, 0);

impl Edit {
    fn replace(part: Span, by: Span) -> Self {
        Self(vec![(part, by)])
    }

    fn delete(part: Span) -> Self {
        Self::replace(part, NOTHING)
    }

    pub fn apply(&self, text: &str) -> Option<String> {
        let (mut edited, mut done) = (String::new(), 0);
        for (part, by) in &self.0 {
            edited.push_str(text.get(done..part.start)?);
            edited.push_str(text.get(by.range())?);
            done = part.end;
        }
        Some(edited + text.get(done..)?)
    }

    fn bytes_saved(&self) -> usize {
        self.0.iter().map(|(part, by)| part.range().len().saturating_sub(by.range().len())).sum()
    }
}

/// Where the tokens of a text lie. If it has none, because it is lexically wrong, its words stand in.
pub(super) fn tokens(language: &dyn Language, case: &Case, limits: Limits) -> Vec<Span> {
    match stage(language, case, limits, "tokens") {
        Some(tokens) => tokens.children.iter().filter_map(|token| token.span).collect(),
        None => pieces(&case.program, char::is_whitespace)
            .filter(|word| !case.program[word.range()].trim().is_empty())
            .collect(),
    }
}

fn stage(language: &dyn Language, case: &Case, limits: Limits, name: &str) -> Option<Tree> {
    Question::show(&[name], limits).ask(language, Which::Oracle, case).trees.remove(name)
}

/// The parts of `text` that each end with a separator.
fn pieces(text: &str, separator: fn(char) -> bool) -> impl Iterator<Item = Span> {
    text.split_inclusive(separator).scan(0, |start, piece| {
        *start += piece.len();
        Some(Span::new(*start - piece.len(), *start))
    })
}

/// Drops each subtree, or hoists one of its descendants over it, the largest gains first.
pub(super) fn structural(language: &dyn Language, case: &Case, limits: Limits) -> Vec<Edit> {
    const HOISTED_LEVELS: usize = 4;
    let Some(ast) = stage(language, case, limits, "ast") else { return Vec::new() };
    let mut edits = BTreeSet::new();
    let mut ancestors: Vec<Option<Span>> = Vec::new();
    for (depth, node) in ast.walk() {
        ancestors.truncate(depth);
        if let Some(span) = node.span {
            edits.insert(Edit::delete(span));
            let above = ancestors.iter().rev().take(HOISTED_LEVELS).chain(ancestors.first()).flatten();
            edits.extend(above.filter(|&&above| above != span).map(|&above| Edit::replace(above, span)));
        }
        ancestors.push(node.span);
    }
    let mut edits: Vec<_> = edits.into_iter().collect();
    edits.sort_by_key(|edit| std::cmp::Reverse(edit.bytes_saved()));
    edits
}

/// Deletes halves, quarters and so on of `parts`, and then every run of at most `longest_run`.
fn runs(parts: &[Span], longest_run: usize) -> Vec<Edit> {
    let delete = |run: &[Span]| Edit::delete(run[0].join(run[run.len() - 1]));
    let halvings = std::iter::successors(Some(parts.len() / 2), |size| Some(size / 2));
    let chunks = halvings.take_while(|&size| size > longest_run).flat_map(|size| parts.chunks(size));
    chunks.chain((1..=longest_run).rev().flat_map(|size| parts.windows(size))).map(delete).collect()
}

pub(super) fn lines(text: &str) -> Vec<Edit> {
    runs(&pieces(text, |symbol| symbol == '\n').collect::<Vec<_>>(), 2)
}

pub(super) fn token_runs(tokens: &[Span]) -> Vec<Edit> {
    runs(tokens, if tokens.len() > 60 { 2 } else { 8 })
}

/// Empties or removes each pair of brackets.
pub(super) fn brackets(text: &str, tokens: &[Span]) -> Vec<Edit> {
    let (mut edits, mut open) = (Vec::new(), Vec::new());
    for &token in tokens {
        match text.get(token.range()) {
            Some("(" | "[" | "{") => open.push(token),
            Some(")" | "]" | "}") => {
                let Some(opening) = open.pop() else { continue };
                edits.push(Edit::delete(opening.join(token)));
                edits.push(Edit::delete(Span::new(opening.end, token.start)));
                edits.push(Edit(vec![(opening, NOTHING), (token, NOTHING)]));
            }
            _ => {}
        }
    }
    edits
}

/// Deletes what stands between tokens, comments included, but for one blank.
pub(super) fn gaps(text: &str, tokens: &[Span]) -> Vec<Edit> {
    let starts = [0].into_iter().chain(tokens.iter().map(|token| token.end));
    let ends = tokens.iter().map(|token| token.start).chain([text.len()]);
    let thin = |(start, end): (usize, usize)| {
        let gap = text.get(start..end)?;
        let blank = gap.rfind('\n').or_else(|| gap.find(' ')).filter(|_| start > 0);
        let kept = blank.map_or(NOTHING, |offset| Span::new(start + offset, start + offset + 1));
        (gap.len() > kept.range().len()).then_some((Span::new(start, end), kept))
    };
    let each: Vec<_> = starts.zip(ends).filter_map(thin).collect();
    [Edit(each.clone())].into_iter().chain(each.into_iter().map(|(gap, kept)| Edit::replace(gap, kept))).collect()
}

/// Shortens each word wherever it stands, which renames a variable and simplifies a literal.
pub(super) fn shorter_words(text: &str, tokens: &[Span]) -> Vec<Edit> {
    let mut seen = BTreeSet::new();
    let mut edits = Vec::new();
    for word in tokens.iter().filter_map(|token| text.get(token.range())).filter(|&word| seen.insert(word)) {
        let places: Vec<_> = tokens.iter().filter(|token| text.get(token.range()) == Some(word)).collect();
        let symbols: Vec<_> = pieces(word, |_| true).collect();
        let all_but_first = symbols.get(1).map(|second| Edit::delete(Span::new(second.start, word.len())));
        for Edit(cut) in all_but_first.into_iter().chain(runs(&symbols, 1)).filter(|_| symbols.len() > 1) {
            let within = |place: &&Span| (Span::new(place.start + cut[0].0.start, place.start + cut[0].0.end), NOTHING);
            edits.push(Edit(places.iter().map(within).collect()));
        }
    }
    edits
}

/// Deletes runs of symbols, for text whose tokens say little. Its last line keeps its end.
pub(super) fn symbols(text: &str) -> Vec<Edit> {
    runs(&pieces(text.strip_suffix('\n').unwrap_or(text), |_| true).collect::<Vec<_>>(), 1)
}

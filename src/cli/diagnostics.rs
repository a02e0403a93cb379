//! Prints an outcome's warnings and error, with the source line and a caret.

use std::io;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use outcome::{Diagnostic, Outcome, Severity, Span};
use serde_json::{Value, json};

use super::options::Program;
use super::terminal::{self, note};
use crate::{escape, source};

/// How many warnings are spelled out.
const WARNINGS: usize = 20;

/// How much of a long line is quoted on either side of a place, in bytes.
const CONTEXT: usize = 400;

/// Prints the diagnostics of `outcome` to stderr.
pub(super) fn print(program: &Program<'_>, outcome: &mut Outcome) {
    source::hint_at_lookalikes(outcome, &program.case.program, program.language.glyphs());
    let (warnings, errors): (Vec<_>, Vec<_>) =
        outcome.diagnostics.iter().partition(|each| each.severity == Severity::Warning);
    for diagnostic in warnings.iter().take(WARNINGS).chain(&errors) {
        let (name, text) = place(program, diagnostic);
        render(outcome, diagnostic, &name, &text);
    }
    if warnings.len() > WARNINGS {
        note!("{} more; --json lists them", terminal::counted(warnings.len() - WARNINGS, "warning"));
    }
}

/// The same for an outcome that no program goes with.
pub(super) fn print_placeless(outcome: &Outcome) {
    outcome.diagnostics.iter().for_each(|diagnostic| render(outcome, diagnostic, "", ""));
}

/// The outcome as `--json` prints it, with the line and column of each diagnostic.
pub(super) fn to_json(program: &Program<'_>, outcome: &Outcome) -> Value {
    let mut json = json!(outcome);
    // Each place costs a pass over the text.
    let placed = |index: &usize| *index < 10 * WARNINGS || index + 1 == outcome.diagnostics.len();
    for index in (0..outcome.diagnostics.len()).filter(placed) {
        let Some(span) = outcome.diagnostics[index].span else { continue };
        let (line, column) = source::line_and_column(&place(program, &outcome.diagnostics[index]).1, span.start);
        json["diagnostics"][index]["line"] = line.into();
        json["diagnostics"][index]["column"] = column.into();
    }
    json
}

/// The name and the text of the file that `diagnostic` is about.
fn place<'p>(program: &'p Program<'_>, diagnostic: &Diagnostic) -> (String, std::borrow::Cow<'p, str>) {
    match &diagnostic.file {
        Some(path) => (path.clone(), program.imports.text(path).unwrap_or_default().into()),
        None => (program.name.clone(), program.case.program.as_str().into()),
    }
}

fn render(outcome: &Outcome, diagnostic: &Diagnostic, name: &str, text: &str) {
    let title = match (diagnostic.severity, &outcome.kind) {
        (Severity::Warning, _) => Level::WARNING.primary_title(clipped(&diagnostic.message)),
        (_, Some(kind)) => Level::ERROR.primary_title(clipped(&diagnostic.message)).id(kind.as_str()),
        (_, None) => Level::ERROR.primary_title(clipped(&diagnostic.message)),
    };
    let mut group = Group::with_title(title);
    let name = escape::terminal(name);
    let primary = diagnostic.span.filter(|span| diagnostic.labels.iter().all(|(labelled, _)| labelled != span));
    let labels = diagnostic.labels.iter().map(|(span, caption)| (*span, Some(clipped(caption))));
    let mut marks: Vec<_> = primary.map(|span| (span, None)).into_iter().chain(labels).collect();
    marks.sort_by_key(|(span, _)| span.start);
    let mut clusters: Vec<_> = marks.chunk_by(|(a, _), (b, _)| b.start - a.start < CONTEXT).collect();
    clusters.sort_by_key(|near| near.iter().all(|(span, _)| Some(*span) != diagnostic.span));
    for near in clusters {
        let quoted = quoted(text, near[0].0.start, range(text, near[near.len() - 1].0).end);
        let annotations = near.iter().map(|(span, caption)| {
            let kind = if Some(*span) == diagnostic.span { AnnotationKind::Primary } else { AnnotationKind::Context };
            let within = |offset: usize| offset.clamp(quoted.start, quoted.end) - quoted.start;
            let range = range(text, *span);
            kind.span(within(range.start)..within(range.end)).label(caption.clone())
        });
        let first_line = source::line_and_column(text, quoted.start).0;
        group = group.element(
            Snippet::source(&text[quoted.clone()]).path(&name).line_start(first_line).annotations(annotations),
        );
    }
    let group = group.elements(diagnostic.help.iter().map(|hint| Level::HELP.message(clipped(hint))));
    let renderer = if terminal::wants_colour(&io::stderr()) { Renderer::styled() } else { Renderer::plain() };
    let rendered = renderer.render(&[group]);
    let place = diagnostic.span.map(|span| source::line_and_column(text, span.start));
    terminal::to_stderr(&place.and_then(|place| with_place(&rendered, &name, place)).unwrap_or(rendered));
}

/// Sets the line and column after `--> NAME`. The renderer counts symbols and not cells, and only those that are quoted.
fn with_place(rendered: &str, name: &str, (line, column): (usize, usize)) -> Option<String> {
    let arrow = rendered.find("--> ")?;
    let start = arrow + rendered[arrow..].find(name)? + name.len();
    let rest = rendered[start..].trim_start_matches(|symbol: char| symbol == ':' || symbol.is_ascii_digit());
    Some(format!("{}:{line}:{column}{rest}", &rendered[..start]))
}

/// The bytes of `span`, on the bounds of symbols and cut short if there are many.
fn range(text: &str, span: Span) -> Range<usize> {
    let start = text.floor_char_boundary(span.start);
    start..text.ceil_char_boundary(span.end.clamp(start, start + CONTEXT))
}

/// The lines from `start` to `end`, as far as they are near.
fn quoted(text: &str, start: usize, end: usize) -> Range<usize> {
    let from = source::line_around(text, start).start.max(text.floor_char_boundary(start.saturating_sub(CONTEXT)));
    from..source::line_around(text, end).end.min(text.ceil_char_boundary(end + CONTEXT))
}

fn clipped(message: &str) -> String {
    const LONGEST: usize = 2000;
    let cut = if message.len() > LONGEST { "…" } else { "" };
    escape::terminal(&message[..message.floor_char_boundary(LONGEST)]) + cut
}

//! `fmt`. The language has no grammar to go by, so this follows brackets and keywords, and only ever changes blanks.

use outcome::{Engine, Goal, Job, Limit, Limits, Status, Step};
use pretty::{Arena, DocAllocator, DocBuilder};

use super::layout::is_spaced;
use super::lexemes::{Words, is_opener, is_sign, scan};

const WIDTH: usize = 100;
const INDENT: isize = 2;
const CONTINUATION: isize = 4;
/// Brackets inside this many others are set like any other word, which bounds indentation and recursion.
const DEEPEST: usize = 24;
/// About what a word's part of the document takes.
const BYTES_PER_WORD: usize = 200;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Formats `source`, unless `engine` rejects it.
pub fn format(engine: &dyn Engine, source: &str, limits: &Limits) -> Step<String> {
    let job = Job::new(source, Goal::Check, *limits);
    job.within(Limit::Memory, scan(source).count().saturating_mul(BYTES_PER_WORD))?;
    let checked = job.answer(engine).outcome;
    if checked.status != Status::Ok {
        return Err(checked.into());
    }

    let arena = Arena::new();
    let printer = Printer { arena: &arena, source, words: Words::of(source) };
    let end = printer.words.all.len();
    let (program, _) = printer.statements(0, end, 0);
    let text = program.append(printer.comments(end)).pretty(WIDTH).to_string();
    Ok(text.trim().lines().flat_map(|line| [line.trim_end(), "\n"]).collect())
}

struct Printer<'a> {
    arena: &'a Arena<'a>,
    source: &'a str,
    words: Words<'a>,
}

impl<'a> Printer<'a> {
    /// The statements in `from..to`, a line each, and whether there are several.
    fn statements(&self, from: usize, to: usize, depth: usize) -> (Doc<'a>, bool) {
        let (mut starts, mut blocks_wanted) = (Vec::new(), 0_usize);
        for at in self.words.outermost(from, to) {
            if at == from || self.starts_statement(at, blocks_wanted > 0) {
                starts.push(at);
            }
            blocks_wanted = match self.words.text(at) {
                "if" => 2,
                "fun" | "->" => 1,
                "{" => blocks_wanted.saturating_sub(1),
                _ => blocks_wanted,
            };
        }
        let ends = starts.iter().skip(1).chain([&to]);
        let statements = starts.iter().zip(ends).map(|(&start, &end)| {
            let opening = if start == from && !self.has_comments(start) {
                self.arena.line()
            } else {
                let last_blanks = self.gap(start).rsplit('#').next().unwrap_or_default();
                self.comments(start).append(self.new_line(last_blanks))
            };
            opening.append(self.run(start, end, depth, true).group())
        });
        (self.arena.concat(statements), starts.len() > 1)
    }

    fn starts_statement(&self, at: usize, wants_block: bool) -> bool {
        let (left, word) = (self.words.text(at - 1), self.words.text(at));
        let follows_operand = !is_sign(left) && !matches!(left, "let" | "fun" | "if") && !left.starts_with("_prim_");
        match (left, word) {
            (_, ";") => false,
            (";", _) => true,
            (_, "{") => follows_operand && !wants_block,
            (_, "let" | "fun" | "if" | "switch" | "|" | "end") => follows_operand,
            ("}" | "end", _) => !is_sign(word),
            _ => follows_operand && word.starts_with("_prim_"),
        }
    }

    /// The words in `from..to`, filling their lines. A statement has seen to what stands before its first.
    fn run(&self, from: usize, to: usize, depth: usize, is_statement: bool) -> Doc<'a> {
        let (mut doc, mut at) = (self.arena.nil(), from);
        while at < to {
            let word = self.words.text(at);
            doc += if at == from && is_statement { self.arena.text(word) } else { self.spaced(at) };
            at = match self.words.closer(at).filter(|_| depth < DEEPEST) {
                Some(closer) if word == "{" => {
                    doc += self.block(at, closer, depth + 1);
                    closer + 1
                }
                Some(closer) => {
                    doc += self.run(at + 1, closer, depth + 1, false).append(self.spaced(closer)).group();
                    closer + 1
                }
                None => at + 1,
            };
        }
        doc
    }

    /// What follows the `{` at `opener`. The blocks of one statement break together.
    fn block(&self, opener: usize, closer: usize, depth: usize) -> Doc<'a> {
        let (body, has_several) = self.statements(opener + 1, closer, depth);
        let closing = match (has_several || self.has_comments(closer), opener + 1 == closer) {
            (true, _) => self.arena.hardline(),
            (false, true) => self.arena.space(),
            (false, false) => self.arena.line(),
        };
        body.append(self.comments(closer)).nest(INDENT).append(closing).append("}")
    }

    /// The word at `at` inside a statement, with what stands before it.
    fn spaced(&self, at: usize) -> Doc<'a> {
        let [before, left, word] = [2, 1, 0].map(|back| self.words.text(at.wrapping_sub(back)));
        let blank = if self.has_comments(at) {
            self.comments(at).append(self.arena.hardline())
        } else if !is_spaced(before, left, word) {
            return self.arena.text(word);
        } else if word == "{" && !is_opener(left) {
            self.arena.space()
        } else {
            self.arena.softline()
        };
        blank.append(word).nest(CONTINUATION)
    }

    /// The source text between the word at `at` and the one before it.
    fn gap(&self, at: usize) -> &'a str {
        let start = self.words.all.get(at.wrapping_sub(1)).map_or(0, |left| left.end());
        &self.source[start..self.words.all.get(at).map_or(self.source.len(), |word| word.start)]
    }

    fn has_comments(&self, at: usize) -> bool {
        self.gap(at).contains('#')
    }

    /// The comments before the word at `at`. One that shared its line with a word still does.
    fn comments(&self, at: usize) -> Doc<'a> {
        let (gap, mut done) = (self.gap(at), 0);
        self.arena.concat(scan(gap).map(|comment| {
            let blanks = &gap[std::mem::replace(&mut done, comment.end())..comment.start];
            let opening = if blanks.contains('\n') { self.new_line(blanks) } else { self.arena.space() };
            opening.append(comment.text)
        }))
    }

    /// A new line, after an empty one if `blanks` hold any.
    fn new_line(&self, blanks: &str) -> Doc<'a> {
        let line_ends = blanks.matches('\n').count().clamp(1, 2);
        self.arena.concat((0..line_ends).map(|_| self.arena.hardline()))
    }
}

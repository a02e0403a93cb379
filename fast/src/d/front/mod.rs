//! From text to a program whose names are resolved.

mod complaints;
mod lexer;
mod parser;
mod scope;
mod syntax;
mod trees;

use outcome::{Diagnostic, Goal, Job, Limit, Outcome, Span, Status, Step};

pub use scope::{Function, FunctionId, Meaning, Names, Primitive};
pub use syntax::{Declaration, Kind, Symbol, Syntax, TermId};
pub use trees::{BYTES_PER_TREE_NODE, ast};

/// Offsets and indices are 32 bits wide, and a byte of text gives only a few of either.
const LONGEST_SOURCE: usize = 1 << 28;

/// A program that has passed the static phases.
pub struct Program<'a> {
    pub syntax: Syntax<'a>,
    pub names: Names,
    /// The final expression, from `--main` or else from the file.
    pub main: Option<TermId>,
    /// The trees given with `--input`.
    pub inputs: Vec<TermId>,
}

impl Program<'_> {
    /// A function's name and arity, as in `f/2`.
    pub fn signature(&self, function: &Function) -> String {
        format!("{}/{}", self.syntax.spelling(function.name), function.arity)
    }

    /// A function's clauses, in the order in which they are tried.
    pub fn clauses(&self, function: &Function) -> impl Iterator<Item = &Declaration> {
        function.clauses.iter().map(|&clause| &self.syntax.declarations[clause as usize])
    }

    /// Where a function's first clause has its name and patterns.
    pub fn place_of(&self, function: &Function) -> Span {
        self.syntax.span(self.syntax.declarations[function.clauses[0] as usize].head)
    }
}

/// Takes the job's program and options through the phases up to the check of names.
pub fn read<'a>(job: &Job<'a>) -> Step<Program<'a>> {
    let source = job.source();
    if source.len() > LONGEST_SOURCE {
        return Err(Outcome::limit(Limit::Source, LONGEST_SOURCE as u64).into());
    }
    if job.wants("tokens") {
        complaints::check_characters(source)?;
        let tree = trees::tokens(job)?;
        job.stage("tokens", || tree)?;
    }
    let mut syntax = Syntax::default();
    parser::parse_file(job, &mut syntax)?;
    let tree = job.wants("ast").then(|| ast(job, &syntax)).transpose()?;
    job.stage("ast", || tree.unwrap_or_else(outcome::Tree::empty))?;

    let given = job.options("main").last().map(|text| read_option(job, &mut syntax, "main", text)).transpose()?;
    let inputs = job.options("input").map(|text| read_input(job, &mut syntax, text)).collect::<Step<Vec<_>>>()?;
    let main = given.or(syntax.main);
    if main.is_none() && job.goal() == Goal::Run {
        let end = source.trim_end().len();
        let why = Diagnostic::error("the program has no final expression to run")
            .at(Span::new(end, end))
            .help("end the file with an expression that starts in the first column, or give one with --main EXPR");
        return Err(Outcome::rejected("syntax", why).into());
    }
    let declared = syntax.declarations.iter().flat_map(|declaration| [declaration.head, declaration.body]);
    check_numerals(job, &syntax, declared.chain(main).chain(inputs.iter().copied()))?;
    let names = scope::resolve(&syntax, main).map_err(|fault| complaints::note_split_name(source, fault))?;
    Ok(Program { syntax, names, main, inputs })
}

/// Reads the value of a flag as an expression. A fault in it is the caller's, and has no place in the file.
fn read_option<'a>(job: &Job<'_>, syntax: &mut Syntax<'a>, flag: &str, text: &'a str) -> Step<TermId> {
    parser::parse_expression(job, syntax, text).map_err(|mut stopped| match stopped.diagnostics.pop() {
        Some(fault) if stopped.status == Status::Rejected => {
            let mut why = Diagnostic::error(format!("cannot read --{flag}: {}", fault.message));
            why.help = fault.help;
            Outcome::rejected(Outcome::USAGE, why).into()
        }
        _ => job.exceeded(Limit::Nesting),
    })
}

fn read_input<'a>(job: &Job<'_>, syntax: &mut Syntax<'a>, text: &'a str) -> Step<TermId> {
    let tree = read_option(job, syntax, "input", text)?;
    for term in syntax.within(tree) {
        if let Kind::Variable(name) | Kind::Application(name) = syntax.kind(term) {
            let why = Diagnostic::error(format!("cannot read --input: `{}` is a name", syntax.spelling(name)))
                .help("a tree is written with numerals, dots and parentheses, as in `(0.0).3`");
            return Err(Outcome::rejected(Outcome::USAGE, why).into());
        }
    }
    Ok(tree)
}

fn check_numerals(job: &Job<'_>, syntax: &Syntax<'_>, roots: impl Iterator<Item = TermId>) -> Step<()> {
    let bound = job.limits().get(Limit::Numeral).min(super::runtime::Value::LARGEST_NUMBER);
    if syntax.largest_numeral <= bound {
        return Ok(());
    }
    let too_large =
        |&term: &TermId| matches!(syntax.kind(term), Kind::Numeral(numeral) if syntax.number(numeral) > bound);
    let Some(term) = roots.flat_map(|root| syntax.within(root)).find(too_large) else { return Ok(()) };
    let mut outcome = Outcome::limit(Limit::Numeral, bound);
    outcome.diagnostics = outcome.diagnostics.into_iter().map(|why| syntax.locate(why, term)).collect();
    Err(outcome.into())
}

//! §3.2: declarations, patterns and expressions, as the semantics reads them.

use std::fmt;

use outcome::{Diagnostic, Job, Limit, Span, Step, Tree};

use super::ast::text;
use super::deep::{Sub, deep};

/// (3.5): `name pattern+ ':=' expression`.
pub struct Declaration {
    pub name: Name,
    pub patterns: Vec<Pattern>,
    pub body: Expression,
    pub span: Span,
}

/// (3.6) and (3.7).
pub enum Pattern {
    Numeral(usize),
    Wildcard,
    Name(Name),
    Node(Sub<Pattern>, Sub<Pattern>),
}

/// (3.2) to (3.4).
pub enum Expression {
    Numeral(usize),
    Variable(Name),
    /// The name `input` in the final expression, and how many of them stand to its left.
    Input(usize),
    Node(Sub<Expression>, Sub<Expression>),
    Application(Name, Vec<Expression>),
}

/// (3.8), and where it stands.
pub struct Name {
    pub text: String,
    pub span: Span,
    pub origin: Origin,
}

/// The text that a piece of syntax comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    File,
    Option,
    Prelude,
}

/// Definition 3: a name and a number of parameters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature<'p> {
    pub name: &'p str,
    pub arity: usize,
}

impl fmt::Display for Signature<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name, self.arity)
    }
}

impl Name {
    /// The signature of this name with `arity` parameters.
    pub fn with_arity(&self, arity: usize) -> Signature<'_> {
        Signature { name: &self.text, arity }
    }

    /// An error that points at this name, if it stands in the program's file.
    pub fn error(&self, message: String) -> Diagnostic {
        let error = Diagnostic::error(message);
        if self.origin == Origin::File { error.at(self.span) } else { error }
    }
}

impl Declaration {
    /// Definition 3.
    pub fn signature(&self) -> Signature<'_> {
        self.name.with_arity(self.patterns.len())
    }
}

impl Pattern {
    /// The names that it binds, from left to right.
    pub fn names(&self) -> Vec<&Name> {
        let (mut names, mut pending) = (Vec::new(), vec![self]);
        while let Some(pattern) = pending.pop() {
            match pattern {
                Self::Numeral(_) | Self::Wildcard => {}
                Self::Name(name) => names.push(name),
                Self::Node(left, right) => pending.extend([&**right, &**left]),
            }
        }
        names
    }
}

impl Expression {
    /// Itself and every expression within it, in the order in which they start in the text.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            match part {
                Self::Numeral(_) | Self::Variable(_) | Self::Input(_) => {}
                Self::Node(left, right) => pending.extend([&**right, &**left]),
                Self::Application(_, arguments) => pending.extend(arguments.iter().rev()),
            }
            Some(part)
        })
    }

    /// The name and arguments of each application among its [`parts`](Self::parts).
    pub fn applications(&self) -> impl Iterator<Item = (&Name, &[Self])> {
        self.parts().filter_map(|part| match part {
            Self::Application(name, arguments) => Some((name, &arguments[..])),
            _ => None,
        })
    }
}

/// The declarations of a `<program>`.
pub fn declarations(job: &Job<'_>, program: &Tree, origin: Origin) -> Step<Vec<Declaration>> {
    let mut reader = Reader { job, origin, inputs: None };
    program.children.iter().filter(|part| part.name() == "declaration").map(|part| reader.declaration(part)).collect()
}

/// The term of a `<main>`.
pub fn final_expression(job: &Job<'_>, term: &Tree, origin: Origin) -> Step<Expression> {
    Reader { job, origin, inputs: Some(0) }.expression(term)
}

struct Reader<'a, 'j> {
    job: &'a Job<'j>,
    origin: Origin,
    /// The occurrences of `input` so far, where it is more than a name.
    inputs: Option<usize>,
}

impl Reader<'_, '_> {
    fn declaration(&mut self, tree: &Tree) -> Step<Declaration> {
        Ok(Declaration {
            name: self.name(&tree.children[0]),
            patterns: tree.children[1].children.iter().map(|pattern| self.pattern(pattern)).collect::<Step<_>>()?,
            body: self.expression(&tree.children[2])?,
            span: tree.span.unwrap_or_default(),
        })
    }

    fn pattern(&self, tree: &Tree) -> Step<Pattern> {
        let child = |index| deep(|| self.pattern(&tree.children[index])).map(Sub::new);
        Ok(match tree.name() {
            "numeral" => Pattern::Numeral(self.numeral(tree)?),
            "wildcard" => Pattern::Wildcard,
            "variable" => Pattern::Name(self.name(tree)),
            _ => Pattern::Node(child(0)?, child(1)?),
        })
    }

    fn expression(&mut self, tree: &Tree) -> Step<Expression> {
        deep(|| {
            Ok(match (tree.name(), &tree.children[..], self.inputs) {
                ("numeral", _, _) => Expression::Numeral(self.numeral(tree)?),
                ("variable", _, Some(so_far)) if text(tree) == "input" => {
                    self.inputs = Some(so_far + 1);
                    Expression::Input(so_far)
                }
                ("variable", _, _) => Expression::Variable(self.name(tree)),
                ("node", [left, right], _) => {
                    Expression::Node(Sub::new(self.expression(left)?), Sub::new(self.expression(right)?))
                }
                (_, parts, _) => {
                    let arguments = parts[1..].iter().map(|argument| self.expression(argument)).collect::<Step<_>>()?;
                    Expression::Application(self.name(&parts[0]), arguments)
                }
            })
        })
    }

    fn name(&self, token: &Tree) -> Name {
        Name { text: text(token).into(), span: token.children[0].span.unwrap_or_default(), origin: self.origin }
    }

    fn numeral(&self, token: &Tree) -> Step<usize> {
        let n = text(token).parse().map_err(|_| self.job.exceeded(Limit::Numeral))?;
        self.job.within(Limit::Numeral, n)?;
        Ok(n)
    }
}

//! Programs as the generator builds them and the shrinker changes them.

use outcome::Tree;

use super::{declarations, text};

/// An expression or a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Term {
    Numeral(usize),
    Variable(String),
    Wildcard,
    Node(Box<Term>, Box<Term>),
    Call(String, Vec<Term>),
}

pub(super) const LEAF: Term = Term::Numeral(0);

/// A declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Clause {
    pub name: String,
    pub patterns: Vec<Term>,
    pub body: Term,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Program {
    pub clauses: Vec<Clause>,
    pub main: Option<Term>,
}

/// The tokens of one declaration or final expression, without its end.
pub(super) type Statement = Vec<String>;

impl Term {
    pub fn node(left: Self, right: Self) -> Self {
        Self::Node(Box::new(left), Box::new(right))
    }

    pub fn call(name: &str, arguments: Vec<Self>) -> Self {
        Self::Call(name.into(), arguments)
    }

    /// The term that a subtree of the stage `ast` stands for.
    pub fn read(tree: &Tree) -> Self {
        match (tree.name(), &tree.children[..]) {
            ("numeral", _) => Self::Numeral(text(tree).parse().unwrap_or(usize::MAX)),
            ("variable", _) => Self::Variable(text(tree).into()),
            ("node", [left, right]) => Self::node(Self::read(left), Self::read(right)),
            ("application", [name, arguments @ ..]) => {
                Self::call(text(name), arguments.iter().map(Self::read).collect())
            }
            _ => Self::Wildcard,
        }
    }

    /// Itself and every term within it, from left to right.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            match part {
                Self::Node(left, right) => pending.extend([&**right, &**left]),
                Self::Call(_, arguments) => pending.extend(arguments.iter().rev()),
                _ => {}
            }
            Some(part)
        })
    }

    pub fn variables(&self) -> impl Iterator<Item = &Self> {
        self.parts().filter(|part| matches!(part, Self::Variable(_)))
    }

    /// Visits every part, the inner ones first, and so never what `change` puts in.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        match self {
            Self::Node(left, right) => [left, right].into_iter().for_each(|child| child.rewrite(change)),
            Self::Call(_, arguments) => arguments.iter_mut().for_each(|argument| argument.rewrite(change)),
            _ => {}
        }
        change(self);
    }

    /// Changes the one part that [`rewrite`](Self::rewrite) visits after `skipped` others.
    pub fn rewrite_one(&mut self, skipped: usize, mut change: impl FnMut(&mut Self)) {
        let mut visits = 0..;
        self.rewrite(&mut |part| {
            if visits.next() == Some(skipped) {
                change(part);
            }
        });
    }

    /// Appends its tokens. `extra` is asked whether a term gets parentheses that it does not need.
    pub fn write(&self, place: Place, tokens: &mut Statement, extra: &mut impl FnMut() -> bool) {
        let needed = match self {
            Self::Node(..) => place == Place::BeforeDot,
            Self::Call(..) => place != Place::Expression,
            _ => false,
        };
        let enclosed = needed || extra();
        let place = if enclosed { Place::Expression } else { place };
        tokens.extend(enclosed.then(|| "(".into()));
        match self {
            Self::Numeral(n) => tokens.push(n.to_string()),
            Self::Variable(name) => tokens.push(name.clone()),
            Self::Wildcard => tokens.push("_".into()),
            Self::Node(left, right) => {
                left.write(Place::BeforeDot, tokens, extra);
                tokens.push(".".into());
                right.write(place, tokens, extra);
            }
            Self::Call(name, arguments) => {
                tokens.push(name.clone());
                arguments.iter().for_each(|argument| argument.write(Place::Argument, tokens, extra));
            }
        }
        tokens.extend(enclosed.then(|| ")".into()));
    }

    /// Its source text.
    pub fn print(&self) -> String {
        let mut tokens = Statement::new();
        self.write(Place::Expression, &mut tokens, &mut || false);
        join(&tokens)
    }
}

/// Where a term stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Expression,
    Argument,
    BeforeDot,
}

impl Clause {
    pub fn signature(&self) -> (&str, usize) {
        (&self.name, self.patterns.len())
    }
}

impl Program {
    /// The program that the stage `ast` shows.
    pub fn read(ast: &Tree) -> Self {
        let clause = |declaration: &Tree| Clause {
            name: text(&declaration.children[0]).into(),
            patterns: declaration.children[1].children.iter().map(Term::read).collect(),
            body: Term::read(&declaration.children[2]),
        };
        let main = ast.children.last().filter(|last| last.name() == "main");
        Self { clauses: declarations(ast).map(clause).collect(), main: main.map(|main| Term::read(&main.children[0])) }
    }

    /// The bodies, and the final expression.
    pub fn expressions(&mut self) -> impl Iterator<Item = &mut Term> {
        self.clauses.iter_mut().map(|clause| &mut clause.body).chain(&mut self.main)
    }

    /// The patterns, the bodies, and the final expression.
    pub fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        let in_clauses =
            self.clauses.iter_mut().flat_map(|clause| clause.patterns.iter_mut().chain([&mut clause.body]));
        in_clauses.chain(&mut self.main)
    }

    /// The tokens of each declaration, and then of the final expression. For `extra`, see [`Term::write`].
    pub fn statements(&self, extra: &mut impl FnMut() -> bool) -> Vec<Statement> {
        let mut statements = Vec::new();
        for clause in &self.clauses {
            let mut tokens = vec![clause.name.clone()];
            clause.patterns.iter().for_each(|pattern| pattern.write(Place::Argument, &mut tokens, extra));
            tokens.push(":=".into());
            clause.body.write(Place::Expression, &mut tokens, extra);
            statements.push(tokens);
        }
        if let Some(main) = &self.main {
            main.write(Place::Expression, statements.push_mut(Statement::new()), extra);
        }
        statements
    }

    /// Its source text, a statement to a line.
    pub fn print(&self, semicolons: bool) -> String {
        let line = |(index, tokens): (usize, &Statement)| {
            join(tokens) + if semicolons && index < self.clauses.len() { ";\n" } else { "\n" }
        };
        self.statements(&mut || false).iter().enumerate().map(line).collect()
    }
}

/// What usually stands between two tokens.
pub(super) fn gap(before: &str, after: &str) -> &'static str {
    if matches!(before, "." | "(") || matches!(after, "." | ")") { "" } else { " " }
}

fn join(tokens: &[String]) -> String {
    let later = tokens.array_windows().flat_map(|[before, after]| [gap(before, after), after]);
    tokens.first().map(String::as_str).into_iter().chain(later).collect()
}

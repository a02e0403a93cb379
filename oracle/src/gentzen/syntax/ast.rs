//! The abstract syntax. Names, `_` and literals stay tokens.

use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

use outcome::{Span, Step};

use super::Token;
use crate::gentzen::Fault;

/// A construct with all of its source text.
pub struct Spanned<Form> {
    pub form: Form,
    pub span: Span,
}

/// A definition of a file, or a member of a class.
pub type Definition = Spanned<DefinitionForm>;

pub enum DefinitionForm {
    Macro(Rc<Macro>),
    /// An opaque type has no body.
    Synonym {
        name: Token,
        parameters: Vec<Token>,
        body: Option<Type>,
    },
    Declare {
        mark: Option<Token>,
        name: RuleName,
        rule_type: RuleType,
    },
    Define {
        name: RuleName,
        function: Function,
    },
    Import {
        library: Token,
        items: Vec<Item>,
    },
    Export {
        library: Option<Token>,
        items: Vec<Item>,
    },
    Class(Vec<Definition>),
    Header {
        name: Token,
        parameters: Vec<Spanned<HeaderParameter>>,
    },
    CutRule {
        primary: CutSide,
        secondary: CutSide,
        function: Function,
    },
}

pub struct Macro {
    pub name: Token,
    pub parameters: Vec<Token>,
    pub body: Vec<Token>,
}

#[derive(Clone)]
pub struct RuleName {
    pub name: Token,
    pub variant: Option<Token>,
}

impl RuleName {
    pub fn span(&self) -> Span {
        self.name.span.join(self.variant.as_ref().unwrap_or(&self.name).span)
    }

    /// The name, if no variant is given.
    pub fn plain(&self) -> Option<&Token> {
        self.variant.is_none().then_some(&self.name)
    }

    pub fn same(&self, other: &Self) -> bool {
        self.name.text == other.name.text
            && self.variant.as_ref().map(|variant| &variant.text) == other.variant.as_ref().map(|variant| &variant.text)
    }

    /// Whether this name, where it is used, may mean the rule `declared`.
    pub fn covers(&self, declared: &Self) -> bool {
        self.plain().map_or_else(|| self.same(declared), |name| name.text == declared.name.text)
    }
}

impl fmt::Display for RuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.variant {
            Some(variant) => write!(f, "{}/{variant}", self.name),
            None => self.name.fmt(f),
        }
    }
}

/// What is imported or exported.
pub struct Item {
    pub mark: Option<Token>,
    pub name: RuleName,
}

impl Item {
    /// Whether it means the type or macro `name`.
    pub fn names(&self, name: &str) -> bool {
        self.name.plain().is_some_and(|plain| plain.is(name))
    }
}

pub enum HeaderParameter {
    Plain(Token),
    /// The tokens between the brackets, and each parameter among them with whether it has a kind.
    Bracketed(Vec<Token>, Vec<(Token, bool)>),
    Value(Token, RuleType),
}

/// `r $n`.
pub struct CutSide {
    pub rule: RuleName,
    pub position: Position,
}

/// `$n`.
pub struct Position {
    pub token: Token,
    pub number: u64,
}

pub struct RuleType {
    pub premises: Spanned<Vec<Sequent>>,
    pub conclusion: Sequent,
    pub span: Span,
}

pub struct Sequent {
    pub inputs: Vec<Term>,
    pub outputs: Vec<Term>,
    pub span: Span,
}

pub struct Term {
    pub position: Option<Position>,
    pub object: Type,
    pub span: Span,
}

pub type Type = Spanned<TypeForm>;

pub enum TypeForm {
    /// A type that is written with a symbol, and its operands.
    Built(Operator, Vec<Type>),
    Name(Token),
    Atomic(Token),
    Marker(MarkerKind, Token),
    Applied(Box<Type>, Vec<Type>),
    Quote(Rc<Function>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Not,
    And,
    Or,
    Loop,
    Natural,
    Unit,
    Bottom,
    List,
    Box,
    Diamond,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkerKind {
    /// `?a`.
    Any,
    /// `!?a`.
    Fresh,
    /// `*a`.
    Many,
}

pub type Function = Spanned<FunctionForm>;

pub enum FunctionForm {
    Bound(Binder, Box<Function>),
    /// `f + g`.
    Cut(Box<Function>, Box<Function>),
    Invoke(Box<Function>, Vec<Function>),
    Rule(RuleName),
    Literal(Token),
    Group(Vec<Token>),
}

impl Function {
    /// The names in it, if it has the form of a variable or of a group of them.
    pub fn names(&self) -> Option<&[Token]> {
        match &self.form {
            FunctionForm::Rule(rule) => rule.plain().map(std::slice::from_ref),
            FunctionForm::Group(names) => Some(names),
            _ => None,
        }
    }
}

/// `[f, … / x, …]`.
pub struct Binder {
    pub functions: Vec<Token>,
    pub patterns: Vec<Pattern>,
    pub span: Span,
}

impl Binder {
    pub fn words(&self) -> impl Iterator<Item = &Token> {
        self.functions.iter().chain(self.patterns.iter().flat_map(Pattern::words))
    }
}

pub enum Pattern {
    Word(Token),
    Group(Spanned<Vec<Token>>),
}

impl Pattern {
    pub fn words(&self) -> &[Token] {
        match self {
            Self::Word(word) => std::slice::from_ref(word),
            Self::Group(group) => &group.form,
        }
    }
}

/// Rejects a name that is given twice.
pub fn distinct<'t>(words: impl IntoIterator<Item = &'t Token>) -> Step<()> {
    let mut seen = BTreeSet::new();
    match words.into_iter().find(|word| word.is_name() && !seen.insert(&word.text)) {
        Some(name) => Fault::Scope.at(name.span, format!("`{name}` is defined twice")),
        None => Ok(()),
    }
}

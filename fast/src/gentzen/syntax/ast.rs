//! The syntax of a file after expansion. Types and functions lie in flat vectors, children before their parents.

use super::symbols::{Symbol, Token};
use crate::gentzen::fault::Place;
use crate::gentzen::slice::Slice;

/// The index of a [`Type`].
pub type TypeIndex = u32;

/// The index of a [`Function`].
pub type FunctionIndex = u32;

/// The parts of the definitions of all files.
#[derive(Default)]
pub struct Ast {
    pub types: Vec<(Type, Place)>,
    pub functions: Vec<(Function, Place)>,
    /// The operands of types, and the parts of invocations.
    pub children: Vec<u32>,
    pub tokens: Vec<Token>,
    pub binders: Vec<Binder>,
    pub patterns: Vec<Pattern>,
    pub terms: Vec<Term>,
    pub sequents: Vec<Sequent>,
}

impl Ast {
    /// Roughly the bytes that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.types)
            + size_of_val(&*self.functions)
            + size_of_val(&*self.terms)
            + size_of_val(&*self.tokens)
    }
}

/// A definition of a file, or a member of a class.
pub struct Definition {
    pub form: Form,
    pub place: Place,
    /// Grows along the file, and into its classes.
    pub order: u32,
}

pub enum Form {
    Macro {
        name: Token,
        parameters: Slice,
        body: Slice,
    },
    /// The body of an opaque type is the place of its `???`.
    Synonym {
        name: Token,
        parameters: Slice,
        body: Result<TypeIndex, Place>,
    },
    Declare {
        mark: Option<Token>,
        rule: RuleName,
        rule_type: RuleType,
    },
    Define {
        rule: RuleName,
        body: FunctionIndex,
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
        parameters: Vec<HeaderPart>,
    },
    CutRule(Box<CutRule>),
}

#[derive(Clone, Copy)]
pub struct RuleName {
    pub name: Token,
    pub variant: Option<Token>,
}

/// What tells the rules of a scope apart: the name, and the variant.
pub type RuleKey = (Symbol, Option<Symbol>);

impl RuleName {
    pub fn key(self) -> RuleKey {
        (self.name.symbol, self.variant.map(|variant| variant.symbol))
    }

    pub fn place(self) -> Place {
        self.name.place.join(self.variant.unwrap_or(self.name).place)
    }
}

/// What an import or export lists.
#[derive(Clone, Copy)]
pub struct Item {
    pub mark: Option<Token>,
    pub rule: RuleName,
}

impl Item {
    /// The name of the type and macro that it means too.
    pub fn bare_name(&self) -> Option<Symbol> {
        self.rule.variant.is_none().then_some(self.rule.name.symbol)
    }

    /// Its mark, if that is `&` or `%`.
    pub fn opening(&self) -> Option<Symbol> {
        self.mark.map(|mark| mark.symbol).filter(|&mark| mark != Symbol::QUESTION)
    }
}

pub enum HeaderPart {
    Name(Token),
    /// All tokens between the brackets, and each parameter with whether it has a kind.
    Types {
        tokens: Slice,
        parameters: Vec<(Token, bool)>,
        place: Place,
    },
    Value {
        name: Token,
        rule_type: RuleType,
        place: Place,
    },
}

/// One half of the left of a cut rule, as in `yes $1`.
#[derive(Clone, Copy)]
pub struct CutSide {
    pub rule: RuleName,
    pub number: Number,
}

pub struct CutRule {
    pub primary: CutSide,
    pub secondary: CutSide,
    pub body: FunctionIndex,
}

/// What follows a `$`.
#[derive(Clone, Copy)]
pub struct Number {
    pub token: Token,
    pub value: u32,
}

#[derive(Clone, Copy)]
pub struct RuleType {
    pub premises: Slice,
    pub conclusion: Sequent,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub struct Sequent {
    pub inputs: Slice,
    pub outputs: Slice,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub struct Term {
    pub number: Option<Number>,
    pub body: TypeIndex,
    pub place: Place,
}

/// `~`, `@`, `..` or `[]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Prefix {
    Not,
    Loop,
    List,
    Box,
}

/// `?a`, `!?a` or `*a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MarkerKind {
    Any,
    Fresh,
    Many,
}

#[derive(Clone, Copy)]
pub enum Type {
    Or(TypeIndex, TypeIndex),
    And(TypeIndex, TypeIndex),
    Prefixed(Prefix, TypeIndex),
    Diamond(TypeIndex),
    Natural,
    Unit,
    Bottom,
    Name(Symbol),
    Atomic(Token),
    Marker(MarkerKind, Token),
    Applied { head: TypeIndex, operands: Slice },
    Quote(FunctionIndex),
}

#[derive(Clone, Copy)]
pub enum Function {
    Name(Symbol),
    /// The name and the variant, among the tokens.
    Variant(Slice),
    Literal(Symbol),
    Group(Slice),
    /// The head, and at least one argument.
    Invoke(Slice),
    Cut(FunctionIndex, FunctionIndex),
    Bind {
        binder: u32,
        body: FunctionIndex,
    },
}

#[derive(Clone, Copy)]
pub struct Binder {
    /// The words before the `/`.
    pub functions: Slice,
    /// All words after it, within groups and without. They follow the functions among the tokens.
    pub variables: Slice,
    /// Empty if there is no group.
    pub patterns: Slice,
}

impl Binder {
    pub fn words(self) -> Slice {
        Slice { start: self.functions.start, end: self.variables.end }
    }
}

#[derive(Clone, Copy)]
pub struct Pattern {
    pub words: Slice,
    pub is_group: bool,
    pub place: Place,
}

//! Names and types, in one walk that also builds the [`Program`].
//!
//! A scope error anywhere comes before any type error. So the first type error is only noted, and the walk goes on
//! with terms that mean nothing and are never compiled.

mod calls;
mod expressions;
mod scopes;
mod statements;

use outcome::{Diagnostic, Job, Limit, Outcome, Step};

use super::arena::{Arena, Id};
use super::recursion;
use super::syntax::ast::{Ast, Atom, Expression, Identifier, Place, TypeName};
use super::syntax::hints;
use super::syntax::names::{self, Predefined};
use super::terms::{MAIN, Procedure, Program, Term, TermKind, Unary};
use super::types::{self, Fit, Shape, Type, Types};
use super::values::{Value, sequence};
use scopes::Scopes;

/// Rejects the program with `scope` or `type`, or translates it.
pub fn check(job: &Job<'_>, ast: &Ast<'_>) -> Step<Program> {
    let program = Program {
        ty: types::VOID,
        types: Types::new(),
        procedures: Arena::default(),
        variables: Arena::default(),
        terms: Arena::default(),
        arguments: Arena::default(),
        devices: Vec::new(),
    };
    let mut checker = Checker { job, ast, program, scopes: Scopes::new(ast.names), type_error: None, depth: 0 };
    checker.main()?;
    checker.program.terms.seal();
    match checker.type_error {
        Some(error) => Err(Outcome::rejected("type", error).into()),
        None => Ok(checker.program),
    }
}

struct Checker<'c, 'a> {
    job: &'c Job<'a>,
    ast: &'c Ast<'c>,
    program: Program,
    scopes: Scopes,
    type_error: Option<Diagnostic>,
    depth: usize,
}

#[derive(Clone, Copy)]
struct Typed {
    term: Id<Term>,
    ty: Type,
}

/// The program, and its type names.
impl Checker<'_, '_> {
    fn main(&mut self) -> Step<()> {
        self.new_procedure();
        let (body, closing) = self.block(&self.ast.body)?;
        self.program.procedures[MAIN].body = body;
        self.program.procedures[MAIN].result = closing.map(|closing| self.boxed(closing));
        self.program.ty = closing.map_or(types::VOID, |closing| closing.ty);
        Ok(())
    }

    fn new_procedure(&mut self) -> Id<Procedure> {
        let empty =
            Procedure { ty: types::VOID, parameters: Vec::new(), free: Vec::new(), body: Vec::new(), result: None };
        self.program.procedures.add(empty)
    }

    fn type_named(&mut self, id: Id<TypeName>) -> Step<Type> {
        let TypeName { atom, result, .. } = self.ast.nodes.types[id];
        let atom = match atom {
            Atom::Plain(name) => self.basic_type(name, None)?,
            Atom::Generic { name, argument, .. } => self.basic_type(name, Some(argument))?,
            Atom::Parenthesised(inner) => self.inner_type(inner)?,
        };
        let Some(result) = result else { return Ok(atom) };
        let result = self.inner_type(result)?;
        self.type_of(Shape::Procedure(atom, result))
    }

    fn inner_type(&mut self, id: Id<TypeName>) -> Step<Type> {
        recursion::descend(|| self.type_named(id))
    }

    /// The type `name` or `name⟨argument⟩`.
    fn basic_type(&mut self, name: Identifier, argument: Option<Id<TypeName>>) -> Step<Type> {
        let plain = match name.name.predefined() {
            Some(Predefined::Void) => Some(types::VOID),
            Some(Predefined::Bit) => Some(types::BIT),
            Some(Predefined::Symbol) => Some(types::SYMBOL),
            Some(Predefined::Object) => Some(types::OBJECT),
            Some(Predefined::Exception) => Some(types::EXCEPTION),
            Some(Predefined::Device) => Some(types::DEVICE),
            Some(Predefined::Sequence) => None,
            _ => return Err(self.unknown_type(name)),
        };
        let argument = argument.map(|argument| self.inner_type(argument)).transpose()?;
        let complaint = match (plain, argument) {
            (Some(ty), None) => return Ok(ty),
            (None, Some(element)) => return self.type_of(Shape::Sequence(element)),
            (None, None) => "`sequence` needs the type of its elements, as in `sequence⟨bit⟩`",
            (Some(_), Some(_)) => "only `sequence` takes a type in `⟨…⟩`",
        };
        Ok(self.ill_typed(name.place, |_| Diagnostic::error(complaint)).ty)
    }

    fn type_of(&mut self, shape: Shape) -> Step<Type> {
        let ty = self.program.types.of(shape);
        self.job.within(Limit::Nesting, self.program.types.depth(ty))?;
        Ok(ty)
    }
}

/// Terms, and their promotions.
impl Checker<'_, '_> {
    #[inline]
    fn typed(&mut self, kind: TermKind, ty: Type, place: Place) -> Typed {
        Typed { term: self.program.add(kind, place), ty }
    }

    fn place(&self, operand: Typed) -> Place {
        self.program.terms[operand.term].place
    }

    fn unary(&mut self, operator: Unary, operand: Id<Term>) -> Id<Term> {
        let Term { kind, place, .. } = &self.program.terms[operand];
        let kind = match (operator, kind) {
            (Unary::PromoteBit, TermKind::Literal(bit)) => TermKind::Literal(sequence::of_bit(bit.is_set())),
            _ => TermKind::Unary(operator, operand),
        };
        self.program.add(kind, *place)
    }

    /// The operand in the form that it has as an element, or as an object.
    fn boxed(&mut self, operand: Typed) -> Id<Term> {
        if operand.ty == types::DEVICE { self.unary(Unary::BoxDevice, operand.term) } else { operand.term }
    }

    /// The sequence whose one element is the operand.
    fn promoted(&mut self, operand: Typed) -> Id<Term> {
        let element = self.boxed(operand);
        self.unary(if operand.ty == types::BIT { Unary::PromoteBit } else { Unary::Promote }, element)
    }

    /// Makes the operand a value of the type `wanted`.
    fn fit(&mut self, operand: Typed, wanted: Type) -> Id<Term> {
        match self.program.types.fit(operand.ty, wanted) {
            Some(Fit::Conforms) if wanted == types::OBJECT => self.boxed(operand),
            Some(Fit::Conforms | Fit::DeviceBits) => operand.term,
            Some(Fit::Element) => self.promoted(operand),
            None => self.mismatch(operand, wanted),
        }
    }

    fn fitted(&mut self, expression: Id<Expression>, wanted: Type) -> Step<Id<Term>> {
        let operand = self.expression(expression)?;
        Ok(self.fit(operand, wanted))
    }
}

/// Errors.
impl Checker<'_, '_> {
    /// Notes a type error unless there is one already, and gives a term to go on with.
    #[cold]
    fn ill_typed(&mut self, place: Place, describe: impl FnOnce(&Self) -> Diagnostic) -> Typed {
        if self.type_error.is_none() {
            self.type_error = Some(describe(self).at(place.span()));
        }
        self.typed(TermKind::Literal(Value::VOID), types::VOID, place)
    }

    #[cold]
    fn mismatch(&mut self, operand: Typed, wanted: Type) -> Id<Term> {
        let describe = |checker: &Self| {
            let (expected, found) = (checker.describe(wanted), checker.describe(operand.ty));
            let error = Diagnostic::error(format!("expected {expected}, but this has the type {found}"));
            let shapes = [operand.ty, wanted].map(|ty| checker.program.types.shape(ty));
            let hint = match shapes {
                [Shape::Procedure(..), Shape::Procedure(..)] => {
                    "procedure types must be equal; `○` alone is a `bit`, and a block that ends in a statement is `void`"
                }
                [Shape::Procedure(..), _] => "an argument may be missing; a call that is an argument needs parentheses",
                [_, Shape::Bit] if operand.ty == types::BITS => {
                    "compare it, as in `> n ○`, or select a bit, as in `n[○]`"
                }
                _ if (operand.ty, wanted) == (types::SYMBOLS, types::BITS) => {
                    "`&` and the arithmetic take bits alone; `s[length s:length s] ← t;` appends to any sequence"
                }
                [Shape::Void | Shape::Bit | Shape::Symbol, Shape::Object] => {
                    "`void`, `bit` and `symbol` are no objects"
                }
                [_, Shape::Exception] => "`new exception 'text'` makes one",
                [_, Shape::Device] => "only a declaration at the top level makes a device from bits",
                _ => return error,
            };
            error.help(hint)
        };
        self.ill_typed(self.place(operand), describe).term
    }

    fn describe(&self, ty: Type) -> String {
        hints::quoted(&self.program.types.print(ty))
    }

    fn quote(&self, name: Identifier) -> String {
        hints::quoted(name.place.text(self.ast.source))
    }

    #[cold]
    fn unknown_type(&self, name: Identifier) -> Box<Outcome> {
        let known = "the types are `void`, `bit`, `symbol`, `object`, `exception`, `device`, `sequence⟨t⟩` and `s → t`";
        let [type_names, _] = names::predefined_words();
        let hint = hints::for_word(self.ast.source, name.place)
            .or_else(|| hints::for_slip(name.place.text(self.ast.source), type_names))
            .unwrap_or_else(|| known.into());
        scope_error(name, Diagnostic::error(format!("there is no type {}", self.quote(name))).help(hint))
    }
}

fn scope_error(name: Identifier, error: Diagnostic) -> Box<Outcome> {
    Outcome::rejected("scope", error.at(name.place.span())).into()
}

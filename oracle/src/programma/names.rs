//! §7, completed: every name is declared where it is used, and no more than once in one place.

use outcome::{Job, Step};

use super::basic_types::{MEMBER_NAMES, basic_type};
use super::definitions as def;
use super::phrases::{self, Expression, Statement, TypeName, is_lambda, items, rejection, word};
use super::semantics::Context;
use super::syntax_trees::Node;
use super::types::Predefined;

#[derive(PartialEq)]
enum Origin {
    Predefined,
    Declared,
}

type Scope = Context<Origin>;

/// Checks the names of a program, which lies inside the predefined ones.
pub fn check(job: &Job, predefined: &Predefined, program: &Node) -> Step<()> {
    let mut scope = Scope::EMPTY;
    for name in predefined.iter().map(|(name, _)| *name).chain(MEMBER_NAMES) {
        scope = scope.update(job, name, Origin::Predefined)?;
    }
    body(job, &scope, program)
}

fn used<'s>(job: &Job, scope: &'s Scope, name: &Node) -> Step<&'s Origin> {
    job.apply(def::SCOPE_USE)?;
    scope.entails(job, word(name))?.ok_or_else(|| rejection("scope", name, format!("`{}` is not declared", word(name))))
}

/// Declares `name` in a block or parameter list that has already declared `siblings`.
fn declared<'t>(job: &Job, scope: &Scope, siblings: &mut Vec<&'t str>, name: &'t Node) -> Step<Scope> {
    job.apply(def::SCOPE_DECLARE)?;
    if siblings.contains(&word(name)) {
        return Err(rejection("scope", name, format!("`{}` is declared twice", word(name))));
    }
    siblings.push(word(name));
    scope.update(job, word(name), Origin::Declared)
}

fn type_name(job: &Job, i: &Node) -> Step<()> {
    match phrases::type_name(i) {
        TypeName::Arrow(s, t) => [s, t].into_iter().try_for_each(|part| type_name(job, part)),
        TypeName::Named(name, of) => {
            job.apply(def::SCOPE_TYPE)?;
            basic_type(word(name)).ok_or_else(|| rejection("scope", name, format!("`{}` is no type", word(name))))?;
            of.into_iter().try_for_each(|t| type_name(job, t))
        }
    }
}

fn expressions<'t>(job: &Job, scope: &Scope, parts: impl IntoIterator<Item = &'t Node>) -> Step<()> {
    parts.into_iter().try_for_each(|part| expression(job, scope, part))
}

fn expression(job: &Job, scope: &Scope, i: &Node) -> Step<()> {
    match phrases::expression(i)? {
        Expression::Bits(_) | Expression::Symbols(_) => Ok(()),
        Expression::Id => used(job, scope, i).map(drop),
        Expression::Conditional { condition, then, otherwise } => expressions(job, scope, [condition, then, otherwise]),
        Expression::EqCheck { left, right, .. } => expressions(job, scope, [left, right]),
        Expression::TyCheck { operand, type_name: t, .. } => {
            expression(job, scope, operand)?;
            type_name(job, t)
        }
        Expression::Call { head, arguments } => expressions(job, scope, [head].into_iter().chain(arguments)),
        Expression::Creation { name, of, arguments } => {
            [name].into_iter().chain(of).try_for_each(|t| type_name(job, t))?;
            expressions(job, scope, arguments)
        }
        Expression::Projection { subject, selectors } => {
            expression(job, scope, subject)?;
            expressions(job, scope, selectors.into_iter().flat_map(|selector| selector.indices()))
        }
        Expression::Abs { parameters, block } => {
            let (mut scope, mut siblings) = (scope.clone(), Vec::new());
            for (t, name) in phrases::parameters(parameters) {
                type_name(job, t)?;
                scope = declared(job, &scope, &mut siblings, name)?;
            }
            expression(job, &scope, block)
        }
        Expression::Block { body: list } => body(job, scope, list),
    }
}

fn body(job: &Job, scope: &Scope, list: &Node) -> Step<()> {
    let (mut scope, mut siblings) = (scope.clone(), Vec::new());
    for item in items("<body>", list) {
        match phrases::statement(item) {
            Some(Statement::Declaration { type_name: t, name, initialiser }) => {
                type_name(job, t)?;
                let after = declared(job, &scope, &mut siblings, name)?;
                expression(job, if is_lambda(initialiser) { &after } else { &scope }, initialiser)?;
                scope = after;
            }
            Some(Statement::Assignment { name, selector, source }) => {
                if *used(job, &scope, name)? == Origin::Predefined {
                    return Err(rejection("scope", name, format!("`{}` is predefined, and no variable", word(name))));
                }
                expressions(job, &scope, selector.into_iter().flat_map(|selector| selector.indices()).chain([source]))?;
            }
            Some(Statement::Branch { condition, then, otherwise }) => {
                expressions(job, &scope, [condition, then].into_iter().chain(otherwise))?;
            }
            Some(Statement::Loop { condition, block }) => expressions(job, &scope, [condition, block])?,
            Some(Statement::Attempt { block, name, handler }) => {
                expression(job, &scope, block)?;
                expression(job, &declared(job, &scope, &mut Vec::new(), name)?, handler)?;
            }
            Some(Statement::Raising(operand) | Statement::Discard(operand)) => expression(job, &scope, operand)?,
            None => expression(job, &scope, item)?,
        }
    }
    Ok(())
}

//! The rules for blocks and statements.

use outcome::{Diagnostic, Step};

use super::calls::Builtin;
use super::{Checker, Typed, scope_error};
use crate::programma::arena::Id;
use crate::programma::recursion;
use crate::programma::syntax::ast::{
    Block, Expression, ExpressionKind, Identifier, Place, Selector, Statement, StatementKind, TypeName,
};
use crate::programma::terms::{Command, TermKind, Unary, Update, Variable};
use crate::programma::types;
use crate::programma::values::Value;

impl Checker<'_, '_> {
    /// A block's commands and closing expression.
    pub(super) fn block(&mut self, block: &Block) -> Step<(Vec<Command>, Option<Typed>)> {
        self.scoped(|checker| {
            let mut commands = Vec::with_capacity(block.statements.len());
            for statement in &block.statements {
                commands.push(checker.statement(statement)?);
            }
            Ok((commands, block.closing.map(|closing| checker.expression(closing)).transpose()?))
        })
    }

    /// A block whose value is dropped.
    fn commands(&mut self, block: &Block) -> Step<Vec<Command>> {
        let (mut commands, closing) = recursion::descend(|| self.block(block))?;
        commands.extend(closing.map(|closing| Command::Discard(closing.term)));
        Ok(commands)
    }

    fn statement(&mut self, statement: &Statement) -> Step<Command> {
        Ok(match &statement.kind {
            StatementKind::Declaration { ty, name, value } => self.declaration(*ty, *name, *value)?,
            StatementKind::Assignment { target, value } => self.assignment(*target, *value, statement.place)?,
            StatementKind::Branch { condition, then, otherwise } => {
                let (condition, then) = (self.fitted(*condition, types::BIT)?, self.commands(then)?);
                let otherwise = otherwise.as_ref().map(|block| self.commands(block)).transpose()?;
                Command::Branch(condition, Box::new([then, otherwise.unwrap_or_default()]))
            }
            StatementKind::Loop { condition, body } => {
                let condition = self.fitted(*condition, types::BIT)?;
                self.scopes.loops += 1;
                let body = self.commands(body)?;
                self.scopes.loops -= 1;
                Command::Loop(condition, body.into())
            }
            StatementKind::Raising(exception) => {
                Command::Raise(self.fitted(*exception, types::EXCEPTION)?, statement.place)
            }
            StatementKind::Attempt(attempt) => {
                let body = self.commands(&attempt.body)?;
                self.scoped(|checker| {
                    let exception = checker.declare(attempt.name, types::EXCEPTION)?;
                    Ok(Command::Attempt(exception, Box::new([body, checker.commands(&attempt.handler)?])))
                })?
            }
            StatementKind::Discard(expression) => Command::Discard(self.expression(*expression)?.term),
        })
    }

    fn declaration(&mut self, ty: Id<TypeName>, name: Identifier, value: Id<Expression>) -> Step<Command> {
        let ty = self.type_named(ty)?;
        let is_device = ty == types::DEVICE && self.scopes.level == 1;
        let wanted = if is_device { types::BITS } else { ty };
        let (id, value) = if let ExpressionKind::Lambda(_) = self.ast.nodes.expressions[value].kind {
            (self.declare(name, ty)?, self.fitted(value, wanted)?)
        } else {
            let value = self.fitted(value, wanted)?;
            (self.declare(name, ty)?, value)
        };
        if is_device {
            self.program.devices.push(name.place);
            return Ok(Command::Connect(id, value));
        }
        let variable = &mut self.program.variables[id];
        variable.recursive = variable.captured;
        variable.definition = (!variable.assigned).then_some(value);
        Ok(Command::Declare(id, value))
    }

    fn assignment(&mut self, target: Id<Expression>, value: Id<Expression>, place: Place) -> Step<Command> {
        let expressions = &self.ast.nodes.expressions;
        let (name, selector) = match expressions[target].kind {
            ExpressionKind::Selection { of, selector, .. } => (of, Some(selector)),
            _ => (target, None),
        };
        let ExpressionKind::Name(name) = expressions[name].kind else { unreachable!("the parser checks targets") };
        let variable = self.assigned(name)?;
        let ty = self.program.variables[variable].ty;
        let (from, until, value) = match selector {
            Some(Selector { from, until }) => {
                let (element, whole) = self.selectable(ty, name.place);
                let (from, until) = self.bounds(from, until)?;
                let value = if until.is_some() {
                    self.fitted(value, whole)?
                } else {
                    let term = self.fitted(value, element)?;
                    self.boxed(Typed { term, ty: element })
                };
                (from, until, value)
            }
            // Replacing a device's content is a splice over all of it, which has to keep the length.
            None if ty == types::DEVICE => {
                let start = self.program.add(TermKind::Literal(Value::EMPTY), place);
                let content = self.program.add(TermKind::Variable(variable), place);
                (start, Some(self.unary(Unary::Length, content)), self.fitted(value, types::BITS)?)
            }
            None => return Ok(Command::Assign(variable, self.fitted(value, ty)?)),
        };
        Ok(Command::Update(Box::new(Update { variable, from, until, value, place })))
    }

    /// The variable that an assignment to `name` changes.
    fn assigned(&mut self, name: Identifier) -> Step<Id<Variable>> {
        let Some(id) = self.resolve(name)? else {
            if Builtin::named(name).is_none() {
                return Err(self.undeclared(name));
            }
            let error = Diagnostic::error(format!("{} is predefined, and cannot be assigned", self.quote(name)));
            return Err(scope_error(name, error.help("a declaration with `var` may shadow it")));
        };
        let variable = &mut self.program.variables[id];
        variable.assigned = true;
        variable.definition = None;
        variable.volatile |= variable.owner != self.scopes.procedure();
        Ok(id)
    }
}

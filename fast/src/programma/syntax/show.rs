//! The stages `tokens` and `ast`, in the shapes that §3.4 gives them.

use outcome::{Job, Limit, Step, Tree};

use super::ast::{
    Ast, Atom, Block, Expression, ExpressionKind, Identifier, Place, Selector, Statement, StatementKind, TypeName,
};
use super::lexer::{Kind, Lexer};
use crate::programma::arena::{Id, Run};
use crate::programma::recursion;

/// What a token or a node counts towards the memory limit once it is a [`Tree`].
const TREE_BYTES: usize = 320;

pub fn tokens(job: &Job<'_>) -> Step<Tree> {
    let mut lexer = Lexer::new(job.source());
    let mut trees = Vec::new();
    for token in lexer.tokens() {
        let (class, text) = match token.kind {
            Kind::Id => ("id", token.place),
            Kind::Bits => ("bits", token.place),
            Kind::Symbols => ("symbols", token.place.unquoted()),
            _ => ("keyword", token.place),
        };
        trees.push(Tree::token(class, text.text(job.source()), token.place.span()));
        job.within(Limit::Memory, trees.len() * TREE_BYTES)?;
    }
    lexer.finish()?;
    Ok(Tree::node("tokens", trees))
}

pub fn ast(job: &Job<'_>, ast: &Ast<'_>) -> Step<Tree> {
    job.within(Limit::Memory, ast.nodes.count * TREE_BYTES)?;
    Ok(ast.body_tree(&ast.body))
}

/// No item is ε, one is itself, and more nest to the right.
fn list(label: &'static str, items: impl DoubleEndedIterator<Item = Tree>) -> Tree {
    items.rev().reduce(|rest, first| Tree::node(label, vec![first, rest])).unwrap_or_else(Tree::empty)
}

impl Ast<'_> {
    fn body_tree(&self, block: &Block) -> Tree {
        let statements = block.statements.iter().map(|statement| self.statement_tree(statement));
        list("body", statements.chain(block.closing.map(|closing| self.tree(closing))))
    }

    fn block_tree(&self, block: &Block) -> Tree {
        Tree::node("block", vec![recursion::descend(|| self.body_tree(block))]).at(block.place.span())
    }

    fn statement_tree(&self, statement: &Statement) -> Tree {
        let (label, children) = match &statement.kind {
            StatementKind::Declaration { ty, name, value } => {
                ("declaration", vec![self.type_tree(*ty), self.name_tree(*name), self.tree(*value)])
            }
            StatementKind::Assignment { target, value } => {
                let parts = match self.nodes.expressions[*target].kind {
                    ExpressionKind::Selection { of, selector, .. } => [Some(of), Some(selector.from), selector.until],
                    _ => [Some(*target), None, None],
                };
                ("assignment", parts.into_iter().flatten().chain([*value]).map(|part| self.tree(part)).collect())
            }
            StatementKind::Branch { condition, then, otherwise } => {
                let blocks = std::iter::once(then).chain(otherwise).map(|block| self.block_tree(block));
                ("branch", std::iter::once(self.tree(*condition)).chain(blocks).collect())
            }
            StatementKind::Loop { condition, body } => ("loop", vec![self.tree(*condition), self.block_tree(body)]),
            StatementKind::Raising(exception) => ("raising", vec![self.tree(*exception)]),
            StatementKind::Attempt(attempt) => {
                let (body, handler) = (self.block_tree(&attempt.body), self.block_tree(&attempt.handler));
                ("attempt", vec![body, self.name_tree(attempt.name), handler])
            }
            StatementKind::Discard(expression) => ("discard", vec![self.tree(*expression)]),
        };
        Tree::node(label, children).at(statement.place.span())
    }

    fn tree(&self, id: Id<Expression>) -> Tree {
        let Expression { kind, place } = &self.nodes.expressions[id];
        let (label, children) = recursion::descend(|| match *kind {
            ExpressionKind::Name(name) => ("id", vec![self.text_tree(name.place)]),
            ExpressionKind::Bits(text) => ("bits", vec![self.text_tree(text)]),
            ExpressionKind::Symbols(text) => ("symbols", vec![self.text_tree(text)]),
            ExpressionKind::Conditional { condition, then, otherwise } => {
                ("exp", self.trees(&[condition, then, otherwise]))
            }
            ExpressionKind::Equality { negated, left, right } => {
                (if negated { "eq-neg" } else { "eq-pos" }, self.trees(&[left, right]))
            }
            ExpressionKind::Membership { negated, operand, ty } => {
                (if negated { "ty-neg" } else { "ty-pos" }, vec![self.tree(operand), self.type_tree(ty)])
            }
            ExpressionKind::Call { callee, arguments } => {
                ("call", vec![self.tree(callee), self.arguments_tree(arguments)])
            }
            ExpressionKind::Creation(ref creation) => {
                let mut children = vec![self.name_tree(creation.name)];
                children.extend(creation.element.map(|element| self.type_tree(element)));
                children.push(self.arguments_tree(creation.arguments));
                ("creation", children)
            }
            ExpressionKind::Selection { .. } => ("projection", self.projection_trees(id)),
            ExpressionKind::Lambda(ref lambda) => {
                let parameters = lambda.parameters.iter().map(|&(ty, name)| self.parameter_tree(ty, name));
                ("abs", vec![list("parameters", parameters), self.block_tree(&lambda.body)])
            }
        });
        Tree::node(label, children).at(place.span())
    }

    fn trees(&self, ids: &[Id<Expression>]) -> Vec<Tree> {
        ids.iter().map(|&id| self.tree(id)).collect()
    }

    fn arguments_tree(&self, arguments: Run) -> Tree {
        list("call'", self.trees(&self.nodes.arguments[arguments]).into_iter())
    }

    fn parameter_tree(&self, ty: Id<TypeName>, name: Identifier) -> Tree {
        Tree::node("parameter", vec![self.type_tree(ty), self.name_tree(name)])
    }

    /// What is selected from, and the selectors. The last selector is the outermost node here, and the innermost there.
    fn projection_trees(&self, mut id: Id<Expression>) -> Vec<Tree> {
        let mut rest = None;
        while let ExpressionKind::Selection { of, selector, chained } = self.nodes.expressions[id].kind {
            rest = Some(self.selector_tree(selector, rest));
            id = of;
            if !chained {
                break;
            }
        }
        std::iter::once(self.tree(id)).chain(rest).collect()
    }

    fn selector_tree(&self, Selector { from, until }: Selector, rest: Option<Tree>) -> Tree {
        if until.is_none() && rest.is_none() {
            return self.tree(from);
        }
        let bounds = std::iter::once(from).chain(until).map(|bound| self.tree(bound));
        Tree::node("projection'", bounds.chain([rest.unwrap_or_else(Tree::empty)]).collect())
    }

    fn type_tree(&self, id: Id<TypeName>) -> Tree {
        let TypeName { atom, result, place } = self.nodes.types[id];
        recursion::descend(|| {
            let mut children = vec![match atom {
                Atom::Plain(name) => self.name_tree(name),
                Atom::Generic { name, argument, end } => {
                    let children = vec![self.name_tree(name), self.type_tree(argument)];
                    Tree::node("type-atom", children).at(Place { end, ..name.place }.span())
                }
                Atom::Parenthesised(inner) => self.type_tree(inner),
            }];
            children.extend(result.map(|result| self.type_tree(result)));
            Tree::node("type", children).at(place.span())
        })
    }

    fn name_tree(&self, name: Identifier) -> Tree {
        Tree::node("id", vec![self.text_tree(name.place)])
    }

    fn text_tree(&self, place: Place) -> Tree {
        Tree::text(place.text(self.source)).at(place.span())
    }
}

//! Recursive descent with one token of lookahead: the parser's state, statements and types.

use outcome::{Diagnostic, Job, Limit, Outcome, Step};

use super::ast::{
    Ast, Atom, Attempt, Block, Expression, ExpressionKind, Identifier, Nodes, Place, Statement, StatementKind, TypeName,
};
use super::hints;
use super::lexer::{Kind, Lexer, Token};
use super::names::Names;
use crate::programma::arena::Id;
use crate::programma::recursion;

/// What a node of the tree counts towards the memory limit.
const NODE_BYTES: usize = 32;

pub struct Parser<'j, 'a> {
    job: &'j Job<'a>,
    lexer: Lexer<'a>,
    names: Names<'a>,
    pub next: Token,
    /// The place of the token before `next`.
    pub last: Place,
    pub nodes: Nodes,
    /// The arguments so far of the calls that are being read.
    pub arguments: Vec<Id<Expression>>,
    open_brackets: usize,
    depth: usize,
}

/// Tokens and limits.
impl<'j, 'a> Parser<'j, 'a> {
    pub fn new(job: &'j Job<'a>, mut lexer: Lexer<'a>) -> Self {
        Self {
            job,
            next: lexer.token(),
            lexer,
            names: Names::new(),
            last: Place::default(),
            nodes: Nodes::default(),
            arguments: Vec::new(),
            open_brackets: 0,
            depth: 0,
        }
    }

    #[inline]
    pub fn advance(&mut self) -> Place {
        self.last = self.next.place;
        self.next = self.lexer.token();
        self.last
    }

    /// Passes the next token if it is of this kind.
    #[inline]
    pub fn accept(&mut self, kind: Kind) -> bool {
        let found = self.next.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    #[inline]
    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Step<()> {
        if self.accept(kind) { Ok(()) } else { Err(self.reject(self.expected(wanted))) }
    }

    #[inline]
    pub fn identifier(&mut self, wanted: &str) -> Step<Identifier> {
        self.expect(Kind::Id, wanted)?;
        Ok(Identifier { name: self.names.of(self.last.text(self.job.source())), place: self.last })
    }

    /// Reads what stands between the next token, an opening bracket, and its partner.
    #[inline]
    pub fn bracketed<T>(&mut self, close: Kind, wanted: &str, inside: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let open = self.advance();
        self.open_brackets += 1;
        self.job.within(Limit::Nesting, self.open_brackets)?;
        let content = inside(self)?;
        self.open_brackets -= 1;
        if self.accept(close) {
            return Ok(content);
        }
        Err(self.reject(self.expected(wanted).label(open.span(), "opened here")))
    }

    /// Reads a link of a chain that groups to the right.
    pub fn link<T>(&mut self, rest: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        self.depth += 1;
        recursion::afford(self.job, self.depth)?;
        let rest = recursion::descend(|| rest(self));
        self.depth -= 1;
        rest
    }

    #[inline]
    pub fn count_node(&mut self) -> Step<()> {
        self.nodes.count += 1;
        self.job.within(Limit::Memory, self.nodes.count * NODE_BYTES)
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let (found, place) = match self.next.kind {
            Kind::End => ("the end of the program".into(), self.last),
            Kind::Symbols => ("symbols in quotes".into(), self.next.place),
            _ => (hints::quoted(self.next.place.text(self.job.source())), self.next.place),
        };
        let error = Diagnostic::error(format!("expected {wanted}, but found {found}")).at(place.span());
        hints::for_token(self.last.text(self.job.source()), self.next.kind).into_iter().fold(error, Diagnostic::help)
    }

    #[cold]
    pub fn reject(&self, error: Diagnostic) -> Box<Outcome> {
        let hint = error.span.and_then(|span| hints::for_line(self.job.source(), span));
        Outcome::rejected("syntax", hint.into_iter().fold(error, Diagnostic::help)).into()
    }
}

/// Statements and types.
impl<'a> Parser<'_, 'a> {
    pub fn program(mut self) -> Step<Ast<'a>> {
        let body = self.body(Kind::End).and_then(|body| {
            self.expect(Kind::End, "`;` or the end of the program")?;
            Ok(body)
        });
        // A lexical error comes first, wherever it stands.
        self.lexer.finish()?;
        self.nodes.expressions.seal();
        Ok(Ast { source: self.job.source(), body: body?, nodes: self.nodes, names: self.names.len() })
    }

    pub fn block(&mut self) -> Step<Block> {
        let start = self.next.place;
        if self.next.kind != Kind::OpenBrace {
            return Err(self.reject(self.expected("`{`")));
        }
        let body = self
            .bracketed(Kind::CloseBrace, "`;` or `}`", |parser| recursion::descend(|| parser.body(Kind::CloseBrace)))?;
        Ok(Block { place: start.to(self.last), ..body })
    }

    fn body(&mut self, close: Kind) -> Step<Block> {
        let mut block = Block { statements: Vec::new(), closing: None, place: Place::default() };
        while self.next.kind != close && self.next.kind != Kind::End {
            let first = self.next;
            let kind = match first.kind {
                Kind::Var => self.declaration()?,
                Kind::If => self.branch()?,
                Kind::While => self.repetition()?,
                Kind::Raise => self.raising()?,
                Kind::Try => self.attempt()?,
                _ => {
                    let expression = self.expression()?;
                    if self.accept(Kind::Semicolon) {
                        StatementKind::Discard(expression)
                    } else if self.next.kind == Kind::LeftArrow {
                        self.assignment(first, expression)?
                    } else {
                        block.closing = Some(expression);
                        break;
                    }
                }
            };
            self.count_node()?;
            block.statements.push(Statement { kind, place: first.place.to(self.last) });
        }
        Ok(block)
    }

    /// An expression and its `;`.
    fn terminated(&mut self) -> Step<Id<Expression>> {
        let expression = self.expression()?;
        self.expect(Kind::Semicolon, "`;`")?;
        Ok(expression)
    }

    fn declaration(&mut self) -> Step<StatementKind> {
        self.advance();
        let ty = self.type_name("a type")?;
        let name = self.identifier("the variable's name after its type")?;
        self.expect(Kind::LeftArrow, "`←` and a first value")?;
        Ok(StatementKind::Declaration { ty, name, value: self.terminated()? })
    }

    /// The rest of an assignment, whose target has been read as an expression that begins with `first`.
    fn assignment(&mut self, first: Token, target: Id<Expression>) -> Step<StatementKind> {
        let expressions = &self.nodes.expressions;
        let variable = match expressions[target].kind {
            ExpressionKind::Selection { of, .. } => of,
            _ => target,
        };
        if first.kind != Kind::Id || !matches!(expressions[variable].kind, ExpressionKind::Name(_)) {
            let error = Diagnostic::error("this cannot be assigned to").at(expressions[target].place.span());
            return Err(self.reject(error.help("an assignment begins with `x`, `x[i]` or `x[i:j]`, after a `;`")));
        }
        self.advance();
        Ok(StatementKind::Assignment { target, value: self.terminated()? })
    }

    fn branch(&mut self) -> Step<StatementKind> {
        self.advance();
        let condition = self.expression()?;
        let then = Box::new(self.block()?);
        let otherwise = if self.accept(Kind::Else) { Some(Box::new(self.block()?)) } else { None };
        Ok(StatementKind::Branch { condition, then, otherwise })
    }

    fn repetition(&mut self) -> Step<StatementKind> {
        self.advance();
        Ok(StatementKind::Loop { condition: self.expression()?, body: Box::new(self.block()?) })
    }

    fn raising(&mut self) -> Step<StatementKind> {
        self.advance();
        Ok(StatementKind::Raising(self.terminated()?))
    }

    fn attempt(&mut self) -> Step<StatementKind> {
        self.advance();
        let body = self.block()?;
        self.expect(Kind::Handle, "`handle`")?;
        let name = self.identifier("a name for the exception")?;
        Ok(StatementKind::Attempt(Box::new(Attempt { body, name, handler: self.block()? })))
    }

    pub fn type_name(&mut self, wanted: &str) -> Step<Id<TypeName>> {
        let start = self.next.place;
        let atom = if self.next.kind == Kind::OpenParenthesis {
            Atom::Parenthesised(self.bracketed(Kind::CloseParenthesis, "`)`", Self::inner_type)?)
        } else {
            let name = self.identifier(wanted)?;
            match self.type_argument()? {
                Some(argument) => Atom::Generic { name, argument, end: self.last.end },
                None => Atom::Plain(name),
            }
        };
        let result = if self.accept(Kind::RightArrow) { Some(self.inner_type()?) } else { None };
        self.count_node()?;
        Ok(self.nodes.types.add(TypeName { atom, result, place: start.to(self.last) }))
    }

    /// `⟨t⟩`, if that comes next.
    pub fn type_argument(&mut self) -> Step<Option<Id<TypeName>>> {
        if self.next.kind != Kind::OpenAngle {
            return Ok(None);
        }
        self.bracketed(Kind::CloseAngle, "`⟩`", Self::inner_type).map(Some)
    }

    fn inner_type(&mut self) -> Step<Id<TypeName>> {
        self.link(|parser| parser.type_name("a type"))
    }
}

//! The grammar of functions. Binders and `+` may nest without bound, so only parentheses take native stack.

use outcome::Step;

use super::ast::{Binder, Function, FunctionIndex, Pattern};
use super::parser::Parser;
use super::symbols::{Class, Symbol};
use crate::gentzen::fault::Place;
use crate::gentzen::slice::{Slice, push};

/// A function that waits for the function at its end, with the place of its start.
pub enum Unfinished {
    Bind(u32, Place),
    /// Its children start at this position.
    Invoke(u32, Place),
    Cut(FunctionIndex, Place),
}

impl Parser<'_, '_> {
    pub(super) fn function(&mut self) -> Step<FunctionIndex> {
        let outer = self.unfinished.len();
        let mut function = loop {
            let start = self.here();
            if self.peek() == Symbol::OPEN_BRACKET {
                let binder = self.binder()?;
                self.unfinished.push(Unfinished::Bind(binder, start));
                continue;
            }
            let first = self.children.len();
            while self.peek() == Symbol::OPEN || self.peek().class() != Class::Punctuation {
                let simple = self.simple()?;
                self.children.push(simple);
            }
            if self.children.len() == first {
                return Err(self.expected("a rule, a literal or a function"));
            }
            if self.peek() == Symbol::OPEN_BRACKET {
                self.unfinished.push(Unfinished::Invoke(first as u32, start));
                continue;
            }
            let invocation = self.invocation(first, start);
            if !self.take(Symbol::PLUS) {
                break invocation;
            }
            self.unfinished.push(Unfinished::Cut(invocation, start));
        };
        while self.unfinished.len() > outer
            && let Some(unfinished) = self.unfinished.pop()
        {
            function = match unfinished {
                Unfinished::Bind(binder, start) => self.add_function(Function::Bind { binder, body: function }, start),
                Unfinished::Cut(left, start) => self.add_function(Function::Cut(left, function), start),
                Unfinished::Invoke(first, start) => {
                    self.children.push(function);
                    self.invocation(first as usize, start)
                }
            };
        }
        Ok(function)
    }

    fn invocation(&mut self, first: usize, start: Place) -> FunctionIndex {
        if let [head] = self.children[first..] {
            self.children.pop();
            return head;
        }
        let parts = self.keep_children(first);
        self.add_function(Function::Invoke(parts), start)
    }

    #[inline]
    fn simple(&mut self) -> Step<FunctionIndex> {
        let start = self.here();
        let node = match self.peek().class() {
            Class::Name => {
                let rule = self.rule_name()?;
                match rule.variant {
                    Some(variant) => Function::Variant(Slice::append(&mut self.ast.tokens, [rule.name, variant])),
                    None => Function::Name(rule.name.symbol),
                }
            }
            Class::Natural | Class::String => Function::Literal(self.advance().symbol),
            Class::Punctuation if self.peek_at(1) == Symbol::CLOSE || self.peek_at(2) == Symbol::COMMA => {
                Function::Group(self.group(false)?)
            }
            Class::Punctuation => {
                self.open(Symbol::OPEN)?;
                let inner = self.function()?;
                self.close(Symbol::CLOSE)?;
                return Ok(inner);
            }
        };
        Ok(self.add_function(node, start))
    }

    /// Names in parentheses, or in a pattern words.
    fn group(&mut self, is_pattern: bool) -> Step<Slice> {
        let first = self.ast.tokens.len();
        self.advance();
        let mut more = self.peek() != Symbol::CLOSE;
        while more {
            let member = if is_pattern { self.word()? } else { self.name()? };
            self.ast.tokens.push(member);
            more = self.take(Symbol::COMMA);
        }
        self.expect(Symbol::CLOSE)?;
        Ok(Slice::new(first, self.ast.tokens.len()))
    }

    fn binder(&mut self) -> Step<u32> {
        self.advance();
        let first = self.ast.tokens.len();
        let mut functions = Slice::new(first, first);
        let mut patterns = self.patterns()?;
        if patterns.is_empty() && self.take(Symbol::SLASH) {
            functions.end = self.ast.tokens.len() as u32;
            patterns = self.patterns()?;
        }
        self.expect(Symbol::CLOSE_BRACKET)?;
        let variables = Slice::new(functions.end as usize, self.ast.tokens.len());
        Ok(push(&mut self.ast.binders, Binder { functions, variables, patterns }))
    }

    /// Keeps the words of a list of patterns, and the patterns themselves if one is a group.
    fn patterns(&mut self) -> Step<Slice> {
        let first = self.ast.patterns.len();
        let mut has_group = false;
        let mut more = !matches!(self.peek(), Symbol::SLASH | Symbol::CLOSE_BRACKET);
        while more {
            let (start, is_group) = (self.here(), self.peek() == Symbol::OPEN);
            let words = if is_group {
                self.group(true)?
            } else {
                let word = self.word()?;
                Slice::append(&mut self.ast.tokens, [word])
            };
            let place = self.since(start);
            self.ast.patterns.push(Pattern { words, is_group, place });
            has_group |= is_group;
            more = self.take(Symbol::COMMA);
        }
        if !has_group {
            self.ast.patterns.truncate(first);
        }
        Ok(Slice::new(first, self.ast.patterns.len()))
    }

    #[inline]
    fn add_function(&mut self, node: Function, start: Place) -> FunctionIndex {
        let place = self.since(start);
        push(&mut self.ast.functions, (node, place))
    }
}

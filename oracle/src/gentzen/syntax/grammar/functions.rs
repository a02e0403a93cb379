//! §Rule definition syntax.

use outcome::Step;

use super::Parser;
use crate::gentzen::syntax::Class;
use crate::gentzen::syntax::ast::{Binder, Function, FunctionForm, Pattern};

impl Parser<'_, '_> {
    /// `function = binder function | invocation [ "+" function ]`.
    pub(super) fn function(&mut self) -> Step<Function> {
        let first = self.next;
        let form = if self.peek().is("[") {
            FunctionForm::Bound(self.binder()?, Box::new(self.nested(Self::function)?))
        } else {
            let invocation = self.invocation()?;
            if !self.skip("+") {
                return Ok(invocation);
            }
            FunctionForm::Cut(Box::new(invocation), Box::new(self.nested(Self::function)?))
        };
        Ok(self.spanned(first, form))
    }

    /// `invocation = simple simple* [ binder function ]`.
    fn invocation(&mut self) -> Step<Function> {
        let first = self.next;
        let head = self.simple()?;
        let mut arguments = Vec::new();
        while self.peek().class != Class::Symbol || self.peek().is("(") {
            arguments.push(self.simple()?);
        }
        if self.peek().is("[") {
            arguments.push(self.function()?);
        }
        Ok(if arguments.is_empty() {
            head
        } else {
            self.spanned(first, FunctionForm::Invoke(Box::new(head), arguments))
        })
    }

    /// `simple = rule | literal | "(" function ")" | "(" ")" | "(" name ( "," name )+ ")"`.
    fn simple(&mut self) -> Step<Function> {
        let first = self.next;
        let form = match self.peek().class {
            Class::Name => FunctionForm::Rule(self.rule_name()?),
            Class::Number | Class::Character | Class::String => FunctionForm::Literal(self.take()),
            Class::Symbol if self.skip("(") => {
                let inside = if self.peek().is(")") || self.ahead(1).is(",") {
                    FunctionForm::Group(self.list(",", &[")"], Self::name)?)
                } else {
                    self.nested(Self::function)?.form
                };
                self.symbol(")")?;
                inside
            }
            Class::Symbol => return self.expected("a rule to invoke"),
        };
        Ok(self.spanned(first, form))
    }

    /// `binder = "[" [ [ word ( "," word )* ] "/" ] [ pattern ( "," pattern )* ] "]"`.
    fn binder(&mut self) -> Step<Binder> {
        let first = self.next;
        self.symbol("[")?;
        let mut functions = Vec::new();
        if self.tokens[self.next..].iter().take_while(|token| !token.is("]")).any(|token| token.is("/")) {
            functions = self.list(",", &["/"], Self::word)?;
            self.symbol("/")?;
        }
        let patterns = self.list(",", &["]"], Self::pattern)?;
        if !self.skip("]") {
            return self.expected("`,` or `]`");
        }
        Ok(Binder { functions, patterns, span: self.since(first) })
    }

    /// `pattern = word | "(" [ word ( "," word )* ] ")"`.
    fn pattern(&mut self) -> Step<Pattern> {
        let first = self.next;
        if !self.skip("(") {
            return Ok(Pattern::Word(self.word()?));
        }
        let words = self.list(",", &[")"], Self::word)?;
        self.symbol(")")?;
        Ok(Pattern::Group(self.spanned(first, words)))
    }
}

//! §Definitions and §Typeclass definition syntax.

use outcome::Step;

use super::Parser;
use crate::gentzen::syntax::ast::{CutSide, Definition, DefinitionForm, HeaderParameter, Item, Spanned};
use crate::gentzen::syntax::{Class, Token};

impl Parser<'_, '_> {
    /// `definition = ( synonym | declare | define | class | import | export ) ";"`.
    pub fn definition(&mut self) -> Step<Definition> {
        let form = if self.skip("{") {
            self.class()?
        } else if self.skip("<-") {
            let Some(library) = self.library() else { return self.expected("a library's name in quotation marks") };
            DefinitionForm::Import { library, items: self.items()? }
        } else if self.skip("->") {
            DefinitionForm::Export { library: self.library(), items: self.items()? }
        } else if !self.peek().is_name() {
            return self.expected("a definition");
        } else if self.ahead(1).is_any(&["/", ":", "="]) {
            self.about_a_rule(false)?
        } else {
            self.synonym()?
        };
        self.symbol(";")?;
        Ok(self.spanned(0, form))
    }

    /// `synonym = name name* ":=" ( "???" | type )`.
    fn synonym(&mut self) -> Step<DefinitionForm> {
        let name = self.name()?;
        let parameters = std::iter::from_fn(|| self.take_if(Token::is_name)).collect();
        if !self.skip(":=") {
            return self.expected("`:`, `=`, `:=` or `==`");
        }
        let body = if self.skip("???") { None } else { Some(self.object_type()?) };
        Ok(DefinitionForm::Synonym { name, parameters, body })
    }

    /// `rule ":" rule-type`, `rule "=" function`, or in a class `rule "$" number rule "$" number "=" function`.
    fn about_a_rule(&mut self, in_class: bool) -> Step<DefinitionForm> {
        let mark = self.take_if(|token| token.is_any(&["&", "%"]));
        let name = self.rule_name()?;
        if mark.is_none() && self.skip("=") {
            return Ok(DefinitionForm::Define { name, function: self.function()? });
        }
        if mark.is_none() && in_class && self.peek().is("$") {
            let primary = CutSide { rule: name, position: self.position()? };
            let secondary = CutSide { rule: self.rule_name()?, position: self.position()? };
            self.symbol("=")?;
            return Ok(DefinitionForm::CutRule { primary, secondary, function: self.function()? });
        }
        self.symbol(":")?;
        Ok(DefinitionForm::Declare { mark, name, rule_type: self.rule_type()? })
    }

    fn library(&mut self) -> Option<Token> {
        self.take_if(|token| token.class == Class::String)
    }

    /// `items = ( [ "?" | "&" | "%" ] rule [ "," ] )*`, which may stand between delimiters.
    fn items(&mut self) -> Step<Vec<Item>> {
        let closer = self.take_if(|token| token.closer().is_some()).and_then(|opener| opener.closer());
        let mut items = Vec::new();
        while !self.peek().is(closer.unwrap_or(";")) {
            items.push(Item { mark: self.take_if(|token| token.is_any(&["?", "&", "%"])), name: self.rule_name()? });
            self.skip(",");
        }
        closer.map_or(Ok(()), |closer| self.symbol(closer))?;
        Ok(items)
    }

    /// `class = "{" ( member ";" )* "}"`.
    fn class(&mut self) -> Step<DefinitionForm> {
        let mut members = Vec::new();
        while !self.skip("}") {
            let first = self.next;
            let form = self.member()?;
            self.symbol(";")?;
            members.push(self.spanned(first, form));
        }
        Ok(DefinitionForm::Class(members))
    }

    /// `member = header | synonym | [ "&" | "%" ] declare | define | cut-rule | "->" items`.
    fn member(&mut self) -> Step<DefinitionForm> {
        let names = self.tokens[self.next..].iter().take_while(|token| token.is_name()).count();
        if self.skip("->") {
            Ok(DefinitionForm::Export { library: None, items: self.items()? })
        } else if self.peek().is_any(&["&", "%"]) || self.ahead(1).is_any(&["/", ":", "=", "$"]) {
            self.about_a_rule(true)
        } else if self.ahead(names).is(":=") {
            self.synonym()
        } else {
            self.header()
        }
    }

    /// `header = name ( name | "[" entry+ "]" | "{" name ":" rule-type "}" )*`.
    fn header(&mut self) -> Step<DefinitionForm> {
        let name = self.name()?;
        let mut parameters: Vec<Spanned<HeaderParameter>> = Vec::new();
        while !self.peek().is(";") {
            let first = self.next;
            let parameter = if self.skip("[") {
                self.type_parameters()?
            } else if self.skip("{") {
                let name = self.name()?;
                self.symbol(":")?;
                let rule_type = self.rule_type()?;
                self.symbol("}")?;
                HeaderParameter::Value(name, rule_type)
            } else if self.peek().is_name() {
                HeaderParameter::Plain(self.take())
            } else {
                return self.expected("a parameter or `;`");
            };
            parameters.push(self.spanned(first, parameter));
        }
        Ok(DefinitionForm::Header { name, parameters })
    }

    /// `entry+ "]"`. In `[f _() _()]` the later entries are the kind of the first; in `[a() b()]` each is a parameter.
    fn type_parameters(&mut self) -> Step<HeaderParameter> {
        let first = self.next;
        let mut entries = vec![self.entry()?];
        while !self.peek().is("]") {
            entries.push(self.entry()?);
        }
        let tokens = self.tokens[first..self.next].to_vec();
        self.symbol("]")?;
        if let [(name, false), kind @ ..] = &entries[..]
            && !kind.is_empty()
            && kind.iter().all(|(_, has_groups)| *has_groups)
        {
            return Ok(HeaderParameter::Bracketed(tokens, vec![(name.clone(), true)]));
        }
        Ok(HeaderParameter::Bracketed(tokens, entries))
    }

    /// `entry = word ( "(" tokens ")" | "{" tokens "}" )* [ "," ]`. Tells whether it has such groups.
    fn entry(&mut self) -> Step<(Token, bool)> {
        let word = self.word()?;
        let has_groups = self.peek().is_any(&["(", "{"]);
        let mut open = 0;
        while open > 0 || self.peek().is_any(&["(", "{"]) {
            let token = self.take();
            open = open + usize::from(token.closer().is_some()) - usize::from(token.closes());
        }
        self.skip(",");
        Ok((word, has_groups))
    }
}

//! The trees of the stages `tokens` and `ast`.

use outcome::Tree;

use super::ast::{
    Ast, Binder, CutSide, Definition, Form, Function, FunctionIndex, HeaderPart, Item, MarkerKind, Prefix, RuleName,
    RuleType, Sequent, Type, TypeIndex,
};
use super::symbols::{Class, Symbol, Symbols, Token};
use crate::gentzen::slice::Slice;

/// Roughly what the nodes for one token take.
pub const BYTES_PER_TOKEN: usize = 256;

/// Builds trees.
pub struct Shower<'a> {
    pub ast: &'a Ast,
    pub symbols: &'a Symbols,
}

impl Shower<'_> {
    pub fn tokens(&self, tokens: &[Token]) -> Tree {
        Tree::node("tokens", tokens.iter().map(|&token| self.token(token)).collect())
    }

    pub fn program(&self, definitions: &[Definition]) -> Tree {
        Tree::node("program", self.definitions(definitions))
    }

    fn token(&self, token: Token) -> Tree {
        let text = &self.symbols[token.symbol];
        let class = match token.symbol.class() {
            Class::Punctuation => "symbol",
            Class::Name => "name",
            Class::Natural if text.starts_with('\'') => "char",
            Class::Natural => "number",
            Class::String => "string",
        };
        Tree::token(class, text, token.place.span())
    }

    fn token_list(&self, label: &'static str, tokens: Slice) -> Tree {
        Tree::node(label, tokens.of(&self.ast.tokens).iter().map(|&token| self.token(token)).collect())
    }

    fn word(&self, word: Token) -> Tree {
        if word.symbol == Symbol::IGNORE {
            Tree::node("ignore", vec![]).at(word.place.span())
        } else {
            self.token(word)
        }
    }

    fn words(&self, label: &'static str, words: Slice) -> Tree {
        Tree::node(label, words.of(&self.ast.tokens).iter().map(|&word| self.word(word)).collect())
    }

    fn rule(&self, rule: RuleName) -> Tree {
        let name = self.token(rule.name);
        match rule.variant {
            Some(variant) => Tree::node("variant", vec![name, self.token(variant)]),
            None => name,
        }
    }

    /// A token that may be absent, and then `rest`.
    fn after(&self, first: Option<Token>, rest: impl IntoIterator<Item = Tree>) -> Vec<Tree> {
        first.map(|token| self.token(token)).into_iter().chain(rest).collect()
    }

    fn definitions(&self, definitions: &[Definition]) -> Vec<Tree> {
        definitions.iter().map(|definition| self.form(&definition.form).at(definition.place.span())).collect()
    }

    fn form(&self, form: &Form) -> Tree {
        let item = |item: &Item| Tree::node("item", self.after(item.mark, [self.rule(item.rule)]));
        let (label, children) = match form {
            &Form::Macro { name, parameters, body } => (
                "macro",
                vec![self.token(name), self.token_list("parameters", parameters), self.token_list("body", body)],
            ),
            &Form::Synonym { name, parameters, body } => {
                let body = body
                    .map_or_else(|place| Tree::node("opaque", vec![]).at(place.span()), |body| self.object_type(body));
                ("synonym", vec![self.token(name), self.token_list("parameters", parameters), body])
            }
            &Form::Declare { mark, rule, rule_type } => {
                ("declare", self.after(mark, [self.rule(rule), self.rule_type(rule_type)]))
            }
            &Form::Define { rule, body } => ("define", vec![self.rule(rule), self.function(body)]),
            Form::Import { library, items } => ("import", self.after(Some(*library), items.iter().map(item))),
            Form::Export { library, items } => ("export", self.after(*library, items.iter().map(item))),
            Form::Class(members) => ("class", self.definitions(members)),
            Form::Header { name, parameters } => {
                ("header", self.after(Some(*name), parameters.iter().map(|part| self.header_part(part))))
            }
            Form::CutRule(cut) => {
                let side = |side: CutSide| [self.rule(side.rule), self.token(side.number.token)];
                let sides = [cut.primary, cut.secondary].into_iter().flat_map(side);
                ("cut-rule", sides.chain([self.function(cut.body)]).collect())
            }
        };
        Tree::node(label, children)
    }

    fn header_part(&self, part: &HeaderPart) -> Tree {
        match *part {
            HeaderPart::Name(name) => self.token(name),
            HeaderPart::Types { tokens, place, .. } => self.token_list("type-parameters", tokens).at(place.span()),
            HeaderPart::Value { name, rule_type, place } => {
                Tree::node("value-parameter", vec![self.token(name), self.rule_type(rule_type)]).at(place.span())
            }
        }
    }

    fn rule_type(&self, rule_type: RuleType) -> Tree {
        let premises = rule_type.premises.of(&self.ast.sequents).iter().map(|&premise| self.sequent(premise));
        let children = vec![Tree::node("premises", premises.collect()), self.sequent(rule_type.conclusion)];
        Tree::node("rule-type", children).at(rule_type.place.span())
    }

    fn sequent(&self, sequent: Sequent) -> Tree {
        let side = |label, terms: Slice| {
            let terms = terms.of(&self.ast.terms).iter().map(|term| {
                let body = self.object_type(term.body);
                match term.number {
                    Some(number) => Tree::node("numbered", vec![self.token(number.token), body]).at(term.place.span()),
                    None => body,
                }
            });
            Tree::node(label, terms.collect())
        };
        Tree::node("sequent", vec![side("inputs", sequent.inputs), side("outputs", sequent.outputs)])
            .at(sequent.place.span())
    }

    fn object_type(&self, index: TypeIndex) -> Tree {
        let (node, place) = self.ast.types[index as usize];
        let all = |types: &[TypeIndex]| types.iter().map(|&inner| self.object_type(inner)).collect::<Vec<_>>();
        let (label, children) = match node {
            Type::Or(left, right) => ("or", all(&[left, right])),
            Type::And(left, right) => ("and", all(&[left, right])),
            Type::Prefixed(Prefix::Not, inner) => ("not", all(&[inner])),
            Type::Prefixed(Prefix::Loop, inner) => ("loop", all(&[inner])),
            Type::Prefixed(Prefix::List, inner) => ("list", all(&[inner])),
            Type::Prefixed(Prefix::Box, inner) => ("box", all(&[inner])),
            Type::Diamond(inner) => ("diamond", all(&[inner])),
            Type::Natural => ("natural", vec![]),
            Type::Unit => ("unit", vec![]),
            Type::Bottom => ("bottom", vec![]),
            Type::Name(symbol) => return self.token(Token { symbol, place }),
            Type::Atomic(name) => ("atomic", vec![self.token(name)]),
            Type::Marker(MarkerKind::Any, word) => ("any", vec![self.word(word)]),
            Type::Marker(MarkerKind::Fresh, word) => ("fresh", vec![self.word(word)]),
            Type::Marker(MarkerKind::Many, word) => ("many", vec![self.word(word)]),
            Type::Applied { head, operands } => ("applied", all(&[&[head], operands.of(&self.ast.children)].concat())),
            Type::Quote(function) => ("quote", vec![self.function(function)]),
        };
        Tree::node(label, children).at(place.span())
    }

    /// The nodes of a function lie side by side, children first, so no recursion is needed.
    fn function(&self, root: FunctionIndex) -> Tree {
        let mut first = root;
        loop {
            first = match self.ast.functions[first as usize].0 {
                Function::Invoke(parts) => parts.of(&self.ast.children)[0],
                Function::Cut(child, _) | Function::Bind { body: child, .. } => child,
                _ => break,
            };
        }
        let mut built: Vec<Tree> = Vec::new();
        for &(node, place) in &self.ast.functions[first as usize..=root as usize] {
            let mut last = |count: usize| built.split_off(built.len() - count);
            let tree = match node {
                Function::Name(symbol) | Function::Literal(symbol) => self.token(Token { symbol, place }),
                Function::Variant(names) => self.token_list("variant", names),
                Function::Group(names) => self.token_list("group", names),
                Function::Invoke(parts) => Tree::node("invoke", last(parts.len())),
                Function::Cut(..) => Tree::node("cut", last(2)),
                Function::Bind { binder, .. } => {
                    let binder = self.ast.binders[binder as usize];
                    let names = [self.words("functions", binder.functions), self.variables(binder)];
                    Tree::node("function", names.into_iter().chain(last(1)).collect())
                }
            };
            built.push(tree.at(place.span()));
        }
        built.swap_remove(0)
    }

    fn variables(&self, binder: Binder) -> Tree {
        if binder.patterns.is_empty() {
            return self.words("variables", binder.variables);
        }
        let patterns = binder.patterns.of(&self.ast.patterns).iter().map(|pattern| match pattern.is_group {
            true => self.words("group", pattern.words).at(pattern.place.span()),
            false => self.word(pattern.words.of(&self.ast.tokens)[0]),
        });
        Tree::node("variables", patterns.collect())
    }
}

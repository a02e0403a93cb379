//! The stage `ast`.

use outcome::Tree;

use super::Token;
use super::ast::{
    Binder, Definition, DefinitionForm, Function, FunctionForm, HeaderParameter, Item, MarkerKind, Operator, Pattern,
    RuleName, RuleType, Sequent, Spanned, Term, Type, TypeForm,
};
use crate::gentzen::with_room;

pub fn program_tree(definitions: &[Definition]) -> Tree {
    node("program", definitions.iter().map(definition))
}

fn node(name: &'static str, children: impl IntoIterator<Item = Tree>) -> Tree {
    Tree::node(name, children.into_iter().collect())
}

fn words(name: &'static str, words: &[Token]) -> Tree {
    node(name, words.iter().map(word))
}

fn word(word: &Token) -> Tree {
    if word.is("_") { node("ignore", []).at(word.span) } else { word.tree() }
}

fn rule_name(rule: &RuleName) -> Tree {
    match &rule.variant {
        Some(variant) => node("variant", [rule.name.tree(), variant.tree()]),
        None => rule.name.tree(),
    }
}

fn definition(written: &Definition) -> Tree {
    let tree = match &written.form {
        DefinitionForm::Macro(defined) => {
            let body = node("body", defined.body.iter().map(Token::tree));
            node("macro", [defined.name.tree(), words("parameters", &defined.parameters), body])
        }
        DefinitionForm::Synonym { name, parameters, body } => {
            let body = body.as_ref().map_or_else(|| node("opaque", []), object_type);
            node("synonym", [name.tree(), words("parameters", parameters), body])
        }
        DefinitionForm::Declare { mark, name, rule_type: declared } => {
            node("declare", mark.iter().map(Token::tree).chain([rule_name(name), rule_type(declared)]))
        }
        DefinitionForm::Define { name, function: body } => node("define", [rule_name(name), function(body)]),
        DefinitionForm::Import { library, items } => {
            node("import", [library.tree()].into_iter().chain(items.iter().map(item)))
        }
        DefinitionForm::Export { library, items } => {
            node("export", library.iter().map(Token::tree).chain(items.iter().map(item)))
        }
        DefinitionForm::Class(members) => node("class", members.iter().map(definition)),
        DefinitionForm::Header { name, parameters } => {
            node("header", [name.tree()].into_iter().chain(parameters.iter().map(header_parameter)))
        }
        DefinitionForm::CutRule { primary, secondary, function: body } => {
            let sides = [primary, secondary].map(|side| [rule_name(&side.rule), side.position.token.tree()]);
            node("cut-rule", sides.into_iter().flatten().chain([function(body)]))
        }
    };
    tree.at(written.span)
}

fn item(item: &Item) -> Tree {
    node("item", item.mark.iter().map(Token::tree).chain([rule_name(&item.name)]))
}

fn header_parameter(parameter: &Spanned<HeaderParameter>) -> Tree {
    let tree = match &parameter.form {
        HeaderParameter::Plain(name) => name.tree(),
        HeaderParameter::Bracketed(tokens, _) => node("type-parameters", tokens.iter().map(Token::tree)),
        HeaderParameter::Value(name, declared) => node("value-parameter", [name.tree(), rule_type(declared)]),
    };
    tree.at(parameter.span)
}

fn rule_type(written: &RuleType) -> Tree {
    let premises = node("premises", written.premises.form.iter().map(sequent)).at(written.premises.span);
    node("rule-type", [premises, sequent(&written.conclusion)]).at(written.span)
}

fn sequent(written: &Sequent) -> Tree {
    let sides = [node("inputs", written.inputs.iter().map(term)), node("outputs", written.outputs.iter().map(term))];
    node("sequent", sides).at(written.span)
}

fn term(written: &Term) -> Tree {
    match &written.position {
        Some(position) => node("numbered", [position.token.tree(), object_type(&written.object)]).at(written.span),
        None => object_type(&written.object),
    }
}

fn object_type(written: &Type) -> Tree {
    let tree = with_room(|| match &written.form {
        TypeForm::Built(operator, operands) => node(operator_name(*operator), operands.iter().map(object_type)),
        TypeForm::Name(name) => name.tree(),
        TypeForm::Atomic(name) => node("atomic", [name.tree()]),
        TypeForm::Marker(MarkerKind::Any, name) => node("any", [word(name)]),
        TypeForm::Marker(MarkerKind::Fresh, name) => node("fresh", [word(name)]),
        TypeForm::Marker(MarkerKind::Many, name) => node("many", [word(name)]),
        TypeForm::Applied(head, operands) => node("applied", [&**head].into_iter().chain(operands).map(object_type)),
        TypeForm::Quote(quoted) => node("quote", [function(quoted)]),
    });
    tree.at(written.span)
}

fn operator_name(operator: Operator) -> &'static str {
    match operator {
        Operator::Not => "not",
        Operator::And => "and",
        Operator::Or => "or",
        Operator::Loop => "loop",
        Operator::Natural => "natural",
        Operator::Unit => "unit",
        Operator::Bottom => "bottom",
        Operator::List => "list",
        Operator::Box => "box",
        Operator::Diamond => "diamond",
    }
}

fn function(written: &Function) -> Tree {
    let tree = with_room(|| match &written.form {
        FunctionForm::Bound(Binder { functions, patterns, .. }, body) => {
            let variables = node("variables", patterns.iter().map(pattern));
            node("function", [words("functions", functions), variables, function(body)])
        }
        FunctionForm::Cut(first, second) => node("cut", [function(first), function(second)]),
        FunctionForm::Invoke(head, arguments) => node("invoke", [&**head].into_iter().chain(arguments).map(function)),
        FunctionForm::Rule(name) => rule_name(name),
        FunctionForm::Literal(literal) => literal.tree(),
        FunctionForm::Group(names) => words("group", names),
    });
    tree.at(written.span)
}

fn pattern(written: &Pattern) -> Tree {
    match written {
        Pattern::Word(name) => word(name),
        Pattern::Group(group) => words("group", &group.form).at(group.span),
    }
}

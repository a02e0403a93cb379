//! §7: the production rules. `grammar` expands their abbreviations.

use outcome::{Definition, Job};

use super::definitions as def;
use super::register::EQ_AMBIGUOUS;

/// Each rule with its left and right side. Brackets in quotes are keywords, and bare ones abbreviate.
#[rustfmt::skip]
pub fn rules(job: &Job) -> [(&'static Definition, &'static str, &'static str); 23] {
    let eq_check = match job.as_printed(EQ_AMBIGUOUS) {
        true =>  "<ty-check> [ ( = | ≠ ) <exp> ]",
        false => "<ty-check> [ ( = | ≠ ) <eq-check> ]",
    };
    [
        // §7.1, which the text leaves open.
        (def::TYPE,        "<type>",        "<type-atom> [ → <type> ]"),
        (def::TYPE_ATOM,   "<type-atom>",   "<id> [ ⟨ <type> ⟩ ] | '(' <type> ')'"),

        // §7.2. The type after `new <id>` is added.
        (def::EXP,         "<exp>",         "<eq-check> [ ? <exp> : <exp> ]"),
        (def::EQ_CHECK,    "<eq-check>",    eq_check),
        (def::TY_CHECK,    "<ty-check>",    "<call> [ ( ∈ | ∉ ) <type> ]"),
        (def::CALL,        "<call>",        "<projection> <call'> | new <id> [ ⟨ <type> ⟩ ] <call'>"),
        (def::ARGUMENTS,   "<call'>",       "[ <projection> <call'> ]"),
        (def::PROJECTION,  "<projection>",  "<primitive> <projection'>"),
        (def::SELECTORS,   "<projection'>", "[ '[' <exp> [ : <exp> ] ']' <projection'> ]"),
        (def::PRIMITIVE,   "<primitive>",   "<bits> | <symbols> | <id> | λ <parameters> <block> | '(' <exp> ')'"),
        (def::PARAMETER,   "<parameter>",   "<type> <id>"),
        (def::PARAMETERS,  "<parameters>",  "[ <parameter> <parameters> ]"),

        // §7.3, which the text leaves open.
        (def::PROGRAM,     "<program>",     "<body>"),
        (def::BLOCK,       "<block>",       "{ <body> }"),
        (def::BODY,        "<body>",        "[ <statement> <body> | <exp> ]"),
        (def::STATEMENT,   "<statement>",   "<declaration> | <assignment> | <branch> | <loop> | <raising> \
                                             | <attempt> | <discard>"),
        (def::DECLARATION, "<declaration>", "var <type> <id> ← <exp> ;"),
        (def::ASSIGNMENT,  "<assignment>",  "<id> [ '[' <exp> [ : <exp> ] ']' ] ← <exp> ;"),
        (def::BRANCH,      "<branch>",      "if <exp> <block> [ else <block> ]"),
        (def::LOOP,        "<loop>",        "while <exp> <block>"),
        (def::RAISING,     "<raising>",     "raise <exp> ;"),
        (def::ATTEMPT,     "<attempt>",     "try <block> handle <id> <block>"),
        (def::DISCARD,     "<discard>",     "<exp> ;"),
    ]
}

//! The three libraries that need no file.

use crate::gentzen::proof::{Builtin, RuleId};

/// The standard `cut`, which `F + G` means. It is the first rule of the first library that is loaded.
pub const CUT: RuleId = 0;

/// A library: its declarations and exports, and what each declared rule does.
pub struct Standard {
    pub name: &'static str,
    pub text: &'static str,
    pub builtins: &'static [Builtin],
}

macro_rules! library {
    ($name:literal, $rest:literal, $($builtin:expr => $rule:literal : $rule_type:literal,)*) => {
        Standard {
            name: $name,
            text: concat!($rest, $($rule, " : ", $rule_type, ";",)* "->", $(" ", $rule,)* ";"),
            builtins: &[$($builtin),*],
        }
    };
}

const STDLIB: Standard = library! {
    "stdlib", r"string := .. |\|; -> string;",
    Builtin::Cut        => "cut":       r"(*a |- *b, $1(?x); *a, $1(?x) |- *b) / (*a |- *b)",
    Builtin::Project(0) => "left/and":  r"($1(?x), *a |- *b) / ($1(?x /\ ?_), *a |- *b)",
    Builtin::Project(1) => "right/and": r"($1(?x), *a |- *b) / ($1(?_ /\ ?x), *a |- *b)",
    Builtin::Both       => "split/and": r"(*a |- $1(?x), *b; *a |- $2(?y), *b) / (*a |- $1(?x /\ ?y), *b)",
    Builtin::Inject(0)  => "left/or":   r"(*a |- $1(?x), *b) / (*a |- $1(?x \/ ?_), *b)",
    Builtin::Inject(1)  => "right/or":  r"(*a |- $1(?x), *b) / (*a |- $1(?_ \/ ?x), *b)",
    Builtin::Either     => "split/or":  r"($1(?x), *a |- *b; $2(?y), *a |- *b) / ($1(?x \/ ?y), *a |- *b)",
    Builtin::Init       => "init":      r"() / ($1(?x) |- $2(?x))",
    Builtin::SendUnit   => "true":      r"() / (|- ++)",
    Builtin::SendUnit   => "false":     r"() / (_|_ |-)",
    Builtin::Succ       => "succ":      r"() / ($1(|\|) |- $2(|\|))",
    Builtin::Pass       => "neces":     r"($1(*a) |- $2(?b)) / ($1([] *a) |- $2([] ?b))",
    Builtin::Count      => "count":     r"($1(?x), *a |- $2(?x), *b) / ($1(|\|), $2(?x), *a |- $3(?x), *b)",
    Builtin::Loop       => "loop":      r"($1(?x), *a |- $2(?x), $3(?y)) / ($1(?x), *a |- $2(@ ?y))",
    Builtin::Pass       => "lcopy":     r"($1(?x), *a |- $2(?y), *b) / ($1(@ ?x), *a |- $2(@ ?y), *b)",
    Builtin::SendUnit   => "nil":       r"() / (|- $1(.. ?_))",
    Builtin::Cons       => "cons":      r"() / ($1(?a), $2(.. ?a) |- $3(.. ?a))",
    Builtin::Fold       => "fold":      r"($1(?x), $2(?y), *a |- $3(?y), *b) / ($1(.. ?x), $2(?y), *a |- $3(?y), *b)",
    Builtin::Compare    => "cmp":       r"(*a |- *b; *a |- *b; *a |- *b) / ($1(|\|), $2(|\|), *a |- *b)",
};

const VARLIB: Standard = library! {
    "varlib", "var x := ???; -> var;",
    Builtin::New    => "new":    "() / ($1(?x) |- $2(var ?x))",
    Builtin::Get    => "get":    "($1(?x), *a |- *b) / ($1(var ?x), *a |- *b)",
    Builtin::Modify => "modify": "($1(?x), *a |- $2(?x), *b) / ($1(var ?x), *a |- $2(?x), *b)",
};

pub const IOLIB: Standard = library! {
    "iolib", "iosys := ???; -> iosys;",
    Builtin::InByte  => "inbyte":  r"() / ($1(iosys) |- $2(|\|))",
    Builtin::OutByte => "outbyte": r"() / ($1(iosys), $2(|\|) |- $3(++))",
    Builtin::OutText => "outtext": r"() / ($1(iosys), $2(.. |\|) |- $3(++))",
};

pub const LIBRARIES: [&Standard; 3] = [&STDLIB, &VARLIB, &IOLIB];

//! Words, and the priorities that their texts give them.

use std::fmt;

/// A token's text, as a small number. All number tokens share one, as none of them is ever looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word(pub u32);

macro_rules! known_words {
    ($($name:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name),* }

        impl Word {
            $(pub const $name: Self = Self(Position::$name as u32);)*

            /// The texts of the words that every program knows, in the order of their numbers.
            pub const KNOWN: &[&str] = &[$($text),*];
        }
    };
}

known_words! {
    LBRACE "{" RBRACE "}" LPAREN "(" RPAREN ")" LBRACK "[" RBRACK "]"
    SEMICOLON ";" COMMA "," PERIOD "." COLON ":" ASSIGN "=" BAR "|" ARROW "->"
    PLUS "+" MINUS "-" TIMES "*" SLASH "/" AT "@"
    LESS "<" GREATER ">" AT_MOST "<=" AT_LEAST ">=" EQUAL "==" UNEQUAL "!="
    LET "let" FUN "fun" IF "if" SWITCH "switch" END "end"
    PRINT "_prim_print" LEN "_prim_len" TAIL "_prim_tail" TYPE_OF "_prim_type"
    NUM "Num" CLOSURE "Closure" PRIMITIVE "Primitive" LIST "List" TYPE "Type" PRODUCT "Product"
    RESULT "_reg_out" NUMBER "0"
}

impl Word {
    /// The initial priority π.
    pub fn priority(self) -> Priority {
        match self {
            Self::SEMICOLON | Self::ASSIGN => Priority::Lowest,
            Self::RPAREN | Self::LBRACK | Self::RBRACK | Self::COMMA | Self::BAR => Priority::Zero,
            Self::LESS | Self::GREATER | Self::AT_MOST | Self::AT_LEAST | Self::EQUAL | Self::UNEQUAL => Priority::Zero,
            Self::PLUS | Self::AT => Priority::One,
            Self::TIMES | Self::SLASH => Priority::Two,
            _ => Priority::Highest,
        }
    }
}

/// A character binds only with a next one whose priority is no higher than its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Priority {
    Lowest,
    Zero,
    One,
    Two,
    Highest,
}

impl fmt::Display for Priority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["−∞", "0", "1", "2", "∞"][*self as usize])
    }
}

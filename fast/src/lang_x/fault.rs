//! Why a reduction stops.

use outcome::Limit;

use super::word::Word;

pub type Fallible<T> = Result<T, Fault>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// No point-state has the word. To the compiler: none that it can see.
    Unbound(Word),
    Type(Mismatch),
    OutOfRange,
    EmptyTail,
    Scope,
    Limit(Limit),
    /// The output refused a write, and the runtime has the outcome for that.
    Output,
    /// Compiled code cannot go on, so the machine must make the call itself.
    Irregular,
}

/// The ways in which a value can be of the wrong kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mismatch {
    Number,
    Sequence,
    Comparable,
    Callable,
    Parameters,
    TypeApplication,
}

impl From<Mismatch> for Fault {
    fn from(mismatch: Mismatch) -> Self {
        Self::Type(mismatch)
    }
}

impl Mismatch {
    /// The cause, and a hint.
    pub fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Number => (
                "this needs a number, and has another kind of value",
                "arithmetic, ordering, indices and conditions take numbers; `@` joins lists",
            ),
            Self::Sequence => (
                "this needs a list or a product, and has another kind of value",
                "a comparison of lists is a number, though it keeps their term",
            ),
            Self::Comparable => ("closures and primitives cannot be compared", "compare what they return"),
            Self::Callable => (
                "this has the term of a function, but its value is not one",
                "a cast, or an assignment to an element, changes a term or a value without the other",
            ),
            Self::Parameters => (
                "the argument does not fit the parameters",
                "two or more parameters take a product of that size, as in `f (1, 2)`",
            ),
            Self::TypeApplication => (
                "this type cannot be applied to these types",
                "`List` and `Type` take one type, and `Product` any number; each can be applied once",
            ),
        }
    }
}

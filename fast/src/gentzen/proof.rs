//! A checked program: names are resolved, variants chosen, missing variables filled in, and types gone.

use rustc_hash::FxHashMap;

use super::fault::Place;
use super::slice::Slice;
use super::syntax::symbols::Symbol;

/// The index of a [`Function`].
pub type FunctionId = u32;

/// The index of a rule.
pub type RuleId = u32;

/// The index of a type's definition.
pub type TypeId = u32;

/// The index of a variable or function among those of one [`Definition`].
pub type Local = u32;

/// A place in one of the program's files.
#[derive(Clone, Copy, Debug, Default)]
pub struct Site {
    pub file: u32,
    pub place: Place,
}

/// What is invoked.
#[derive(Clone, Copy, Debug)]
pub enum Head {
    Rule(RuleId),
    /// A premise's function, or a hidden one.
    Local(Local),
    Literal(Symbol),
}

impl Default for Head {
    fn default() -> Self {
        Self::Rule(0)
    }
}

/// A step in gathering what an invocation passes to its slots.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Plain(Local),
    /// An output that stands as an input: it is sent a continuation, which gets the value.
    Awaited(Local),
    /// Packs so many of the values before it into one.
    Tuple(u32),
}

/// Parameters, and the one invocation that is the body. Slots come first, then premises, then hidden functions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Function {
    /// The locals from this one on take the parameters.
    pub first: Local,
    /// For each parameter, the number of locals that it is unpacked into.
    pub sizes: Slice,
    pub head: Head,
    pub arguments: Slice,
    /// The functions that it passes, which all come after it.
    pub functions: Slice,
    pub site: Site,
}

/// The body of a rule or of a cut rule.
#[derive(Clone, Copy, Debug)]
pub struct Definition {
    pub function: FunctionId,
    pub locals: u32,
}

/// A rule of the three libraries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// `left/and` for 0, and `right/and` for 1.
    Project(u32),
    Both,
    /// `left/or` for 0, and `right/or` for 1.
    Inject(u32),
    Either,
    Cut,
    Init,
    /// `true`, `false` and `nil`, which all send the one value that takes no room.
    SendUnit,
    Succ,
    /// `neces` and `lcopy`, which only change types.
    Pass,
    Count,
    Loop,
    Cons,
    Fold,
    Compare,
    New,
    Get,
    Modify,
    InByte,
    OutByte,
    OutText,
}

/// A plain slot of a class rule, by its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassTerm {
    pub rule: RuleId,
    pub slot: u32,
}

/// What a rule does.
#[derive(Clone, Copy, Debug)]
pub enum Body {
    /// Its definition is yet to come.
    Declared,
    Builtin(Builtin),
    Defined(Definition),
    /// Sends `slot` an object with this tag.
    Primary {
        tag: u32,
        slot: u32,
    },
    /// Runs a cut rule for the object in `slot`.
    Secondary {
        class: TypeId,
        slot: u32,
    },
}

/// A primary rule, and what its objects hold.
#[derive(Clone, Copy, Debug)]
pub struct Constructor {
    pub term: ClassTerm,
    pub variables: usize,
    pub premises: usize,
    pub hidden: usize,
}

/// All rules of a program and its libraries.
#[derive(Default)]
pub struct Proof {
    pub bodies: Vec<Body>,
    pub functions: Vec<Function>,
    pub arguments: Vec<Argument>,
    pub sizes: Vec<u32>,
    /// For each class type, its constructors in the order of their tags.
    pub constructors: FxHashMap<TypeId, Vec<Constructor>>,
    /// The cut rule for each term on the right and term on the left.
    pub cuts: FxHashMap<(ClassTerm, ClassTerm), Definition>,
    /// The path of each file. The program itself has none.
    pub paths: Vec<Option<String>>,
}

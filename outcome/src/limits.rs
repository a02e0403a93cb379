//! The bounds on a run.

/// A resource that can run out. Its name is the `kind` of the `limit` outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Steps taken.
    Fuel,
    /// Bytes of source text.
    Source,
    /// Constructs open at once in the source text, and the depth of a type.
    Nesting,
    /// Calls that have not returned.
    Depth,
    /// Bytes of live values and stacks, as the engine counts them.
    Memory,
    /// Bytes of a printed value, or of output that is kept rather than streamed.
    Output,
    /// The value of a numeral that stands for a structure of that size.
    Numeral,
    /// Tokens that macros produce.
    Expansion,
    /// Size-change graphs in a closure.
    Graphs,
    /// Bytes of source text that the oracle reads.
    OracleSource,
}

impl Limit {
    /// Every limit, in the order of the manual.
    pub const ALL: &[Self] = &[
        Self::Fuel,
        Self::Source,
        Self::Nesting,
        Self::Depth,
        Self::Memory,
        Self::Output,
        Self::Numeral,
        Self::Expansion,
        Self::Graphs,
        Self::OracleSource,
    ];

    /// The name, what is counted, and the default bound.
    const fn row(self) -> (&'static str, &'static str, u64) {
        match self {
            Self::Fuel => ("fuel", "steps", u64::MAX),
            Self::Source => ("source", "bytes of source text", 16 << 20),
            Self::Nesting => ("nesting", "levels of nesting", 10_000),
            Self::Depth => ("depth", "nested calls", 2_000_000),
            Self::Memory => ("memory", "bytes of values", 256 << 20),
            Self::Output => ("output", "bytes of kept output or of a printed value", 64 << 20),
            Self::Numeral => ("numeral", "as the value of a numeral", 10_000_000),
            Self::Expansion => ("expansion", "tokens from macros", 1_000_000),
            Self::Graphs => ("graphs", "size-change graphs", 100_000),
            Self::OracleSource => ("oracle-source", "bytes of source text for the oracle", 64 << 10),
        }
    }

    /// The `kind` of the outcome.
    pub const fn name(self) -> &'static str {
        self.row().0
    }

    /// What is counted, worded to follow a number.
    pub const fn unit(self) -> &'static str {
        self.row().1
    }

    /// The command-line flag that sets it, without the dashes.
    pub fn flag(self) -> String {
        if self == Self::Fuel { "fuel".into() } else { format!("max-{}", self.name()) }
    }
}

/// A bound for each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(std::array::from_fn(|index| Limit::ALL[index].row().2))
    }
}

impl Limits {
    /// The largest amount that is allowed.
    pub const fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// The same limits, with one changed.
    pub const fn with(mut self, limit: Limit, bound: u64) -> Self {
        self.0[limit as usize] = bound;
        self
    }

    /// The bytes of native stack that an engine may count on: 16 MiB, and 8 KiB for each level of nesting.
    pub fn native_stack(&self) -> usize {
        let bytes = self.get(Limit::Nesting).saturating_mul(8 << 10).saturating_add(16 << 20);
        usize::try_from(bytes).unwrap_or(usize::MAX)
    }
}

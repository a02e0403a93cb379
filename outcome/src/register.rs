//! The two tables that an oracle keeps of its text: the definitions, and the departures from it.

use serde::Serialize;

/// One definition of a published text. Declare them with [`definitions!`](crate::definitions).
#[derive(Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Definition {
    /// Its position in the language's table.
    #[serde(skip)]
    pub index: usize,
    /// Its id, after the text's own name for it.
    pub id: &'static str,
    /// Where the text gives it.
    pub section: &'static str,
    /// Its formula or signature.
    pub formula: &'static str,
    /// Why no program reaches it in the amended reading, if none does.
    pub unreachable: Option<&'static str>,
}

impl Definition {
    #[doc(hidden)]
    pub const fn new(index: usize, [id, section, formula]: [&'static str; 3], unreachable: &[&'static str]) -> Self {
        Self { index, id, section, formula, unreachable: unreachable.first().copied() }
    }
}

/// Declares a constant for each [`Definition`] of a text, and the table `ALL` of them.
///
/// ```
/// bythebook_outcome::definitions! {
///     SUM = "sum", "2.1", "⟦a + b⟧ = ⟦a⟧ + ⟦b⟧";
///     PROOF = "lemma-1", "4", "a + b = b + a", unreachable "a property checks it";
/// }
/// assert_eq!(ALL[SUM.index].id, "sum");
/// ```
#[macro_export]
macro_rules! definitions {
    ($($name:ident = $id:literal, $section:literal, $formula:literal $(, unreachable $why:literal)?;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum DefinitionIndex { $($name),* }
        $(
            #[doc = concat!("§", $section, ": `", $id, "`.")]
            pub const $name: &$crate::Definition =
                &$crate::Definition::new(DefinitionIndex::$name as usize, [$id, $section, $formula], &[$($why)?]);
        )*
        /// Every definition, in the text's order.
        pub const ALL: &[&$crate::Definition] = &[$($name),*];
    };
}

/// How a [`Departure`] stands to the printed text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum DepartureKind {
    /// The text contradicts itself. Without a witness it is a slip of notation.
    Erratum,
    /// The text is silent, and we complete it.
    Gap,
    /// The text is odd but coherent, and we keep it.
    Quirk,
}

/// One entry in a language's register of errata, gaps and quirks.
#[derive(Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Departure {
    /// Its id.
    pub id: &'static str,
    /// Erratum, gap or quirk.
    pub kind: DepartureKind,
    /// Where in the text.
    pub section: &'static str,
    /// What the text has.
    pub printed: &'static str,
    /// What we do.
    pub amended: &'static str,
    /// For an erratum, a program whose outcome differs between the readings. For a quirk, an example.
    pub witness: Option<&'static str>,
}

type Text = &'static str;

impl Departure {
    /// A mistake that changes the outcome of `witness`. The oracle implements both readings.
    pub const fn erratum(id: Text, section: Text, printed: Text, amended: Text, witness: Text) -> Self {
        Self { witness: Some(witness), ..Self::slip(id, section, printed, amended) }
    }

    /// A mistake of notation, with no observable effect.
    pub const fn slip(id: Text, section: Text, printed: Text, amended: Text) -> Self {
        Self { id, kind: DepartureKind::Erratum, section, printed, amended, witness: None }
    }

    /// A hole in the text, and our completion.
    pub const fn gap(id: Text, section: Text, printed: Text, amended: Text) -> Self {
        Self { kind: DepartureKind::Gap, ..Self::slip(id, section, printed, amended) }
    }

    /// An oddity that we keep.
    pub const fn quirk(id: Text, section: Text, printed: Text, example: Text) -> Self {
        Self { kind: DepartureKind::Quirk, ..Self::erratum(id, section, printed, "kept", example) }
    }

    /// Whether the oracle can turn this entry back to the printed text.
    pub fn has_two_readings(&self) -> bool {
        self.kind == DepartureKind::Erratum && self.witness.is_some()
    }
}

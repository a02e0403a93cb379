//! The registry, and for each language its generator, shrink steps and printers.

#[cfg(feature = "d")]
mod d;
#[cfg(feature = "gentzen")]
mod gentzen;
#[cfg(feature = "lang-x")]
mod lang_x;
#[cfg(feature = "programma")]
mod programma;

use crate::Language;

/// The built-in languages.
pub static LANGUAGES: &[&dyn Language] = &[
    #[cfg(feature = "programma")]
    &programma::Programma,
    #[cfg(feature = "lang-x")]
    &lang_x::LangX,
    #[cfg(feature = "lang-x")]
    &lang_x::Calculator,
    #[cfg(feature = "d")]
    &d::D,
    #[cfg(feature = "gentzen")]
    &gentzen::Gentzen,
];

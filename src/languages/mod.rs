//! The registry, and for each language its generator, shrink steps and printers.

mod d;
mod gentzen;
mod lang_x;
mod programma;

use crate::Language;

/// The built-in languages.
pub static LANGUAGES: &[&dyn Language] =
    &[&programma::Programma, &lang_x::LangX, &lang_x::Calculator, &d::D, &gentzen::Gentzen];

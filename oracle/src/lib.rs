//! Deliberately naive, executable transcriptions of published language definitions.
//!
//! There is a folder for each language and a file for each section of its text. Nothing here is shared with the
//! fast engines.

// The texts tell Greek letters from Latin ones, and so do we.
#![allow(confusable_idents)]

#[cfg(feature = "d")]
pub mod d;
#[cfg(feature = "gentzen")]
pub mod gentzen;
#[cfg(feature = "lang-x")]
pub mod lang_x;
#[cfg(feature = "programma")]
pub mod programma;

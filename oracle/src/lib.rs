//! Deliberately naive, executable transcriptions of published language definitions.
//!
//! There is a folder for each language and a file for each section of its text. Nothing here is shared with the
//! fast engines.

// The texts tell Greek letters from Latin ones, and so do we.
#![allow(confusable_idents)]

pub mod d;
pub mod gentzen;
pub mod lang_x;
pub mod programma;

//! Fast interpreters for the amended readings, a folder for each language. Nothing here is shared with the oracle.

pub mod d;
pub mod gentzen;
pub mod lang_x;
pub mod programma;

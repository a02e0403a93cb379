//! Fast interpreters for the amended readings, a folder for each language. Nothing here is shared with the oracle.

#[cfg(feature = "d")]
pub mod d;
#[cfg(feature = "gentzen")]
pub mod gentzen;
#[cfg(feature = "lang-x")]
pub mod lang_x;
#[cfg(feature = "programma")]
pub mod programma;

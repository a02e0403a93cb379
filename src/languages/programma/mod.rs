//! programma.

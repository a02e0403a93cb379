//! gentzen.

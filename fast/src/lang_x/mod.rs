//! lang_x.

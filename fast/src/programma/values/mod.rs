//! Values at run time.

mod bits;
mod cycles;
mod inspect;
mod object;
pub mod print;
pub mod sequence;
mod value;

pub use bits::Bits;
pub use cycles::Suspects;
pub use inspect::{equal, is_in};
pub use object::{Object, live_bytes};
pub use value::Value;

//! Values at run time.

mod bits;
mod cycles;
mod heap;
mod inspect;
pub mod list;
mod object;
pub mod print;
pub mod sequence;
mod value;
mod window;

pub use bits::Bits;
pub use cycles::Suspects;
pub use heap::{live_bytes, resized, sweep};
pub use inspect::{equal, is_in};
pub use object::Object;
pub use value::Value;

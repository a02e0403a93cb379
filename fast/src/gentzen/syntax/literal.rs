//! The values of literals.

use num_bigint::BigUint;

/// Numerals of more digits than this are read in halves, since reading digit by digit takes quadratic time.
const DIGITS_AT_ONCE: usize = 20;

/// The digits of a number token, and their base.
fn digits(number: &str) -> (&str, u32) {
    match number.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        _ => (number, 10),
    }
}

/// The value of a number or character token, if it is below 2³².
pub fn small(token: &str) -> Option<u32> {
    if let [b'\'', character, _] = token.as_bytes() {
        return Some((*character).into());
    }
    let (digits, base) = digits(token);
    u32::from_str_radix(digits, base).ok()
}

/// The value of a number or character token.
pub fn natural(token: &str) -> BigUint {
    let (digits, base) = digits(token);
    small(token).map_or_else(|| read(digits.as_bytes(), base), BigUint::from)
}

fn read(digits: &[u8], base: u32) -> BigUint {
    if digits.len() <= DIGITS_AT_ONCE {
        return BigUint::parse_bytes(digits, base).expect("the lexer has checked the digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    read(high, base) * BigUint::from(base).pow(low.len() as u32) + read(low, base)
}

/// A string token without its quotation marks.
pub fn string(token: &str) -> &str {
    &token[1..token.len() - 1]
}

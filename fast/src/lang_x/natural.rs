//! The calculator's naturals.
//!
//! Growing one large number by many small steps takes quadratic time. So the steps are kept as maps x ↦ a·x + b, and
//! only maps of like size are composed, which makes every multiplication a balanced one.

use num_bigint::BigUint;

/// A natural number, perhaps not yet multiplied out.
pub enum Natural {
    Small(u64),
    /// Maps to apply in turn, each much smaller than the one before. The first is constant.
    Large(Vec<Affine>),
}

/// The map x ↦ factor·x + addend.
pub struct Affine {
    factor: BigUint,
    addend: BigUint,
}

impl Affine {
    fn bits(&self) -> u64 {
        self.factor.bits().max(self.addend.bits())
    }

    fn then(self, next: Self) -> Self {
        Self { addend: self.addend * &next.factor + next.addend, factor: self.factor * next.factor }
    }
}

impl Natural {
    /// Reads decimal digits, half by half.
    pub fn parse(digits: &str) -> Self {
        digits.parse().map(Self::Small).unwrap_or_else(|_| {
            let (high, low) = digits.split_at(digits.len() / 2);
            let shift = BigUint::from(10u8).pow(low.len() as u32);
            Self::Large(Self::constant(Self::parse(high).evaluate() * shift + Self::parse(low).evaluate()))
        })
    }

    pub fn add(self, other: Self) -> Self {
        self.combine(other, u64::checked_add, |addend| Affine { factor: 1u8.into(), addend })
    }

    pub fn multiply(self, other: Self) -> Self {
        self.combine(other, u64::checked_mul, |factor| Affine { factor, addend: BigUint::ZERO })
    }

    pub fn evaluate(self) -> BigUint {
        match self {
            Self::Small(number) => number.into(),
            Self::Large(maps) => {
                maps.into_iter().rev().reduce(|later, map| map.then(later)).map(|map| map.addend).unwrap_or_default()
            }
        }
    }

    fn constant(addend: BigUint) -> Vec<Affine> {
        vec![Affine { factor: BigUint::ZERO, addend }]
    }

    fn bits(&self) -> u64 {
        match self {
            Self::Small(_) => 0,
            Self::Large(maps) => maps[0].bits(),
        }
    }

    /// Applies a commutative operation: directly if the result is small, or else as one more map on the larger operand.
    #[inline]
    fn combine(self, other: Self, direct: fn(u64, u64) -> Option<u64>, as_map: fn(BigUint) -> Affine) -> Self {
        if let (Self::Small(left), Self::Small(right)) = (&self, &other)
            && let Some(result) = direct(*left, *right)
        {
            return Self::Small(result);
        }
        let (larger, smaller) = if self.bits() < other.bits() { (other, self) } else { (self, other) };
        let mut maps = match larger {
            Self::Small(number) => Self::constant(number.into()),
            Self::Large(maps) => maps,
        };
        let mut last = as_map(smaller.evaluate());
        while let Some(before) = maps.pop_if(|before| before.bits() <= 2 * last.bits()) {
            last = before.then(last);
        }
        maps.push(last);
        Self::Large(maps)
    }
}

//! What the generator knows about a value.

use super::super::features::TYPES;
use super::Generator;

#[derive(Clone, PartialEq)]
pub enum Shape {
    Number,
    /// A whole number from 0 to this bound, which can index a list or count calls.
    Count(usize),
    /// A list with at least this many elements.
    List(Box<Shape>, usize),
    Product(Vec<Shape>),
    Function(Box<Shape>, Box<Shape>),
    /// The type that names a shape's term.
    Type(Box<Shape>),
    /// Data of one shape, which may be another each time that the code runs.
    Unknown(usize),
    /// A function that can be called with any data for the unknown shape.
    Generic(Box<Shape>, Box<Shape>),
    /// What a procedure leaves. A variable of this shape must not be used.
    Nothing,
}

impl Shape {
    pub fn list(element: Self, length: usize) -> Self {
        Self::List(element.into(), length)
    }

    pub fn function(parameter: Self, result: Self) -> Self {
        Self::Function(parameter.into(), result.into())
    }

    /// Whether a value of this shape will do where one of `wanted` is needed.
    pub fn fits(&self, wanted: &Self) -> bool {
        match (self, wanted) {
            (Self::Count(_), Self::Number) => true,
            (Self::Count(bound), Self::Count(wanted)) => bound <= wanted,
            (Self::List(element, length), Self::List(wanted, least)) => length >= least && element.fits(wanted),
            (Self::Product(parts), Self::Product(wanted)) => {
                parts.len() == wanted.len() && parts.iter().zip(wanted).all(|(part, wanted)| part.fits(wanted))
            }
            (Self::Function(takes, gives), Self::Function(argument, wanted)) => {
                argument.fits(takes) && gives.fits(wanted)
            }
            _ => self == wanted,
        }
    }

    /// Whether indexing and calling can get from this shape to `wanted`.
    pub fn leads_to(&self, wanted: &Self) -> bool {
        self.fits(wanted)
            || match self {
                Self::List(inner, 1..) | Self::Function(_, inner) => inner.leads_to(wanted),
                _ => false,
            }
    }

    fn contains(&self, is_sought: fn(&Self) -> bool) -> bool {
        is_sought(self)
            || match self {
                Self::List(inner, _) | Self::Type(inner) => inner.contains(is_sought),
                Self::Product(parts) => parts.iter().any(|part| part.contains(is_sought)),
                Self::Function(takes, gives) => takes.contains(is_sought) || gives.contains(is_sought),
                _ => false,
            }
    }

    pub fn is_value(&self) -> bool {
        !matches!(self, Self::Generic(..) | Self::Nothing)
    }

    /// Whether `==` takes it.
    pub fn is_data(&self) -> bool {
        self.is_value() && !self.contains(|shape| matches!(shape, Self::Function(..)))
    }

    pub fn has_unknown(&self) -> bool {
        self.contains(|shape| matches!(shape, Self::Unknown(_)))
    }

    /// This shape with `known` in the place of `unknown`.
    pub fn with(&self, unknown: &Self, known: &Self) -> Self {
        let with = |shape: &Self| shape.with(unknown, known);
        match self {
            _ if self == unknown => known.clone(),
            Self::List(element, length) => Self::list(with(element), *length),
            Self::Product(parts) => Self::Product(parts.iter().map(with).collect()),
            Self::Function(takes, gives) => Self::function(with(takes), with(gives)),
            Self::Type(named) => Self::Type(with(named).into()),
            _ => self.clone(),
        }
    }
}

impl Generator<'_, '_, '_> {
    /// The shape of some value, often that of a variable.
    pub(super) fn some_shape(&mut self) -> Shape {
        self.shape_within(2)
    }

    pub(super) fn some_data(&mut self) -> Shape {
        Some(self.some_shape()).filter(Shape::is_data).unwrap_or(Shape::Number)
    }

    /// The shape of what a function leaves.
    pub(super) fn some_result(&mut self) -> Shape {
        if self.dice.chance(15) { Shape::Nothing } else { self.some_shape() }
    }

    fn shape_within(&mut self, depth: usize) -> Shape {
        if self.dice.chance(25)
            && let Some(variable) = self.variable(Shape::is_value)
        {
            return variable.shape;
        }
        let Some(depth) = depth.checked_sub(1) else { return Shape::Number };
        let part = |this: &mut Self| if this.dice.chance(50) { this.shape_within(depth) } else { Shape::Number };
        match self.dice.weighted(&[(40, 0), (3, 1), (28, 2), (14, 3), (9, 4), (self.weight(TYPES, 6), 5)]) {
            0 => Shape::Number,
            1 => Shape::Count(1),
            2 => Shape::list(part(self), self.dice.weighted(&[(4, 1), (4, 2), (2, 3), (1, 0)])),
            3 => {
                let size = self.dice.weighted(&[(14, 2), (4, 3), (1, 4), (1, 5)]);
                Shape::Product((0..size).map(|_| part(self)).collect())
            }
            4 => Shape::function(part(self), if self.dice.chance(15) { Shape::Nothing } else { part(self) }),
            _ => Shape::Type(self.shape_within(depth).into()),
        }
    }
}

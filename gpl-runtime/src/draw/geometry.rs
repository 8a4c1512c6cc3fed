//! Plane geometry in pixels, with y growing downwards.
//!
//! The iterating layouts use only arithmetic and square roots, which every platform rounds alike:
//! a difference in the last bit would grow into another picture.

use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub const ZERO: Self = Self::new(0.0, 0.0);
    pub const RIGHT: Self = Self::new(1.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The direction at length 1; a vector of no length points right.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-9 { self * (1.0 / length) } else { Self::RIGHT }
    }

    pub fn perpendicular(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn midway(self, other: Self) -> Self {
        (self + other) * 0.5
    }

    pub fn mean(vectors: &[Self]) -> Self {
        vectors.iter().fold(Self::ZERO, |sum, &v| sum + v) * (1.0 / vectors.len() as f64)
    }

    pub fn distance_to_segment(self, start: Self, end: Self) -> f64 {
        let along = end - start;
        let share = ((self - start).dot(along) / along.dot(along).max(1e-18)).clamp(0.0, 1.0);
        (self - start - along * share).length()
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl AddAssign for Vector {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Vector {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// Whether two segments cross at a place inside both.
pub(super) fn segments_cross([a, b]: [Vector; 2], [c, d]: [Vector; 2]) -> bool {
    let side = |start: Vector, end: Vector, p: Vector| (end - start).perpendicular().dot(p - start);
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub min: Vector,
    pub max: Vector,
}

impl Bounds {
    /// The bounds of nothing, to which anything can be joined.
    pub const EMPTY: Self = Self {
        min: Vector::new(f64::INFINITY, f64::INFINITY),
        max: Vector::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    pub fn around(center: Vector, half: Vector) -> Self {
        Self { min: center - half, max: center + half }
    }

    pub fn of(places: impl IntoIterator<Item = Vector>) -> Self {
        places.into_iter().map(|p| Self { min: p, max: p }).fold(Self::EMPTY, Self::join)
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            min: Vector::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Vector::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub fn size(self) -> Vector {
        self.max - self.min
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }
}

/// The outline of a point: a circle, drawn out sideways as far as its label needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pill {
    pub center: Vector,
    pub half: Vector,
}

impl Pill {
    pub fn bounds(self) -> Bounds {
        Bounds::around(self.center, self.half)
    }

    /// How far `place` lies outside the outline; negative within it.
    pub fn distance(self, place: Vector) -> f64 {
        let reach = Vector::new(self.half.x - self.half.y, 0.0);
        place.distance_to_segment(self.center - reach, self.center + reach) - self.half.y
    }

    /// Where a ray from the center comes to be `gap` outside the outline.
    pub fn border(self, direction: Vector, gap: f64) -> Vector {
        let ray = direction.unit();
        let (reach, radius) = (self.half.x - self.half.y, self.half.y + gap);
        let length = if radius * ray.x.abs() <= reach * ray.y.abs() {
            radius / ray.y.abs()
        } else {
            reach * ray.x.abs() + (radius * radius - reach * reach * ray.y * ray.y).max(0.0).sqrt()
        };
        self.center + ray * length
    }
}

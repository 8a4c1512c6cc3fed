//! The integer inside a decimal: 128 bits wide, and as quick as an `i64` while it fits one.

/// An `i128` kept as `low + (high << 64)`, so that `high` is 0 whenever `low` alone is the value.
///
/// Each operation tries 64 bits first and leaves the rest to a cold function. The optimiser then
/// knows that a quick result is narrow, and an expression becomes plain checked arithmetic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Units {
    low: i64,
    high: i64,
}

impl Units {
    #[inline]
    pub(crate) const fn new(value: i128) -> Self {
        let low = value as i64;
        Self { low, high: (value.wrapping_sub(low as i128) >> 64) as i64 }
    }

    #[inline]
    pub(crate) fn wide(self) -> i128 {
        (i128::from(self.high) << 64).wrapping_add(self.low.into())
    }

    #[inline]
    pub(crate) fn narrow(self) -> Option<i64> {
        (self.high == 0).then_some(self.low)
    }

    #[inline]
    pub(crate) fn checked_add(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_add, i128::checked_add)
    }

    #[inline]
    pub(crate) fn checked_sub(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_sub, i128::checked_sub)
    }

    #[inline]
    pub(crate) fn checked_mul(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_mul, i128::checked_mul)
    }

    #[inline]
    pub(crate) fn checked_div(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_div, i128::checked_div)
    }

    #[inline]
    pub(crate) fn checked_rem_euclid(self, other: Self) -> Option<Self> {
        self.combine(other, i64::checked_rem_euclid, i128::checked_rem_euclid)
    }

    #[inline(always)]
    fn combine(
        self,
        other: Self,
        narrow: impl Fn(i64, i64) -> Option<i64>,
        wide: fn(i128, i128) -> Option<i128>,
    ) -> Option<Self> {
        if let (Some(left), Some(right)) = (self.narrow(), other.narrow())
            && let Some(low) = narrow(left, right)
        {
            return Some(Self { low, high: 0 });
        }
        self.combine_wide(other, wide)
    }

    #[cold]
    #[inline(never)]
    fn combine_wide(self, other: Self, wide: fn(i128, i128) -> Option<i128>) -> Option<Self> {
        wide(self.wide(), other.wide()).map(Self::new)
    }
}

#[cfg(test)]
mod tests {
    use super::Units;

    #[test]
    fn arithmetic_agrees_with_i128_around_every_boundary() {
        let edges = [0, 10_000, 1 << 32, 1 << 63, 1 << 64, 10_i128.pow(37), i128::MAX];
        let around = |edge: i128| [edge - 1, edge, edge.saturating_add(1)];
        let values = || edges.into_iter().flat_map(around).flat_map(|one| [one, -one, -1 - one]);
        for (left, right) in values().flat_map(|left| values().map(move |right| (left, right))) {
            let (a, b) = (Units::new(left), Units::new(right));
            assert_eq!((a.wide(), a.narrow()), (left, left.try_into().ok()));
            for (got, expected) in [
                (a.checked_add(b), left.checked_add(right)),
                (a.checked_sub(b), left.checked_sub(right)),
                (a.checked_mul(b), left.checked_mul(right)),
                (a.checked_div(b), left.checked_div(right)),
                (a.checked_rem_euclid(b), left.checked_rem_euclid(right)),
            ] {
                assert_eq!(got, expected.map(Units::new), "{left} and {right}");
            }
        }
    }
}

//! Subset sums as a sorted list, which each new amount is merged into (Horowitz and Sahni).

/// An entry of a [`SumList`]: a number, or a number with a note of what it is made of.
///
/// The default is the empty sum. Entries that are equal are listed once.
pub trait Summand: Copy + Default + PartialEq {
    /// The sum of the two, which must not overflow.
    #[must_use]
    fn plus(self, other: Self) -> Self;

    /// Whether this is the smaller number.
    fn is_below(self, other: Self) -> bool;
}

macro_rules! integer_summands {
    ($($integer:ty),*) => {$(
        impl Summand for $integer {
            #[inline]
            fn plus(self, other: Self) -> Self {
                self + other
            }

            #[inline]
            fn is_below(self, other: Self) -> bool {
                self < other
            }
        }
    )*};
}

integer_summands!(u64, u128);

/// The sums of the amounts added so far, in rising order. It starts with the empty sum alone.
#[derive(Clone, Debug)]
pub struct SumList<T> {
    sums: Vec<T>,
    /// The buffer for the next merge.
    spare: Vec<T>,
}

impl<T: Summand> Default for SumList<T> {
    fn default() -> Self {
        Self { sums: vec![T::default()], spare: Vec::new() }
    }
}

impl<T: Summand> SumList<T> {
    /// Starts again, and keeps the memory.
    #[inline]
    pub fn reset(&mut self) {
        self.sums.clear();
        self.sums.push(T::default());
    }

    /// Adds one copy of an amount, in time linear in the number of sums.
    #[inline]
    pub fn add(&mut self, amount: T) {
        self.merge(amount, |_| true);
    }

    /// Like [`add`](Self::add), but leaves out the new sums that are over `limit`.
    #[inline]
    pub fn add_within(&mut self, amount: T, limit: T) {
        self.merge(amount, |sum| !limit.is_below(sum));
    }

    #[inline]
    fn merge(&mut self, amount: T, is_wanted: impl Fn(T) -> bool) {
        let (old, merged, mut next) = (&self.sums, &mut self.spare, 0);
        merged.clear();
        for with in old.iter().map(|sum| sum.plus(amount)).take_while(|&sum| is_wanted(sum)) {
            while let Some(&without) = old.get(next).filter(|sum| sum.is_below(with)) {
                merged.push(without);
                next += 1;
            }
            if old.get(next) != Some(&with) {
                merged.push(with);
            }
        }
        merged.extend_from_slice(&old[next..]);
        std::mem::swap(&mut self.sums, &mut self.spare);
    }

    /// The sums, in rising order.
    #[inline]
    pub fn sums(&self) -> &[T] {
        &self.sums
    }

    /// The largest sum up to `limit`, or the least sum if all are over it.
    #[inline]
    pub fn at_most(&self, limit: T) -> T {
        self.sums[self.sums.partition_point(|&sum| !limit.is_below(sum)).saturating_sub(1)]
    }
}

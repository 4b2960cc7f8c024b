//! Sums of the user's numbers, each with a count.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_rational::Ratio;
use packing_core::Number;

/// The binary places of the estimate that settles nearly every comparison of a long sum.
const PLACES: u32 = 320;

/// The sum, or `None` if it overflows.
pub(crate) fn sum(terms: impl IntoIterator<Item = (Number, u64)>) -> Option<Number> {
    let add = |sum: Number, (term, count): (Number, u64)| {
        sum.checked_add(if count == 1 { term } else { term.checked_mul(count.into())? })
    };
    terms.into_iter().try_fold(Number::ZERO, add)
}

/// How the sum compares with a limit, exactly, however many digits it has.
pub(crate) fn compare(
    terms: impl Iterator<Item = (Number, u64)> + Clone,
    limit: Number,
) -> Ordering {
    if let Some(sum) = sum(terms.clone()) {
        return sum.cmp(&limit);
    }
    let floor = |it: Number| (BigUint::from(it.numerator()) << PLACES) / it.denominator();
    let low: BigUint = terms.clone().map(|(term, count)| floor(term) * count).sum();
    let high = &low + terms.clone().map(|(_, count)| u128::from(count)).sum::<u128>();
    if high < floor(limit) {
        return Ordering::Less;
    } else if low > floor(limit) {
        return Ordering::Greater;
    }
    let wide = |it: Number| Ratio::new_raw(BigUint::from(it.numerator()), it.denominator().into());
    let sum: Ratio<BigUint> = terms.map(|(term, count)| wide(term) * BigUint::from(count)).sum();
    sum.cmp(&wide(limit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_past_128_bits_is_compared_exactly() {
        // Each part and its complement make 1, but the parts come first and overflow.
        let below = [1u128 << 100, 3u128.pow(60), 5u128.pow(40)];
        let parts = below.map(|it| Number::ratio(1, it).unwrap());
        let rests = parts.map(|part| Number::ONE.checked_sub(part).unwrap());
        let terms = || parts.into_iter().chain(rests).map(|term| (term, 2));
        assert_eq!(sum(terms()), None);
        let six = Number::from(6u64);
        let [under, over] = [six.checked_sub(parts[0]), six.checked_add(parts[0])];
        assert_eq!(compare(terms(), under.unwrap()), Ordering::Greater);
        assert_eq!(compare(terms(), six), Ordering::Equal);
        assert_eq!(compare(terms(), over.unwrap()), Ordering::Less);
    }
}

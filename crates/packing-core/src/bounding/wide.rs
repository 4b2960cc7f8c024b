//! Arithmetic whose middle step passes 128 bits.

use num_bigint::BigUint;

/// `left * right / divisor`, rounded down; `u128::MAX` if that is more, or the divisor is zero.
pub fn multiply_divide(left: u128, right: u128, divisor: u128) -> u128 {
    match left.checked_mul(right) {
        _ if divisor == 0 => u128::MAX,
        Some(product) => product / divisor,
        None => (BigUint::from(left) * right / divisor).try_into().unwrap_or(u128::MAX),
    }
}

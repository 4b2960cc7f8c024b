//! Cell references, and formulas that add up a column.

/// The row and the column, from 0, of a reference such as `B7`.
pub(super) fn place(reference: &str) -> Option<(u64, u64)> {
    let (letters, digits) = reference.split_at(reference.find(|it: char| it.is_ascii_digit())?);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?.into(), column(letters)?))
}

fn column(letters: &str) -> Option<u64> {
    let is_valid =
        (1..=3).contains(&letters.len()) && letters.bytes().all(|it| it.is_ascii_alphabetic());
    let append = |sum, letter: u8| sum * 26 + u64::from(letter.to_ascii_uppercase() - b'A') + 1;
    is_valid.then(|| letters.bytes().fold(0, append) - 1)
}

/// The corners of a range such as `A1:C2`.
pub(super) fn corners(range: &str) -> Option<((u64, u64), (u64, u64))> {
    let (first, last) = range.split_once(':').unwrap_or((range, range));
    Some((place(first)?, place(last)?))
}

/// Whether a formula is a `SUBTOTAL`, or a `SUM` of cells in its own column. A sum along the row,
/// or from another sheet, is an ordinary value.
pub(super) fn is_sum(formula: &str, own_column: u64) -> bool {
    let Some((function, arguments)) = formula.trim_start_matches(['=', '+', ' ']).split_once('(')
    else {
        return false;
    };
    match &*function.to_ascii_uppercase() {
        "SUBTOTAL" => true,
        "SUM" | "SUMPRODUCT" | "AGGREGATE" => {
            // OpenDocument writes `[.B2:.B9]` on this sheet, and `[Other.B2]` for another.
            let arguments = arguments.replace('$', "").replace("[.", " ");
            let mut words = arguments.split(|it: char| !it.is_ascii_alphanumeric());
            !arguments.contains(['!', '['])
                && words.any(|word| place(word).is_some_and(|place| place.1 == own_column))
        }
        _ => false,
    }
}

//! The kerf, and the doubt about one that was typed in the wrong unit.

use packing_core::Number;

use crate::context::Context;
use crate::input::parse_length;
use crate::message::{message, option};
use crate::options::{OptionKind, OptionSpec};

pub(super) const KERF: OptionSpec = OptionSpec::new(
    "kerf",
    OptionKind::Length,
    "K",
    "The gap between two neighbours; there is none at an end",
);

/// From a fine laser to a wide router bit with its clearance, in mm.
const REAL_KERFS: [f64; 2] = [0.02, 25.0];
/// The same as shares of the material's length, for a job with no unit. A kerf of 3 in a bar of
/// 144 is most likely millimetres beside inches.
const LIKELY_SHARES: [f64; 2] = [1e-6, 0.02];

/// Warns of a kerf that no saw has. One that is typed with its unit is meant.
pub(super) fn doubt(context: &mut Context, longest: Number) {
    let kerf = context.settings.or_zero(&KERF);
    if kerf == Number::ZERO || !context.settings.is_bare(&KERF) {
        return;
    }
    let (unit, shown) = (context.unit_suffix(), context.length(kerf));
    let in_mm = parse_length(&format!("{kerf}{unit}"), Some("mm")).ok();
    let (figure, [least, most]) = match in_mm.filter(|_| context.unit.is_some()) {
        Some(millimetres) => (millimetres.to_f64(), REAL_KERFS),
        None => (kerf.to_f64() / longest.to_f64(), LIKELY_SHARES),
    };
    if (least..=most).contains(&figure) {
        return;
    }
    let size = if figure > most { "wide" } else { "narrow" };
    let cause = format!(" is very {size} beside material of {}{unit}", context.length(longest));
    let advice = match &context.unit {
        Some(_) => message![],
        None => message![", and that of the items with ", option("unit")],
    };
    let start = message![option(KERF.name()), format!(" {shown}{unit}"), cause];
    context.warnings.push(message![start, "; give its unit, as in 3mm or 1/8in", advice]);
}

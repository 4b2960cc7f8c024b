//! A stream of sizes that cover the most bins.

use online::cover::{ALGORITHMS, Options, Packer, Tally};
use packing_core::Number;
use packing_io::front::Settings;
use packing_io::stream::{Axis, Goal, Summary};
use packing_io::{Error, Message, OptionKind, OptionSpec};

use super::session::{
    CAPACITY, EXPECTED, Kind, Placed, Session, UNIT, count, positive, refusal, set,
};
use crate::algorithm::listed;

const SMALLER_BINS: OptionSpec = OptionSpec::new(
    "smaller_bins",
    OptionKind::Number,
    "S,...",
    "Other sizes that a bin may have, apart by commas; the most total size is covered",
)
.list();
const STABLE: OptionSpec =
    OptionSpec::switch("stable", "Put an item only on top of one that is at least as large");
const MAX_OPEN: OptionSpec = OptionSpec::new(
    "max_open",
    OptionKind::Count,
    "K",
    "Keep at most this many bins open [default: 256]",
);

pub(super) static KIND: Kind = Kind {
    name: "cover",
    about: "Put each size in a bin, and fill the most bins to at least their size",
    protocol: r#"A line is a size. A reply is {"bin": 3}, with "covered": true when the bin is full."#,
    example: r"printf '620\n540\n390\n' | packing online cover --capacity 1000 --stable",
    options: &[
        CAPACITY.with_help("The least that a covered bin holds"),
        SMALLER_BINS,
        STABLE,
        MAX_OPEN,
    ],
    algorithms: || listed!("online cover", None, ALGORITHMS),
    start,
};

struct Cover {
    axis: Axis,
    capacity: Number,
    has_several_sizes: bool,
    packer: Box<dyn Packer + Send>,
    bound: Tally,
    /// The total size of the covered bins, in steps.
    covered: u128,
    /// The total size. Steps would not do, as a size can be any number of capacities.
    volume: f64,
    rounded: u64,
}

fn start(settings: &Settings) -> Result<Box<dyn Session>, Error> {
    let (capacity, smaller) = (settings.positive(&CAPACITY)?, positive(settings, &SMALLER_BINS)?);
    let mut axis = Axis::for_sizes(capacity, settings.number(&UNIT))?;
    // The objective is a sum of these sizes, so no side is safe for rounding them.
    if smaller.iter().any(|&size| axis.measure(size).is_rounded()) {
        axis = Axis::for_positions(&[&smaller[..], &[capacity]].concat(), settings.number(&UNIT))?;
    }
    let options = Options::new(axis.measure(capacity).above)
        .and_then(|it| it.with_smaller_bins(smaller.iter().map(|&size| axis.measure(size).above)))
        .map(|it| it.with_stable(settings.has(&STABLE)))
        .map(|it| settings.count(&EXPECTED).into_iter().fold(it, Options::with_expected))
        .and_then(set(count(settings, &MAX_OPEN), Options::with_max_open));
    let (packer, options) = KIND.build(ALGORITHMS, settings, options)?;
    let (has_several_sizes, bound) = (!smaller.is_empty(), Tally::new(&options));
    let (covered, volume, rounded) = (0, 0.0, 0);
    Ok(Box::new(Cover {
        axis,
        capacity,
        has_several_sizes,
        packer,
        bound,
        covered,
        volume,
        rounded,
    }))
}

impl Cover {
    /// A total of steps as a size. Past 128 bits it saturates.
    fn size(&self, steps: u128) -> Number {
        let bins = Number::ratio(steps, self.axis.limit_in_steps().into());
        bins.and_then(|bins| bins.checked_mul(self.capacity)).unwrap_or(u128::MAX.into())
    }
}

impl Session for Cover {
    fn dimensions(&self) -> usize {
        1
    }

    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message> {
        let size = self.axis.measure(item[0]);
        let placement = self.packer.place_rounded(size.below, item[0]).map_err(refusal)?;
        self.bound.record(size.above);
        self.volume += item[0].to_f64();
        self.rounded += u64::from(size.is_rounded());
        let bin = || u128::from(placement.smaller_bin().unwrap_or(self.axis.limit_in_steps()));
        placed.size = self.has_several_sizes.then(|| self.size(bin()));
        self.covered += if placement.is_covered() { bin() } else { 0 };
        (placed.bin, placed.covered) = (placement.bin(), placement.is_covered());
        placed.closed.extend(placement.closed());
        Ok(())
    }

    fn summary(&self) -> Summary {
        let (own, covered) = (self.packer.summary(), self.size(self.covered));
        let (goal, objective, bound) = match self.has_several_sizes {
            true => (Goal::MostSizeCovered, covered, self.size(self.bound.size_bound())),
            false => {
                (Goal::MostCovered, own.objective().into(), self.bound.summary().bound().into())
            }
        };
        let needed = covered.to_f64();
        let waste = if self.volume > needed { 1.0 - needed / self.volume } else { 0.0 };
        Summary::new(goal, own.items(), objective, bound, waste).with_rounded(self.rounded)
    }
}

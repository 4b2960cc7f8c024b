//! A stream of sizes that cover the most bins.

use online::cover::{ALGORITHMS, Options, Packer, Tally};
use packing_core::Number;
use packing_io::front::Settings;
use packing_io::stream::{Axis, Goal, Summary};
use packing_io::{Error, Message, OptionKind, OptionSpec};

use super::session::{CAPACITY, EXPECTED, Kind, Placed, Session, UNIT, count, refusal, set};
use crate::algorithm::listed;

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
    options: &[CAPACITY.with_help("The least that a covered bin holds"), STABLE, MAX_OPEN],
    algorithms: || listed!("online cover", None, ALGORITHMS),
    start,
};

struct Cover {
    axis: Axis,
    capacity: f64,
    packer: Box<dyn Packer + Send>,
    bound: Tally,
    /// The total size. Steps would not do, as a size can be any number of capacities.
    volume: f64,
    rounded: u64,
}

fn start(settings: &Settings) -> Result<Box<dyn Session>, Error> {
    let capacity = settings.positive(&CAPACITY)?;
    let axis = Axis::for_sizes(capacity, settings.number(&UNIT))?;
    let options = Options::new(axis.limit_in_steps())
        .map(|it| it.with_stable(settings.has(&STABLE)))
        .map(|it| settings.count(&EXPECTED).into_iter().fold(it, Options::with_expected))
        .and_then(set(count(settings, &MAX_OPEN), Options::with_max_open));
    let (packer, options) = KIND.build(ALGORITHMS, settings, options)?;
    let (capacity, bound) = (capacity.to_f64(), Tally::new(&options));
    Ok(Box::new(Cover { axis, capacity, packer, bound, volume: 0.0, rounded: 0 }))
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
        (placed.bin, placed.covered) = (placement.bin(), placement.is_covered());
        placed.closed.extend(placement.closed());
        Ok(())
    }

    fn summary(&self) -> Summary {
        let (own, bound) = (self.packer.summary(), self.bound.summary().bound().into());
        let needed = own.objective() as f64 * self.capacity;
        let waste = if self.volume > needed { 1.0 - needed / self.volume } else { 0.0 };
        Summary::new(Goal::MostCovered, own.items(), own.objective().into(), bound, waste)
            .with_rounded(self.rounded)
    }
}

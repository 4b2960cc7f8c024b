//! A stream of sizes into the fewest bins.

use online::bins::{ALGORITHMS, Options, Packer, Tally};
use packing_core::Number;
use packing_io::front::Settings;
use packing_io::stream::{Axis, Goal, Summary};
use packing_io::{Error, Message, OptionKind, OptionSpec};

use super::session::{CAPACITY, EXPECTED, Kind, Placed, Session, UNIT, count, refusal, set};
use crate::algorithm::listed;

const MAX_OPEN: OptionSpec = OptionSpec::new(
    "max_open",
    OptionKind::Count,
    "K",
    "Keep at most this many bins open, and tell when one closes",
);
const CLASSES: OptionSpec = OptionSpec::new(
    "classes",
    OptionKind::Count,
    "M",
    "The size classes of harmonic [default: 12, or the limit on open bins if that is less], or the most levels of sum-of-squares [default: 1024]",
);

pub(super) static KIND: Kind = Kind {
    name: "bins",
    about: "Put each size in a bin, and use the fewest bins",
    protocol: r#"A line is a size. A reply is {"bin": 3}, with "closed": [1] when bins can be shipped."#,
    example: r"printf '42\n69\n58\n' | packing online bins --capacity 100 --max-open 8",
    options: &[CAPACITY, MAX_OPEN, CLASSES],
    algorithms: || listed!("online bins", None, ALGORITHMS),
    start,
};

struct Bins {
    axis: Axis,
    packer: Box<dyn Packer + Send>,
    bound: Tally,
    rounded: u64,
}

fn start(settings: &Settings) -> Result<Box<dyn Session>, Error> {
    let axis = Axis::for_sizes(settings.positive(&CAPACITY)?, settings.number(&UNIT))?;
    let options = Options::new(axis.limit_in_steps())
        .map(|it| settings.count(&EXPECTED).into_iter().fold(it, Options::with_expected))
        .and_then(set(count(settings, &MAX_OPEN), Options::with_max_open))
        .and_then(set(count(settings, &CLASSES), Options::with_classes));
    let (packer, options) = KIND.build(ALGORITHMS, settings, options)?;
    Ok(Box::new(Bins { axis, packer, bound: Tally::new(&options), rounded: 0 }))
}

impl Session for Bins {
    fn dimensions(&self) -> usize {
        1
    }

    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message> {
        let size = self.axis.fit("size", item[0])?;
        let placement = self.packer.place(size.above).map_err(refusal)?;
        self.bound.record(size.below).map_err(refusal)?;
        self.rounded += u64::from(size.is_rounded());
        placed.bin = placement.bin();
        placed.closed.extend(placement.closed());
        Ok(())
    }

    fn summary(&self) -> Summary {
        let (own, bound) = (self.packer.summary(), self.bound.summary().bound().into());
        Summary::new(Goal::FewestBins, own.items(), own.objective().into(), bound, own.waste())
            .with_rounded(self.rounded)
    }
}

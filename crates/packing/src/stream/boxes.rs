//! A stream of boxes, in any dimension, into the fewest bins.

use online::boxes::{ALGORITHMS, Options, Packer, Tally};
use packing_core::Number;
use packing_io::front::Settings;
use packing_io::stream::{Axis, Goal, Summary};
use packing_io::{Error, Message, OptionKind, OptionSpec};

use super::session::{
    EXPECTED, Kind, Placed, Session, UNIT, count, position, positive, refusal, set,
};
use crate::algorithm::listed;

const SIDES: OptionSpec =
    OptionSpec::new("sides", OptionKind::Number, "S,...", "The sides of a bin, apart by commas")
        .list()
        .required();
const CLASSES: OptionSpec = OptionSpec::new(
    "classes",
    OptionKind::Count,
    "M",
    "The size classes of harmonic [default: 6], harmonic-slices [default: 12] and harmonic-product [default: 100]",
);
const SEED: OptionSpec = OptionSpec::new(
    "seed",
    OptionKind::Count,
    "N",
    "The seed of harmonic-product's coin; its ratio needs a random one [default: 0]",
);

pub(super) static KIND: Kind = Kind {
    name: "boxes",
    about: "Put each box in a bin, in any dimension, and use the fewest bins",
    protocol: r#"A line is a side for each dimension. A reply is {"bin": 0, "at": [0, 40, 0]}."#,
    example: r"printf '100 40 50\n60 60 20\n' | packing online boxes --sides 100,100,50",
    options: &[SIDES, CLASSES, SEED],
    algorithms: || listed!("online boxes", None, ALGORITHMS),
    start,
};

struct Boxes {
    axes: Vec<Axis>,
    packer: Box<dyn Packer + Send>,
    bound: Tally,
    rounded: u64,
}

fn start(settings: &Settings) -> Result<Box<dyn Session>, Error> {
    let axis = |side| Axis::for_positions(&[side], settings.number(&UNIT));
    let axes: Vec<Axis> =
        positive(settings, &SIDES)?.into_iter().map(axis).collect::<Result<_, _>>()?;
    let options = Options::new(axes.iter().map(Axis::limit_in_steps))
        .map(|it| settings.count(&EXPECTED).into_iter().fold(it, Options::with_expected))
        .map(|it| settings.count(&SEED).into_iter().fold(it, Options::with_seed))
        .and_then(set(count(settings, &CLASSES), Options::with_classes));
    let (packer, options) = KIND.build(ALGORITHMS, settings, options)?;
    Ok(Box::new(Boxes { axes, packer, bound: Tally::new(&options), rounded: 0 }))
}

impl Session for Boxes {
    fn dimensions(&self) -> usize {
        self.axes.len()
    }

    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message> {
        let sizes = self.axes.iter().zip(item).map(|(axis, &side)| axis.fit("side", side));
        let sizes = sizes.map(|size| size.map(|size| (size.below, size.above)));
        let (below, above): (Vec<u64>, Vec<u64>) = sizes.collect::<Result<_, _>>()?;
        let placement = self.packer.place(&above).map_err(refusal)?;
        // A box that rounds down to nothing adds nothing to the bound.
        if !below.contains(&0) {
            self.bound.record(&below).map_err(refusal)?;
        }
        self.rounded += u64::from(below != above);
        for (axis, &at) in self.axes.iter().zip(placement.at()) {
            placed.at.push(position(axis, at)?);
        }
        placed.bin = placement.bin();
        placed.closed.extend(placement.closed());
        Ok(())
    }

    fn summary(&self) -> Summary {
        let own = self.packer.summary();
        let bound = self.bound.summary().bound().max(own.items().min(1)).into();
        Summary::new(Goal::FewestBins, own.items(), own.objective().into(), bound, own.waste())
            .with_rounded(self.rounded)
    }
}

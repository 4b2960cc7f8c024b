//! A stream of rectangles into strips, as low as possible.

use online::strip::{ALGORITHMS, DEFERRED, Options, Packer, Tally};
use packing_core::Number;
use packing_io::front::Settings;
use packing_io::stream::{Axis, Reply, Summary};
use packing_io::{Error, Message, OptionKind, OptionSpec};

use super::deferred::Deferred;
use super::frame::Frame;
use super::session::{EXPECTED, Kind, Placed, Session, UNIT, count, positive, refusal, set};
use crate::algorithm::{ALGORITHM, listed};

const WIDTHS: OptionSpec = OptionSpec::new(
    "widths",
    OptionKind::Number,
    "W,...",
    "The width of each strip, apart by commas",
)
.list()
.required();
const MAX_HEIGHT: OptionSpec = OptionSpec::new(
    "max_height",
    OptionKind::Number,
    "H",
    "The greatest height of a rectangle [default: the widest strip]",
);
const RATIO: OptionSpec = OptionSpec::new(
    "ratio",
    OptionKind::Number,
    "R",
    "The ratio of the heights of neighbouring classes of shelves [default: 0.9, or from the expected length]",
);
const CLASSES: OptionSpec = OptionSpec::new(
    "classes",
    OptionKind::Count,
    "M",
    "The width classes of shelf-harmonic [default: 12]",
);
const SLIP_HEIGHT: OptionSpec = OptionSpec::new(
    "slip_height",
    OptionKind::Count,
    "C",
    "The height of slips, as a multiple of the greatest height [default: 8, or from the expected length]",
);

pub(super) static KIND: Kind = Kind {
    name: "strip",
    about: "Put each rectangle in one of some strips, as low as possible",
    protocol: r#"A line is a width and a height. A reply is {"strip": 0, "x": 0, "y": 12}."#,
    example: r"printf '90 12\n70 30\n' | packing online strip --widths 100,80",
    options: &[WIDTHS, MAX_HEIGHT, RATIO, CLASSES, SLIP_HEIGHT],
    algorithms: || {
        [listed!("online strip", None, ALGORITHMS), listed!("online strip", None, [DEFERRED])]
            .concat()
    },
    start,
};

struct Strip {
    frame: Frame,
    packer: Box<dyn Packer + Send>,
    /// The top of the packing in steps, and exactly.
    top: (u64, Number),
}

fn start(settings: &Settings) -> Result<Box<dyn Session>, Error> {
    let (widths, unit) = (positive(settings, &WIDTHS)?, settings.number(&UNIT));
    let max_height = positive(settings, &MAX_HEIGHT)?.pop().or(widths.iter().copied().max());
    let across = Axis::for_positions(&widths, unit)?;
    let up = Axis::for_heights(max_height.unwrap_or_default(), unit)?;
    let options = Options::new(widths.iter().map(|&width| across.measure(width).below))
        .and_then(|it| it.with_max_height(up.limit_in_steps()))
        .map(|it| settings.count(&EXPECTED).into_iter().fold(it, Options::with_expected))
        .and_then(set(settings.number(&RATIO).map(Number::to_f64), Options::with_ratio))
        .and_then(set(count(settings, &CLASSES), Options::with_classes))
        .and_then(set(settings.count(&SLIP_HEIGHT), Options::with_slip_height));
    let frame = |options| Frame::new(across, up, Tally::new(&options));
    if settings.word(&ALGORITHM) == Some(DEFERRED.name()) {
        let (packer, options) = KIND.build(&[DEFERRED], settings, options)?;
        return Ok(Box::new(Deferred::new(frame(options), *packer)));
    }
    let (packer, options) = KIND.build(ALGORITHMS, settings, options)?;
    Ok(Box::new(Strip { frame: frame(options), packer, top: (0, Number::ZERO) }))
}

impl Session for Strip {
    fn dimensions(&self) -> usize {
        2
    }

    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message> {
        let place = |width, height| self.packer.place(width, height).map_err(refusal);
        let (placement, height) = self.frame.admit(item, place)?;
        placed.at.extend(self.frame.corner(placement, (height, item[1]), &mut self.top)?);
        placed.bin = placement.strip();
        Ok(())
    }

    fn reply(&self, placed: &Placed, reply: &mut Reply) {
        reply.index("strip", placed.bin).number("x", placed.at[0]).number("y", placed.at[1]);
    }

    fn summary(&self) -> Summary {
        self.frame.summary(self.packer.summary(), self.top.1)
    }
}

//! A stream of rectangles into strips, as low as possible.

use online::strip::{ALGORITHMS, Options, Packer, Tally};
use packing_core::Number;
use packing_io::front::{Settings, option};
use packing_io::stream::{Axis, Goal, Reply, Summary};
use packing_io::{Error, Message, OptionKind, OptionSpec};

use super::session::{
    EXPECTED, Kind, Placed, Session, UNIT, count, position, positive, refusal, set,
};
use crate::algorithm::listed;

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
    algorithms: || listed!("online strip", None, ALGORITHMS),
    start,
};

struct Strip {
    across: Axis,
    up: Axis,
    packer: Box<dyn Packer + Send>,
    bound: Tally,
    /// The top of the packing in steps, and exactly.
    top: (u64, Number),
    rounded: u64,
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
    let (packer, options) = KIND.build(ALGORITHMS, settings, options)?;
    let (bound, top) = (Tally::new(&options), (0, Number::ZERO));
    Ok(Box::new(Strip { across, up, packer, bound, top, rounded: 0 }))
}

impl Session for Strip {
    fn dimensions(&self) -> usize {
        2
    }

    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message> {
        let width = self.across.fit("width", item[0])?;
        let too_high =
            |cause: String| Message::from(cause + " (").then(option(MAX_HEIGHT.name())).then(")");
        let height = self.up.fit("height", item[1]).map_err(too_high)?;
        let placement = self.packer.place(width.above, height.above).map_err(refusal)?;
        // A rectangle that rounds down to nothing adds nothing to the bound.
        if width.below > 0 && height.below > 0 {
            self.bound.record(width.below, height.below, placement);
        }
        self.rounded += u64::from(width.is_rounded() || height.is_rounded());
        let (x, y) = (position(&self.across, placement.x())?, position(&self.up, placement.y())?);
        let steps = placement.y() + height.above;
        if steps >= self.top.0 {
            let exact = y.checked_add(item[1]).map_or_else(|| position(&self.up, steps), Ok)?;
            self.top = (steps, self.top.1.max(exact));
        }
        placed.bin = placement.strip();
        placed.at.extend([x, y]);
        Ok(())
    }

    fn reply(&self, placed: &Placed, reply: &mut Reply) {
        reply.index("strip", placed.bin).number("x", placed.at[0]).number("y", placed.at[1]);
    }

    fn summary(&self) -> Summary {
        let own = self.packer.summary();
        let bound = self.up.number(self.bound.summary().bound()).unwrap_or_default();
        Summary::new(Goal::LeastHeight, own.items(), self.top.1, bound, own.waste())
            .with_rounded(self.rounded)
    }
}

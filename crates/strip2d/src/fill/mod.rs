//! Packs as much profit as it can into one box, by a search over skyline layouts.
//!
//! A pass fills one valley of the skyline after another, each with the piece that matches the most
//! of its edges; of several it takes the first in an order. The search is over that order.

mod anneal;
mod layout;
mod profile;
mod sequence;
mod set;

use std::cmp::Reverse;

use packing_core::search::{Meter, Rng};

use self::anneal::Annealer;
pub(crate) use self::profile::Level;
use self::profile::{LONGEST, Profile};
use self::sequence::Entry;
use crate::classic;
use crate::job::{Piece, Spot};

/// The most copies that a search looks at, where one that may turn counts twice.
pub(crate) const CAPACITY: usize = 1024;
/// The floor of an empty box.
pub(crate) const FLAT: &[Level] = &[Level { x: 0, y: 0 }];

/// The order that a search starts from, and keeps close to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Order {
    /// By falling profit per area, and then by falling area.
    #[default]
    Density,
    /// By the falling sum of the sides, each as a part of the box's.
    Outline,
    Width,
}

/// The choices in which searches differ.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) order: Order,
    /// Whether the narrowest valley is filled first, not the lowest.
    pub(crate) narrowest: bool,
}

/// A search that can be run in instalments. Its layouts need not be guillotine.
///
/// Pieces may have no copies, or not fit. Past [`CAPACITY`] it takes the first in its order;
/// [`pack_around`](classic::skyline::pack_around) can add the others to its layout.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    engine: Engine,
    rng: Rng,
}

/// Sets of a fixed size keep the inner loop in registers.
#[derive(Clone, Debug)]
enum Engine {
    Tiny(Annealer<1>),
    Small(Annealer<2>),
    Medium(Annealer<4>),
    Large(Annealer<16>),
}

macro_rules! with_annealer {
    ($engine:expr, $annealer:ident => $body:expr) => {
        match $engine {
            Engine::Tiny($annealer) => $body,
            Engine::Small($annealer) => $body,
            Engine::Medium($annealer) => $body,
            Engine::Large($annealer) => $body,
        }
    };
}

impl Search {
    /// Makes one greedy layout, whatever the meter says. That takes about 100 ns a copy.
    pub(crate) fn new(
        pieces: &[Piece],
        width: u64,
        height: u64,
        rng: Rng,
        meter: &mut Meter,
    ) -> Self {
        let mut search = Self::styled(pieces, [width, height], Style::default(), rng, meter);
        search.refit(FLAT, [width, height], meter);
        search
    }

    /// A search that has no layout until it is [`refit`](Self::refit).
    pub(crate) fn styled(
        pieces: &[Piece],
        size: [u64; 2],
        style: Style,
        rng: Rng,
        meter: &mut Meter,
    ) -> Self {
        let entries = entries(pieces, size.map(|side| side.min(LONGEST)), style.order);
        meter.spend(5000 + 100 * (pieces.len() + entries.len()) as u64);
        let engine = match entries.len() {
            0..=64 => Engine::Tiny(Annealer::new(entries, style.narrowest)),
            65..=128 => Engine::Small(Annealer::new(entries, style.narrowest)),
            129..=256 => Engine::Medium(Annealer::new(entries, style.narrowest)),
            _ => Engine::Large(Annealer::new(entries, style.narrowest)),
        };
        Self { engine, rng }
    }

    /// Goes on from the order reached, in a box no larger than the first and above a floor of at
    /// most [`CAPACITY`] levels. The best layout is forgotten.
    pub(crate) fn refit(&mut self, floor: &[Level], size: [u64; 2], meter: &mut Meter) {
        let profile = Profile::new(floor, size[0].min(LONGEST), size[1].min(LONGEST));
        with_annealer!(&mut self.engine, annealer => annealer.start(profile, meter));
    }

    /// Searches until the meter is spent, or every copy that it looks at is placed, or none can be.
    pub(crate) fn run(&mut self, meter: &mut Meter) {
        with_annealer!(&mut self.engine, annealer => annealer.run(&mut self.rng, meter));
    }

    /// The most valuable layout so far, on sheet 0.
    pub(crate) fn best(&self) -> &[Spot] {
        with_annealer!(&self.engine, annealer => &annealer.best)
    }
}

/// The places that these pieces take of [`CAPACITY`].
pub(crate) fn demand(pieces: &[Piece]) -> u64 {
    pieces.iter().map(|piece| piece.count << u8::from(piece.turnable)).sum()
}

fn entries(pieces: &[Piece], [width, height]: [u64; 2], order: Order) -> Vec<Entry> {
    let mut sorted = classic::by_density(pieces);
    let key = |piece: &Piece| match order {
        Order::Density => 0,
        Order::Outline if piece.turnable => {
            u128::from(piece.width + piece.height) * u128::from(width + height) / 2
        }
        Order::Outline => {
            u128::from(piece.width) * u128::from(height)
                + u128::from(piece.height) * u128::from(width)
        }
        Order::Width => piece.width.into(),
    };
    sorted.sort_by_key(|&piece| Reverse(key(&pieces[piece])));
    let mut entries = Vec::new();
    for piece in sorted {
        let (kind, home) = (&pieces[piece], entries.len());
        let shapes = || kind.orientations().filter(|shape| shape.1 <= width && shape.2 <= height);
        let ways = shapes().count();
        let room = (CAPACITY - entries.len()).checked_div(ways).unwrap_or(0);
        for _ in 0..kind.count.min(room as u64).min(width.saturating_mul(height) / kind.area()) {
            let last = entries.len() + ways - 1;
            entries.extend(shapes().enumerate().map(|(way, (turned, width, height))| Entry {
                piece,
                turned,
                width,
                height,
                area: kind.area() as f64,
                worth: kind.profit as f64,
                home,
                twin: last - way,
                contrary: false,
            }));
        }
    }
    entries
}

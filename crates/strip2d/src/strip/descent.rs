//! A search that fits some pieces under one ceiling after another, each lower than the last.

use packing_core::search::{Meter, Rng};

use crate::fill::{self, Level, Order, Search, Style};
use crate::job::{self, Piece, Spot};

/// The work after which a first attempt is given up, over the square of the number of copies.
const PATIENCE: u64 = 3000;

/// The heights that are worth a search, grown: from `bound` up to, but without, `top`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub(super) bound: u64,
    pub(super) top: u64,
    /// The lowest layout's height is a multiple of this.
    pub(super) grain: u64,
}

impl Window {
    pub(super) fn is_open(&self) -> bool {
        self.bound < self.top
    }

    /// The height that is about one of so many `parts` of the window below its top.
    pub(super) fn below_top(&self, parts: u64) -> u64 {
        let height = self.top - ((self.top - self.bound) / parts).max(1);
        (height - height % self.grain).max(self.bound)
    }
}

/// One run of the one-box search, from a sorted order.
#[derive(Debug)]
struct Attempt {
    search: Search,
    /// Whether the box is filled from its side.
    sideways: bool,
    /// See [`Window::below_top`].
    parts: u64,
    ceiling: u64,
    /// The work left, unless it succeeds.
    patience: u64,
}

#[derive(Debug)]
pub(super) struct Descent {
    /// They take at most [`fill::CAPACITY`].
    pieces: Vec<Piece>,
    /// The job's index of each piece.
    names: Vec<usize>,
    width: u64,
    floor: Vec<Level>,
    attempt: Option<Attempt>,
    patience: u64,
}

impl Descent {
    /// For so many copies of each named piece, above a floor.
    pub(super) fn new(
        pieces: &[Piece],
        copies: impl IntoIterator<Item = (usize, u64)>,
        width: u64,
        floor: Vec<Level>,
    ) -> Self {
        let named = |(name, count)| (name, Piece { count, ..pieces[name] });
        let (names, pieces): (Vec<_>, Vec<_>) = copies.into_iter().map(named).unzip();
        let patience = PATIENCE * fill::demand(&pieces).pow(2);
        Self { pieces, names, width, floor, attempt: None, patience }
    }

    /// Searches until the meter is spent or the window closed. Returns the lowest layout found.
    pub(super) fn run(
        &mut self,
        mut window: Window,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Option<Vec<Spot>> {
        let (count, mut best) = (self.pieces.iter().map(|piece| piece.count).sum::<u64>(), None);
        while window.is_open() && !meter.is_spent() {
            let mut attempt = self.attempt.take().unwrap_or_else(|| self.begin(window, rng, meter));
            if !(window.bound..window.top).contains(&attempt.ceiling) {
                attempt.ceiling = window.below_top(attempt.parts);
                attempt.patience = self.patience;
                attempt.search.refit(
                    &self.floor,
                    self.size(attempt.ceiling, attempt.sideways),
                    meter,
                );
            }
            let mut phase = meter.slice(attempt.patience);
            attempt.search.run(&mut phase);
            meter.absorb(&phase);
            attempt.patience = attempt.patience.saturating_sub(phase.spent());
            if attempt.search.best().len() as u64 == count {
                let upright = |spot: &Spot| match attempt.sideways {
                    true => Spot { x: spot.y, y: spot.x, ..*spot },
                    false => *spot,
                };
                let spots: Vec<Spot> = attempt.search.best().iter().map(upright).collect();
                window.top = job::top(&self.pieces, &spots);
                best = Some(spots);
            } else if attempt.patience == 0 || !meter.is_spent() {
                self.patience = self.patience.saturating_add(self.patience / 8);
                continue;
            }
            self.attempt = Some(attempt);
        }
        let rename = |spot: Spot| Spot { piece: self.names[spot.piece], ..spot };
        best.map(|spots| spots.into_iter().map(rename).collect())
    }

    fn size(&self, height: u64, sideways: bool) -> [u64; 2] {
        if sideways { [height, self.width] } else { [self.width, height] }
    }

    /// No one style suits all instances, so each attempt draws its own.
    fn begin(&self, window: Window, rng: &mut Rng, meter: &mut Meter) -> Attempt {
        // A skyline does best across the shorter side of a box.
        let squatness = (self.width as f64 / window.top as f64).powi(2);
        let sideways = self.floor == fill::FLAT && rng.chance(squatness / (squatness + 3.0));
        let order = [Order::Density, Order::Density, Order::Outline, Order::Width][rng.index(4)];
        let style = Style { order, narrowest: rng.chance(0.5) };
        let turn = |piece: &Piece| {
            let (width, height) = piece.sides(sideways);
            Piece { width, height, ..*piece }
        };
        let pieces: Vec<Piece> = self.pieces.iter().map(turn).collect();
        let (size, own) = (self.size(window.top, sideways), Rng::new(rng.next_u64()));
        let search = Search::styled(&pieces, size, style, own, meter);
        // Aiming at the bound itself is how a layout with no waste is found.
        let parts = if rng.chance(0.1) { 1 } else { [16, 16, 64, 4096][rng.index(4)] };
        Attempt { search, sideways, parts, ceiling: u64::MAX, patience: 0 }
    }
}

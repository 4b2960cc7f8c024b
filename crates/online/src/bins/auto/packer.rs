//! The choice of a bin for each item.

use super::forecast::Forecast;
use super::horizon::Horizon;
use super::tuning::{FINEST, TIGHTNESS, USUAL_LEVELS};
use crate::bins::{Options, Packer, Placement, Tally};
use crate::learn::{Sample, least};
use crate::levels::{Levels, Open, Scale};
use crate::{OptionsError, PlaceError, Summary};

/// Learns the distribution of sizes, and puts each item where it adds the least expected waste.
///
/// A dynamic program over the recent sizes gives the waste that a bin with some room can expect
/// to end with. Bins with the same room compete for the same items, so each expects more, and a
/// small sum of squares spreads them over many rooms. The packer keeps a few bins' worth of room in
/// reserve, so that most bins end exactly full. Told the length of the stream, it uses that reserve
/// up towards the end, and finishes by Best Fit. When the sizes change, it forgets the old ones.
/// While the sizes over half a bin leave room for all others, as uniform sizes do, it is Best Fit.
///
/// On a stream of up to a few hundred items, the reserve can cost a bin or two more than Best Fit
/// unless the length is told.
///
/// It opens a bin for an item that fits elsewhere only while the bins stay half full on average,
/// so it uses at most 2 OPT + 1 bins. An item takes O(log n) time, amortised, with a scan of at
/// most 2,048 levels of room at any capacity. With a limit on open bins, memory is constant.
///
/// ```
/// use online::bins::{Auto, BestFit, Options, Packer};
///
/// let options = Options::new(150)?.with_expected(1000);
/// let (mut auto, mut best_fit) = (Auto::new(&options)?, BestFit::new(&options)?);
/// for size in (0..1000).map(|item| 20 + item * item % 83) {
///     auto.place(size)?;
///     best_fit.place(size)?;
/// }
/// assert!(auto.summary().waste() < best_fit.summary().waste() / 2.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Auto {
    tally: Tally,
    max_open: Option<usize>,
    horizon: Horizon,
    sample: Sample,
    levels: Levels,
    /// The number of items when the levels last changed.
    rescaled_at: u64,
    forecast: Forecast,
    /// The reserve that the plan allows, in bins. Without a plan the rule is Best Fit.
    allowance: Option<f64>,
}

/// Where an item goes.
enum Choice {
    Join(Open),
    /// A new bin, for which another may have to close.
    New(Option<Open>),
}

impl Auto {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The number of classes is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("auto", &["max-open"])?;
        Ok(Self {
            tally: Tally::new(options),
            max_open: options.max_open(),
            horizon: Horizon::new(options),
            sample: Sample::new(options.capacity()),
            levels: Levels::new(Scale::coarse(options.capacity(), 1)),
            rescaled_at: 0,
            forecast: Forecast::default(),
            allowance: None,
        })
    }

    /// Takes a size into account, and returns the number of offers that a bin can expect.
    fn learn(&mut self, size: u64) -> f32 {
        let due = self.sample.push(size);
        let offers = self.horizon.offers(&self.sample, self.tally.items());
        if due {
            self.rescale();
            self.allowance =
                self.horizon.allowance(&self.sample, self.levels.scale(), self.tally.items());
            let most = if self.allowance.is_some() { 2.0 * offers } else { 0.0 };
            let crowding = self.horizon.crowding(self.tally.items());
            self.forecast.fit(&self.sample, self.levels.scale(), most, crowding);
        }
        self.forecast.set_offers(offers, &self.levels);
        offers
    }

    /// Sorts the bins into the levels that suit the sample, as soon as the items since the last
    /// time have paid for it. Sizes that keep changing would otherwise take quadratic time.
    fn rescale(&mut self) {
        let (scale, items) = (self.sample.scale(USUAL_LEVELS, FINEST), self.tally.items());
        let paid_for = 256 + 16 * (items - self.rescaled_at);
        if scale != self.levels.scale() && self.levels.count() as u64 <= paid_for {
            self.levels.rescale(scale);
            self.rescaled_at = items;
        }
    }

    /// Whether the items to come are hardly more than the open bins wait for.
    fn is_ending(&self) -> bool {
        let reserve = self.forecast.reserve() / self.levels.scale().top() as f64;
        self.horizon.is_ending(self.tally.items(), self.tally.filled(), reserve)
    }

    fn must_close_to_open(&self) -> bool {
        self.max_open.is_some_and(|most| self.levels.count() >= most)
    }

    fn best_fit(&self, size: u64) -> Choice {
        let tightest = |size| self.levels.candidates(size).next().map(|(_, open)| open);
        match tightest(size) {
            Some(open) => Choice::Join(open),
            None => Choice::New(tightest(0).filter(|_| self.must_close_to_open())),
        }
    }

    fn least_waste(&self, size: u64, offers: f32, allowance: f64) -> Choice {
        let (scale, capacity) = (self.levels.scale(), self.tally.capacity());
        let top = scale.top() as f64;
        // Any concave cost of room is Best Fit. It takes over as the reserve passes its allowance.
        let excess = (0..3).fold(self.forecast.reserve() / top / allowance, |it, _| it * it);
        let tightness = (TIGHTNESS * excess * top.sqrt()).min(1e6) as f32;
        let added = |room: u64, from: Option<usize>| {
            let concave = |room| tightness * (scale.measure(room) as f32).sqrt();
            let cost = |room| self.forecast.waste(scale, room, from) + concave(room);
            cost(room - size) - cost(room)
        };
        let choices = self.levels.candidates(size);
        let best = least(choices.map(|(level, open)| (added(open.room, Some(level)), open)));
        let to_close = if self.must_close_to_open() { self.cheapest_to_close() } else { None };
        let to_come = f64::from(offers) * self.tally.filled() / self.tally.items() as f64;
        let risk = (top * self.horizon.risk(to_come, self.tally.items())) as f32;
        let in_new_bin = added(capacity, None) + risk + to_close.map_or(0.0, |(loss, _)| loss);
        match best {
            Some((added, open)) if added <= in_new_bin || !self.tally.can_spare_a_bin() => {
                Choice::Join(open)
            }
            _ => Choice::New(to_close.map(|(_, open)| open)),
        }
    }

    /// The bin that loses least by closing, and that loss.
    fn cheapest_to_close(&self) -> Option<(f32, Open)> {
        let scale = self.levels.scale();
        least(self.levels.candidates(0).map(|(level, open)| {
            let hoped = self.forecast.waste(scale, open.room, Some(level));
            (scale.measure(open.room) as f32 - hoped, open)
        }))
    }

    fn remove(&mut self, open: Open) {
        let level = self.levels.remove(open);
        self.forecast.update(level, &self.levels);
    }

    /// Puts an item in a bin that is not among the levels.
    fn fill(&mut self, open: Open, size: u64) -> Placement {
        let placement = Placement::new(open.bin);
        if open.room == size && self.max_open.is_some() {
            return placement.with_closed(open.bin);
        }
        let level = self.levels.insert(Open { room: open.room - size, ..open });
        self.forecast.update(level, &self.levels);
        placement
    }
}

impl Packer for Auto {
    fn place(&mut self, size: u64) -> Result<Placement, PlaceError> {
        self.tally.record(size)?;
        let offers = self.learn(size);
        let choice = match self.allowance.filter(|_| !self.is_ending()) {
            Some(allowance) => self.least_waste(size, offers, allowance),
            None => self.best_fit(size),
        };
        let (open, closed) = match choice {
            Choice::Join(open) => {
                self.remove(open);
                (open, None)
            }
            Choice::New(closed) => {
                closed.into_iter().for_each(|closed| self.remove(closed));
                (Open { room: self.tally.capacity(), bin: self.tally.open() }, closed)
            }
        };
        let placement = self.fill(open, size);
        Ok(closed.map_or(placement, |closed| placement.with_closed(closed.bin)))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}

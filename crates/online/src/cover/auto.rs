//! The default bin coverer.

use super::forecast::Forecast;
use super::stack::{Item, Stack};
use super::tuning::{
    CROWDING_PRICE, DEFAULT_MAX_OPEN, HIGHEST_PRICE, MOST_ITEMS_TO_FINISH,
    MOST_OFFERS_PER_ITEM_SEEN, OFFERS_PER_ITEM_LEFT, OFFERS_PER_OPEN_BIN, OPEN_ENDED_OFFERS,
    OPEN_ENDED_OFFERS_PER_ITEM,
};
use super::{Options, Packer, Placement, Tally};
use crate::learn::{Sample, least};
use crate::{Number, OptionsError, PlaceError, Summary};

/// Learns the distribution of sizes, and puts each item where it adds the least expected waste.
///
/// A bin wastes its excess if it gets covered, and all that it holds if not. A dynamic program
/// over the recent sizes gives the waste to expect from what a bin lacks and, if bins must be
/// stable, from the item on top. Each open bin also has a price, which rises with their number.
/// Told the length of the stream, the packer finishes its bins towards the end.
///
/// At most K bins are open, 256 unless that is set. Only a stable bin is ever given up, so
/// otherwise it covers at least (OPT − K)/2 bins. An item takes O(K) time, amortised, and memory
/// is constant.
///
/// ```
/// use online::cover::{Auto, Options, Packer};
///
/// let mut packer = Auto::new(&Options::new(10)?)?;
/// for size in [9, 9, 1, 1].repeat(100) {
///     packer.place(size)?;
/// }
/// assert!(packer.summary().objective() >= 195); // Next Fit covers 133.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Auto {
    tally: Tally,
    stable: bool,
    expected: Option<u64>,
    max_open: usize,
    sample: Sample,
    forecast: Forecast,
    open: Vec<Stack>,
}

impl Auto {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// There are bins of several sizes, which [`WoegingerZhang`](super::WoegingerZhang) covers.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.require_one_size("cover::Auto")?;
        Ok(Self {
            tally: Tally::new(options),
            stable: options.is_stable(),
            expected: options.expected(),
            max_open: options.max_open().unwrap_or(DEFAULT_MAX_OPEN),
            sample: Sample::new(options.capacity()),
            forecast: Forecast::new(options.capacity(), options.is_stable()),
            open: Vec::new(),
        })
    }

    /// Takes a size into account, and returns the price of keeping one more bin open.
    fn learn(&mut self, size: u64) -> f32 {
        let due = self.sample.push(size);
        let age = self.sample.age() as f32;
        // A stream of unknown length is taken to be a third over.
        let left = self.expected.and_then(|all| all.checked_sub(self.tally.items()));
        let to_come = left.map_or(OPEN_ENDED_OFFERS_PER_ITEM * age + OPEN_ENDED_OFFERS, |left| {
            (OFFERS_PER_ITEM_LEFT * left as f32).min(MOST_OFFERS_PER_ITEM_SEEN * age)
        });
        let offers = to_come.min(OFFERS_PER_OPEN_BIN * self.max_open as f32);
        if due {
            let deficits = self.open.iter().map(|stack| stack.deficit);
            self.forecast.fit(&self.sample, 2.0 * offers, deficits);
        }
        self.forecast.set_offers(offers);
        // Chance alone keeps about √n bins waiting. More are a sign that their partners are too
        // rare, which the table cannot see.
        let waiting = self.finishable() as f32;
        let crowding = waiting * waiting / (to_come + 1.0);
        (CROWDING_PRICE * crowding * crowding).min(HIGHEST_PRICE)
            * self.forecast.measure(self.tally.capacity())
    }

    fn waste(&self, stack: &Stack) -> f32 {
        self.forecast.waste(stack.deficit, stack.top.0, Some(stack.deficit))
    }

    /// The open bin where the item adds the least expected waste, and that amount.
    fn best_open(&self, item: Item, price: f32) -> Option<(f32, usize)> {
        let stacks = self.open.iter().enumerate();
        let allowed = stacks.filter(|(_, stack)| !self.stable || stack.top >= item);
        let added = allowed.map(|(index, stack)| {
            let after = match item.0.checked_sub(stack.deficit) {
                Some(excess) => self.forecast.measure(excess) - price,
                None => self.forecast.waste(stack.deficit - item.0, item.0, Some(stack.deficit)),
            };
            (after - self.waste(stack), index)
        });
        least(added)
    }

    /// The bin that loses least by being given up, and that loss.
    fn to_abandon(&self) -> Option<(f32, usize)> {
        let losses = self.open.iter().enumerate().map(|(index, stack)| {
            let held = self.forecast.measure(self.tally.capacity() - stack.deficit);
            (held - self.waste(stack), index)
        });
        least(losses)
    }

    /// The open bin that gets the item, or else the one that is given up for a new bin.
    fn choose(&self, item: Item, price: f32) -> (Option<usize>, Option<usize>) {
        let (capacity, full) = (self.tally.capacity(), self.open.len() >= self.max_open);
        let deficit = capacity.saturating_sub(item.0);
        if deficit == 0 && !full {
            return (None, None);
        }
        let to_abandon = if full && self.stable { self.to_abandon() } else { None };
        let alone = self.forecast.waste(deficit, item.0.min(capacity), None);
        let in_new_bin = match to_abandon {
            Some((loss, _)) => alone + loss,
            None if full => f32::INFINITY,
            None => alone + price,
        };
        match self.best_open(item, price) {
            Some((added, index)) if added <= in_new_bin => (Some(index), None),
            _ => (None, to_abandon.map(|(_, index)| index)),
        }
    }

    /// The number of open bins, without the stable ones whose top is too small to finish on.
    fn finishable(&self) -> usize {
        let can_finish = |stack: &&Stack| stack.top.0 >= stack.deficit / MOST_ITEMS_TO_FINISH;
        if self.stable { self.open.iter().filter(can_finish).count() } else { self.open.len() }
    }

    fn take(&mut self, index: usize) -> Stack {
        let stack = self.open.swap_remove(index);
        self.forecast.leave(stack.deficit);
        stack
    }
}

impl Packer for Auto {
    fn place_rounded(&mut self, size: u64, exact: Number) -> Result<Placement, PlaceError> {
        self.tally.record(size);
        let price = self.learn(size.min(self.tally.capacity()));
        let (chosen, abandoned) = self.choose((size, exact), price);
        let abandoned = abandoned.map(|index| self.take(index));
        let mut stack = match chosen {
            Some(index) => self.take(index),
            None => Stack::open(&mut self.tally),
        };
        let placement = stack.add((size, exact), &mut self.tally);
        if !placement.is_covered() {
            self.forecast.enter(stack.deficit);
            self.open.push(stack);
        }
        Ok(abandoned.map_or(placement, |stack| placement.with_closed(stack.bin)))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}

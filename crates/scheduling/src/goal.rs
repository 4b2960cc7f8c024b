//! Which pairs of bins and makespan would be an improvement.

use crate::fleet::{Ceiling, Fleet};
use crate::{Bounds, Number, Objective};

/// What a search is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// The best objective.
    Best,
    /// Every pair of bins and makespan that no other beats on both.
    Frontier,
}

/// The figures of the valid schedules so far, and the bounds. Each worker keeps its own copy.
#[derive(Clone)]
pub(crate) struct Goal<'a> {
    pub(crate) fleet: &'a Fleet<'a>,
    pub(crate) aim: Aim,
    pub(crate) bounds: Bounds,
    /// The best objective so far.
    pub(crate) best: Option<Number>,
    /// Unbeaten pairs of bins and makespan, fewest bins first.
    pairs: Vec<(u64, Number)>,
}

impl<'a> Goal<'a> {
    pub(crate) fn new(fleet: &'a Fleet<'a>, aim: Aim, bounds: Bounds) -> Self {
        Self { fleet, aim, bounds, best: None, pairs: Vec::new() }
    }

    /// The most bins that a valid schedule can have.
    pub(crate) fn most_bins(&self) -> u64 {
        let instance = self.fleet.instance;
        instance.items().item_count().min(instance.max_bins().unwrap_or(u64::MAX))
    }

    fn deadline(&self) -> Ceiling {
        Ceiling::by(self.fleet.instance.max_makespan().unwrap_or(u128::MAX.into()))
    }

    pub(crate) fn is_valid(&self, bins: u64, makespan: Number) -> bool {
        bins <= self.most_bins() && self.deadline().admits(makespan)
    }

    pub(crate) fn record(&mut self, bins: u64, makespan: Number) {
        let beaten = self.pairs.iter().any(|pair| pair.0 <= bins && pair.1 <= makespan);
        if !beaten && self.is_valid(bins, makespan) {
            self.pairs.retain(|pair| pair.0 < bins || pair.1 < makespan);
            self.pairs.insert(self.pairs.partition_point(|pair| pair.0 < bins), (bins, makespan));
            let value = self.fleet.instance.value(bins, makespan);
            self.best = Some(self.best.map_or(value, |best| best.min(value)));
        }
    }

    /// What a schedule with this many bins must finish under to be an improvement; `None` if the
    /// bound on the makespan rules that out. It never rises with the bins, nor as the search goes
    /// on.
    pub(crate) fn ceiling(&self, bins: u64) -> Option<Ceiling> {
        let to_beat = match (self.aim, self.fleet.instance.objective(), self.best) {
            _ if bins > self.most_bins() => return None,
            (_, _, None) => None,
            (Aim::Frontier, _, _) => {
                let fewer = self.pairs.partition_point(|pair| pair.0 <= bins);
                self.pairs[..fewer].last().map(|pair| pair.1)
            }
            (_, Objective::Bins, Some(best)) => (best <= bins.into()).then_some(Number::ZERO),
            (_, Objective::Makespan, best) => best,
            // A denominator is a speed, so one times a number of bins is in range.
            (_, _, Some(best)) => best.checked_div(bins.into()),
        };
        let ceiling = to_beat.map(Ceiling::before).into_iter().fold(self.deadline(), Ceiling::min);
        ceiling.admits(self.bounds.makespan()).then_some(ceiling)
    }

    /// The earliest that a schedule with this many bins could finish.
    pub(crate) fn floor(&self, bins: u64) -> Number {
        self.bounds.makespan().max(self.fleet.even_finish(self.fleet.usable(bins)))
    }

    /// Whether the bounds leave room for an improvement with this many bins.
    pub(crate) fn is_open(&self, bins: u64) -> bool {
        bins >= self.bounds.bins()
            && self.ceiling(bins).is_some_and(|ceiling| ceiling.admits(self.floor(bins)))
    }

    /// Whether the bounds leave room for no improvement at all.
    pub(crate) fn is_met(&self) -> bool {
        let fewest = self.bounds.bins();
        // More bins than machines put no further machine to work.
        (self.aim == Aim::Best && self.best.is_some_and(|best| best <= self.bounds.objective()))
            || !(fewest..=fewest.max(self.fleet.len() as u64)).any(|bins| self.is_open(bins))
    }

    /// The bounds once it is proven that no improvement exists.
    pub(crate) fn final_bounds(&self) -> Bounds {
        let (Some(best), Some(first), Some(last)) =
            (self.best, self.pairs.first(), self.pairs.last())
        else {
            return self.bounds;
        };
        let settled =
            |measure| self.aim == Aim::Frontier || self.fleet.instance.objective() == measure;
        let bins = if settled(Objective::Bins) { first.0 } else { self.bounds.bins() };
        let makespan = if settled(Objective::Makespan) { last.1 } else { self.bounds.makespan() };
        Bounds::new(bins, makespan, best)
    }
}

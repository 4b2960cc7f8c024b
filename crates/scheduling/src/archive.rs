//! The schedules worth keeping.

use packing_core::search::Meter;

use crate::fleet::Point;
use crate::goal::{Aim, Goal};
use crate::tuning::KEPT_ROWS;

/// Schedules that no other beats on both counts, fewest bins first.
///
/// It takes the place of an `Incumbent`, which holds one solution by one objective. Schedules that
/// break a limit are kept too, as places for the search to start from.
pub(crate) struct Archive<'a> {
    pub(crate) goal: Goal<'a>,
    pub(crate) points: Vec<Point>,
    /// About the work to build one schedule.
    pub(crate) build_cost: u64,
}

impl<'a> Archive<'a> {
    pub(crate) fn new(goal: Goal<'a>) -> Self {
        Self { goal, points: Vec::new(), build_cost: 0 }
    }

    pub(crate) fn add(&mut self, points: impl IntoIterator<Item = Point>, meter: &Meter) {
        let before = self.goal.best;
        points.into_iter().for_each(|point| self.insert(point));
        if self.goal.best != before {
            self.report(meter);
        }
    }

    pub(crate) fn report(&self, meter: &Meter) {
        if let Some(best) = self.goal.best {
            meter.report(best, self.goal.bounds.objective());
        }
    }

    fn insert(&mut self, point: Point) {
        let beats = |a: &Point, b: &Point| a.bins <= b.bins && a.makespan <= b.makespan;
        if self.points.iter().any(|kept| beats(kept, &point)) {
            return;
        }
        self.goal.record(point.bins, point.makespan);
        self.points.retain(|kept| !beats(&point, kept));
        self.points.insert(self.points.partition_point(|kept| kept.bins < point.bins), point);
        let most = (KEPT_ROWS / self.goal.fleet.instance.items().row_count().max(1)).max(3);
        if self.goal.aim == Aim::Best && self.points.len() > most {
            self.points.remove(if self.best() == Some(1) { 2 } else { 1 });
        }
    }

    /// The index of the valid schedule with the best objective, and then the fewest bins.
    pub(crate) fn best(&self) -> Option<usize> {
        let instance = self.goal.fleet.instance;
        (self.points.iter().enumerate())
            .filter(|(_, point)| self.goal.is_valid(point.bins, point.makespan))
            .min_by_key(|(_, point)| instance.value(point.bins, point.makespan))
            .map(|(index, _)| index)
    }
}

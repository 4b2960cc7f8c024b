//! The instance and its validator.

use num_integer::Integer;

use super::solution::Schedule;
use crate::{Bins, InstanceError, Items, Number, Place, pack};

/// What an [`Instance`] minimises. It follows from the limits that are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// Bins × makespan: with neither limit, or with both.
    Product,
    /// The number of bins: with a limit on the makespan alone.
    Bins,
    /// The makespan: with a limit on the bins alone.
    Makespan,
}

/// Items with a size and a time, to pack into bins of one capacity on machines of unequal speed.
///
/// A machine finishes at the sum of its items' times over its speed, and the makespan is the
/// latest finish. Only an instance with a limit can be without a solution.
///
/// ```
/// use packing_core::schedule::{Instance, Schedule};
/// use packing_core::{Bins, Problem};
///
/// let instance = Instance::new(10, [(6, 9), (4, 6), (7, 9)], [5, 4])?;
/// let (mut fast, mut slow) = (Bins::new(), Bins::new());
/// fast.push([0, 1], 1);
/// slow.push([2], 1);
/// let schedule = Schedule::new([fast, slow]);
/// assert_eq!(instance.finish_times(&schedule), ["3".parse()?, "9/4".parse()?]);
/// assert_eq!(instance.validate(&schedule)?, "6".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    packing: pack::Instance,
    times: Vec<u64>,
    total_time: u128,
    speeds: Vec<u64>,
    all_machines: bool,
    max_makespan: Option<Number>,
    max_bins: Option<u64>,
}

impl Instance {
    /// One item of each size and time.
    ///
    /// # Errors
    /// As for [`from_items`](Self::from_items).
    pub fn new(
        capacity: u64,
        items: impl IntoIterator<Item = (u64, u64)>,
        speeds: impl IntoIterator<Item = u64>,
    ) -> Result<Self, InstanceError> {
        let (sizes, times) = items.into_iter().unzip();
        Self::from_items(capacity, Items::from_columns(sizes, None)?, times, speeds)
    }

    /// Rows of size, time and quantity.
    ///
    /// # Errors
    /// As for [`from_items`](Self::from_items), or there are too many items.
    pub fn from_rows(
        capacity: u64,
        rows: impl IntoIterator<Item = (u64, u64, u64)>,
        speeds: impl IntoIterator<Item = u64>,
    ) -> Result<Self, InstanceError> {
        let (sizes, times, quantities) = rows.into_iter().collect();
        Self::from_items(capacity, Items::from_columns(sizes, Some(quantities))?, times, speeds)
    }

    /// Takes rows that are already built, and a time for each.
    ///
    /// # Errors
    /// The capacity is zero or a size is over it; there is no machine, or a speed is zero; the
    /// times are not one a row; or the number of items times their total time is past 128 bits.
    pub fn from_items(
        capacity: u64,
        items: Items,
        times: Vec<u64>,
        speeds: impl IntoIterator<Item = u64>,
    ) -> Result<Self, InstanceError> {
        let speeds: Vec<u64> = speeds.into_iter().collect();
        InstanceError::positive(Place::Whole, "the number of machines", speeds.len() as u64)?;
        for (machine, &speed) in speeds.iter().enumerate() {
            InstanceError::positive(Place::Machine(machine), "the speed", speed)?;
        }
        let (found, expected) = (times.len(), items.row_count());
        if found != expected {
            return Err(InstanceError::Mismatch { what: "the list of times", found, expected });
        }
        let total_time = (items.rows().zip(&times))
            .map(|((_, quantity), &time)| u128::from(time) * u128::from(quantity))
            .sum();
        let limit = u128::MAX / u128::from(items.item_count().max(1));
        InstanceError::at_most(Place::Whole, "the total time", total_time, limit)?;
        Ok(Self {
            packing: pack::Instance::from_items(capacity, items)?,
            times,
            total_time,
            speeds,
            all_machines: false,
            max_makespan: None,
            max_bins: None,
        })
    }

    /// Sets whether every machine must work. With fewer items than machines, each item then has a
    /// machine to itself. By default machines may be idle.
    #[must_use]
    pub fn with_all_machines(self, all_machines: bool) -> Self {
        Self { all_machines, ..self }
    }

    /// Sets a deadline, and so asks for the fewest bins. Together with a limit on the bins, both
    /// must hold and the objective is the product again.
    #[must_use]
    pub fn with_max_makespan(self, max_makespan: Number) -> Self {
        Self { max_makespan: Some(max_makespan), ..self }
    }

    /// Limits the bins, and so asks for the earliest finish. Together with a deadline, both must
    /// hold and the objective is the product again.
    ///
    /// # Errors
    /// The limit is zero.
    pub fn with_max_bins(self, max_bins: u64) -> Result<Self, InstanceError> {
        InstanceError::positive(Place::Whole, "the most bins", max_bins)?;
        Ok(Self { max_bins: Some(max_bins), ..self })
    }

    /// The size of a bin.
    pub fn capacity(&self) -> u64 {
        self.packing.capacity()
    }

    /// The items' sizes and quantities.
    pub fn items(&self) -> &Items {
        self.packing.items()
    }

    /// Each row's time, on a machine of speed 1.
    pub fn times(&self) -> &[u64] {
        &self.times
    }

    /// The sum of all times, counting every copy.
    pub fn total_time(&self) -> u128 {
        self.total_time
    }

    /// Each machine's speed.
    pub fn speeds(&self) -> &[u64] {
        &self.speeds
    }

    /// Whether every machine must work.
    pub fn all_machines(&self) -> bool {
        self.all_machines
    }

    /// The deadline, if there is one.
    pub fn max_makespan(&self) -> Option<Number> {
        self.max_makespan
    }

    /// The most bins, if they are limited.
    pub fn max_bins(&self) -> Option<u64> {
        self.max_bins
    }

    /// What is minimised.
    pub fn objective(&self) -> Objective {
        match (self.max_makespan, self.max_bins) {
            (Some(_), None) => Objective::Bins,
            (None, Some(_)) => Objective::Makespan,
            _ => Objective::Product,
        }
    }

    /// When each machine finishes. This means something only for a valid schedule.
    pub fn finish_times(&self, schedule: &Schedule) -> Vec<Number> {
        let finish = |(bins, &speed)| ratio(self.work(bins), speed);
        schedule.machines().iter().zip(&self.speeds).map(finish).collect()
    }

    /// When the last machine finishes. This means something only for a valid schedule.
    pub fn makespan(&self, schedule: &Schedule) -> Number {
        self.finish_times(schedule).into_iter().max().unwrap_or(Number::ZERO)
    }

    /// For the workspace's solvers: the instance without its times and machines.
    #[doc(hidden)]
    pub fn packing(&self) -> &pack::Instance {
        &self.packing
    }

    /// For the workspace's solvers: how many machines must work.
    #[doc(hidden)]
    pub fn required_machines(&self) -> u64 {
        if self.all_machines { self.items().item_count().min(self.speeds.len() as u64) } else { 0 }
    }

    /// For the workspace's solvers: the greatest number that divides every item's time, or 1.
    #[doc(hidden)]
    pub fn time_step(&self) -> u64 {
        let mut step = 0;
        for (&time, (_, quantity)) in self.times.iter().zip(self.items().rows()) {
            if step != 1 && quantity > 0 && !time.is_multiple_of(step) {
                step = time.gcd(&step);
            }
        }
        step.max(1)
    }

    /// For the workspace's solvers: the objective of a schedule with these figures.
    #[doc(hidden)]
    pub fn value(&self, bins: u64, makespan: Number) -> Number {
        match self.objective() {
            Objective::Bins => bins.into(),
            Objective::Makespan => makespan,
            // The limit on the total time keeps every schedule's product in range.
            Objective::Product => makespan.checked_mul(bins.into()).unwrap_or(makespan),
        }
    }

    fn work(&self, bins: &Bins) -> u128 {
        let mut work: u128 = 0;
        for group in bins.groups_reading(&self.times) {
            for (row, copies) in group.runs() {
                let time = u128::from(self.times.get(row).copied().unwrap_or(0));
                work = work.saturating_add(time * u128::from(copies.saturating_mul(group.count())));
            }
        }
        work
    }
}

/// `work / speed`. No instance has a speed of zero.
pub(super) fn ratio(work: u128, speed: impl Into<u128>) -> Number {
    Number::ratio(work, speed.into()).unwrap_or(Number::ZERO)
}

//! What one thread does in a round.

use packing_core::search::{Meter, Rng};

use super::descent::{Descent, Window};
use super::partial::{self, Core};
use crate::exact::{self, Verdict};
use crate::fill;
use crate::job::{self, Job, Spot};

/// The work of one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Anneals all pieces.
    Whole,
    /// Anneals the largest pieces, and packs the others around them.
    Core,
    /// Anneals the top of the best layout.
    Top,
    /// Decides heights exactly, from the bound up.
    Raise,
    /// Decides heights exactly, from the best layout down.
    Refute,
}

#[derive(Debug)]
pub(super) struct Worker {
    pub(super) role: Role,
    /// The round's window, as far as this worker has narrowed it.
    pub(super) window: Window,
    /// The layout at the top of the window, if this worker found it.
    pub(super) found: Option<Vec<Spot>>,
    whole: Option<Descent>,
    core: Option<Core>,
    rng: Rng,
}

impl Worker {
    pub(super) fn new(window: Window, rng: Rng) -> Self {
        Self { role: Role::Top, window, found: None, whole: None, core: None, rng }
    }

    /// Plays its role for a round of about `units`, from the `best` layout so far.
    pub(super) fn run(&mut self, job: &Job, best: &[Spot], units: u64, meter: &mut Meter) {
        let mut stride = 1;
        while self.window.is_open() && !meter.is_spent() {
            let (window, rng) = (self.window, &mut self.rng);
            let spots = match self.role {
                Role::Whole => {
                    let all = job.pieces.iter().map(|piece| piece.count).enumerate();
                    let new = || Descent::new(&job.pieces, all, job.width, fill::FLAT.into());
                    self.whole.get_or_insert_with(new).run(window, rng, meter)
                }
                Role::Core => {
                    let mut core =
                        self.core.take().unwrap_or_else(|| Core::new(job, window, rng, meter));
                    let (spots, decides) = core.run(job, window, units / 4, rng, meter);
                    self.core = (decides && rng.chance(0.8)).then_some(core);
                    spots
                }
                Role::Top => {
                    let (from, mut phase) =
                        (self.found.as_deref().unwrap_or(best), meter.slice(units / 4));
                    let spots = partial::lower_top(job, from, window, rng, &mut phase);
                    meter.absorb(&phase);
                    spots
                }
                Role::Raise => {
                    let height =
                        (window.bound + (stride - 1) * window.grain).min(window.below_top(2));
                    // A step too far should not use up the round.
                    let mut phase = meter.slice(if stride > 1 { units / 4 } else { units });
                    let verdict = self.decide(job, height, &mut phase);
                    meter.absorb(&phase);
                    match verdict {
                        Verdict::DoesNotFit if height < window.below_top(2) => stride *= 2,
                        Verdict::Unknown if stride == 1 => return,
                        _ => stride = stride.div_ceil(4),
                    }
                    verdict.into_spots()
                }
                Role::Refute => match self.decide(job, window.below_top(u64::MAX), meter) {
                    Verdict::Unknown => return,
                    verdict => verdict.into_spots(),
                },
            };
            if let Some(top) = spots.as_ref().map(|spots| job::top(&job.pieces, spots))
                && top < self.window.top
            {
                (self.window.top, self.found) = (top, spots);
            }
        }
    }

    /// Asks the exact search about a height, and raises the bound if it is too low.
    fn decide(&mut self, job: &Job, height: u64, meter: &mut Meter) -> Verdict {
        let fits = if job.guillotine { exact::fits_guillotine } else { exact::fits };
        meter.spend(1000);
        let verdict = fits(&job.pieces, job.width, height, meter);
        if verdict == Verdict::DoesNotFit {
            self.window.bound = (height + 1).next_multiple_of(self.window.grain);
        }
        verdict
    }
}

impl Verdict {
    fn into_spots(self) -> Option<Vec<Spot>> {
        if let Self::Fits(spots) = self { Some(spots) } else { None }
    }
}

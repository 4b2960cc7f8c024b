//! Random rules and jobs, and the checks that every answer must pass.

use packing_core::search::Rng;
use strip2d::sheets::Sheet;
use strip2d::{Direction, Outcome, Problem, Rectangle};

#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub(super) rotate: bool,
    pub(super) kerf: u64,
    pub(super) guillotine: bool,
    pub(super) stages: Option<usize>,
    pub(super) first_cut: Option<Direction>,
}

impl Rules {
    pub(super) fn random(rng: &mut Rng) -> Self {
        let directions = [None, None, Some(Direction::Horizontal), Some(Direction::Vertical)];
        Self {
            rotate: rng.chance(0.5),
            kerf: u64::from(rng.chance(0.3)),
            guillotine: rng.chance(0.3),
            stages: [None, None, Some(1), Some(2), Some(2), Some(3), Some(4)][rng.index(7)],
            first_cut: directions[rng.index(4)],
        }
    }

    pub(super) fn is_sawn(&self) -> bool {
        self.guillotine || self.stages.is_some() || self.first_cut.is_some()
    }
}

/// An instance of any type under some rules, from the arguments of its constructor.
macro_rules! build {
    ($type:ty, $rules:expr, $($argument:expr),+) => {
        match $rules.rotate {
            true => <$type>::rotatable($($argument),+),
            false => <$type>::new($($argument),+),
        }
        .and_then(|it| $rules.stages.into_iter().try_fold(it, <$type>::with_stages))
        .and_then(|it| it.with_first_cut($rules.first_cut))
        .and_then(|it| it.with_guillotine($rules.guillotine).with_kerf($rules.kerf))
    };
}
pub(super) use build;

/// Rows with so many copies in all, and sides up to those given.
pub(super) fn rows(rng: &mut Rng, mut copies: u64, most: [u64; 2], each: u64) -> Vec<Rectangle> {
    let mut rows = Vec::new();
    while copies > 0 {
        let [width, height] = most.map(|side| rng.between(1, side).midpoint(rng.between(1, side)));
        let row = Rectangle::new(width, height).with_quantity(rng.between(1, each).min(copies));
        copies -= row.quantity();
        rows.push(row.with_profit(rng.between(1, 30)).with_rotation_lock(rng.chance(0.2)));
    }
    rows
}

/// A few rows of stock, of which the first has the sides `most`, and the others at least half.
pub(super) fn stock(rng: &mut Rng, most: [u64; 2], quantity: u64) -> Vec<Sheet> {
    let count = rng.between(1, 4);
    let row = |index| {
        let [width, height] =
            most.map(|side| if index == 0 { side } else { rng.between(side / 2, side + 1) });
        let sheet = Sheet::new(width, height);
        let sheet =
            if rng.chance(0.6) { sheet.with_quantity(rng.between(0, quantity)) } else { sheet };
        if rng.chance(0.5) { sheet.with_cost(rng.below(6)) } else { sheet }
    };
    (0..count).map(row).collect()
}

/// The objective and the bound of an outcome whose solution and certificate hold.
pub(super) fn checked<P: Problem + std::fmt::Debug>(
    instance: &P,
    outcome: &Outcome<P>,
) -> (P::Value, P::Value) {
    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()), "{instance:?}");
    let certified = instance.certified_bound(outcome.certificate());
    assert_eq!(certified, Ok(outcome.certified_bound()), "{instance:?}");
    (outcome.objective(), outcome.bound())
}

//! Branch and bound over the strips, and the pieces in each.
//!
//! Strips come by falling thickness, and so do the pieces in one. A pass proves that no layout is
//! worth more than its floor. The floors fall from the bound, so that each pass lowers it.

use packing_core::search::Meter;

use super::relaxation::Relaxation;
use crate::guillotine::tuning::two_stage::{BRANCH_WORK, FIRST_DROP_PARTS, PRICING_SHARE};
use crate::job::{Pair, Piece, Spot};

/// The search for one direction of the first stage. It can be run in instalments.
pub(crate) struct TwoStage {
    relaxation: Relaxation,
    axis: usize,
    is_priced: bool,
    /// How far below the bound the next floor lies.
    drop: u64,
    /// No layout is worth more.
    pub(crate) bound: u128,
}

impl TwoStage {
    /// For a first stage on this axis. `None` if the job is too large or too fine.
    pub(crate) fn new(pieces: &[Piece], size: Pair, axis: usize) -> Option<Self> {
        let relaxation = Relaxation::new(pieces, size, axis)?;
        Some(Self { relaxation, axis, is_priced: false, drop: 0, bound: u128::MAX })
    }

    /// The best layout worth more than `known`, or the best that it met before the meter ran out.
    pub(crate) fn run(&mut self, known: u128, meter: &mut Meter) -> Option<Vec<Spot>> {
        if self.bound <= known || meter.remaining() < self.relaxation.work() {
            return None;
        }
        let known = known.min((u64::MAX / 2 / self.relaxation.precision).into()) as u64;
        if !self.is_priced {
            let mut phase = meter.share(PRICING_SHARE);
            self.bound = self.bound.min(self.relaxation.tighten(known, &mut phase).into());
            self.is_priced = !phase.is_spent();
            meter.absorb(&phase);
        }
        while self.bound > known.into() {
            let bound = self.bound as u64;
            self.drop = self.drop.max((bound - known).div_ceil(FIRST_DROP_PARTS));
            let mut pass =
                Pass::new(&self.relaxation, known.max(bound.saturating_sub(self.drop)), meter);
            if pass.run().is_none() {
                return pass.into_layout(self.axis);
            }
            (self.bound, self.drop) = (pass.floor.into(), self.drop + self.drop.div_ceil(2));
            if let Some(spots) = pass.into_layout(self.axis) {
                return Some(spots);
            }
        }
        None
    }
}

/// A shape, and its lower left corner.
type Placed = (usize, Pair);

/// The strip that is being filled.
#[derive(Clone, Copy)]
struct Strip {
    /// Its first shape, which sets its thickness, and where that is in the layout.
    leader: usize,
    start: usize,
    floor: u64,
    top: u64,
}

struct Pass<'a> {
    relaxation: &'a Relaxation,
    meter: &'a mut Meter,
    /// Only a layout that is worth more is wanted.
    floor: u64,
    left: Vec<u64>,
    /// For each shape, whether it is the last of its piece.
    is_last: Vec<bool>,
    layout: Vec<Placed>,
    profit: u64,
    best: Vec<Placed>,
}

impl<'a> Pass<'a> {
    fn new(relaxation: &'a Relaxation, floor: u64, meter: &'a mut Meter) -> Self {
        let mut last = vec![0; relaxation.counts.len()];
        relaxation.shapes.iter().enumerate().for_each(|(at, shape)| last[shape.piece] = at);
        let is_last =
            relaxation.shapes.iter().enumerate().map(|(at, it)| last[it.piece] == at).collect();
        let (left, layout, best) = (relaxation.counts.clone(), Vec::new(), Vec::new());
        Self { relaxation, meter, floor, left, is_last, layout, profit: 0, best }
    }

    /// `None` if the meter runs out.
    fn run(&mut self) -> Option<()> {
        let nothing = Strip { leader: 0, start: 0, floor: 0, top: 0 };
        self.open_strip(nothing, self.relaxation.total_price())
    }

    fn may_beat(&self, bound: u64) -> bool {
        bound >= (self.floor + 1) * self.relaxation.precision
    }

    /// Tries each shape as the first of a strip on top of `below`. `held` is the profit so far, plus
    /// the price of the copies that can still be placed.
    fn open_strip(&mut self, below: Strip, mut held: u64) -> Option<()> {
        let relaxation = self.relaxation;
        let room = relaxation.size[1] - below.top;
        for (leader, shape) in relaxation.shapes.iter().enumerate().skip(below.leader) {
            if !self.may_beat(held + relaxation.in_stack(leader, room)) {
                break;
            }
            self.meter.spend(BRANCH_WORK).then_some(())?;
            if shape.height <= room {
                let (start, floor) = (self.layout.len(), below.top);
                let strip = Strip { leader, start, floor, top: floor + shape.height };
                let twin = (leader == below.leader && start > 0).then_some(below.start);
                self.place(leader, strip, 0, held, twin)?;
            }
            if self.is_last[leader] {
                held -= relaxation.prices[shape.piece] * self.left[shape.piece];
            }
        }
        Some(())
    }

    /// Puts a shape at `x` in a strip, if it can lead to a better layout, and goes on from there.
    ///
    /// `twin` is the same place in the strip below, if the two are alike up to and with this shape.
    /// Of the orders of such strips only the sorted one is tried.
    fn place(
        &mut self,
        at: usize,
        strip: Strip,
        x: u64,
        held: u64,
        twin: Option<usize>,
    ) -> Option<()> {
        let relaxation = self.relaxation;
        let (shape, [width, height]) = (relaxation.shapes[at], relaxation.size);
        if self.left[shape.piece] == 0 || x + shape.width > width {
            return Some(());
        }
        let (end, held) = (x + shape.width, held + relaxation.gain(at));
        let above = held + relaxation.in_stack(strip.leader, height - strip.top);
        if !self.may_beat(above + relaxation.in_strip(at, width - end)) {
            return Some(());
        }
        self.left[shape.piece] -= 1;
        self.profit += relaxation.profits[shape.piece];
        self.layout.push((at, [x, strip.floor]));
        if self.may_beat(self.profit) {
            (self.floor, self.best) = (self.profit / relaxation.precision, self.layout.clone());
        }
        let twin = twin.map(|it| it + 1);
        let twin_shape =
            twin.map(|it| if it < strip.start { self.layout[it].0 } else { usize::MAX });
        for next in twin_shape.unwrap_or(at)..relaxation.shapes.len() {
            if !self.may_beat(above + relaxation.in_strip(next, width - end)) {
                break;
            }
            self.meter.spend(BRANCH_WORK).then_some(())?;
            self.place(next, strip, end, held, twin.filter(|_| twin_shape == Some(next)))?;
        }
        self.open_strip(strip, held)?;
        self.layout.pop();
        self.profit -= relaxation.profits[shape.piece];
        self.left[shape.piece] += 1;
        Some(())
    }

    fn into_layout(self, axis: usize) -> Option<Vec<Spot>> {
        let spot = |&(at, corner): &Placed| {
            let shape = self.relaxation.shapes[at];
            let (x, y) = (corner[1 - axis], corner[axis]);
            Spot { piece: shape.piece, x, y, turned: shape.turned, sheet: 0 }
        };
        (!self.best.is_empty()).then(|| self.best.iter().map(spot).collect())
    }
}

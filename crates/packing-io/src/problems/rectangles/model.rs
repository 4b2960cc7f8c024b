//! A job of rectangles, from its instances back to the user's numbers.

use std::sync::Arc;
use std::time::Duration;

use packing_core::rectangles::{Layout, MAX_PLACEMENTS, Placement, Rectangle};
use packing_core::{Grid, Number, Problem};
use serde::de::DeserializeOwned;

use super::geometry::{Geometry, Goal};
use super::grid::Fitted;
use super::options::GUILLOTINE;
use super::pieces::{self, Pieces, Placed, Planar};
use super::{exact, saw};
use crate::Error;
use crate::answer::{Cut, Plan, Proven};
use crate::context::Context;
use crate::job::{AnyTask, Instances, Model, Reached, Side, ValueScale};
use crate::json::{self, Object};

/// About how long it takes to check and write one placement.
const TIME_PER_COPY: Duration = Duration::from_nanos(500);
/// What a guillotine's cuts add to that, and what the check in the user's own numbers adds.
const TIME_PER_CUT_COPY: Duration = Duration::from_nanos(700);
const TIME_PER_ROUNDED_COPY: Duration = Duration::from_nanos(2500);

struct Rectangles<P: Problem> {
    instances: Instances<P>,
    pieces: Arc<Pieces>,
    goal: Arc<dyn Goal>,
    /// One step of the objective.
    value_step: Number,
    simplest: fn() -> P::Certificate,
}

/// The task of some instances, whose objective counts in steps of `value_step`.
pub(crate) fn task<P: Planar + Problem<Solution = Layout, Certificate: DeserializeOwned>>(
    (context, fitted): (Context, Fitted),
    instances: Instances<P>,
    (goal, value_step): (impl Goal + 'static, Number),
    simplest: fn() -> P::Certificate,
) -> AnyTask {
    let pieces = Arc::new(Pieces::new(context, fitted, instances.safe.clone()));
    AnyTask::new(Rectangles { instances, pieces, goal: Arc::new(goal), value_step, simplest })
}

impl<P: Problem> Rectangles<P> {
    /// A stored placement: with its corner rounded down to the grid, and as it is written.
    /// Both count from the margin.
    fn stored_placement(&self, stored: &Object<'_>) -> Result<(Placement, [Number; 2]), String> {
        let grid = self.pieces.grid;
        let coordinate = |key| self.pieces.frame.inward(stored.need_figure(key)?.position(grid));
        let at = [coordinate("x")?, coordinate("y")?];
        let [x, y] = at.map(|coordinate| grid.floor(coordinate).unwrap_or(u64::MAX));
        let placement = Placement::new(stored.need("item")?, x, y)
            .with_rotated(stored.get("rotated")?.unwrap_or_default())
            .with_sheet(stored.get("sheet")?.unwrap_or_default());
        Ok((placement, at))
    }

    fn stored_cut(&self, stored: &Object<'_>) -> Result<Cut, String> {
        let length = |key| stored.need_figure(key).map(|it| it.position(self.pieces.grid));
        Ok(Cut {
            sheet: stored.get("sheet")?.unwrap_or_default(),
            stage: stored.need("stage")?,
            direction: stored.need("direction")?,
            position: length("position")?,
            thickness: length("thickness")?,
            start: length("start")?,
            end: length("end")?,
        })
    }

    /// The cuts that part the pieces, counted from the margin, once the others trim each sheet.
    fn within_margin(&self, cuts: &[Cut], placed: &[Placed]) -> Result<Vec<Cut>, String> {
        let (frame, kerf) = (self.pieces.frame, self.pieces.kerf);
        if frame.margin == Number::ZERO {
            return Ok(cuts.to_vec());
        }
        let top = pieces::top(placed.iter().copied()).unwrap_or_default();
        let height = frame.height.unwrap_or(top).max(top);
        let mut trimmed = vec![0; placed.iter().map(|it| it.sheet + 1).max().unwrap_or(0)];
        let mut within = Vec::new();
        for (index, cut) in cuts.iter().enumerate() {
            let inward = |at| frame.inward(at).map_err(|cause| format!("cut {index}: {cause}"));
            match trimmed.get_mut(cut.sheet).filter(|edges| **edges < 4) {
                Some(edge) if *cut == frame.trimming(cut.sheet, height, kerf)[*edge] => *edge += 1,
                Some(_) => return Err(format!("cut {index} does not take the margin off")),
                None => {
                    let (position, start) = (inward(cut.position)?, inward(cut.start)?);
                    within.push(Cut { position, start, end: inward(cut.end)?, ..*cut });
                }
            }
        }
        match trimmed.iter().position(|&edges| edges < 4) {
            Some(sheet) => Err(format!("the cuts leave a margin on sheet {sheet}")),
            None => Ok(within),
        }
    }

    /// Follows the cuts. Ours lie on the grid, so where that is not exact they give the pieces of
    /// the safe instance, which hold the user's.
    fn require_cuts(&self, cuts: &[Cut], layout: &Layout, placed: &[Placed]) -> Result<(), String> {
        let (pieces, grid) = (&self.pieces, self.pieces.grid);
        let cuts = &self.within_margin(cuts, placed)?;
        let follow = |placed: &[Placed], round: &dyn Fn(Number) -> Number, kerf| {
            let top = pieces::top(placed.iter().copied()).unwrap_or_default();
            let height = pieces.frame.height.map_or(top, |height| round(height).max(top));
            saw::require_cuts(cuts, placed, [round(pieces.frame.width), height], kerf)
        };
        let exactly = follow(placed, &|length| length, pieces.kerf);
        if exactly.is_ok() || grid.is_exact() {
            return exactly;
        }
        let grown = |(it, placed): (&Placement, &Placed)| Placed {
            sides: pieces.rounded_sides(it.item(), it.is_rotated()),
            ..*placed
        };
        let grown: Vec<Placed> = layout.placements().iter().zip(placed).map(grown).collect();
        let in_units = |steps: Option<u64>| pieces.length(steps.unwrap_or(u64::MAX));
        follow(&grown, &|length| in_units(grid.floor(length)), in_units(grid.ceil(pieces.kerf)))
    }
}

impl<P: Planar + Problem<Solution = Layout>> Model<P> for Rectangles<P> {
    fn context(&self) -> &Arc<Context> {
        &self.pieces.context
    }

    fn instances(&self) -> &Instances<P> {
        &self.instances
    }

    fn grid(&self) -> Grid {
        self.pieces.grid
    }

    fn value_scale(&self) -> ValueScale {
        ValueScale { step: self.value_step, offset: self.goal.offset(&self.pieces) }
    }

    fn plan(&self, layout: Layout, side: Side, _: &[Proven]) -> Result<Box<dyn Plan>, Error> {
        let is_exact = self.pieces.grid.is_exact();
        if side == Side::Relaxed && !is_exact {
            return Err(Error::invalid(
                "rectangles that were rounded down serve for the bound alone",
            ));
        }
        let plan = Geometry::new(self.pieces.clone(), self.goal.clone(), layout)?;
        if !is_exact {
            let placed: Vec<_> =
                plan.layout.placements().iter().map(|it| self.pieces.placed(it)).collect();
            exact::require_valid(&self.pieces, &placed).map_err(Error::invalid)?;
        }
        Ok(Box::new(plan))
    }

    /// A valid layout stays valid for the relaxed instance when its corners are rounded down, so
    /// that checks every rule. What rounding may hide is then checked in the numbers as written.
    fn reopen(&self, answer: &Object<'_>) -> Result<Reached, String> {
        let pieces = &self.pieces;
        let stored = json::each(answer, "placements", |it| self.stored_placement(it))?;
        let layout: Layout = stored.iter().map(|(placement, _)| *placement).collect();
        self.instances.relaxed().validate(&layout).map_err(|violation| self.broken(&violation))?;
        let is_on_grid = |(it, at): &(Placement, [Number; 2])| {
            [it.x(), it.y()].map(|it| pieces.length(it)) == *at
        };
        let is_checked = pieces.grid.is_exact() && stored.iter().all(is_on_grid);
        let place = |(it, at): (Placement, _)| Placed {
            sheet: it.sheet(),
            at,
            sides: pieces.sides(it.item(), it.is_rotated()),
        };
        let placed: Vec<Placed> = stored.into_iter().map(place).collect();
        if !is_checked {
            exact::require_valid(pieces, &placed)?;
        }
        if answer.raw("cuts").is_some() {
            self.require_cuts(
                &json::each(answer, "cuts", |it| self.stored_cut(it))?,
                &layout,
                &placed,
            )?;
        }
        let top = pieces::top(placed.into_iter());
        let objective = top.and_then(|top| self.goal.objective(pieces, &layout, top));
        objective.map(Into::into).ok_or_else(|| Error::overflow().to_string())
    }

    fn simplest_certificate(&self) -> P::Certificate {
        (self.simplest)()
    }

    fn describe(&self, row: usize) -> String {
        let [width, height] = self.pieces.sides(row, false).map(|it| self.context().length(it));
        format!("{width} x {height}")
    }

    fn may_beat_bound(&self) -> bool {
        self.pieces.frame.ceiling != self.pieces.frame.height
    }

    fn time_to_answer(&self) -> Duration {
        let (pieces, mut each) = (&self.pieces, TIME_PER_COPY);
        each += TIME_PER_CUT_COPY * u32::from(pieces.context.settings.has(&GUILLOTINE));
        each += TIME_PER_ROUNDED_COPY * u32::from(!pieces.grid.is_exact());
        // One box holds no more copies of a row than its area allows.
        let steps = |length: Number| length.to_f64() / pieces.grid.unit().to_f64();
        let height = pieces.frame.ceiling.filter(|_| !self.goal.has_sheets());
        let room = height.map_or(f64::INFINITY, |height| steps(height) * steps(pieces.frame.width));
        let rows = || pieces.rows().iter().filter(|row| row.quantity() > 0);
        let smallest = rows().map(|row| row.width() * row.height()).min().unwrap_or(1);
        let copies = rows().map(Rectangle::quantity).fold(0, u64::saturating_add);
        each * copies.min((room / smallest as f64) as u64).min(MAX_PLACEMENTS) as u32
    }
}

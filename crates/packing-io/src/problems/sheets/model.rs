//! Poses `sheets`, with one size of sheet or with stock.

use packing_core::Number;
use packing_core::rectangles::{Layout, MAX_SIDE};
use packing_core::sheets::{Certificate, Instance, Sheet, StockCertificate, StockInstance};

use crate::Error;
use crate::context::Context;
use crate::figure::{Rounding, Short, counted};
use crate::input::{Field, Schema};
use crate::job::{AnyTask, Instances, Scale, Side, Table, fit};
use crate::options::{OptionSpec, StockRow};
use crate::problems::rectangles::options::{HEIGHT, WIDTH, min_offcut};
use crate::problems::rectangles::{self, Fitted, Frame, Geometry, Goal, Pieces, build};
use crate::sum::sum;

pub(super) const STOCK: OptionSpec = OptionSpec::stock(
    Schema {
        required: &[Field::Width, Field::Height],
        optional: &[Field::Quantity, Field::Cost],
        is_stock: true,
    },
    &["width", "height"],
    "A file of sheets: width and height, and optionally quantity and cost",
);

/// Both instance types have this builder, and no trait in common.
macro_rules! with_min_offcut {
    ($instance:expr, $least:expr, $fitted:expr) => {{
        let steps = |side| $fitted.scale(Side::Safe).burden(side).clamp(1, MAX_SIDE);
        let least = $least.into_iter().map(|sides: [Number; 2]| sides.map(steps));
        { least }.try_fold($instance, |it, [width, height]| it.with_min_offcut(width, height))
    }};
}

pub(super) fn pose(table: Table, mut context: Context) -> Result<AnyTask, Error> {
    let least = min_offcut(&context.settings)?;
    if let Some(stock) = context.settings.stock().map(<[StockRow]>::to_vec) {
        return pose_stock(table, context, &stock, least);
    }
    let (width, height) = (context.settings.positive(&WIDTH)?, context.settings.positive(&HEIGHT)?);
    let frame = Frame::new(&context, width, Some(height))?;
    let mut fitted = Fitted::new(table, &mut context, vec![frame])?;
    let sheet = format!("a sheet of {} x {}", context.length(width), context.length(height));
    fitted.set_aside_oversize(&context, &sheet)?;
    let instances = Instances::build(&context, !fitted.grid.is_exact(), (), |(), side| {
        let [width, height] = frame.sides().map(|it| fitted.scale(side).benefit(it));
        let instance =
            build!(Instance, fitted, context, side, width, height, fitted.rectangles(side))?;
        with_min_offcut!(instance, least, fitted)
    })?;
    let goal = (FewestSheets, Number::ONE);
    Ok(rectangles::task((context, fitted), instances, goal, || Certificate::Area))
}

fn pose_stock(
    table: Table,
    mut context: Context,
    stock: &[StockRow],
    least: Option<[Number; 2]>,
) -> Result<AnyTask, Error> {
    let frames = stock.iter().map(|row| Frame::of_stock(&context, row));
    let frames: Vec<Frame> = frames.collect::<Result<_, _>>()?;
    let mut present = frames.iter().zip(stock).filter(|(_, row)| row.quantity() != Some(0));
    let lack = match present.clone().count() {
        _ if stock.is_empty() => Some("the stock has no rows"),
        0 => Some("every row of the stock has quantity 0"),
        _ if present.all(|it| it.0.width == Number::ZERO) => {
            Some("the margin leaves nothing of any sheet")
        }
        _ => None,
    };
    if let Some(cause) = lack {
        return Err(Error::input(cause).about(STOCK.name()));
    }
    let mut fitted = Fitted::new(table, &mut context, frames)?;
    fitted.set_aside_oversize(&context, "any sheet in stock")?;
    let costs: Vec<Number> =
        stock.iter().map(StockRow::cost).collect::<Option<_>>().ok_or_else(Error::overflow)?;
    let cost_grid = fit(&[], &costs, u64::MAX);
    let is_rounded = !fitted.grid.is_exact() || !cost_grid.is_exact();
    let instances = Instances::build(&context, is_rounded, (), |(), side| {
        let sheet = |row: usize| {
            let [width, height] =
                fitted.frames[row].sides().map(|it| fitted.scale(side).benefit(it));
            let sheet = Sheet::new(width.max(1), height.max(1));
            let sheet = sheet.with_cost(Scale { grid: cost_grid, side }.burden(costs[row]));
            // A sheet that is all margin keeps its row, so that the others keep their numbers.
            let quantity = if width.min(height) == 0 { Some(0) } else { stock[row].quantity() };
            quantity.into_iter().fold(sheet, Sheet::with_quantity)
        };
        let sheets: Vec<Sheet> = (0..stock.len()).map(sheet).collect();
        let instance =
            build!(StockInstance, fitted, context, side, sheets, fitted.rectangles(side))?;
        with_min_offcut!(instance, least, fitted)
    })?;
    let goal = (LeastCost(costs), cost_grid.unit());
    Ok(rectangles::task((context, fitted), instances, goal, || StockCertificate::Area))
}

struct FewestSheets;

impl Goal for FewestSheets {
    fn has_sheets(&self) -> bool {
        true
    }

    fn material(&self) -> Option<&'static str> {
        Some("sheet")
    }

    fn objective(&self, _: &Pieces, (layout, _): (&Layout, &[usize]), _: Number) -> Option<Number> {
        Some(layout.placements().iter().map(|it| it.sheet() as u64 + 1).max().unwrap_or(0).into())
    }

    fn total(&self, _: &Pieces, objective: Number) -> String {
        counted(objective.numerator(), "sheet")
    }
}

/// The cost of each row of stock.
struct LeastCost(Vec<Number>);

impl Goal for LeastCost {
    fn has_sheets(&self) -> bool {
        true
    }

    fn material(&self) -> Option<&'static str> {
        Some("sheet")
    }

    fn objective(&self, _: &Pieces, (_, stock): (&Layout, &[usize]), _: Number) -> Option<Number> {
        sum(stock.iter().map(|&row| (self.0[row], 1)))
    }

    fn total(&self, _: &Pieces, objective: Number) -> String {
        format!("cost {}", Short(objective, Rounding::Up).with_exact_form())
    }

    fn result(&self, plan: &Geometry) -> String {
        let sheets = counted(plan.sheet_count as u64, "sheet");
        format!("{} in {sheets}", self.total(&plan.pieces, plan.objective))
    }
}

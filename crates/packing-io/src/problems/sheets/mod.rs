//! `sheets`: rectangles on the fewest sheets.

use packing_core::Number;
use packing_core::rectangles::Layout;
use packing_core::sheets::{Certificate, Instance};

use super::rectangles::options::{GUILLOTINE, HEIGHT, KERF, MARGIN, ROTATE, WIDTH, hints};
use super::rectangles::{self, Fitted, Frame, Geometry, Goal, Pieces, build};
use crate::Error;
use crate::context::Context;
use crate::figure::counted;
use crate::job::{AnyTask, Description, Instances, Table};

pub(crate) static PROBLEM: Description = Description {
    name: "sheets",
    about: "Cut rectangles from the fewest sheets",
    examples: &["panels.csv --width 1220 --height 2440 --kerf 3 --guillotine --output plan.html"],
    options: &[WIDTH, HEIGHT, ROTATE, KERF, MARGIN, GUILLOTINE],
    columns: rectangles::COLUMNS,
    hints,
    stored: rectangles::STORED,
    answer_schema: &[rectangles::SCHEMA],
    pose,
};

fn pose(table: Table, mut context: Context) -> Result<AnyTask, Error> {
    let (width, height) = (context.settings.positive(&WIDTH)?, context.settings.positive(&HEIGHT)?);
    let frame = Frame::new(&context, width, Some(height))?;
    let fitted = Fitted::new(table, &mut context, frame)?;
    let sheet = format!("a sheet of {} x {}", context.length(width), context.length(height));
    fitted.require_all_fit(&context, &sheet)?;
    let (width, height) = (frame.width, frame.height.unwrap_or_default());
    let instances = Instances::build(&context, !fitted.grid.is_exact(), (), |(), side| {
        build!(Instance, fitted, context, side, fitted.rectangles(side), width, height)
    })?;
    Ok(rectangles::task((context, fitted), instances, (FewestSheets, Number::ONE), || {
        Certificate::Area
    }))
}

struct FewestSheets;

impl Goal for FewestSheets {
    fn has_sheets(&self) -> bool {
        true
    }

    fn material(&self) -> Option<&'static str> {
        Some("sheet")
    }

    fn objective(&self, _: &Pieces, layout: &Layout, _: Number) -> Option<Number> {
        Some(layout.placements().iter().map(|it| it.sheet() as u64 + 1).max().unwrap_or(0).into())
    }

    fn result(&self, plan: &Geometry) -> String {
        counted(plan.sheet_count as u64, "sheet")
    }
}

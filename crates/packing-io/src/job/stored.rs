//! Instances stored as JSON, in the serde form of the instance types.

use packing_core::rectangles::Rectangle;
use packing_core::{Items, Number};
use serde::Deserialize;

use super::settings::StockRow;
use super::{Settings, Table};
use crate::ProblemKind;
use crate::figure::Exact;
use crate::input::Column;

/// The fields of all instance types together, so that an option can fill in or replace any of
/// them before the instance is built.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Stored {
    #[serde(rename = "format")]
    _format: Option<u64>,
    capacity: Option<Exact>,
    stock: Option<Vec<StockRow>>,
    kerf: Option<Exact>,
    trim: Option<Exact>,
    max_items: Option<u64>,
    min_items: Option<u64>,
    speeds: Vec<Exact>,
    all_machines: bool,
    max_makespan: Option<Exact>,
    max_bins: Option<u64>,
    width: Option<Exact>,
    height: Option<Exact>,
    rotate: bool,
    guillotine: bool,
    epsilon: Option<Exact>,
    items: Option<Items>,
    times: Option<Vec<u64>>,
    rectangles: Option<Vec<Rectangle>>,
}

pub(super) fn parse(text: &str, problem: ProblemKind) -> Result<(Table, Settings), String> {
    crate::version::require_known(text)?;
    let stored: Stored = serde_json::from_str(text).map_err(|error| error.to_string())?;
    let table = match (problem, stored.items, stored.times, stored.rectangles) {
        (ProblemKind::Pack | ProblemKind::Cover, Some(items), None, None) => of_items(&items, None),
        (ProblemKind::Schedule, Some(items), Some(times), None) => {
            if times.len() != items.row_count() {
                return Err(format!("{} times for {} sizes", times.len(), items.row_count()));
            }
            of_items(&items, Some(times))
        }
        (
            ProblemKind::Strip | ProblemKind::Knapsack | ProblemKind::Sheets,
            None,
            None,
            Some(rectangles),
        ) => of_rectangles(&rectangles),
        _ => {
            let lists = match problem {
                ProblemKind::Schedule => "`items` and `times`",
                ProblemKind::Strip | ProblemKind::Knapsack | ProblemKind::Sheets => "`rectangles`",
                _ => "`items`",
            };
            return Err(format!("an instance for {problem} has {lists}, and no other rows"));
        }
    };
    let above_zero = |value: Option<Exact>| value.filter(|value| value.0 != Number::ZERO);
    let settings = Settings {
        capacity: stored.capacity,
        stock: stored.stock,
        kerf: above_zero(stored.kerf),
        trim: above_zero(stored.trim),
        max_items: stored.max_items,
        min_items: stored.min_items,
        speeds: stored.speeds,
        use_all_machines: stored.all_machines,
        max_makespan: stored.max_makespan,
        max_bins: stored.max_bins,
        width: stored.width,
        height: stored.height,
        rotate: stored.rotate,
        guillotine: stored.guillotine,
        epsilon: above_zero(stored.epsilon),
        ..Settings::default()
    };
    settings.require_only_those_of(problem).map_err(|error| format!("{error}, which it states"))?;
    Ok((table, settings))
}

fn of_items(items: &Items, times: Option<Vec<u64>>) -> Table {
    Table {
        rows: items.row_count(),
        sizes: Some(Column::Whole(items.sizes().to_vec())),
        quantities: items.quantities().map(<[u64]>::to_vec),
        times: times.map(Column::Whole),
        ..Table::default()
    }
}

fn of_rectangles(rectangles: &[Rectangle]) -> Table {
    let column = |get: fn(&Rectangle) -> u64| rectangles.iter().map(get).collect::<Vec<_>>();
    let is_priced =
        |it: &Rectangle| it.profit() != Rectangle::new(it.width(), it.height()).profit();
    Table {
        rows: rectangles.len(),
        widths: Some(Column::Whole(column(Rectangle::width))),
        heights: Some(Column::Whole(column(Rectangle::height))),
        quantities: Some(column(Rectangle::quantity)),
        profits: rectangles.iter().any(is_priced).then(|| Column::Whole(column(Rectangle::profit))),
        may_turn: Some(column(|it| u64::from(!it.has_rotation_lock()))),
        ..Table::default()
    }
}

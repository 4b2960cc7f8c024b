//! What the instance types with rectangles have in common.

use std::panic::{RefUnwindSafe, UnwindSafe};

use packing_core::rectangles::{Cut, Layout, Offcut, Rectangle};
use packing_core::sheets::{StockInstance, StockLayout};
use packing_core::{Problem, Violation, knapsack, sheets, strip};

pub(crate) trait Rows: Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    fn rows(&self) -> &[Rectangle];
}

/// A solution is a layout and, with stock, the row of each sheet.
pub(crate) trait Planar: Rows + Problem {
    fn solution(layout: Layout, stock: Vec<usize>) -> Self::Solution;
    fn parts_of(solution: Self::Solution) -> (Layout, Vec<usize>);
    fn cuts_of(&self, solution: &Self::Solution) -> Result<Vec<Cut>, Violation>;
    fn offcuts_of(&self, solution: &Self::Solution) -> Result<Vec<Offcut>, Violation>;
}

macro_rules! planar {
    ($instance:ty, $solution:expr, $parts:expr, $offcuts:expr) => {
        impl Rows for $instance {
            fn rows(&self) -> &[Rectangle] {
                self.rectangles()
            }
        }

        impl Planar for $instance {
            fn solution(layout: Layout, stock: Vec<usize>) -> Self::Solution {
                $solution(layout, stock)
            }

            fn parts_of(solution: Self::Solution) -> (Layout, Vec<usize>) {
                $parts(solution)
            }

            fn cuts_of(&self, solution: &Self::Solution) -> Result<Vec<Cut>, Violation> {
                self.cuts(solution)
            }

            fn offcuts_of(&self, solution: &Self::Solution) -> Result<Vec<Offcut>, Violation> {
                $offcuts(self, solution)
            }
        }
    };
    ($instance:ty, $offcuts:expr) => {
        planar!($instance, |layout, _| layout, |layout| (layout, Vec::new()), $offcuts);
    };
}

planar!(strip::Instance, |_, _| Ok(Vec::new()));
planar!(knapsack::Instance, |_, _| Ok(Vec::new()));
planar!(sheets::Instance, sheets::Instance::offcuts);
planar!(
    StockInstance,
    StockLayout::new,
    |it: StockLayout| (it.layout().clone(), it.stock().to_vec()),
    StockInstance::offcuts
);

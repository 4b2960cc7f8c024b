//! The constants of this folder's searches, each with what it trades.
//!
//! Those that follow the line "Work" are estimates for the meter, not choices.

/// The greedy cutter.
pub(super) mod cutter {
    use crate::work::Work;

    // Work

    /// Sorting and indexing one piece, at worst. It is usually half of that.
    pub(crate) const SETUP_WORK: u64 = 500;
    /// Finding a piece for a space, for each node of the index.
    pub(crate) const QUERY_WORK: Work = Work::new(20, 8);
}

/// Gilmore and Gomory's table.
pub(super) mod table {
    use crate::work::Work;

    /// With more lengths than this that pieces in a line add up to, no table is tried. Its time is
    /// cubic in them.
    pub(crate) const MAX_SUMS: usize = 4096;
    /// The most cells of a table, which bounds its memory.
    pub(crate) const MAX_CELLS: usize = 1 << 22;

    // Work

    /// Adding a length, for each sum.
    pub(crate) const SUM_WORK: Work = Work::each(10);
    /// One cell, apart from its cuts.
    pub(crate) const CELL_WORK: usize = 5;
    /// Listing the cuts, for each pair of points.
    pub(crate) const CUT_LIST_WORK: Work = Work::each(5);
    /// Following a cell down, for each point below it.
    pub(crate) const TRACE_WORK: Work = Work::new(30, 1);
}

/// The knapsack of knapsacks.
pub(super) mod two_stage {
    use crate::work::Work;

    /// With more shapes than this, the tables take too long.
    pub(crate) const MAX_SHAPES: usize = 512;
    /// The most cells of a table on one side. More round less off a fine job, and take longer.
    pub(crate) const MAX_CELLS: u64 = 4096;
    /// Prices are whole numbers of this many parts of a unit of profit, where the sums allow.
    pub(crate) const MAX_PRECISION: u64 = 256;
    /// The first subgradient step, as a part of the step that would close the gap.
    pub(crate) const FIRST_STEP: f64 = 1.0;
    /// The step is halved after this many that gain nothing. More reach a lower bound, later.
    pub(crate) const PATIENCE: u32 = 20;
    /// The prices are final when the step is below this.
    pub(crate) const LEAST_STEP: f64 = 0.004;
    /// The part of a turn that goes to the prices, until they are final.
    pub(crate) const PRICING_SHARE: f64 = 0.7;
    /// The first floor lies one part in this many of the gap below the bound. More parts make the
    /// first passes shorter, and add passes.
    pub(crate) const FIRST_DROP_PARTS: u64 = 16;

    // Work

    /// Filling the tables, for each cell.
    pub(crate) const CELL_WORK: Work = Work::new(500, 1);
    /// Trying a shape.
    pub(crate) const BRANCH_WORK: u64 = 10;
}

/// The search for profit.
pub(super) mod knapsack {
    use packing_core::search::{Growth, Overrun, RoundLengths};

    use crate::work::Work;

    /// The greedy cutter chooses from the densest pieces that cover these parts of the box. Fewer
    /// pieces are denser, and more fit better.
    pub(crate) const GREEDY_PERCENTS: [u128; 4] = [100, 110, 130, 200];
    /// The length of a run of annealing. Short runs close easy instances early.
    pub(crate) const ROUNDS: RoundLengths = RoundLengths {
        first: 100_000,
        longest: u64::MAX,
        growth: Growth::Percent(25),
        overrun: Overrun::Allowed,
    };
    /// Past this work for each placed piece, more runs are better than longer ones.
    pub(crate) const LONGEST_RUN: Work = Work::each(5_000_000);
    /// How often a run starts from the best layout, and not from an empty box. More refines, and
    /// less explores.
    pub(crate) const FROM_BEST: f64 = 0.5;
    /// The table waits until runs are longer than this, so that an easy instance never pays for it.
    pub(crate) const TABLE_AFTER: u64 = 1_000_000;
    /// The most work for the table, which gives nothing unless it ends.
    pub(crate) const MAX_TABLE_WORK: u64 = 2_000_000_000;
    /// It also gets no more than one part in this many of what is left.
    pub(crate) const TABLE_PARTS: u64 = 4;

    // Work

    /// Choosing the densest pieces, for each kind.
    pub(crate) const CHOICE_WORK: Work = Work::each(50);
}

/// The search for a low strip.
pub(super) mod strip {
    use packing_core::search::{Growth, Overrun, RoundLengths};

    use crate::work::Work;

    /// The most of the budget for the greedy cutter, which only a large job comes near.
    pub(crate) const GREEDY_SHARE: f64 = 0.5;
    /// A layout with more pieces than this is lowered in bands. Those gain faster, but cannot reach
    /// every layout.
    pub(crate) const MAX_WHOLE: usize = 120;
    /// The rounds on a whole layout. The first length is for each piece.
    pub(crate) const WHOLE_ROUNDS: RoundLengths = RoundLengths {
        first: 5_000,
        longest: 50_000_000,
        growth: Growth::Percent(25),
        overrun: Overrun::Stopped,
    };
    /// A part takes bands until it has this many pieces. More can gain more, and take longer to.
    pub(crate) const PART_PIECES: u64 = 60;
    /// The rounds on bands. They grow only when they gain nothing.
    pub(crate) const BAND_ROUNDS: RoundLengths = RoundLengths {
        first: 1_200_000,
        longest: 200_000_000,
        growth: Growth::Percent(0),
        overrun: Overrun::Stopped,
    };
    /// What they grow by. More turns sooner from easy gains to hard ones.
    pub(crate) const BAND_GROWTH_STEP: u64 = 300_000;
    /// How often they grow while idle rounds go once through all pieces.
    pub(crate) const BAND_GROWTH_STEPS: u64 = 4;
    /// A descent first aims one part in this many of the gap lower. Fewer parts gain more at once,
    /// and fail more often.
    pub(crate) const FIRST_STRIDE_PARTS: u64 = 8;
    /// Failures shorten its stride to about one part in this many of the height, below which a gain
    /// is not worth a restart.
    pub(crate) const LEAST_STRIDE_PARTS: u64 = 2000;

    // Work

    /// What must be left, for each piece, for a search to start.
    pub(crate) const LEAST_SEARCH_WORK: Work = Work::each(500);
    /// Splitting a layout into bands, for each piece.
    pub(crate) const SPLIT_WORK: Work = Work::each(100);
    /// Stacking them again.
    pub(crate) const STACK_WORK: Work = Work::each(30);
    /// Starting on a part, for each piece.
    pub(crate) const PART_WORK: Work = Work::new(1000, 300);
}

//! The constants of this folder's searches, each with what it trades.
//!
//! Those that follow the line "Work" are estimates for the meter, not choices.

/// The enumeration.
pub(super) mod enumeration {
    use packing_core::search::{Growth, Overrun, RoundLengths};

    use crate::u_block::change::Change;

    /// The largest K. More come closer to the paper, and make a good guess rarer.
    pub(crate) const MAX_LARGE: usize = 12;
    /// The K items come from this many of the most profitable ones. More give choice, and make a
    /// good guess rarer.
    pub(crate) const MAX_CANDIDATES: usize = 48;
    /// Those come from the densest items that cover this many boxes.
    pub(crate) const CANDIDATE_BOXES: f64 = 2.0;
    /// The runs after which an enumeration ends, even if the budget does not.
    pub(crate) const MAX_RUNS: u64 = 200_000;
    /// It has this many runs on any job, so that a tiny one still tries each kind of plan.
    pub(crate) const MIN_RUNS: u64 = 100;
    /// It has the number of copies to this power besides, so that a small job ends early.
    pub(crate) const RUNS_EXPONENT: u32 = 4;
    /// A worker starts afresh after this many runs that gain nothing. More refines, and less
    /// explores.
    pub(crate) const PATIENCE: u64 = 600;
    /// How often it tries a new plan before that.
    pub(crate) const FRESH_PLAN: f64 = 0.1;
    /// A run that is cut short gives a poor layout, so a worker may finish it.
    pub(crate) const ROUNDS: RoundLengths = RoundLengths {
        first: 20_000_000,
        longest: 20_000_000,
        growth: Growth::Percent(0),
        overrun: Overrun::Allowed,
    };
    /// The passes over all pieces that must be affordable for a round to start. Too few would end
    /// late.
    pub(crate) const RUN_PASSES: u64 = 2;
    /// The steps that the first run gets on any budget. More give a fuller first answer, later.
    pub(crate) const FIRST_STEPS: u64 = 30_000;
    /// How often one of the K items takes its highest slots. Mixing both keeps the free slots
    /// together.
    pub(crate) const HIGH_CHANCE: f64 = 0.3;
    /// Thresholds are drawn below this, which any number of them divides.
    pub(crate) const THRESHOLD_DRAWS: usize = 12;
    /// The most lengths that the LP tells apart. More round less, and split more items.
    pub(crate) const MAX_LENGTHS: u64 = 20;
    /// The most area, beyond what is free, that items are chosen for. More fit better, and are less
    /// dense.
    pub(crate) const MAX_SURPLUS: f64 = 0.5;
    /// The most that the choice of a width is blurred. More gives variety, and worse single runs.
    pub(crate) const MAX_NOISE: f64 = 0.1;
    /// The chances, one to a plan, that a piece which may turn stands upright: none, a mix or all.
    pub(crate) const UPRIGHT_CHANCES: [f64; 3] = [0.0, 0.5, 1.0];
    /// The changes to a plan that a worker draws from. Those to the K items matter most.
    pub(crate) const CHANGES: [Change; 12] = {
        use Change::*;
        [
            Insert, Insert, Insert, Replace, Replace, Remove, Swap, Slots, Classes, Settings,
            Lengths, Seed,
        ]
    };
}

/// The stages of one run.
pub(super) mod stages {
    use crate::work::Work;

    /// What 1/ε' is when the box may not grow. The paper has no such case. More round less, and
    /// leave more items in between.
    pub(crate) const PLAIN_PARTS: u64 = 4;
    /// The most thresholds that runs choose from. Later ones have ever more slots.
    pub(crate) const MAX_THRESHOLDS: usize = 4;
    /// The lengths that the first run's LP tells apart. More round less, and split more items.
    pub(crate) const FIRST_LENGTHS: u64 = 16;
    /// A knapsack's table tells at most this many sizes apart. More round less off, and take
    /// longer.
    pub(crate) const CELLS: u64 = 1024;
    /// The kinds that the table chooses from. Density decides the others.
    pub(crate) const CORE_KINDS: usize = 32;
    /// The table decides the room of this many of the largest offers. More is closer to exact, on a
    /// coarser grid.
    pub(crate) const CORE_DEPTH: u128 = 4;
    /// The effort of that table's solver, which trades its time for the last bit of profit.
    pub(crate) const TABLE_EFFORT: u64 = 10_000;
    /// The whole price of the most valuable offer.
    pub(crate) const HIGHEST_PRICE: f64 = 1e9;
    /// The most pricings of one LP. It is solved again for the rest, so it need not be optimal.
    pub(crate) const MAX_PRICINGS: usize = 12;
    /// A configuration is worth adding if it gains this part of its profit. Less comes closer to
    /// the optimum, with more columns.
    pub(crate) const TOLERANCE: f64 = 0.005;
    /// A small charge for the area used, so that of equal profits the tighter one wins.
    pub(crate) const AREA_CHARGE: f64 = 0.02;
    /// The most LPs of one run. Later ones fill ever less.
    pub(crate) const MAX_ROUNDS: usize = 64;
    /// The most blocks in one LP. Smaller ones are left to the shelves.
    pub(crate) const MAX_BLOCKS: usize = 16;
    /// How many more kinds than would fill it a level chooses from. More fill it better, with less
    /// dense items.
    pub(crate) const SPARE_KINDS: usize = 24;
    /// With up to this many kinds, a configuration is tried at several widths. That triples the
    /// time.
    pub(crate) const FEW_KINDS: usize = 1000;
    /// The most items that the shelves look at, over all blocks. There may be millions of each, and
    /// the smallest blocks hold little.
    pub(crate) const MAX_VISITS: usize = 20_000_000;
    /// Finding the holes among more pieces than this takes too long.
    pub(crate) const MAX_FOR_HOLES: usize = 2000;
    /// So does indexing more kinds than this.
    pub(crate) const MAX_JOB_KINDS: usize = 10_000;
    /// The most kinds that are offered the holes. Later ones are less dense.
    pub(crate) const MAX_OFFERED_KINDS: usize = 1000;

    // Work

    /// Starting a run, for each kind.
    pub(crate) const RUN_WORK: Work = Work::new(3000, 30);
    /// Placing one of the K items.
    pub(crate) const LARGE_WORK: Work = Work::each(400);
    /// Putting a copy in a container.
    pub(crate) const CONTAINER_WORK: u64 = 60;
    /// Choosing by area, for each kind.
    pub(crate) const OFFER_WORK: Work = Work::each(10);
    /// A knapsack, for each offer, apart from its table.
    pub(crate) const KNAPSACK_WORK: Work = Work::new(200, 40);
    /// Preparing an LP, for each chosen kind.
    pub(crate) const LP_WORK: Work = Work::new(2000, 150);
    /// Placing a long item.
    pub(crate) const PLACE_WORK: Work = Work::each(40);
    /// Filling a level, apart from its knapsack.
    pub(crate) const LEVEL_WORK: u64 = 300;
    /// Starting a block.
    pub(crate) const BLOCK_WORK: u64 = 200;
    /// Its shelves, for each kind.
    pub(crate) const SHELF_KIND_WORK: Work = Work::each(150);
    /// Its shelves, for each copy.
    pub(crate) const SHELF_WORK: Work = Work::each(30);
    /// Pushing the layout down and left, for each piece.
    pub(crate) const SETTLE_WORK: Work = Work::each(300);
    /// What each kind adds to that.
    pub(crate) const LEFTOVER_KIND_WORK: Work = Work::each(20);
}

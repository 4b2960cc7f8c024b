//! The constants of this folder's searches, each with what it trades.
//!
//! Those that follow the line "Work" are estimates for the meter, not choices.

/// The schedule of `auto`, and of `u-block`.
pub(super) mod solver {
    use packing_core::search::{Growth, Overrun, RoundLengths};

    use crate::work::Work;

    /// Up to this many copies, an instance that allows rotation is also searched without it. The
    /// smaller search can be the more successful.
    pub(crate) const MAX_FOR_UNROTATED: u64 = 64;
    /// The search with rotation gets this many times the work of that one.
    pub(crate) const ROTATED_WORK_RATIO: u64 = 2;
    /// Up to this many copies, a short search comes before the costlier bounds. An easy instance
    /// then never pays for them.
    pub(crate) const MAX_FOR_WARM_UP: u64 = 5000;
    /// That search takes at most this part of the budget.
    pub(crate) const WARM_UP_SHARE: f64 = 0.1;
    /// It ends when rounds are this long.
    pub(crate) const LONGEST_WARM_UP_ROUND: u64 = 2_000_000;
    /// The most of what is left that each kind of bound takes from the search.
    pub(crate) const BOUND_SHARE: f64 = 0.1;
    /// It takes no more than this on any budget.
    pub(crate) const MAX_BOUND_WORK: u64 = 500_000_000;
    /// A layout that is this many times as high as wide gets the beams.
    pub(crate) const LONG: u64 = 5;
    /// A shorter one gets them if the bound leaves under one part in this many of the area to spare.
    pub(crate) const LITTLE_WASTE_PARTS: u128 = 100;
    /// A free layout that is this many times as wide as high is also tried with the slicer.
    pub(crate) const WIDE: u64 = 16;
    /// Up to this many copies the exact search has a fair chance, and gets much of the work.
    pub(crate) const MAX_FOR_EXACT: u64 = 32;
    /// Rounds grow, so that the exact search gets ever longer runs. The longest holds only without
    /// it.
    pub(crate) const ROUNDS: RoundLengths = RoundLengths {
        first: 100_000,
        longest: 200_000_000,
        growth: Growth::Percent(25),
        overrun: Overrun::Stopped,
    };
    /// The first round is longer for each copy, so that it has time for a few layouts.
    pub(crate) const FIRST_ROUND: Work = Work::new(ROUNDS.first, 2000);
    /// Up to this many copies the guillotine search runs in turns, between which the other searches
    /// run.
    pub(crate) const MAX_FOR_TURNS: u64 = 64;
    /// The length of such a turn, in rounds of the exact search.
    pub(crate) const GUILLOTINE_TURN: u64 = 6;
    /// The factor from one turn to the next. Each turn starts its search anew.
    pub(crate) const TURN_GROWTH: u64 = 2;
    /// A partial search, or a bold guess at a height, gets one part in this many of a round, so
    /// that a bad one does not use it up.
    pub(crate) const ATTEMPTS: u64 = 4;
    /// How often a search of the largest pieces goes on while they set the height. Less tries more
    /// numbers of them.
    pub(crate) const KEEP_LARGEST: f64 = 0.8;
    /// The exact search divides its stride by this after a height that it could not refute. More is
    /// more careful.
    pub(crate) const STRIDE_CUT: u64 = 4;
    /// The rounds of `u-block` that fail at one height before it aims less low. More try harder for
    /// a large gain.
    pub(crate) const U_BLOCK_PATIENCE: u32 = 2;

    // Work

    /// Starting an exact search.
    pub(crate) const DECISION_WORK: u64 = 1000;
    /// What a skyline does for each kind before it looks at the clock.
    pub(crate) const SORT_WORK: Work = Work::each(300);
    /// What must be left, for each copy, for a layout in bands to start.
    pub(crate) const BANDS_WORK: Work = Work::each(50);
}

/// The annealing under ever lower ceilings, of all pieces or of some.
pub(super) mod descent {
    use crate::fill::Order;
    use crate::work::Work;

    /// The work after which a first attempt is given up, over the square of the number of copies.
    /// Less tries more styles, each less deeply.
    pub(crate) const PATIENCE: u64 = 3000;
    /// It grows by one part in this many with each failure.
    pub(crate) const PATIENCE_GROWTH_PARTS: u64 = 8;
    /// The odds that a square box is filled from the bottom and not from the side. A wider box is
    /// filled from its side more often.
    pub(crate) const UPRIGHT_ODDS: f64 = 3.0;
    /// The orders that an attempt draws from. The first suits most instances.
    pub(crate) const ORDERS: [Order; 4] =
        [Order::Density, Order::Density, Order::Perimeter, Order::Width];
    /// How often an attempt aims at the bound itself. It seldom succeeds, but is how a layout with
    /// no waste is found.
    pub(crate) const AIM_AT_BOUND: f64 = 0.1;
    /// Otherwise it aims lower by one part in one of these of the gap. Fewer parts gain more at
    /// once, and fail more often.
    pub(crate) const STRIDE_PARTS: [u64; 4] = [16, 16, 64, 4096];
    /// The fewest copies in a partial search. Few are searched well, and many can gain more.
    pub(crate) const MIN_PART: usize = 16;
    /// The most is that, doubled this often.
    pub(crate) const PART_DOUBLINGS: usize = 4;
    /// The largest pieces end before one with under this part of the area of each before it.
    pub(crate) const SMALL: u64 = 8;
    /// How often they do. Less suits instances whose small pieces do not fit the gaps.
    pub(crate) const LEAVE_SMALL: f64 = 0.8;

    // Work

    /// Choosing the largest pieces, for each kind.
    pub(crate) const CHOICE_WORK: Work = Work::each(20);
    /// Finding the highest pieces, for each copy.
    pub(crate) const TOP_WORK: Work = Work::new(1000, 20);
    /// Adding a piece below them to the skyline.
    pub(crate) const SKYLINE_WORK: u64 = 200;
}

/// The beam searches.
pub(super) mod beams {
    use crate::work::Work;

    /// A run aims one part in this many of the gap below the top. Fewer parts gain more at once, and
    /// fail more often.
    pub(crate) const STRIDE_PARTS: u64 = 16;
    /// The breadth of the first run. Narrow runs learn the bonuses sooner.
    pub(crate) const FIRST_BREADTH: f64 = 80.0;
    /// The factor by which each failure widens it.
    pub(crate) const BREADTH_GROWTH: f64 = 1.005;
    /// The first bonus of a piece of the mean area. Larger pieces have more, and so go first.
    pub(crate) const FIRST_BONUS: f64 = 0.05;
    /// What a piece that is left out adds to its bonus. More learns sooner, and overshoots.
    pub(crate) const BONUS_GAIN: f64 = 0.03;
    /// The part of each bonus that a run takes away. More forgets sooner.
    pub(crate) const BONUS_DECAY: f64 = 0.005;
    /// The most that a run adds to a bonus at random, for variety.
    pub(crate) const NOISE: f64 = 0.015;
    /// How often a run starts from the lower part of the kept layout, and not from the floor. More
    /// search one layout more deeply.
    pub(crate) const FROM_KEPT: f64 = 0.8;
    /// It takes off this many pieces, and more at random.
    pub(crate) const LEAST_TAKEN: usize = 8;
    /// Those are at most this part of all pieces. Fewer make runs shorter, and gain less.
    pub(crate) const MOST_TAKEN: f64 = 0.8;
    /// The most that a run may be worth less than the kept layout and still replace it, as a part of
    /// the largest piece. More gives variety.
    pub(crate) const TOLERANCE: f64 = 0.02;
    /// From this many to twice as many of the highest pieces are annealed after a run.
    pub(crate) const MENDED: usize = 12;
    /// What the largest piece is worth before its bonus, so that whole profits tell areas apart.
    pub(crate) const PRECISION: f64 = 1e12;

    // Work

    /// Finding the skyline that a run starts from, for each piece below it.
    pub(crate) const SETTLE_WORK: Work = Work::each(100);
}

/// The choice of dual feasible functions.
pub(super) mod bound {
    use crate::work::Work;

    /// How many thresholds are tried for a side. Each costs a pass over the rows.
    pub(crate) const THRESHOLDS: usize = 16;
    /// The thresholds are drawn from about this many kinds. More choose better, and take longer.
    pub(crate) const SAMPLE: usize = 1000;
    /// Past this many kinds, no one height matters enough to recount heights too.
    pub(crate) const MAX_KINDS_FOR_PAIRS: usize = 200;
    /// The stride over heights is divided by this after a failure. More ends the search sooner.
    pub(crate) const STRIDE_CUT: u64 = 4;

    // Work

    /// Checking a certificate, for each row.
    pub(crate) const CHECK_WORK: Work = Work::each(30);
    /// Trying a function of heights, for each function of widths and kind.
    pub(crate) const PAIR_WORK: Work = Work::new(500, 6);
}

/// The LP over slices, and the layout in bands that it gives.
pub(super) mod relaxation {
    use crate::work::Work;

    /// The most rows of the LP. More kinds than this are merged by width. That is faster, and
    /// proves less.
    pub(crate) const MAX_ROWS: usize = 150;
    /// A certificate has a price for every row of the instance, and should stay short.
    pub(crate) const MAX_PRICES: usize = 20_000;
    /// The LP's part of its phase. The check of its certificate has the rest.
    pub(crate) const LP_SHARE: f64 = 0.8;
    /// More columns at once spare pricing, and slow the LP.
    pub(crate) const COLUMNS_PER_PRICING: usize = 4;
    /// The effort of the knapsack that prices. Less is faster, and may give a weaker bound.
    pub(crate) const PRICING_EFFORT: u64 = 100_000;
    /// The LP's value may be too high by this part of itself.
    pub(crate) const OBJECTIVE_MARGIN: f64 = 1e-12;
    /// With fewer copies than this, bands waste more than a search does.
    pub(crate) const MIN_COPIES_FOR_BANDS: u64 = 100;
    /// The same with fewer copies of a kind than this, on average.
    pub(crate) const MIN_COPIES_A_KIND: u64 = 8;
    /// The waste expected of what the bands leave to a heuristic, as a part of its area. More keeps
    /// bands high, however ragged.
    pub(crate) const WASTE_OF_THE_REST: f64 = 0.04;
    /// How many rows below the LP's height a band may end. More find a more level end, and take
    /// longer.
    pub(crate) const MAX_ROWS_DROPPED: u64 = 100;
    /// The LP's height may be this much too low by rounding.
    pub(crate) const HEIGHT_MARGIN: f64 = 1e-3;

    // Work

    /// Laying one copy.
    pub(crate) const COPY_WORK: Work = Work::each(20);
    /// Rating one end of a band, for each of its stacks.
    pub(crate) const END_WORK: u64 = 10;
}

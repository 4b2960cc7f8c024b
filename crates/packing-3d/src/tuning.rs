//! The constants of the searches. Work is in a meter's units, of about a nanosecond.

/// The work to list one box of the answer.
pub(crate) const OUTPUT_WORK: u64 = 1_500;
/// So many rows are fetched at a time while they are sorted. More would fall out of the cache.
pub(crate) const ROWS_READ_AHEAD: usize = 256;
/// The part of a time limit for a search without rotation, in case that does better.
pub(crate) const UNTURNED_SHARE: f64 = 0.02;
/// With more rows than this, that search then is left out, since even its first answer takes long.
/// Under a step limit as well, it needs this many nanoseconds left for each row.
pub(crate) const MOST_UNTURNED_ROWS: usize = 5_000;
pub(crate) const UNTURNED_TIME_PER_ROW: u64 = 2_500;
/// The most boxes that the extreme-point heuristic takes, since its time is cubic at worst.
pub(crate) const MOST_EXTREME_POINT_BOXES: u64 = 5_000;

pub(crate) mod first {
    /// The work that the guillotine rule gets whatever the budget. It places about 20,000 different
    /// boxes. More delays an answer that is due, and less leaves small jobs to towers.
    pub(crate) const FREE_WORK: u64 = 100_000_000;
    /// The most entries in a leaf of the tree of boxes. More make it shallower, and are each tried.
    pub(crate) const LEAF_SIZE: usize = 16;
    /// A node of that tree is halved by height only if its heights differ so many times as much as
    /// its other sides. Most searches are decided by the base.
    pub(crate) const HEIGHT_DISCOUNT: u32 = 4;
    /// The work to sort one entry of the tree, and to part it on each level.
    pub(crate) const SORTING_WORK: u64 = 100;
    pub(crate) const HALVING_WORK: u64 = 15;
    /// The work of a search for each node that it enters, and that of placing what it finds.
    pub(crate) const NODE_WORK: u64 = 30;
    pub(crate) const PLACING_WORK: u64 = 1_500;
    /// The tree is built only with this much work left for each kind, which is about twice what
    /// building takes. With less it would place too few boxes to gain on towers.
    pub(crate) const LEAST_WORK_PER_KIND: u64 = 2_500;
    /// The work to stack one box in a tower.
    pub(crate) const STACKING_WORK: u64 = 500;
    /// A top may be wider than the box on it by this part, over the root of the number of boxes.
    /// More wastes width, and less leaves more towers unfinished.
    pub(crate) const WIDTH_TOLERANCE: f64 = 3.0;
    /// A tower is finished once it has had no room for so many boxes. More fill it higher, slowly.
    pub(crate) const TOWER_MISSES: u8 = 12;
    /// What a box's share of the height wastes, where its shares of the floor's sides waste 1. More
    /// lays boxes flatter, and leaves fewer side by side.
    pub(crate) const HEIGHT_WASTE: f64 = 1.3;
    /// Towers are tried on the whole job from this many kinds, with up to so many copies of each on
    /// average. With fewer kinds they seldom win, and with more copies grids are far faster.
    pub(crate) const MANY_KINDS: u64 = 1_000;
    pub(crate) const FEW_COPIES: u64 = 10;
}

pub(crate) mod blocks {
    /// More blocks give better choices, and make each choice slower.
    pub(crate) const MOST_BLOCKS: usize = 10_000;
    /// Each box in each orientation is a block. With more of those there is no search by blocks,
    /// which would gain nothing on the first answer and could not be stopped promptly.
    pub(crate) const MOST_SINGLE_BLOCKS: usize = 1_000_000;
    /// Past `MOST_BLOCKS` of them, the search starts only with this much work left for each, which
    /// is a few times what listing and ranking them takes.
    pub(crate) const LEAST_WORK_PER_BLOCK: u64 = 3_000;
    /// The boxes of a pair of blocks fill at least this much of its hull.
    pub(crate) const LEAST_FILL: f64 = 0.98;
    /// With fewer kinds than this, grids suffice, and a pair must fill its hull wholly.
    pub(crate) const MANY_KINDS: usize = 25;
    /// Two blocks are tried as a pair if a side across the joint differs by at most one part in
    /// this many.
    pub(crate) const PAIR_WINDOW: u32 = 10;
    /// The most work that pairing may take, for each block that may be made.
    pub(crate) const PAIR_WORK: u64 = 6_000;
    /// A face counts as in contact across a gap of up to this part of the block's side.
    pub(crate) const CONTACT_GAP: f32 = 0.04;
    /// A block's score falls with its number of boxes to this power, so that small boxes are kept
    /// for small spaces.
    pub(crate) const COUNT_EXPONENT: f32 = 0.2;
    /// The rows of the index of blocks by one side. More filter better, and take more cache.
    pub(crate) const SIDE_ROWS: u64 = 256;
    /// The entries of the table of usable lengths on one axis.
    pub(crate) const LENGTH_ENTRIES: u64 = 2_048;
    /// Once fewer copies of a kind than this are left, its blocks are struck out all at once.
    pub(crate) const SCARCE: usize = 6;
    /// With more kinds than this, the masks for that take too much memory.
    pub(crate) const MOST_MASKED_KINDS: usize = 400;
    /// The beam gets no wider than this, which bounds its memory.
    pub(crate) const WIDEST: usize = 1_024;
}

pub(crate) mod exact {
    /// A job of up to this many boxes is searched exhaustively. Sets of boxes are bits of a `u64`.
    pub(crate) const MOST_BOXES: u64 = 40;
    /// The work for one question of fit in the first pass, and its growth with each pass.
    pub(crate) const FIRST_EFFORT: u64 = 8_000;
    pub(crate) const EFFORT_GROWTH: u64 = 3;
    /// Up to this many boxes, the exact search comes before the random orders.
    pub(crate) const FEW_BOXES: usize = 6;
    /// The verdicts are forgotten when there are this many.
    pub(crate) const MOST_VERDICTS: usize = 200_000;
    /// The work for one choice of cartons, and for all of them, in multiples of the effort.
    pub(crate) const CHOICE_EFFORTS: u64 = 10;
    pub(crate) const PASS_EFFORTS: u64 = 40;
    /// A pass lists no more choices of cartons than this, which bounds its memory.
    pub(crate) const MOST_CHOICES: usize = 500_000;
}

pub(crate) mod bound {
    /// The products that one scan of all triples of functions may take.
    pub(crate) const SCAN_WORK: usize = 2_000_000;
    /// With more orientations in all than this, no LP mixes the triples. Its columns are full, and
    /// larger ones end too late to raise the bound.
    pub(crate) const MOST_LP_ROWS: usize = 120;
    /// The most of the budget that the bound may take.
    pub(crate) const SHARE: f64 = 0.1;
}

pub(crate) mod boxes {
    /// The work of `quick` for boxes that may turn, and for boxes that may not. It does the second
    /// search after the first too.
    pub(crate) const QUICK_STEPS: u64 = 400;
    pub(crate) const QUICK_UNTURNED_STEPS: u64 = 120;
    /// The most work of the exhaustive search before any blocks are made.
    pub(crate) const ALONE_WORK: u64 = 10_000_000;
    /// The first round and the longest.
    pub(crate) const FIRST_ROUND: u64 = 2_000_000;
    pub(crate) const LONGEST_ROUND: u64 = 500_000_000;
    /// The blocks for all kinds of container together, where many containers are needed, and the
    /// fewest for one kind.
    pub(crate) const SHARED_BLOCKS: usize = 3_000;
    pub(crate) const FEWEST_BLOCKS: usize = 300;
    /// Up to this many containers, each gets the full number of blocks.
    pub(crate) const FEW_CONTAINERS: usize = 5;
    /// The rounds that the heuristics get after the exhaustive search has nothing left to try.
    pub(crate) const IDLE_ROUNDS: u32 = 4;
    /// The LP has a row for each kind, and is left out with more. Its pricing then gains less than
    /// value correction does with the same work.
    pub(crate) const MOST_LP_KINDS: usize = 200;
    /// The loads that are kept for the LP.
    pub(crate) const MOST_COLUMNS: usize = 4_000;
    /// A dive tries to finish greedily once the LP needs no more containers than this.
    pub(crate) const FINISH_WITHIN: f64 = 3.0;
    /// How far a kind's price moves towards what it cost in the last plan.
    pub(crate) const CORRECTION: f64 = 0.3;
    /// The random change of a price in each plan.
    pub(crate) const PRICE_NOISE: f64 = 0.06;
}

pub(crate) mod load {
    /// The first load also tries the most valuable boxes for these parts of the volume. More come
    /// closer to the most that all fit, and delay the search.
    pub(crate) const SMALLER_FILLS: [f64; 9] = [0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.5];
    /// The work of one such choice, for each kind.
    pub(crate) const CHOOSING_WORK: u64 = 100;
    /// The blend of volume and weight is found in so many halvings, on at most so many kinds. More
    /// come closer to the best, and delay the first answer.
    pub(crate) const BLEND_HALVINGS: u32 = 12;
    pub(crate) const MOST_BLENDED_KINDS: usize = 20_000;
    /// The part of a container that a load is expected to fill. Less gives volume more say.
    pub(crate) const USUAL_FILL: f64 = 0.9;
    /// How strongly the score may favour profit over volume. A narrow beam tries each.
    pub(crate) const GREEDS: [f64; 4] = [1.0, 2.0, 5.0, 15.0];
    /// The most of the budget, and the widest beam, for each of those trials.
    pub(crate) const TRIAL_SHARE: f64 = 0.025;
    pub(crate) const TRIAL_WIDTH: usize = 4;
}

//! The constants of ruin and recreate, each with what it trades.
//!
//! Those that follow the line "Work" are estimates for the meter, not choices.

use crate::work::Work;

/// A step costs a pass or more over a box. With more pieces in one, the search is too slow to gain.
pub(crate) const MAX_PIECES_PER_BOX: usize = 2000;
/// The usual limit on the pieces that a step takes out. More makes a step dearer, and its change
/// larger.
pub(crate) const USUAL_RUIN: usize = 16;
/// The chance that this limit doubles, and doubles again, for a way out of a deep local optimum.
pub(crate) const RUIN_DOUBLING: f64 = 0.1;
/// It doubles no further than this.
pub(crate) const MAX_RUIN: usize = 64;
/// The most boxes that a step ruins. More let pieces move further, with fewer from each box.
pub(crate) const RUINED_BOXES: usize = 4;
/// How often a ruin takes the emptier of two boxes. More works on the waste, and less finds it new
/// partners.
pub(crate) const EMPTIER_BOX: f64 = 0.8;
/// What it is worth to have the free area in few boxes. More leaves room for a large piece, at the
/// cost of placed area.
pub(crate) const GATHERING: f64 = 0.3;
/// The temperature while it tries to fit all pieces, in mean areas of a piece. It is low, since the
/// changing weights keep the search moving.
pub(crate) const FIT_ALL_TEMPERATURE: f64 = 0.004;
/// Weights change once in this many steps. Fewer react sooner, and cost a pass over the pieces each
/// time.
pub(crate) const WEIGHT_PERIOD: u64 = 50;
/// What a piece that is left out gains in each period, in its own areas. More places awkward pieces
/// sooner, at the cost of area.
pub(crate) const WEIGHT_GAIN: f64 = 0.08;
/// The part of its gain that a piece loses in each period. More forgets sooner which pieces were
/// awkward.
pub(crate) const WEIGHT_DECAY: f64 = 0.02;
/// Keeps rounding from refusing a step that changes no weight.
pub(crate) const WEIGHT_MARGIN: f64 = 1e-12;
/// The first temperature of a search for profit, in mean profits of a placed piece. Higher keeps
/// less of the start.
pub(crate) const FIRST_TEMPERATURE: f64 = 0.2;
/// Its last temperature. Lower ends in a local optimum, and spends longer there.
pub(crate) const LAST_TEMPERATURE: f64 = 0.01;
/// It chooses from the densest pieces that cover this many boxes. More give choice, and slow a
/// step.
pub(crate) const SHORTLIST_BOXES: u128 = 4;
/// It chooses from at least this many kinds, whatever their area.
pub(crate) const SHORTLIST_KINDS: usize = 500;
/// A step looks at this many of the pieces left out, at most. More find a better filler, and slow
/// the step.
pub(crate) const MAX_CANDIDATES: usize = 128;
/// A step places this many copies at most, so that none takes long.
pub(crate) const MAX_INSERTIONS: usize = 256;
/// How far chance may lift a piece in the order. More gives variety, and less gives better single
/// steps.
pub(crate) const NOISE: f64 = 1.5;
/// How often the best space so far is passed over, which varies a greedy choice at a small loss.
pub(crate) const BLINK: f64 = 0.04;
/// How often a search for profit takes pieces by their weight per area, and not by their weight.
/// Density suits small pieces, and weight large ones.
pub(crate) const BY_DENSITY: f64 = 0.2;
/// How often the other copies of a piece lose their turn after one is placed. More mixes kinds, and
/// less keeps blocks of equal pieces.
pub(crate) const INTERRUPT: f64 = 0.2;
/// What the longer gap counts beside the shorter. It is small, to do little more than break ties.
pub(crate) const LONG_GAP_WEIGHT: f64 = 0.01;
/// What the area of a space counts beside its thinner offcut, likewise.
pub(crate) const SPACE_WEIGHT: f64 = 0.02;
/// Keeps rounding from skipping a box that a piece would fill exactly.
pub(crate) const LOAD_MARGIN: f64 = 1e-6;
/// In a tree of cuts, how often a piece rests on as few blocks as it can, and not on as many. One
/// uses up the slack beside them, and the other the room above.
pub(crate) const OVERHANG: f64 = 0.5;
/// How often a removal spreads from a block to its group. More frees whole blocks, and less
/// scatters the holes.
pub(crate) const CLIMB: f64 = 0.65;
/// In a free layout, how often the pieces that a ruin leaves slide toward a corner. That joins
/// holes, and takes quadratic time.
pub(crate) const SLIDE: f64 = 0.25;
/// How often a ruin takes pieces from anywhere, and not from around one point. One makes many small
/// holes, and the other a large one.
pub(crate) const SCATTER: f64 = 0.25;
/// How often that point is in a free space, so that the hole grows from waste.
pub(crate) const AT_SPACE: f64 = 0.5;
/// How often a ruined sheet is swapped for one of another type. More tries more choices of sheets,
/// and spoils more steps.
pub(crate) const SWAP: f64 = 0.2;
/// What the area that unspent funds would buy counts, beside the squares of the free areas. More
/// keeps sheets tight, and less keeps room on them.
pub(crate) const FUNDS_WORTH: f64 = 0.5;
/// What less ragged waste counts on a stock, beside the weight placed. More joins pieces with equal
/// sides, which a sheet that must be all but full needs, and refuses more steps.
pub(crate) const NEATNESS: f64 = 0.3;

// Work

/// Measuring the waste of a box before and after a step, for each piece.
pub(crate) const RAGGEDNESS_WORK: Work = Work::new(10, 15);
/// Looking through the stock, for each type.
pub(crate) const TYPE_SCAN_WORK: Work = Work::new(10, 3);
/// Starting a step.
pub(crate) const STEP_WORK: u64 = 150;
/// Keeping a step, for each kind left out.
pub(crate) const KEEP_WORK: Work = Work::new(30, 2);
/// Testing a kind against the spaces of a box.
pub(crate) const CANDIDATE_WORK: Work = Work::new(5, 1);
/// Ranking each candidate.
pub(crate) const RANK_WORK: Work = Work::each(25);
/// Finding the boxes with room, for each box.
pub(crate) const BOX_SCAN_WORK: Work = Work::new(10, 2);
/// Finding the spaces that hold a shape, for each space.
pub(crate) const SPACE_SCAN_WORK: Work = Work::new(5, 2);
/// Rating one of those.
pub(crate) const FIT_WORK: u64 = 8;
/// Starting a search, for each kind.
pub(crate) const SETUP_WORK: Work = Work::new(500, 20);
/// Saving a box, for each of its pieces.
pub(crate) const SAVE_WORK: Work = Work::new(30, 2);
/// Reading a box out, for each piece. Each pair of pieces adds a unit.
pub(crate) const READ_WORK: Work = Work::new(100, 30);
/// Building a box, likewise.
pub(crate) const BUILD_WORK: Work = Work::new(300, 150);
/// Adding a piece to a tree.
pub(crate) const TREE_INSERT_WORK: u64 = 100;
/// Taking each piece out of it.
pub(crate) const TREE_REMOVE_WORK: Work = Work::each(50);
/// Finding its spaces, for each block.
pub(crate) const TREE_SPACES_WORK: Work = Work::new(20, 8);
/// Choosing the corner of a space, for each piece.
pub(crate) const CONTACT_WORK: Work = Work::new(40, 6);
/// Finding the pieces near a point, for each piece.
pub(crate) const DISTANCE_WORK: Work = Work::each(15);
/// Splitting the free spaces, for each pair of a space and a new part.
pub(crate) const SPLIT_WORK: Work = Work::new(15, 2);
/// Sliding each piece. Each pair of pieces adds a unit.
pub(crate) const SLIDE_WORK: Work = Work::each(15);

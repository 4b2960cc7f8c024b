//! What is measured, and the rate that the survey gives for it.

/// n^power · log^logs n.
#[derive(Clone, Copy)]
pub(crate) struct Rate {
    pub(crate) text: &'static str,
    pub(crate) power: f64,
    pub(crate) logs: f64,
}

const fn rate(text: &'static str, power: f64, logs: f64) -> Option<Rate> {
    Some(Rate { text, power, logs })
}

const LINEAR: Option<Rate> = rate("n", 1.0, 0.0);
const ROOT: Option<Rate> = rate("√n", 0.5, 0.0);
/// Theorem 7: no open-end algorithm wastes less on sizes that stop short of a bin.
const AT_LEAST_ROOT: Option<Rate> = rate("at least √n", 0.5, 0.0);
const MATCHING: Option<Rate> = rate("√n log^(3/4) n", 0.5, 0.75);
const TWO_THIRDS: Option<Rate> = rate("n^(2/3)", 2.0 / 3.0, 0.0);
const THREE_QUARTERS: Option<Rate> = rate("n^(3/4)", 0.75, 0.0);
const FOUR_FIFTHS: Option<Rate> = rate("n^(4/5)", 0.8, 0.0);
const SHELVES: Option<Rate> = rate("n^(2/3) log^(1/2) n", 2.0 / 3.0, 0.5);
const PYRAMIDS: Option<Rate> = rate("√n log n", 0.5, 1.0);

/// The number of streams of each length. Waste near √n varies as much as its mean.
pub(crate) type Runs = [u64; 4];
const MANY: Runs = [1000, 400, 100, 24];
const SOME: Runs = [100, 30, 8, 2];
const FEW: Runs = [20, 4, 1, 1];

#[derive(Clone, Copy)]
pub(crate) enum Problem {
    /// Sizes are uniform up to this many tenths of a bin.
    Bins {
        tenths: u64,
    },
    Cover {
        stable: bool,
    },
    Boxes {
        dimensions: usize,
    },
    /// The widths, in quarters of the widest.
    Strips(&'static [u64]),
}

pub(crate) struct Series {
    pub(crate) problem: Problem,
    pub(crate) algorithm: &'static str,
    pub(crate) knows_length: bool,
    pub(crate) rate: Option<Rate>,
    pub(crate) runs: Runs,
}

impl Series {
    pub(crate) fn label(&self) -> String {
        let variant = match self.problem {
            Problem::Cover { stable: true } => ", stable",
            Problem::Strips(widths) if widths == UNEQUAL => ", unequal",
            _ => "",
        };
        format!("{}{variant}{}", self.algorithm, if self.knows_length { ", given n" } else { "" })
    }
}

pub(crate) struct Group {
    pub(crate) title: &'static str,
    pub(crate) file: &'static str,
    pub(crate) series: Vec<Series>,
}

const UNEQUAL: &[u64] = &[4, 4, 3, 2, 1];

pub(crate) fn groups() -> Vec<Group> {
    let open = |problem, algorithm, rate, runs| Series {
        problem,
        algorithm,
        knows_length: false,
        rate,
        runs,
    };
    let closed = |problem, algorithm, rate, runs| Series {
        knows_length: true,
        ..open(problem, algorithm, rate, runs)
    };
    let group = |title, file, series| Group { title, file, series };
    let (strip, strips) = (Problem::Strips(&[4]), Problem::Strips(&[4; 8]));
    let bins = Problem::Bins { tenths: 10 };
    let [cover, stable] = [false, true].map(|stable| Problem::Cover { stable });
    let [plane, space] = [2, 3].map(|dimensions| Problem::Boxes { dimensions });
    let bins = vec![
        open(bins, "next-fit", None, FEW),
        open(bins, "worst-fit", None, FEW),
        open(bins, "refined-first-fit", LINEAR, FEW),
        open(bins, "harmonic", LINEAR, FEW),
        open(bins, "harmonic-plus-plus", LINEAR, FEW),
        open(bins, "sum-of-squares", None, SOME),
        open(bins, "first-fit", TWO_THIRDS, SOME),
        open(bins, "modified-best-fit", MATCHING, MANY),
        open(bins, "best-fit", MATCHING, MANY),
        open(bins, "auto", None, MANY),
        closed(bins, "shor-closed-end", ROOT, MANY),
    ];
    let smaller_sizes = |tenths| {
        let bins = Problem::Bins { tenths };
        vec![
            open(bins, "first-fit", AT_LEAST_ROOT, FEW),
            open(bins, "best-fit", AT_LEAST_ROOT, FEW),
            open(bins, "sum-of-squares", AT_LEAST_ROOT, FEW),
            open(bins, "auto", AT_LEAST_ROOT, FEW),
            closed(bins, "auto", None, FEW),
        ]
    };
    let covers = vec![
        open(stable, "next-fit", None, FEW),
        open(cover, "next-fit", None, FEW),
        open(stable, "auto", None, FEW),
        open(cover, "auto", None, FEW),
    ];
    let planes = vec![
        open(plane, "harmonic", None, FEW),
        open(plane, "harmonic-slices", None, FEW),
        open(plane, "harmonic-product", None, FEW),
        open(plane, "hash", THREE_QUARTERS, SOME),
        closed(plane, "hash", THREE_QUARTERS, SOME),
        open(plane, "auto", None, FEW),
    ];
    let spaces = vec![
        open(space, "harmonic", None, FEW),
        open(space, "hash", FOUR_FIFTHS, SOME),
        closed(space, "hash", FOUR_FIFTHS, SOME),
        open(space, "auto", None, FEW),
    ];
    let one_strip = vec![
        closed(strip, "shelf-next-fit", None, FEW),
        closed(strip, "shelf-harmonic", None, FEW),
        closed(strip, "slips", None, FEW),
        open(strip, "shelf-best-fit", None, FEW),
        closed(strip, "shelf-first-fit", THREE_QUARTERS, SOME),
        closed(strip, "shelf-best-fit", SHELVES, SOME),
        open(strip, "paired-columns", TWO_THIRDS, SOME),
        closed(strip, "step-shelves", TWO_THIRDS, SOME),
        open(strip, "auto", None, FEW),
        closed(strip, "pyramids", PYRAMIDS, MANY),
    ];
    let several_strips = vec![
        open(Problem::Strips(UNEQUAL), "zhuk", None, FEW),
        open(Problem::Strips(UNEQUAL), "zhuk-halving", None, FEW),
        open(Problem::Strips(UNEQUAL), "auto", None, FEW),
        closed(strips, "shelf-best-fit", SHELVES, SOME),
        closed(strips, "pyramids", PYRAMIDS, MANY),
    ];
    vec![
        group("Bins", "bins", bins),
        group("Bins, with sizes up to 0.8", "bins-0.8", smaller_sizes(8)),
        group("Bins, with sizes up to 0.5", "bins-0.5", smaller_sizes(5)),
        group("Covering", "cover", covers),
        group("Boxes in two dimensions", "boxes-2d", planes),
        group("Boxes in three dimensions", "boxes-3d", spaces),
        group("One strip", "strip", one_strip),
        group(
            "Eight equal strips, or five of widths 1, 1, 3/4, 1/2 and 1/4",
            "strips",
            several_strips,
        ),
    ]
}

//! The rectangle validators against naive twins, and the strip's certificates.

use packing_core::rectangles::{Cut, Direction, Layout, MAX_SIDE, Placement, Rectangle};
use packing_core::search::Rng;
use packing_core::strip::{Certificate, Instance};
use packing_core::{DualFunction, InstanceError, Place, Problem, Rule, sheets};

/// The low and the high edge on each axis.
type Region = [[u64; 2]; 2];

fn apart(a: &Region, b: &Region, kerf: u64) -> bool {
    (0..2).any(|axis| a[axis][1] + kerf <= b[axis][0] || b[axis][1] + kerf <= a[axis][0])
}

/// Any cut that divides the regions will do, since a part of a guillotine layout is one too.
fn separable(regions: &[Region], kerf: u64) -> bool {
    let mut lines = (0..2).flat_map(|axis| regions.iter().map(move |it| (axis, it[axis][1])));
    let halves = lines.find_map(|(axis, at)| {
        let (low, high): (Vec<Region>, Vec<Region>) =
            regions.iter().partition(|it| it[axis][1] <= at);
        (!high.is_empty() && high.iter().all(|it| it[axis][0] >= at + kerf)).then_some([low, high])
    });
    regions.len() < 2 || halves.is_some_and(|halves| halves.iter().all(|it| separable(it, kerf)))
}

fn scatter(rng: &mut Rng, side: u64, tries: usize, keep_apart: Option<u64>) -> Vec<Region> {
    let mut regions = Vec::new();
    for _ in 0..tries {
        let region = [(); 2].map(|()| {
            let length = rng.between(1, 5);
            let low = rng.between(0, side - length);
            [low, low + length]
        });
        if keep_apart.is_none_or(|kerf| regions.iter().all(|it| apart(it, &region, kerf))) {
            regions.push(region);
        }
    }
    regions
}

fn laid_out(width: u64, kerf: u64, regions: &[Region]) -> (Instance, Layout) {
    let sides = regions.iter().map(|[x, y]| (x[1] - x[0], y[1] - y[0]));
    let place = |(item, [x, y]): (usize, &Region)| Placement::new(item, x[0], y[0]);
    let instance = Instance::new(width, sides).unwrap().with_kerf(kerf).unwrap();
    (instance, regions.iter().enumerate().map(place).collect())
}

fn broken(instance: &Instance, layout: &Layout) -> Option<Rule> {
    instance.validate(layout).err().map(|violation| violation.rule())
}

#[test]
fn the_sweep_finds_what_all_pairs_do() {
    let (mut rng, mut valid) = (Rng::new(1), 0);
    for _ in 0..10_000 {
        let (kerf, tries) = (rng.below(3), rng.index(12));
        let mut regions = scatter(&mut rng, 16, tries, Some(kerf));
        regions.extend(scatter(&mut rng, 16, 1, None));
        rng.shuffle(&mut regions);
        let clear = |at: usize| regions[..at].iter().all(|it| apart(it, &regions[at], kerf));
        let is_valid = (0..regions.len()).all(clear);
        let (instance, layout) = laid_out(16, kerf, &regions);
        assert_eq!(broken(&instance, &layout), (!is_valid).then_some(Rule::Overlap), "{regions:?}");
        let sawn = broken(&instance.with_guillotine(true), &layout);
        assert_eq!(sawn == Some(Rule::Overlap), !is_valid, "{regions:?}");
        valid += usize::from(is_valid);
    }
    assert!((2000..8000).contains(&valid), "{valid}");
}

/// Makes the cuts in order, each from edge to edge of one part, and returns the parts.
fn saw(sheet: Region, cuts: &[Cut]) -> Vec<Region> {
    let mut parts = vec![sheet];
    for cut in cuts {
        let axis = usize::from(cut.direction() == Direction::Horizontal);
        let (from, to) = (cut.position(), cut.position() + cut.thickness());
        let is_cut = |part: &Region| {
            let [low, high] = part[axis];
            let is_inside = low <= from && to <= high && low < to && from < high;
            is_inside && part[1 - axis] == [cut.start(), cut.end()]
        };
        let part = parts.swap_remove(parts.iter().position(is_cut).unwrap());
        let (mut low, mut high) = (part, part);
        (low[axis][1], high[axis][0]) = (from, to);
        parts.extend([low, high]);
    }
    parts
}

fn assert_cut_as_naively(side: u64, kerf: u64, regions: &[Region]) -> bool {
    let (instance, layout) = laid_out(side, kerf, regions);
    let (instance, is_separable) = (instance.with_guillotine(true), separable(regions, kerf));
    assert_eq!(broken(&instance, &layout), (!is_separable).then_some(Rule::Guillotine));
    assert_eq!(instance.cuts(&layout).is_ok(), is_separable);
    if let Ok(cuts) = instance.cuts(&layout) {
        let parts = saw([[0, side], [0, instance.validate(&layout).unwrap()]], &cuts);
        assert!(regions.iter().all(|region| parts.contains(region)), "{regions:?}");
        assert!(cuts.is_sorted_by_key(Cut::stage));
    }
    is_separable
}

#[test]
fn cuts_exist_when_a_naive_search_finds_them_and_free_every_rectangle() {
    let (mut rng, mut separable) = (Rng::new(2), 0);
    for _ in 0..4000 {
        let (kerf, side, tries) = (rng.below(3), rng.between(6, 20), 1 + rng.index(100));
        let regions = scatter(&mut rng, side, tries, Some(kerf));
        separable += usize::from(assert_cut_as_naively(side, kerf, &regions));
    }
    assert!((400..3600).contains(&separable), "{separable}");
}

#[test]
fn a_spiral_of_many_stages_is_cut_unless_a_pinwheel_lies_inside() {
    let (mut regions, mut inside) = (Vec::new(), [[0, 103], [0, 103]]);
    for turn in 0..200 {
        let (axis, mut region) = (turn % 2, inside);
        if turn % 4 < 2 {
            inside[axis][0] += 1;
            region[axis][1] = inside[axis][0];
        } else {
            inside[axis][1] -= 1;
            region[axis][0] = inside[axis][1];
        }
        regions.push(region);
    }
    assert!(assert_cut_as_naively(103, 0, &regions));
    let blades = [[[0, 2], [0, 1]], [[2, 3], [0, 2]], [[1, 3], [2, 3]], [[0, 1], [1, 3]]];
    regions.extend(blades.map(|blade: Region| blade.map(|edges| edges.map(|edge| edge + 50))));
    assert!(!assert_cut_as_naively(103, 0, &regions));
}

#[test]
fn the_first_stage_runs_along_long_bands_and_an_overlap_among_them_is_named() {
    // More rectangles than the sample that looks for a cut across the bands.
    let band = |index: u64| {
        let width = 2 + index % 3;
        (0..119 / width).map(move |at| [[at * width, (at + 1) * width], [index, index + 1]])
    };
    let rows: Vec<Region> = (0..119).flat_map(band).collect();
    let columns: Vec<Region> = rows.iter().map(|&[x, y]| [y, x]).collect();
    for (mut regions, direction) in [(rows, Direction::Horizontal), (columns, Direction::Vertical)]
    {
        let (instance, layout) = laid_out(119, 0, &regions);
        let cuts = instance.cuts(&layout).unwrap();
        assert_eq!((cuts[0].direction(), cuts[cuts.len() - 1].stage()), (direction, 2));
        let parts = saw([[0, 119], [0, instance.validate(&layout).unwrap()]], &cuts);
        assert!(regions.iter().all(|region| parts.contains(region)));

        regions.push(regions[4200]);
        let (instance, layout) = laid_out(119, 0, &regions);
        assert_eq!(instance.cuts(&layout).unwrap_err().rule(), Rule::Overlap);
        assert_eq!(broken(&instance.with_guillotine(true), &layout), Some(Rule::Overlap));
    }
}

#[test]
fn each_rule_of_a_layout_is_checked() {
    let rows = [Rectangle::new(4, 2).with_rotation_lock(true), Rectangle::new(2, 5)];
    let instance = Instance::rotatable(6, rows).unwrap();
    let (first, second) = (Placement::new(0, 0, 0), Placement::new(1, 4, 0));
    let above = Placement::new(1, 0, 2).with_rotated(true);
    assert_eq!(instance.validate(&vec![first, second].into()), Ok(5));
    assert_eq!(instance.validate(&vec![first, above].into()), Ok(4));
    for (placements, rule) in [
        (vec![first], Rule::Quantity),
        (vec![first, second, Placement::new(1, 0, 9)], Rule::Quantity),
        (vec![first, Placement::new(2, 4, 0)], Rule::KnownRow),
        (vec![first.with_rotated(true), second], Rule::Rotation),
        (vec![first, Placement::new(1, 5, 0)], Rule::Inside),
        (vec![first, Placement::new(1, u64::MAX, u64::MAX)], Rule::Inside),
        (vec![first, second.with_sheet(1)], Rule::Inside),
    ] {
        assert_eq!(broken(&instance, &placements.into()), Some(rule));
    }
    let fixed = Instance::new(6, rows).unwrap();
    assert_eq!(broken(&fixed, &vec![first, above].into()), Some(Rule::Rotation));
}

#[test]
fn an_overlap_is_found_on_any_of_many_sheets_in_any_order() {
    const COUNT: usize = 4200;
    let instance = sheets::Instance::new(3, 1, vec![(1, 1); COUNT]).unwrap();
    let by_sheet = |item: usize| Placement::new(item, item as u64 % 3, 0).with_sheet(item / 3);
    let mut placements: Vec<_> = (0..COUNT).map(by_sheet).collect();
    for _ in ["in order", "shuffled"] {
        assert_eq!(instance.validate(&placements.clone().into()), Ok(COUNT as u64 / 3));
        for at in (0..COUNT).step_by(97).chain(2044..2054).chain(4094..4102).chain([COUNT - 1]) {
            let mut moved = placements.clone();
            let (item, x, sheet) = (moved[at].item(), moved[at].x(), moved[at].sheet());
            moved[at] = Placement::new(item, (x + 1) % 3, 0).with_sheet(sheet);
            assert_eq!(instance.validate(&moved.clone().into()).unwrap_err().rule(), Rule::Overlap);
            moved[at] = Placement::new(item, 3, 0).with_sheet(sheet);
            assert_eq!(instance.validate(&moved.into()).unwrap_err().place(), Place::Placement(at));
        }
        Rng::new(1).shuffle(&mut placements);
    }
}

#[test]
fn bad_instances_are_refused() {
    use InstanceError::{NotPositive, OversizeRectangle, TooLarge};
    assert!(matches!(Instance::new(5, [(1, 0)]), Err(NotPositive { .. })));
    assert!(matches!(Instance::new(0, [(1, 1)]), Err(NotPositive { .. })));
    assert!(matches!(Instance::new(5, [(1, MAX_SIDE + 1)]), Err(TooLarge { .. })));
    assert!(matches!(Instance::new(5, [(1, 1), (6, 2)]), Err(OversizeRectangle { item: 1, .. })));
    assert!(Instance::rotatable(5, [(6, 2)]).is_ok());
    let countless = Rectangle::new(1, 1).with_quantity(u64::MAX);
    assert!(matches!(Instance::new(5, [countless; 2]), Err(TooLarge { .. })));
}

#[test]
fn an_instance_survives_json() {
    let row = Rectangle::new(7, 3).with_quantity(2).with_rotation_lock(true);
    let instance =
        Instance::rotatable(8, [row]).unwrap().with_kerf(1).unwrap().with_guillotine(true);
    let text = serde_json::to_string(&instance).unwrap();
    assert_eq!(serde_json::from_str::<Instance>(&text).unwrap(), instance);
    assert!(serde_json::from_str::<Instance>(&text.replace("\"width\":8", "\"width\":6")).is_err());
}

#[test]
fn each_certificate_proves_its_figure() {
    let instance = Instance::new(10, [Rectangle::new(4, 4).with_quantity(5)]).unwrap();
    let bound = |certificate| instance.certified_bound(&certificate).ok();
    let halves = DualFunction::Steps { threshold: 0, steps: 2 };
    assert_eq!(bound(Certificate::Area), Some(8));
    assert_eq!(bound(Certificate::Tallest), Some(4));
    assert_eq!(bound(Certificate::Widths(halves)), Some(12));
    assert_eq!(
        bound(Certificate::TooLow { height: 11, widths: halves, heights: halves }),
        Some(12)
    );
    assert_eq!(bound(Certificate::TooLow { height: 12, widths: halves, heights: halves }), None);
    assert_eq!(bound(Certificate::Prices { prices: vec![1], most: 2 }), Some(12));
    assert_eq!(bound(Certificate::Prices { prices: vec![1], most: 1 }), None);
    assert_eq!(bound(Certificate::Prices { prices: vec![], most: 1 }), None);
}

#[test]
fn no_certificate_proves_more_than_a_layout_has() {
    let (mut rng, mut accepted) = (Rng::new(3), 0);
    for _ in 0..1500 {
        let (kerf, side) = (rng.below(2), rng.between(5, 8));
        let (fixed, layout) = laid_out(side, kerf, &scatter(&mut rng, side, 40, Some(kerf)));
        let turnable = Instance::rotatable(side, fixed.rectangles().to_vec()).unwrap();
        let instance = if rng.chance(0.5) { fixed } else { turnable.with_kerf(kerf).unwrap() };
        let height = instance.validate(&layout).unwrap();
        let mut number =
            |end| if rng.chance(0.02) { u64::MAX - rng.below(2) } else { rng.below(end) };
        for _ in 0..10 {
            let [widths, heights] = [(); 2].map(|()| match (number(3), number(5), number(5)) {
                (0, threshold, _) => DualFunction::Threshold(threshold),
                (1, threshold, steps) => DualFunction::Steps { threshold, steps },
                (_, threshold, divisor) => DualFunction::Quotient { threshold, divisor },
            });
            let prices =
                instance.rectangles().iter().map(|it| number(2).saturating_add(it.width()));
            for certificate in [
                Certificate::Prices { prices: prices.collect(), most: number(16) },
                Certificate::Widths(widths),
                Certificate::TooLow { height: number(10), widths, heights },
            ] {
                let bound = instance.certified_bound(&certificate).unwrap_or(0);
                assert!(bound <= height, "{certificate:?} of {instance:?}");
                accepted += usize::from(bound == height);
            }
        }
    }
    assert!(accepted > 100, "{accepted}");
}

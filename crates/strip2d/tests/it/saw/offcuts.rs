//! The stages, the cuts and the offcuts of given layouts, and the offcuts that `auto` leaves.

use itertools::Itertools;
use packing_core::search::Rng;
use strip2d::sheets::{Instance, solve};
use strip2d::{Budget, Cut, Direction, Layout, Placement, Problem, Rectangle};

use super::naive::{Extent, extent, is_sawable, overlap};
use super::rules::{Rules, build, checked};

/// Rectangles thrown onto a sheet of 20 by 16, each where it meets no other.
fn scattered(rng: &mut Rng, kerf: u64) -> (Vec<Rectangle>, Layout, Vec<Extent>) {
    let (mut rows, mut layout, mut extents) = (Vec::new(), Layout::new(), Vec::<Extent>::new());
    for _ in 0..rng.between(1, 25) {
        let (width, height) = (rng.between(1, 9), rng.between(1, 9));
        let at = [rng.between(0, 20 - width), rng.between(0, 16 - height)];
        let own = extent(at, (width, height), kerf);
        if !extents.iter().any(|it| overlap(it, &own)) {
            layout.push(Placement::new(rows.len(), at[0], at[1]));
            rows.push(Rectangle::new(width, height));
            extents.push(own);
        }
    }
    (rows, layout, extents)
}

/// The panels that are left when each cut is made in turn, from edge to edge of one panel.
fn saw(cuts: &[Cut], kerf: u64) -> Vec<Extent> {
    let mut panels = vec![[[0, 20], [0, 16]]];
    for cut in cuts {
        let axis = usize::from(cut.direction() == Direction::Horizontal);
        let (low, high) = (cut.position(), cut.position() + cut.thickness());
        let is_cut = |it: &Extent| {
            it[1 - axis] == [cut.start(), cut.end()] && it[axis][0] <= low && high <= it[axis][1]
        };
        let whole = panels.swap_remove(panels.iter().position(is_cut).unwrap());
        for range in [[whole[axis][0], low], [high, whole[axis][1]]] {
            panels.extend(
                (range[0] < range[1])
                    .then(|| if axis == 0 { [range, whole[1]] } else { [whole[0], range] }),
            );
        }
    }
    panels.into_iter().map(|it| it.map(|[low, high]| [low, high + kerf])).collect()
}

#[test]
fn the_validator_the_cuts_and_the_offcuts_agree_with_a_saw() {
    let (mut rng, mut seen) = (Rng::new(1), [0; 3]);
    for _ in 0..6000 {
        let rules = Rules { kerf: rng.below(3), ..Rules::random(&mut rng) };
        let (rows, layout, pieces) = scattered(&mut rng, rules.kerf);
        let least = [rng.between(1, 5), rng.between(1, 5)];
        let instance = build!(Instance, rules, 20, 16, rows)
            .unwrap()
            .with_min_offcut(least[0], least[1])
            .unwrap();
        let is_valid = is_sawable(&pieces, &rules);
        assert_eq!(instance.validate(&layout).is_ok(), is_valid, "{instance:?} {layout:?}");
        assert_eq!(instance.offcuts(&layout).is_ok(), is_valid);
        let offcuts = instance.offcuts(&layout).unwrap_or_default();
        let offcuts = offcuts
            .iter()
            .map(|it| extent([it.x(), it.y()], (it.width(), it.height()), rules.kerf))
            .collect_vec();
        let is_kept = |it: &Extent| {
            let [width, height] = it.map(|[low, high]| high - low - rules.kerf);
            (width >= least[0] && height >= least[1])
                || (rules.rotate && width >= least[1] && height >= least[0])
        };
        assert!(
            offcuts.iter().all(|it| is_kept(it)
                && it[0][1] <= 20 + rules.kerf
                && it[1][1] <= 16 + rules.kerf)
        );
        assert!(pieces.iter().chain(&offcuts).array_combinations().all(|[a, b]| !overlap(a, b)));
        let Ok(cuts) = instance.cuts(&layout) else {
            assert!(!is_sawable(&pieces, &Rules { guillotine: true, ..rules }));
            seen[usize::from(is_valid)] += 1;
            continue;
        };
        seen[2] += 1;
        let panels = saw(&cuts, rules.kerf);
        assert!(pieces.iter().all(|it| panels.contains(it)));
        let kept = panels.into_iter().filter(|it| !pieces.contains(it) && is_kept(it));
        assert_eq!(kept.sorted().collect_vec(), offcuts.into_iter().sorted().collect_vec());
        for cut in cuts {
            assert!(cut.stage() - 1 <= rules.stages.unwrap_or(usize::MAX));
            assert!(
                rules
                    .first_cut
                    .is_none_or(|first| (cut.direction() == first) == (cut.stage() % 2 == 1))
            );
        }
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn the_cuts_go_around_an_offcut_that_lies_beside_several_strips() {
    let instance = Instance::new(10, 10, [(10, 2), (3, 4), (3, 4)]).unwrap().with_guillotine(true);
    let layout: Layout =
        [0, 2, 6].into_iter().enumerate().map(|(row, y)| Placement::new(row, 0, y)).collect();
    let best =
        |instance: Instance| instance.offcuts(&layout).map(|it| (it[0].width(), it[0].height()));
    assert_eq!(best(instance.clone()), Ok((7, 8)));
    assert_eq!(best(instance.with_stages(2).unwrap()), Ok((7, 4)));
}

#[test]
fn a_few_panels_leave_one_large_offcut() {
    let rows =
        [Rectangle::new(600, 400).with_quantity(3), Rectangle::new(300, 200).with_quantity(2)];
    let instance = Instance::rotatable(1220, 2440, rows).unwrap().with_kerf(3).unwrap();
    for (seed, is_sawn) in (0..20).zip([true, true, true, false].repeat(5)) {
        let instance = instance.clone().with_guillotine(is_sawn);
        let best = solve(&instance, &Budget::steps(100_000).with_seed(seed));
        let offcut = instance.offcuts(best.solution()).unwrap()[0];
        assert!(offcut.width() == 1220 && offcut.height() >= 1634, "{offcut:?}");
    }
}

#[test]
fn sheets_share_a_layout_where_that_costs_nothing() {
    // One pass puts the two high pieces together, and then the two low ones.
    let rows =
        [(5, 10, 2), (5, 9, 2), (9, 6, 1)].map(|it| Rectangle::new(it.0, it.1).with_quantity(it.2));
    let instance = Instance::new(10, 10, rows).unwrap().with_guillotine(true);
    let best = solve(&instance, &Budget::steps(100_000));
    assert_eq!(checked(&instance, &best), (3, 3));
    let contents = |sheet: Layout| sheet.iter().map(|it| (it.item(), it.x(), it.y())).collect_vec();
    assert_eq!(best.solution().sheets().into_iter().map(contents).unique().count(), 2);
}

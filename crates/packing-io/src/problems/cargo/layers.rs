//! The pictures of a plan of boxes: layers from above for paper, and scenes for a screen.

use std::collections::HashMap;

use packing_core::Number;
use packing_core::cargo::{Load, Placement};

use super::goods::dimensions;
use super::stowage::{Stowage, boxes};
use crate::draw::Limit;
use crate::draw::canvas::{Align, Area, Canvas, WIDTH};
use crate::draw::ink::{COLOURS, Pen, UNUSED};
use crate::draw::scene::Scene;
use crate::figure::counted;

/// A container with more boxes than this gets no layers: finding them is quadratic, and their
/// numbers could not be read.
const MOST_IN_LAYERS: usize = 3_000;
/// The scenes of one plan, and the boxes in them together.
const MOST_SCENES: usize = 40;
const MOST_IN_SCENES: usize = 30_000;
/// The most that one layer takes of a panel's height, the room for its caption, and the gap to the next.
const LAYER_HEIGHT: f64 = 190.0;
const CAPTION: f64 = 18.0;
const GAP: f64 = 14.0;

fn colour(placement: &Placement) -> &'static str {
    COLOURS[placement.item() % COLOURS.len()]
}

/// The indexes of the boxes in each layer. A box is one layer above the highest that is under it,
/// so no box of a layer hides another, and the layers can be loaded in turn.
fn layers(placements: &[Placement]) -> Vec<Vec<usize>> {
    let mut upwards: Vec<usize> = (0..placements.len()).collect();
    upwards.sort_by_key(|&index| placements[index].at()[2]);
    let mut layers: Vec<Vec<usize>> = Vec::new();
    for index in upwards {
        let (at, end) = (placements[index].at(), placements[index].end());
        let is_under = |&other: &usize| {
            (0..2).all(|axis| {
                placements[other].at()[axis] < end[axis] && at[axis] < placements[other].end()[axis]
            })
        };
        let layer =
            layers.iter().rposition(|layer| layer.iter().any(is_under)).map_or(0, |it| it + 1);
        layers.resize(layers.len().max(layer + 1), Vec::new());
        layers[layer].push(index);
    }
    layers
}

pub(super) fn draw(plan: &Stowage, limit: Limit) -> Vec<Canvas> {
    let (patterns, mut panels) = (plan.patterns(), Vec::new());
    for (index, pattern) in patterns.iter().enumerate() {
        if index == limit.patterns || !limit.has_room(&panels) {
            let rest = counted((patterns.len() - index) as u64, "more pattern");
            panels
                .push(Canvas::note(&format!("Not drawn: {rest}. The plan as CSV lists them all.")));
            break;
        }
        draw_load(plan, pattern.load, &plan.title(index + 1, pattern), &mut panels);
    }
    panels
}

/// The layers in rows, each row a panel. The first has the title, so that paper keeps them together.
fn draw_load(plan: &Stowage, load: &Load, title: &str, panels: &mut Vec<Canvas>) {
    let (context, placements) = (&plan.goods.context, load.placements());
    if placements.len() > MOST_IN_LAYERS {
        let count = boxes(placements.len() as u64);
        return panels.push(Canvas::note(&format!("{title}. No layers are drawn for {count}.")));
    }
    let [length, width, _] = plan.goods.holds[load.stock()].sides.map(Number::to_f64);
    let scale = (WIDTH / length).min(LAYER_HEIGHT / width);
    let cell = (length * scale).max(170.0) + GAP;
    let across = ((WIDTH + GAP) / cell).max(1.0) as usize;
    for (row, layers) in layers(placements).chunks(across).enumerate() {
        let top = CAPTION + if row == 0 { 24.0 } else { 0.0 };
        let mut canvas = Canvas::new(top + width * scale + GAP);
        if row == 0 {
            canvas.text((0.0, 16.0), Align::Start, Pen::STRONG.shrunk_to_fit(title, WIDTH), title);
        }
        for (column, layer) in layers.iter().enumerate() {
            let left = column as f64 * cell;
            let base = |index: usize| {
                context.length(plan.lengths(placements[layer[index]].at())[2]).to_string()
            };
            let (lowest, highest) = (base(0), base(layer.len() - 1));
            let heights = if lowest == highest { lowest } else { format!("{lowest} to {highest}") };
            let caption = format!("Layer {}, at z = {heights}", row * across + column + 1);
            canvas.text(
                (left, top - 5.0),
                Align::Start,
                Pen::NOTE.shrunk_to_fit(&caption, cell - GAP),
                &caption,
            );
            canvas.rectangle(
                Area { x: left, y: top, width: length * scale, height: width * scale },
                UNUSED,
                "",
            );
            for &index in layer {
                let placement = &placements[index];
                let [at, sides] = [placement.at(), placement.sides()]
                    .map(|it| plan.floats(it).map(|it| it * scale));
                let y = top + width * scale - at[1] - sides[1];
                let area = Area { x: left + at[0], y, width: sides[0], height: sides[1] };
                let name = context.labels.name(placement.item()).unwrap_or_default();
                canvas.labelled(area, colour(placement), &(index + 1).to_string(), name);
            }
        }
        panels.push(canvas);
    }
}

pub(super) fn scenes(plan: &Stowage) -> Vec<Scene> {
    let (context, mut room) = (&plan.goods.context, MOST_IN_SCENES);
    let floats = |steps: [u64; 3]| plan.floats(steps).map(|it| it as f32);
    let mut scenes = Vec::new();
    for (pattern, number) in plan.patterns().iter().zip(1..).take(MOST_SCENES) {
        let Some(left) = room.checked_sub(pattern.load.placements().len()) else { break };
        room = left;
        let (mut kinds, mut known) = (Vec::new(), HashMap::new());
        let describe = |placement: &Placement| {
            let kind = *known.entry((placement.item(), placement.sides())).or_insert_with(|| {
                let name = context.labels.name(placement.item()).map(|name| format!("{name}, "));
                let sides = dimensions(context, plan.lengths(placement.sides()), "×");
                kinds.push((colour(placement), name.unwrap_or_default() + &sides));
                kinds.len() - 1
            });
            let corner =
                plan.lengths(placement.at()).map(|it| context.length(it).to_string()).join(", ");
            (kind, floats(placement.at()), floats(placement.sides()), corner)
        };
        let boxes = pattern.load.placements().iter().map(describe).collect();
        let sides = plan.goods.holds[pattern.load.stock()].sides.map(|side| side.to_f64() as f32);
        scenes.push(Scene { title: plan.title(number, pattern), sides, kinds, boxes });
    }
    scenes
}

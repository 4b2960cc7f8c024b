//! A layout from the LP's patterns, for many copies of few pieces.
//!
//! Each pattern becomes a band of columns of equal pieces. A band ends where its columns are nearly
//! level, so the waste beyond the LP's is less than one row a band, however many copies there are.

use packing_core::search::Meter;

use super::relaxation::Band;
use super::tuning::relaxation::{
    COPY_WORK, END_WORK, HEIGHT_MARGIN, MAX_ROWS_DROPPED, WASTE_OF_THE_REST,
};
use crate::classic::skyline::{self, Preference};
use crate::classic::{Room, first_fit_decreasing_height};
use crate::job::{self, Job, Piece, Spot};

/// Stacks the bands, and packs the other copies above them. `None` if the meter runs out.
pub(super) fn stack(job: &Job, bands: &[Band], meter: &mut Meter) -> Option<Vec<Spot>> {
    meter.spend(COPY_WORK.of(job.count())).then_some(())?;
    let (mut rest, mut spots, mut floor) = (job.pieces.clone(), Vec::new(), 0);
    for band in bands {
        meter.spend(END_WORK * MAX_ROWS_DROPPED * band.stacks.len().pow(2) as u64).then_some(())?;
        let (height, first, mut x) = (level_height(job, band), spots.len(), 0);
        for &(piece, turned, columns) in &band.stacks {
            let (width, step) = rest[piece].sides(turned);
            let copies = rest[piece].count.min(columns.saturating_mul(height / step));
            spots.extend((0..copies).map(|copy| {
                let (x, y) = (x + copy % columns * width, floor + copy / columns * step);
                Spot { piece, x, y, turned, sheet: 0 }
            }));
            rest[piece].count -= copies;
            x += columns * width;
        }
        floor = floor.max(job::top(&job.pieces, &spots[first..]));
    }
    let above = pack_rest(job, &rest, meter);
    spots.extend(above.into_iter().map(|spot| Spot { y: spot.y + floor, ..spot }));
    Some(spots)
}

fn pack_rest(job: &Job, rest: &[Piece], meter: &mut Meter) -> Vec<Spot> {
    let room = Room::of(job, 1);
    let preferences = Preference::ALL.into_iter().filter(|_| !job.guillotine);
    let skylines =
        preferences.filter_map(|preference| skyline::pack(rest, room, preference, meter));
    let layouts = skylines.chain([first_fit_decreasing_height::pack(rest, room)]);
    layouts.min_by_key(|spots| job::top(rest, spots)).unwrap_or_default()
}

/// The height, up to the LP's, at which ragged columns and the copies left over waste the least.
fn level_height(job: &Job, band: &Band) -> u64 {
    let most = (band.height + HEIGHT_MARGIN) as u64;
    let stacks = band.stacks.iter().map(|&(piece, turned, columns)| {
        let (width, step) = job.pieces[piece].sides(turned);
        ((columns * width) as f64, step)
    });
    let waste = |height: u64| {
        let ragged: f64 = stacks.clone().map(|(width, step)| width * (height % step) as f64).sum();
        ragged + WASTE_OF_THE_REST * job.width as f64 * (most - height) as f64
    };
    let tops = stacks.clone().flat_map(|(_, step)| {
        ((most / step).saturating_sub(MAX_ROWS_DROPPED)..=most / step).map(move |rows| rows * step)
    });
    tops.map(|top| (waste(top), top)).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1)
}

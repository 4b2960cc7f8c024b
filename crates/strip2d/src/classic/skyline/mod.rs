//! Best fit on a skyline, in O(n log n).

mod stock;

use packing_core::search::Meter;

use self::stock::Stock;
use super::Room;
use crate::job::{Piece, Shape, Spot};
use crate::skyline::{LinkedSkyline, Valley};
use crate::work::Work;

/// What a valley takes when no piece matches its width or the height of its higher wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    /// Whichever of the widest and the tallest has more area.
    Larger,
    Tallest,
    Widest,
}

impl Preference {
    /// The first is that of the named algorithm.
    pub(crate) const ALL: [Self; 3] = [Self::Larger, Self::Tallest, Self::Widest];
}

/// Indexing the pieces.
const SETUP_WORK: Work = Work::each(100);
/// Filling one valley, for each obstacle.
const STEP_WORK: Work = Work::new(300, 1);

/// Fills one box after another. Pieces that do not fit are left out. `None` if the meter runs out.
pub(crate) fn pack(
    pieces: &[Piece],
    room: Room,
    preference: Preference,
    meter: &mut Meter,
) -> Option<Vec<Spot>> {
    let mut packer = Packer::new(pieces, room, preference, meter)?;
    for sheet in 0..room.sheets {
        let before = packer.spots.len();
        packer.fill(sheet, Vec::new(), meter)?;
        if packer.spots.len() == before {
            break;
        }
    }
    Some(packer.spots)
}

/// Keeps the `fixed` spots of one box, and fills the space around and under them with the other
/// copies. Each step also costs a pass over the fixed spots. `None` if the meter runs out.
pub(crate) fn pack_around(
    pieces: &[Piece],
    fixed: &[Spot],
    room: Room,
    preference: Preference,
    meter: &mut Meter,
) -> Option<Vec<Spot>> {
    let mut packer = Packer::new(pieces, room, preference, meter)?;
    let mut obstacles = Vec::with_capacity(fixed.len());
    for spot in fixed {
        let (width, height) = pieces[spot.piece].sides(spot.turned);
        obstacles.push(Obstacle { start: spot.x, end: spot.x + width, y: spot.y, height });
        packer.stock.take(spot.piece);
        packer.spots.push(*spot);
    }
    obstacles.sort_by_key(|obstacle| obstacle.y);
    packer.fill(0, obstacles, meter)?;
    Some(packer.spots)
}

/// A fixed piece that the skyline has not reached.
#[derive(Clone, Copy, Debug)]
struct Obstacle {
    start: u64,
    end: u64,
    y: u64,
    height: u64,
}

struct Packer {
    stock: Stock,
    room: Room,
    preference: Preference,
    spots: Vec<Spot>,
}

impl Packer {
    fn new(
        pieces: &[Piece],
        room: Room,
        preference: Preference,
        meter: &mut Meter,
    ) -> Option<Self> {
        let go_on = meter.spend(SETUP_WORK.of(pieces.len()));
        go_on.then(|| Self { stock: Stock::new(pieces), room, preference, spots: Vec::new() })
    }

    fn fill(
        &mut self,
        sheet: usize,
        mut obstacles: Vec<Obstacle>,
        meter: &mut Meter,
    ) -> Option<()> {
        let mut skyline = LinkedSkyline::new(self.room.width, self.room.height);
        while let Some(valley) = skyline.lowest().filter(|_| !self.stock.is_empty()) {
            meter.spend(STEP_WORK.of(obstacles.len())).then_some(())?;
            let above =
                obstacles.iter().position(|it| it.start < valley.end() && valley.x < it.end);
            let headroom = above.map_or(self.room.height, |at| obstacles[at].y) - valley.y;
            let overhead = &obstacles[above.unwrap_or(obstacles.len())..];
            if let Some(at) = above.filter(|_| headroom == 0) {
                let reached = obstacles.remove(at);
                skyline.lift(&valley, reached.start, reached.end, reached.height);
            } else if let Some((Shape { piece, turned, width, height }, x)) =
                self.choose(&valley, overhead)
            {
                skyline.lift(&valley, x, x + width, height);
                self.stock.take(piece);
                self.spots.push(Spot { piece, x, y: valley.y, turned, sheet });
            } else {
                let rise = headroom.min(valley.depth());
                skyline.lift(&valley, valley.x, valley.end(), rise);
            }
        }
        Some(())
    }

    /// A shape for the valley and its left edge: against the higher wall, unless obstacles leave
    /// room for a larger one against the other.
    fn choose(&self, valley: &Valley, overhead: &[Obstacle]) -> Option<(Shape, u64)> {
        let left = valley.walls[0] >= valley.walls[1];
        let first = self.choose_against(valley, left, overhead);
        let second =
            if overhead.is_empty() { None } else { self.choose_against(valley, !left, overhead) };
        second.into_iter().chain(first).max_by_key(|(shape, _)| shape.area())
    }

    /// The best shape against one wall. The room there is a wide box up to the first obstacle, a
    /// narrower one past it up to the next, and so on.
    fn choose_against(
        &self,
        valley: &Valley,
        left: bool,
        overhead: &[Obstacle],
    ) -> Option<(Shape, u64)> {
        let walls = if left { valley.walls } else { [valley.walls[1], valley.walls[0]] };
        let (mut start, mut end, mut best) = (valley.x, valley.end(), None::<Shape>);
        let mut offer = |width, ceiling: u64| {
            let shape = self.best_fit(width, ceiling - valley.y, walls);
            best = best.into_iter().chain(shape).max_by_key(Shape::area);
        };
        for obstacle in overhead {
            if obstacle.start < end && start < obstacle.end {
                offer(end - start, obstacle.y);
                (start, end) = if left { (start, obstacle.start) } else { (obstacle.end, end) };
                if start >= end {
                    break;
                }
            }
        }
        if start < end {
            offer(end - start, self.room.height);
        }
        best.map(|shape| (shape, if left { valley.x } else { valley.end() - shape.width }))
    }

    /// The shape that matches the most edges of a box. It will touch the first wall.
    fn best_fit(&self, width: u64, headroom: u64, walls: [u64; 2]) -> Option<Shape> {
        let widest = self.stock.widest(width, headroom)?;
        if widest.width == width {
            let flush = |&wall: &u64| {
                let shape = (wall <= widest.height).then(|| self.stock.widest(width, wall))?;
                shape.filter(|shape| (shape.width, shape.height) == (width, wall))
            };
            return walls.iter().find_map(flush).or(Some(widest));
        }
        if self.preference == Preference::Widest {
            return Some(widest);
        }
        let tallest = self.stock.tallest(width, headroom)?;
        let level = (walls[0] <= tallest.height).then(|| self.stock.tallest(width, walls[0]));
        let wide = self.preference == Preference::Larger && widest.area() > tallest.area();
        let level = level.flatten().filter(|shape| shape.height == walls[0]);
        level.or(Some(if wide { widest } else { tallest }))
    }
}

//! What the pieces from some place on can add, by several knapsacks in one dimension.

use packing_core::search::Meter;

use crate::job::Piece;
use crate::knapsack::multipliers::Term;
use crate::knapsack::tuning::subsets::{
    MAX_CELLS, MAX_ROOM_BITS, MEASURES, TABLE_WORK, WEIGHT_OF_ONE,
};

/// What the box counts as in every measure.
const WHOLE: u32 = 1 << 30;

/// An amount of the box, in each measure.
pub(super) type Amount = [u32; MEASURES];

pub(super) const BOX: Amount = [WHOLE; MEASURES];

/// Shares are rounded down everywhere, so no limit is too low.
#[derive(Debug)]
pub(super) struct Limits {
    shares: Vec<Amount>,
    /// For each measure, first piece and room, the most profit; `u64::MAX` stands for any more.
    tables: Vec<Vec<u64>>,
    /// A table counts room in units of two to this power.
    shift: u32,
}

impl Limits {
    /// The first measure mixes the terms by their multipliers. The others are the first terms.
    pub(super) fn new(pieces: &[Piece], terms: &[Term], meter: &mut Meter) -> Self {
        let total: f64 = terms.iter().map(|term| term.multiplier).sum();
        let weights: Vec<u64> =
            terms.iter().map(|term| (term.multiplier / total * WEIGHT_OF_ONE) as u64).collect();
        let amount = |piece: &Piece| {
            let shares: Vec<u64> = terms.iter().map(|it| it.share(piece, WHOLE.into())).collect();
            let mixed: u64 = shares.iter().zip(&weights).map(|(share, it)| share * it).sum();
            let mixed = mixed / weights.iter().sum::<u64>().max(1);
            let mut all = [mixed].into_iter().chain(shares);
            [(); MEASURES].map(|()| all.next().unwrap_or(0) as u32)
        };
        let shares: Vec<Amount> = pieces.iter().map(amount).collect();
        let shift = WHOLE.ilog2() - (MAX_CELLS / (pieces.len() + 1)).ilog2().min(MAX_ROOM_BITS);
        let mut limits = Self { shares, tables: Vec::new(), shift };
        for measure in 0..MEASURES.min(terms.len() + 1) {
            limits.tables.push(limits.table(pieces, measure, meter));
        }
        limits
    }

    fn rooms(&self) -> usize {
        (WHOLE >> self.shift) as usize + 1
    }

    fn table(&self, pieces: &[Piece], measure: usize, meter: &mut Meter) -> Vec<u64> {
        let rooms = self.rooms();
        let mut table = vec![0u64; rooms * (pieces.len() + 1)];
        for (at, piece) in pieces.iter().enumerate().rev() {
            table.copy_within((at + 1) * rooms..(at + 2) * rooms, at * rooms);
            let row = &mut table[at * rooms..][..rooms];
            let (mut left, mut lot) = (piece.count, 1);
            while left > 0 {
                let size = (u64::from(self.shares[at][measure] >> self.shift) * lot) as usize;
                let gain = piece.profit.saturating_mul(lot);
                for room in (size..rooms).rev() {
                    row[room] = row[room].max(row[room - size].saturating_add(gain));
                }
                left -= lot;
                lot = left.min(2 * lot);
                meter.spend(TABLE_WORK.of(rooms));
            }
        }
        table
    }

    /// The room left beside one more copy of a piece, if every measure has room for it.
    pub(super) fn take(&self, room: &Amount, piece: usize) -> Option<Amount> {
        let shares = &self.shares[piece];
        let fits = room.iter().zip(shares).all(|(room, share)| share <= room);
        fits.then(|| std::array::from_fn(|measure| room[measure] - shares[measure]))
    }

    /// Whether the pieces from `first` on may bring more than `profit` in this room.
    pub(super) fn may_pass(&self, first: usize, room: &Amount, profit: u128) -> bool {
        let (row, profit) = (first * self.rooms(), profit.min(u128::from(u64::MAX - 1)) as u64);
        let mut measures = self.tables.iter().zip(room);
        measures.all(|(table, room)| table[row + (room >> self.shift) as usize] > profit)
    }
}

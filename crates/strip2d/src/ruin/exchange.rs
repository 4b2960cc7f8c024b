//! The moves that change which sheets are in use, within a limit on their cost.
//!
//! This is the goal-driven ruin and recreate of Gardeyn and Wauters: an emptied sheet goes back to
//! the stock, and a piece with no room may open any sheet that the limit allows. Beyond theirs, a
//! ruined sheet may be swapped for another type with its pieces on it.

use super::rack::CLOSED;
use super::search::Search;
use super::sheet::Sheet;
use super::tuning::{SWAP, TYPE_SCAN_WORK};

impl Search {
    /// Lets steps change the sheets, for at most this much more than those in use cost.
    pub(crate) fn grant(&mut self, funds: u128) {
        (self.rack.funds, self.rack.is_open) = (funds, true);
    }

    /// After a ruin: returns the emptied sheets, and swaps some of the others.
    pub(super) fn exchange_ruined(&mut self) {
        for at in 0..self.touched.len() {
            let sheet = self.touched[at].sheet;
            if self.sheets[sheet].len() == 0 {
                self.set_type(sheet, CLOSED);
            }
        }
        for at in 0..self.touched.len() {
            let sheet = self.touched[at].sheet;
            if self.types[sheet] != CLOSED && self.rng.chance(SWAP) {
                let other = self.rng.index(self.rack.types.len());
                if self.rack.offers(other, self.types[sheet]) {
                    self.set_type(sheet, other);
                }
            }
        }
    }

    /// The types on offer that hold a piece.
    pub(super) fn types_for(&self, piece: usize) -> impl Iterator<Item = usize> + Clone {
        let count = if self.rack.is_open { self.rack.types.len() } else { 0 };
        (0..count).filter(move |&index| {
            let mut ways = self.pieces[piece].orientations();
            self.rack.offers(index, CLOSED)
                && ways.any(|(_, width, height)| self.rack.types[index].holds([width, height]))
        })
    }

    /// Opens a sheet of any type on offer that holds a piece, and says whether there is one.
    pub(super) fn open_sheet_for(&mut self, piece: usize) -> bool {
        if !self.rack.is_open {
            return false;
        }
        self.work += TYPE_SCAN_WORK.of(self.rack.types.len());
        let count = self.types_for(piece).count();
        let drawn = self.rng.index(count);
        let Some(chosen) = self.types_for(piece).nth(drawn) else { return false };
        let sheet =
            self.types.iter().position(|&it| it == CLOSED).unwrap_or_else(|| self.add_slot());
        self.touch(sheet);
        self.set_type(sheet, chosen);
        true
    }

    /// After a recreate: moves the pieces of each changed sheet to the cheapest type that holds them.
    pub(super) fn economise(&mut self) {
        for at in 0..self.touched.len() {
            let sheet = self.touched[at].sheet;
            let (extent, cost) = (self.sheets[sheet].extent(), self.rack.cost(self.types[sheet]));
            self.work += TYPE_SCAN_WORK.of(self.rack.types.len() + self.sheets[sheet].len());
            let cheaper = (self.rack.types.iter().enumerate())
                .filter(|(_, it)| it.cost < cost && it.count > 0 && it.holds(extent));
            if let Some((index, _)) = cheaper.min_by_key(|(_, it)| it.cost) {
                self.set_type(sheet, index);
            }
        }
    }

    /// Adds a slot with no sheet, and returns it.
    pub(super) fn add_slot(&mut self) -> usize {
        self.sheets.push(Sheet::new(self.style, [0, 0], self.least, Vec::new()).0);
        self.types.push(CLOSED);
        self.loads.push(1.0);
        self.sheets.len() - 1
    }

    /// Changes the type of a sheet that has been touched. Pieces that no longer fit are taken out.
    fn set_type(&mut self, sheet: usize, new: usize) {
        let (old, from) = (std::mem::replace(&mut self.types[sheet], new), self.removed.len());
        self.rack.give_back(old);
        self.rack.take(new);
        self.work +=
            self.sheets[sheet].resize(self.rack.size(new), &mut self.removed, &mut self.rng);
        let lost: f64 = self.removed[from..].iter().map(|&piece| self.shares[piece]).sum();
        self.loads[sheet] += self.rack.share(old) - self.rack.share(new) - lost;
    }
}

//! Some pieces of a large job, as a small job of their own.

use crate::job::{self, Piece, Spot};

/// Some copies of some pieces, numbered from 0.
#[derive(Debug)]
pub(crate) struct Selection {
    pub(crate) pieces: Vec<Piece>,
    /// The index of each piece in the large job.
    origins: Vec<usize>,
}

impl Selection {
    /// So many copies of each of these pieces.
    pub(crate) fn new(all: &[Piece], copies: impl IntoIterator<Item = (usize, u64)>) -> Self {
        let counted = |(origin, count)| (origin, Piece { count, ..all[origin] });
        let (origins, pieces) = copies.into_iter().map(counted).unzip();
        Self { pieces, origins }
    }

    /// The copies that some layouts hold. It renumbers their spots to name the selection's pieces.
    pub(crate) fn of<'a>(
        all: &[Piece],
        layouts: impl IntoIterator<Item = &'a mut Vec<Spot>>,
    ) -> Self {
        let spots: Vec<&mut Spot> = layouts.into_iter().flatten().collect();
        let selection = Self::new(all, job::uses(spots.iter().map(|spot| &**spot)));
        for spot in spots {
            spot.piece = selection.origins.partition_point(|&origin| origin < spot.piece);
        }
        selection
    }

    /// Renumbers spots to name the pieces of the large job again.
    pub(crate) fn restore(&self, spots: &mut [Spot]) {
        spots.iter_mut().for_each(|spot| spot.piece = self.origins[spot.piece]);
    }
}

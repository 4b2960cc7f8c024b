//! The second half of a step: pieces go back, each to the space that suits it best.

use super::geometry::{Space, fits, rough, rough_area};
use super::search::{Candidate, Search, Touched};
use super::tuning::{
    BLINK, BOX_SCAN_WORK, BY_DENSITY, CANDIDATE_WORK, FIT_WORK, INTERRUPT, LOAD_MARGIN,
    LONG_GAP_WEIGHT, MAX_CANDIDATES, MAX_INSERTIONS, NOISE, RANK_WORK, SPACE_SCAN_WORK,
    SPACE_WEIGHT,
};
use crate::job::Pair;

/// How a step measures the fit of a piece in a space. Each step draws one.
#[derive(Clone, Copy, Debug)]
enum Fit {
    SmallestSpace,
    ShortestGap,
    ThinnestOffcut,
}

impl Fit {
    const ALL: [Self; 3] = [Self::SmallestSpace, Self::ShortestGap, Self::ThinnestOffcut];

    fn cost(self, size: Pair, room: Pair) -> f64 {
        let (beside, above) = (rough(room[0] - size[0]), rough(room[1] - size[1]));
        match self {
            Self::SmallestSpace => rough_area(room),
            Self::ShortestGap => beside.min(above) + LONG_GAP_WEIGHT * beside.max(above),
            Self::ThinnestOffcut => {
                (beside * rough(size[1])).min(above * rough(size[0]))
                    + SPACE_WEIGHT * rough_area(room)
            }
        }
    }
}

impl Search {
    /// Inserts what fits, and returns `slack` plus the weight inserted. It gives up as soon as that
    /// sum cannot come to zero.
    pub(super) fn recreate(&mut self, mut slack: f64) -> Option<f64> {
        self.gather_candidates();
        self.rank_candidates();
        let fit = Fit::ALL[self.rng.index(Fit::ALL.len())];
        let worth = |this: &Self, piece: usize| this.weights[piece] * this.missing[piece] as f64;
        let mut waiting_weight: f64 = self.candidates.iter().map(|it| worth(self, it.piece)).sum();
        while let Some(candidate @ Candidate { piece, .. }) = self.candidates.pop() {
            let mut found = self.best_space(piece, fit);
            if found.is_none() && self.open_sheet_for(piece) {
                found = self.best_space(piece, fit);
            }
            let Some((sheet, space, size)) = found else {
                waiting_weight -= worth(self, piece);
                if slack + waiting_weight < 0.0 {
                    return None;
                }
                continue;
            };
            self.touch(sheet);
            self.work += self.sheets[sheet].insert(space, piece, size, &mut self.rng);
            self.loads[sheet] += self.shares[piece];
            self.missing[piece] -= 1;
            self.inserted.push(piece);
            slack += self.weights[piece];
            waiting_weight -= self.weights[piece];
            if self.inserted.len() == MAX_INSERTIONS {
                break;
            }
            if self.missing[piece] > 0 {
                let waiting = self.candidates.len();
                let at = if self.rng.chance(INTERRUPT) { self.rng.index(waiting) } else { waiting };
                self.candidates.insert(at, candidate);
            }
        }
        Some(slack)
    }

    /// The pieces just taken out, and those left out before that a ruined box or a new one has room for.
    fn gather_candidates(&mut self) {
        self.candidates.clear();
        let (later, first) = self.open.split_at(self.rng.index(self.open.len()));
        for &piece in first.iter().chain(later).take(MAX_CANDIDATES) {
            let mut has_room = self.types_for(piece).next().is_some();
            for &Touched { sheet, .. } in &self.touched {
                let spaces = self.sheets[sheet].spaces();
                self.work += CANDIDATE_WORK.of(spaces.len());
                has_room |= self.pieces[piece].orientations().any(|(_, width, height)| {
                    spaces.iter().any(|space| fits([width, height], space.size))
                });
            }
            self.candidates.extend(has_room.then_some(Candidate { rank: 0.0, piece }));
        }
        for &piece in &self.removed {
            if self.missing[piece] == 0 || self.candidates.iter().all(|it| it.piece != piece) {
                self.candidates.push(Candidate { rank: 0.0, piece });
            }
            self.missing[piece] += 1;
        }
    }

    fn rank_candidates(&mut self) {
        let noise = self.rng.unit() * NOISE;
        let by_density = self.seeks_profit && self.rng.chance(BY_DENSITY);
        for Candidate { rank, piece } in &mut self.candidates {
            let luck = self.rng.unit();
            *rank = self.weights[*piece] * (1.0 + noise * luck * luck);
            *rank /= if by_density { self.shares[*piece] } else { 1.0 };
        }
        self.candidates.sort_unstable_by_key(|it| it.rank.to_bits());
        self.work += RANK_WORK.of(self.candidates.len());
    }

    fn best_space(&mut self, piece: usize, fit: Fit) -> Option<(usize, Space, Pair)> {
        let (mut best, mut least) = (None, f64::INFINITY);
        let most_load = 1.0 + LOAD_MARGIN - self.shares[piece];
        self.work += BOX_SCAN_WORK.of(self.sheets.len());
        for (index, _) in self.loads.iter().enumerate().filter(|(_, load)| **load <= most_load) {
            let spaces = self.sheets[index].spaces();
            for (_, width, height) in self.pieces[piece].orientations() {
                let size = [width, height];
                self.work += SPACE_SCAN_WORK.of(spaces.len());
                for space in spaces.iter().filter(|space| fits(size, space.size)) {
                    self.work += FIT_WORK;
                    let cost = fit.cost(size, space.size);
                    if cost < least {
                        least = if self.rng.chance(BLINK) { f64::MAX } else { cost };
                        best = Some((index, *space, size));
                    }
                }
            }
        }
        best
    }
}

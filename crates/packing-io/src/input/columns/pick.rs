//! How the columns that could give a field are ranked, and how the best is taken.

use super::layout::{Form, Place, Slot};
use super::survey::{Candidate, Survey};
use crate::input::request::Role;
use crate::input::schema::Field;
use crate::input::units::{Measure, OUNCES, Unit};
use crate::input::words::{Fit, Term, Title};

/// A size to cut exceeds the finished size by at most this factor.
const MAX_ALLOWANCE: f64 = 1.5;

/// How good a claim a column has to a field. Of two columns, the higher wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Loose,
    Finished,
    Qualified,
    Bare,
    Cutting,
}

/// The best column for a meaning.
#[derive(Clone, Debug)]
pub(super) struct Pick {
    pub(super) position: usize,
    pub(super) rank: Rank,
    /// Columns with as good a claim and other values.
    pub(super) rivals: Vec<usize>,
    /// The other candidates, best first.
    pub(super) lesser: Vec<(Rank, usize)>,
}

impl Pick {
    /// A column that has no rival.
    pub(super) fn only(position: usize) -> Self {
        Self { position, rank: Rank::Bare, rivals: Vec::new(), lesser: Vec::new() }
    }
}

impl Survey<'_> {
    /// Whether a column could be another with an allowance for cutting.
    pub(super) fn is_with_allowance(&self, raw: usize, finished: usize) -> bool {
        self.all_pairs([raw, finished], |raw, net| raw >= net && raw <= MAX_ALLOWANCE * net)
            && !self.all_pairs([raw, finished], |raw, net| raw <= 1.0001 * net)
    }

    /// The claim of a header to a meaning.
    pub(super) fn rank(&self, title: &Title, term: Term) -> Option<Rank> {
        const HARMLESS: [Term; 7] = [
            Term::OTHER,
            Term::NAME,
            Term::MATERIAL,
            Term::PROFILE,
            Term::KIND,
            Term::NUMBER,
            Term::TIME,
        ];
        let fit =
            title.fit(term).or_else(|| title.fit_despite(term, &HARMLESS).map(|_| Fit::Loose));
        // A gross weight stands to a net one as a cutting size does to a finished one.
        let is_side = term != Term::QUANTITY;
        Some(match fit? {
            Fit::Loose => Rank::Loose,
            Fit::Qualified if title.has(Term::INNER) || title.has(Term::OUTER) => {
                self.rank_of_wall(title)
            }
            Fit::Qualified if title.has(Term::STOCK) && !self.request.schema.is_stock => {
                Rank::Loose
            }
            Fit::Qualified if title.has(Term::CUTTING) && is_side => Rank::Cutting,
            Fit::Qualified if title.has(Term::FINISHED) && is_side => Rank::Finished,
            Fit::Qualified if title.has(Term::PACKAGE) => self.rank_of_package(),
            Fit::Qualified => Rank::Qualified,
            Fit::Bare => Rank::Bare,
        })
    }

    /// The claim of an inner or an outer size. A carton holds its inner sides, and a box takes up
    /// its outer ones.
    pub(super) fn rank_of_wall(&self, title: &Title) -> Rank {
        let schema = self.request.schema;
        match title.has(Term::INNER) == schema.is_stock {
            true if schema.is_solid() => Rank::Cutting,
            _ => Rank::Loose,
        }
    }

    /// The claim of a package's size. Goods take up the room of their package.
    pub(super) fn rank_of_package(&self) -> Rank {
        if self.request.schema.is_stock { Rank::Qualified } else { Rank::Cutting }
    }

    /// The best column of numbers whose header has this meaning.
    pub(super) fn numeric(&self, term: Term) -> Option<Pick> {
        self.pick(|it| self.rank(&it.title, term).filter(|_| it.values.may_be_numeric()))
    }

    /// The best column that is surely named so, whatever it holds. Its rows then say what is wrong.
    pub(super) fn named(&self, term: Term) -> Option<Pick> {
        self.pick(|it| self.rank(&it.title, term).filter(|rank| *rank > Rank::Loose))
    }

    /// The free column with the best claim. One that is hidden counts only if all are.
    pub(super) fn pick(&self, rank: impl Fn(&Candidate) -> Option<Rank>) -> Option<Pick> {
        let mut ranked: Vec<(Rank, usize)> = (self.free())
            .filter_map(|(position, column)| Some((rank(column)?, position)))
            .filter(|&(_, position)| !self.continues(position))
            .collect();
        if ranked.iter().any(|it| !self.columns[it.1].is_hidden && it.0 > Rank::Loose) {
            ranked.retain(|it| !self.columns[it.1].is_hidden);
        }
        let is_in_unit =
            |at: usize| self.request.unit.is_some() && self.columns[at].unit() == self.request.unit;
        ranked.sort_by_key(|&(rank, position)| std::cmp::Reverse((rank, is_in_unit(position))));
        let (rank, mut position) = *ranked.first()?;
        let peers = || ranked.iter().filter(|it| it.0 == rank).map(|it| it.1);
        // Some translations of OpenCutList call the finished size a cutting size too.
        let is_cutting = rank == Rank::Cutting;
        let larger = peers().find(|&at| is_cutting && self.is_with_allowance(at, position));
        position = larger.unwrap_or(position);
        let is_converted = |at| self.all_pairs([at, position], |a, b| (a - b).abs() <= 0.01 * b);
        let is_settled = |at: usize| {
            self.are_equal(at, position)
                || (is_cutting && self.is_with_allowance(position, at))
                || (is_in_unit(position) && !is_in_unit(at) && is_converted(at))
        };
        let rivals = peers().filter(|&at| at != position && !is_settled(at)).collect();
        ranked.retain(|it| it.1 != position);
        Some(Pick { position, rank, rivals, lesser: ranked })
    }

    /// Whether a column holds the rest of the number before it: its inches, ounces or fraction.
    fn continues(&self, position: usize) -> bool {
        let Some([before, this]) =
            position.checked_sub(1).and_then(|at| self.columns.get(at..=position))
        else {
            return false;
        };
        let sides = [Term::LENGTH, Term::WIDTH, Term::HEIGHT, Term::SIZE];
        let weight = self.request.schema.is_solid().then_some(Term::MASS);
        let shared = sides.into_iter().chain(weight).filter(|&term| before.title.has(term));
        let is_its_own =
            this.title.has_head_but(&shared.chain([Term::FRACTION]).collect::<Vec<_>>());
        if is_its_own
            || !this.title.is_known()
            || !before.values.is_whole()
            || !this.values.is_numeric()
        {
            return false;
        }
        let is_written = |text: &str| text.contains(|it: char| it == '/' || !it.is_ascii());
        let is_fraction = this.title.has(Term::FRACTION) || this.values.texts().any(is_written);
        let scale = |column: &Candidate| column.unit().and_then(Unit::millimetres);
        let is_ounces =
            [before, this].map(|it| it.unit().map(Unit::name)) == [Some("lb"), Some("oz")];
        let limit = match (scale(before), scale(this)) {
            (Some(large), Some(small)) if large > small => large / small,
            _ if is_fraction => 1.0,
            _ if is_ounces && weight.is_some() => OUNCES.into(),
            _ => return false,
        };
        this.values.numbers().all(|number| number < limit - 1e-9)
    }

    fn place(&self, field: Field, position: usize) -> Place {
        (position, self.columns[position].title.unit.filter(|unit| unit.suits(field.measure())))
    }

    /// Takes a field from a column, and from those in which it goes on.
    pub(super) fn take(&mut self, field: Field, position: usize) -> &mut Slot {
        let is_next = |at: &usize| {
            let is_unused = self.layout.columns.get(*at).is_some_and(|it| it.roles.is_empty());
            (field.is_extent() || field == Field::Weight) && is_unused && self.continues(*at)
        };
        let more: Vec<Place> =
            (position + 1..).take(2).take_while(is_next).map(|at| self.place(field, at)).collect();
        for at in position..=position + more.len() {
            self.assign(Role::Field(field), at);
        }
        let form = if more.is_empty() { Form::Number } else { Form::Continued(more) };
        let required = self.request.schema.required.contains(&field);
        let (unit, index) = (self.place(field, position).1, self.layout.slots.len());
        self.layout.recognised += 1 + usize::from(unit.is_some());
        self.layout.slots.push(Slot { field, position, required, unit, form, fallback: None });
        &mut self.layout.slots[index]
    }

    /// Takes a field from the best column, and accounts for the other candidates.
    pub(super) fn accept(&mut self, field: Field, pick: &Pick) -> &mut Slot {
        let (role, position) = (Role::Field(field), pick.position);
        if !pick.rivals.is_empty() {
            self.either(role, &[&[position], &pick.rivals[..]].concat());
        }
        // A package may hold many items, so their size cannot stand in for its own.
        let is_cutting = pick.rank == Rank::Cutting
            && field.measure() == Measure::Extent
            && !self.columns[position].title.has(Term::PACKAGE);
        let finished =
            pick.lesser.iter().find(|it| is_cutting && it.0 > Rank::Loose).map(|it| it.1);
        let is_near = |raw: f64, net: f64| raw <= 3.0 * net && net <= 3.0 * raw;
        if let Some(other) = finished.filter(|&other| !self.all_pairs([position, other], is_near)) {
            self.doubt_between(role, position, other);
        }
        for &(rank, other) in &pick.lesser {
            let may_be_raw = rank == Rank::Loose && !self.columns[position].title.has(Term::INNER);
            if may_be_raw && field.is_extent() && self.is_with_allowance(other, position) {
                self.doubt_between(role, position, other);
            }
            let is_finished = rank == Rank::Finished || (is_cutting && rank > Rank::Loose);
            self.set_aside(other, if is_finished { "finished-size" } else { "not-chosen" });
        }
        let fallback = finished.map(|other| self.place(field, other));
        self.take(field, position).fallback = fallback;
        if pick.rank == Rank::Loose {
            self.loose.push(field);
            self.layout.recognised -= 1;
        }
        let last = self.layout.slots.len() - 1;
        &mut self.layout.slots[last]
    }
}

//! What one header says: `Length (mm)`, `QTY`, `cut_length_in`, `Zuschnittbreite`.

use super::token::{MODIFIERS, Token, tokens};
use super::vocabulary::{Term, may_hold_total};
use crate::input::units::Unit;

/// The meanings that a header may also hold and still name the first.
const COMPANIONS: &[(Term, &[Term])] = &[
    (Term::LENGTH, &[Term::SIZE]),
    (Term::WIDTH, &[Term::SIZE]),
    (Term::HEIGHT, &[Term::SIZE]),
    (Term::THICKNESS, &[Term::SIZE, Term::MATERIAL]),
    (Term::TOKENS, &[Term::COUNT, Term::NUMBER, Term::LENGTH, Term::SIZE, Term::TOTAL]),
    (Term::QUANTITY, &[Term::COUNT, Term::NUMBER]),
    (Term::AVAILABLE, &[Term::QUANTITY, Term::COUNT, Term::NUMBER]),
    (Term::SETS, &[Term::QUANTITY, Term::COUNT, Term::NUMBER]),
    (Term::PACKAGES, &[Term::QUANTITY, Term::COUNT, Term::NUMBER, Term::TOTAL]),
    (Term::ROTATE, &[Term::ENABLED]),
    (Term::LOCK, &[Term::ROTATE, Term::DIRECTION]),
    (Term::GRAIN, &[Term::DIRECTION, Term::LOCK, Term::MATERIAL]),
    (Term::MATERIAL, &[Term::NAME, Term::KIND, Term::ID]),
    (Term::PROFILE, &[Term::NAME, Term::KIND, Term::SIZE]),
    (Term::GRADE, &[Term::MATERIAL]),
];

/// How well a header names a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It also has a word or two that are not known, like `Tenon length`.
    Loose,
    /// Its other words are known to change nothing, or it is a mere abbreviation.
    Qualified,
    /// It is the word and nothing more.
    Bare,
}

/// How surely a cell labels a row of totals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TotalLabel {
    /// `Total Gym rail`
    Inside,
    /// `Kitchen total`
    AtEnd,
    /// `Grand total:`, `Total length (mm)`
    Sure,
}

/// A header as words with meanings, and a unit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Title {
    pub(super) tokens: Vec<Token>,
    pub(crate) unit: Option<&'static Unit>,
}

impl Title {
    /// A header by itself, with every sense of its words.
    pub(crate) fn new(text: &str) -> Self {
        if text.len() > 400 {
            return Self::default();
        }
        let (main, aside) = text.split_once(['(', '[', '（', '【']).unwrap_or((text, ""));
        let (aside, after) = aside.split_once([')', ']', '）', '】']).unwrap_or((aside, ""));
        let (main, aside) = match format!("{main}{after}").replace('#', " no ").replace('⌀', "ø")
        {
            main if main.contains(char::is_alphanumeric) => (main, aside),
            _ => (aside.to_owned(), ""),
        };
        let mut title = Self { tokens: tokens(&main), unit: Unit::stated(aside) };
        title.take_unit(&main);
        title.unit = title.unit.or_else(|| unit_in_passing(&main, aside));
        if title.unit.is_none() && aside.contains('/') && aside.len() < 12 {
            // `kg/m` is a rate, and `Y/N` is not.
            let is_rate =
                aside.rsplit('/').next().is_some_and(|it| it.trim().starts_with(['m', 'f']));
            title.tokens.extend(tokens("per").into_iter().filter(|_| is_rate));
        }
        let qualifiers = [Term::CUTTING, Term::FINISHED, Term::TOTAL, Term::PER, Term::EDGE];
        let aside = tokens(aside);
        let sides = [Term::LENGTH, Term::WIDTH, Term::HEIGHT, Term::DEPTH, Term::THICKNESS];
        let is_order = aside.iter().filter(|token| token.has_any(&sides)).count() > 1;
        let is_kept = |it: &Token| it.has_any(&qualifiers) || (is_order && it.has_any(&sides));
        title.tokens.extend(aside.into_iter().filter(is_kept));
        title
    }

    /// Moves a unit from the end of the words, as in `length_mm`, `Length in mm` and `ft`.
    fn take_unit(&mut self, main: &str) {
        let Some((last, others)) = self.tokens.split_last() else {
            self.unit = self.unit.or(Unit::named(main));
            return;
        };
        let Some(unit) = Unit::named(&last.text).filter(|unit| !unit.is_count()) else { return };
        let follows_side =
            others.last().is_some_and(|it| it.text == "x" || it.is_letter() && it.text.is_ascii());
        // `h` is a height in `Cut H` and `W x H`, and hours in `Time h`.
        if last.is_head() && (follows_side || !others.iter().any(Token::is_head)) {
            return;
        }
        // `Length B` is not in bytes.
        let is_side =
            others.iter().any(|it| it.has_any(&[Term::LENGTH, Term::WIDTH, Term::HEIGHT]));
        if is_side && last.is_letter() && !unit.is_length() {
            return;
        }
        self.unit = self.unit.or(Some(unit));
        self.tokens.pop();
        self.tokens.pop_if(|token| token.text == "in" || token.text == "en");
    }

    pub(crate) fn in_unit(self, unit: &'static Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// The title of a column whose header has two rows.
    pub(crate) fn under(mut self, upper: Self) -> Self {
        let qualifiers = [Term::CUTTING, Term::FINISHED, Term::STOCK, Term::TOTAL, Term::EDGE];
        let is_whole = self.has_head() && !self.has(Term::FRACTION) && !self.has(Term::NUMBER);
        let kept = upper.tokens.into_iter().filter(|it| !is_whole || it.has_any(&qualifiers));
        self.tokens.splice(..0, kept);
        Self { unit: self.unit.or(upper.unit), ..self }
    }

    /// Narrows the words of a row of headers to the languages that it is written in. `Nombre` is
    /// a quantity beside `Longueur`, and a name beside `Longitud`.
    pub(crate) fn settle_languages(titles: &mut [Self]) {
        let is_telling = |token: &&Token| {
            let telling = [Term::LENGTH, Term::WIDTH, Term::HEIGHT, Term::QUANTITY];
            !token.is_english()
                && token.text.len() > 2
                && token.senses.iter().all(|sense| telling.contains(&sense.term))
        };
        let tokens = titles.iter().flat_map(|title| &title.tokens).filter(is_telling);
        let mut languages: Vec<_> =
            tokens.flat_map(|it| &it.senses).map(|it| it.language).collect();
        languages.sort_unstable();
        languages.dedup();
        for title in titles {
            title.tokens.iter_mut().for_each(|token| token.settle(&languages));
        }
    }

    /// Whether any word has this meaning.
    pub(crate) fn has(&self, term: Term) -> bool {
        self.tokens.iter().any(|token| token.has(term))
    }

    /// Whether any word says what the column holds.
    pub(crate) fn has_head(&self) -> bool {
        self.has_head_but(&[])
    }

    /// The same, not counting words with these meanings. A letter counts only by itself.
    pub(crate) fn has_head_but(&self, terms: &[Term]) -> bool {
        let counts = |token: &&Token| !token.is_letter() || self.is_known();
        self.tokens.iter().filter(counts).any(|token| token.is_head() && !token.has_any(terms))
    }

    /// Whether every word is in the vocabulary.
    pub(crate) fn is_known(&self) -> bool {
        self.tokens.iter().all(|token| !token.senses.is_empty())
    }

    pub(crate) fn is_letter(&self) -> bool {
        matches!(&self.tokens[..], [token] if token.is_letter() && token.text.is_ascii())
    }

    /// How well the header names a meaning, if it does and names nothing else.
    pub(crate) fn fit(&self, term: Term) -> Option<Fit> {
        self.fit_despite(term, &[])
    }

    /// The same, if these meanings are let pass.
    pub(crate) fn fit_despite(&self, term: Term, passed: &[Term]) -> Option<Fit> {
        let word = self.tokens.iter().filter(|it| it.has(term)).max_by_key(|it| it.text.len())?;
        let companions = COMPANIONS.iter().find(|it| it.0 == term).map_or(&[][..], |it| it.1);
        let mut unknown = 0;
        for token in &self.tokens {
            if [&[term][..], &MODIFIERS, companions, passed].iter().any(|it| token.has_any(it)) {
                continue;
            }
            if !token.senses.is_empty() && (word.is_letter() || !token.is_letter()) {
                return None;
            }
            unknown += 1;
        }
        match unknown {
            0 if self.tokens.len() == 1 && !word.is_abbreviation() => Some(Fit::Bare),
            0 => Some(Fit::Qualified),
            1 | 2 if !word.is_letter() => Some(Fit::Loose),
            _ => None,
        }
    }

    /// Which of these meanings its words have, in their order, as for `L x W x T`.
    pub(crate) fn sequence(&self, terms: &[Term]) -> Vec<Term> {
        let meaning = |token: &Token| terms.iter().copied().find(|&term| token.has(term));
        self.tokens.iter().filter_map(meaning).collect()
    }

    /// How well the header suits the names, if at all. Lower is better.
    pub(crate) fn rank_as_name(&self) -> Option<(bool, usize, usize)> {
        [Term::NAME, Term::PIECE, Term::DESCRIPTION, Term::ID].into_iter().find_map(|term| {
            let fit = self.fit(term)?;
            // `Part colour` and `Item foo` are no names.
            let last = self.tokens.last().filter(|_| term == Term::PIECE || fit == Fit::Loose);
            let word = last.or_else(|| self.tokens.iter().find(|token| token.has(term)))?;
            let order = word.senses.iter().find(|sense| sense.term == term)?.order;
            Some((fit == Fit::Loose, order, self.tokens.len()))
        })
    }

    /// Whether an option that gives `other` means this header.
    pub(crate) fn answers_to(&self, other: &Self) -> bool {
        !self.tokens.is_empty()
            && self.tokens.iter().map(|it| &it.text).eq(other.tokens.iter().map(|it| &it.text))
            && other.unit.is_none_or(|unit| self.unit == Some(unit))
    }
}

impl TotalLabel {
    /// What a cell says of its row, if it has a word for a total.
    pub(crate) fn of(text: &str) -> Option<Self> {
        if text.len() > 80 || !may_hold_total(text) {
            return None;
        }
        let title = Title::new(text);
        let summed = [Term::LENGTH, Term::QUANTITY, Term::COUNT, Term::MASS, Term::NEUTRAL];
        // A schedule from a CAD program ends in `Grand total: 12`.
        let is_figure = |it: &Token| text.contains(':') && it.text.starts_with(char::is_numeric);
        let is_plain = |it: &Token| {
            it.has(Term::TOTAL) || (it.has_any(&summed) && !it.is_letter()) || is_figure(it)
        };
        match title.tokens.last()? {
            _ if !title.has(Term::TOTAL) => None,
            _ if title.tokens.iter().all(is_plain) => Some(Self::Sure),
            last if last.has(Term::TOTAL) => Some(Self::AtEnd),
            _ => Some(Self::Inside),
        }
    }
}

/// The unit of `Length"` or of `Length (decimal inches)`.
fn unit_in_passing(main: &str, aside: &str) -> Option<&'static Unit> {
    let mark = main.trim_end().strip_suffix(['"', '″']).filter(|it| !it.contains(['"', '″']));
    let last = aside.rsplit_once(' ').map(|words| words.1).filter(|word| *word != "in");
    let is_remark =
        aside.contains(|it: char| it.is_numeric() || it == '/') || aside.contains("per ");
    mark.map(|_| "in")
        .or(last.filter(|_| !is_remark))
        .and_then(Unit::named)
        .filter(|it| it.is_length())
}

/// How many cells of some text are known headers with letters beyond ASCII. Under a wrong code
/// page there are next to none.
pub(crate) fn known_headers(text: &str) -> usize {
    let is_known = |cell: &&str| {
        let title = Title::new(cell);
        title.is_known() && title.tokens.iter().any(|token| !token.is_letter())
    };
    text.split([',', ';', '\t', '|', '\r', '\n'])
        .filter(|it| !it.is_ascii())
        .filter(is_known)
        .count()
}

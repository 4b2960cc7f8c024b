//! Columns of codes, which may name what a piece is cut from or only the piece itself.

use std::collections::HashMap;

use packing_core::Number;

use crate::input::labels::{Texts, comparable};
use crate::input::rows::Rows;
use crate::input::words::{Term, Title, material_in, mentions, section_in, split};

/// In so few rows, it is no sign of part numbers that each has a code of its own.
const FEW_ROWS: usize = 4;

/// Words for stock that beside `ID` mean the assembly.
const ASSEMBLIES: [&str; 2] = ["parent", "master"];

/// What a header says that its codes are of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CodeOf {
    /// `Material no.`, `Profile code`
    Material,
    /// `Stock code`, which a stock-keeping system also gives to finished parts.
    Stock,
    /// `SKU`, `Article no.`
    Article,
}

impl CodeOf {
    pub(super) fn header(header: &str) -> Option<Self> {
        let (title, is_article) = (Title::new(header), mentions(header, Term::ARTICLE));
        let codes = [Term::ID, Term::NUMBER, Term::INDEX, Term::NAME, Term::KIND, Term::PIECE];
        let is_code = is_article || codes.iter().any(|&term| title.has(term));
        let things = [Term::MATERIAL, Term::PROFILE, Term::STOCK];
        // `Sheet no.` counts the sheets of a drawing or of an earlier plan.
        let is_numbering = title.has(Term::OTHER) && title.has(Term::NUMBER) && !is_article;
        let is_assembly = split(header).iter().any(|word| ASSEMBLIES.contains(&&**word));
        match () {
            () if !is_code || is_numbering || is_assembly => None,
            () if title.has_head_but(&[&codes[..], &things].concat()) => None,
            () if title.has(Term::MATERIAL) || title.has(Term::PROFILE) => Some(Self::Material),
            () if title.has(Term::STOCK) => Some(Self::Stock),
            () => is_article.then_some(Self::Article),
        }
    }

    /// Two codes that seem to be of different stock, in rows that no material tells apart.
    pub(super) fn two_stocks<'a>(self, codes: &'a Texts, rows: &Rows) -> Option<[&'a str; 2]> {
        let (labels, code) = (&rows.labels, |row| comparable(codes.get(row), rows.unit));
        let coded = || (0..rows.len).filter(|&row| !codes.get(row).is_empty());
        let material = |row| -> Vec<&str> {
            labels.materials().iter().map(|column| labels.extra(row, column.0)).collect()
        };
        let sides = |row| -> Vec<Number> {
            rows.columns.iter().filter(|it| it.0.is_extent()).map(|it| it.1.get(row)).collect()
        };
        let two = agree_and_differ(coded(), material, code)?.map(|row| codes.get(row));
        // A part has one size, so a code that two sizes share is no part's.
        let is_shared = || agree_and_differ(coded(), code, sides).is_some();
        let names_stock =
            || codes.filled().all(|text| material_in(text).or_else(|| section_in(text)).is_some());
        let [first, second] = two.map(|text| text.replace(char::is_numeric, ""));
        let is_likely = match self {
            Self::Material => rows.len <= FEW_ROWS || is_shared() || names_stock(),
            Self::Stock => {
                (rows.len <= FEW_ROWS && first != second) || is_shared() || names_stock()
            }
            Self::Article => is_shared(),
        };
        is_likely.then_some(two)
    }
}

/// Two rows that agree in one thing and differ in another.
fn agree_and_differ<K: Eq + std::hash::Hash, V: PartialEq>(
    mut rows: impl Iterator<Item = usize>,
    same: impl Fn(usize) -> K,
    other: impl Fn(usize) -> V,
) -> Option<[usize; 2]> {
    let mut firsts = HashMap::new();
    rows.find_map(|row| {
        let first = *firsts.entry(same(row)).or_insert(row);
        (first != row && other(first) != other(row)).then_some([first, row])
    })
}

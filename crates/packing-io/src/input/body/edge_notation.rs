//! How headers and cells name the edges of a panel and their banding.

use crate::input::columns::Layout;
use crate::input::rows::Rows;
use crate::input::words::{Term, Title, cell_says, split};

/// The foot, the top, the left and the right.
const PLACES: [&[&str]; 4] = [
    &["bottom", "unten", "bas", "abajo"],
    &["top", "oben", "haut", "arriba"],
    &["left", "links", "gauche", "izquierda"],
    &["right", "rechts", "droite", "derecha"],
];

/// The side that two opposite edges run along.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Along {
    Length,
    /// The side that is not the length or, where no column speaks of one, the width.
    Width,
    /// The width, for axis 0, or the height.
    Axis(usize),
}

/// What a column says of the banding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Says {
    /// What is on the first or the second of two opposite edges.
    Edge(Along, usize),
    /// How many of the two are banded.
    Count(Along),
    /// The thickness of all the row's banding.
    Thickness,
    /// Which edges are banded, such as `L1 L2 W1`.
    List,
}

pub(super) struct Source {
    /// Its index among the carried columns.
    pub(super) column: usize,
    pub(super) says: Says,
    pub(super) title: Title,
}

pub(super) fn sources(rows: &Rows, layout: &Layout) -> Vec<Source> {
    let source = |(column, header): (usize, &String)| {
        let (mut title, words) = (Title::new(header), split(header));
        let of_column = &layout.columns[layout.carried[column].position];
        // Where the sizes have no unit, a bare thickness is in theirs.
        title.unit = title.unit.or(of_column.shown_unit.filter(|_| rows.unit.is_some()));
        let reason = of_column.reason;
        let is_edging = reason == Some("edging");
        let has = |any: &[&str]| words.iter().any(|word| any.contains(&&**word));
        let along = match () {
            () if title.has(Term::LENGTH) || has(&["l", "long"]) => Some(Along::Length),
            () if title.has(Term::WIDTH) || has(&["w", "short"]) => Some(Along::Width),
            () if title.has(Term::HEIGHT) => Some(Along::Axis(1)),
            () => None,
        };
        let which = [["1"], ["2"]].iter().position(|number| has(number));
        let place = PLACES.iter().position(|names| has(names));
        let is_count = || {
            (0..rows.len).all(|row| ["", "0", "1", "2"].contains(&rows.labels.extra(row, column)))
        };
        // Many lists head the four columns with no more than `L1`, `L2`, `W1` and `W2`.
        let is_short =
            words.len() == 2 && has(&["l", "w"]) && which.is_some() && reason != Some("hidden");
        let says = match (place, along, which) {
            _ if !is_edging && !is_short => return None,
            (Some(place), ..) => Says::Edge(Along::Axis(place / 2), place % 2),
            (_, Some(along), Some(which)) => Says::Edge(along, which),
            (_, Some(along), None) if is_count() => Says::Count(along),
            (_, None, None) if title.has(Term::THICKNESS) => Says::Thickness,
            (_, None, None) => Says::List,
            _ => return None,
        };
        Some((is_edging, Source { column, says, title }))
    };
    let mut found: Vec<_> =
        rows.labels.extra_headers.iter().enumerate().filter_map(source).collect();
    // Fewer than four such short headers may be other sizes.
    let shorts = found.iter().filter(|it| !it.0).count();
    found.retain(|it| it.0 || shorts == 4);
    found.into_iter().map(|it| it.1).collect()
}

pub(super) fn is_nothing(text: &str) -> bool {
    let says = cell_says(text);
    text.is_empty()
        || says(Term::NO)
        || says(Term::MISSING)
        || text.chars().all(|it| "0.,".contains(it))
}

/// The edges of a cell such as `L1 W2`, `2L 1W`, `LLW`, `top, left` or `all`.
pub(super) fn listed(text: &str) -> Option<Vec<(Along, usize)>> {
    let both = |along| [(along, 0), (along, 1)];
    let (words, mut edges) = (split(text), Vec::new());
    let counts_first = words.first().is_some_and(|word| word.starts_with(char::is_numeric));
    let number =
        |at: usize| words.get(at).and_then(|it| ["0", "1", "2"].iter().position(|own| own == it));
    if let [only] = &words[..]
        && ["all", "4"].contains(&&**only)
    {
        return Some([both(Along::Length), both(Along::Width)].concat());
    }
    for (at, word) in words.iter().enumerate().filter(|it| number(it.0).is_none()) {
        if let Some(place) = PLACES.iter().position(|names| names.contains(&&**word)) {
            edges.push((Along::Axis(place / 2), place % 2));
            continue;
        }
        for letter in word.chars() {
            let along = [Along::Length, Along::Width, Along::Width]["lws".find(letter)?];
            let beside =
                if counts_first { at.checked_sub(1).and_then(number) } else { number(at + 1) };
            match beside {
                Some(count) if counts_first => edges.extend(&both(along)[..count]),
                Some(which) => edges.push((along, which.checked_sub(1)?)),
                None => edges.push((along, usize::from(edges.contains(&(along, 0))))),
            }
        }
    }
    (!edges.is_empty()).then_some(edges)
}

/// The lengths in a name: the numbers that have a unit, or an `x` that joins them to another.
pub(super) fn figures(name: &str) -> Vec<String> {
    let is_figure = |it: char| it.is_ascii_digit() || ".,/".contains(it);
    let name = name.to_lowercase().replace(['×', '*'], "x");
    let letters: Vec<char> = name.chars().collect();
    let runs: Vec<String> =
        letters.chunk_by(|a, b| is_figure(*a) == is_figure(*b)).map(String::from_iter).collect();
    let is_number =
        |at: usize| runs.get(at).is_some_and(|it| it.contains(|it: char| it.is_ascii_digit()));
    let unit = |at: usize| {
        let after = runs.get(at + 1)?.trim_start();
        let word = after.split(|it: char| !it.is_alphabetic() && it != '"').next()?;
        ["mm", "cm", "in", "\""]
            .into_iter()
            .find(|unit| word == *unit || word.strip_suffix('x') == Some(unit))
    };
    let is_joint = |at: usize| {
        at > 0
            && runs.get(at).is_some_and(|it| it.trim() == "x")
            && is_number(at - 1)
            && is_number(at + 1)
    };
    let figure = |at: usize| {
        let shared = || is_joint(at + 1).then(|| unit(at + 2).unwrap_or(""));
        let unit =
            unit(at).or_else(shared).or_else(|| (at > 0 && is_joint(at - 1)).then_some(""))?;
        Some(format!("{}{unit}", runs[at].trim_matches([',', '/'])))
    };
    (0..runs.len()).filter(|&at| is_number(at)).filter_map(figure).collect()
}

//! The table of words in `vocabulary.txt`, and how text is split to be looked up in it.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// No phrase of the vocabulary has more words.
const MAX_PHRASE: usize = 5;

/// A meaning: the name of a section of the vocabulary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Term(pub(crate) &'static str);

macro_rules! terms {
    ($($name:ident = $section:literal),* $(,)?) => {
        impl Term {
            $(pub(crate) const $name: Self = Self($section);)*
            #[cfg(test)]
            const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

terms! {
    LENGTH = "length", WIDTH = "width", HEIGHT = "height", DEPTH = "depth",
    THICKNESS = "thickness", SIZE = "size", MASS = "mass", FRACTION = "fraction",
    TOKENS = "tokens", SEQUENCE = "sequence", MASK = "mask",
    QUANTITY = "quantity", COUNT = "count", NUMBER = "number", AVAILABLE = "available",
    SETS = "sets", PACKAGES = "packages", INNER = "inner", OUTER = "outer", COLOUR = "colour",
    TIME = "time", COST = "cost",
    ROTATE = "rotate", LOCK = "lock", GRAIN = "grain", DIRECTION = "direction",
    NAME = "name", PIECE = "piece", DESCRIPTION = "description", ID = "id", INDEX = "index",
    MATERIAL = "material", PROFILE = "profile", GRADE = "grade", KIND = "kind",
    ENABLED = "enabled", SKIP = "skip", STATUS = "status", UNIT = "unit",
    EDGE = "edge", DETAIL = "detail", EXTRA = "extra", OTHER = "other",
    CUTTING = "cutting", FINISHED = "finished", STOCK = "stock", TOTAL = "total", PER = "per",
    NEUTRAL = "neutral", UPRIGHT = "upright", WEIGHT_LIMIT = "weight limit",
    SHEET_OF_STOCK = "sheet of stock", SHEET_OF_PIECES = "sheet of pieces",
    ARTICLE = "sheet article", OFFSETS = "sheet offsets", SEVERAL = "cell several",
    PACKAGE = "sheet package", CONTENTS = "sheet contents", CARTON_NUMBER = "sheet carton number",
    TARE = "sheet tare", FREIGHT = "sheet freight", VOLUME = "sheet volume",
    STACKABLE = "sheet stackable", UNSTACKABLE = "sheet unstackable", KEEP_UPRIGHT = "sheet upright",
    YES = "cell yes", TICK = "cell tick", NO = "cell no", DONE_WITH = "cell done with",
    HARDWARE = "cell hardware", DITTO = "cell ditto", MATERIAL_NAME = "sheet material",
    SUMMARY = "cell summary", MISSING = "cell missing", UNLIMITED = "cell unlimited", FREE = "cell free",
    FIXED = "cell fixed", ALONG = "cell along", ACROSS = "cell across",
    ALONG_WIDTH = "cell width", ALONG_HEIGHT = "cell height",
    VERTICAL = "cell vertical", HORIZONTAL = "cell horizontal",
}

/// One meaning of a word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sense {
    pub(super) term: Term,
    pub(super) language: &'static str,
    /// Its place in the vocabulary.
    pub(super) order: usize,
}

/// Each kind of text has its own words: `no` heads a column of numbers, and in a cell it denies.
#[derive(Default)]
struct Vocabulary {
    headers: HashMap<String, Vec<Sense>>,
    sheets: HashMap<String, Vec<Sense>>,
    cells: HashMap<String, Vec<Sense>>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let mut vocabulary = Vocabulary::default();
    for (order, (term, language, phrase)) in entries().enumerate() {
        let (table, key) = match term.0.split_once(' ') {
            Some(("cell", _)) => (&mut vocabulary.cells, fold(phrase)),
            Some(("sheet", _)) => (&mut vocabulary.sheets, split(phrase).join(" ")),
            _ => (&mut vocabulary.headers, split(phrase).join(" ")),
        };
        table.entry(key).or_default().push(Sense { term, language, order });
    }
    vocabulary
});

/// The meaning, language and spelling of each entry.
fn entries() -> impl Iterator<Item = (Term, &'static str, &'static str)> {
    let mut term = Term("");
    let lines = include_str!("vocabulary.txt").lines().filter(|line| !line.starts_with('#'));
    let lists = lines.filter_map(move |line| {
        if let Some(section) = line.strip_prefix('[') {
            term = Term(section.trim_end_matches(']'));
        }
        line.split_once(": ").map(|(language, phrases)| (term, language, phrases))
    });
    lists.flat_map(|(term, language, list)| list.split(", ").map(move |it| (term, language, it)))
}

/// The meanings of a phrase of a header, whose words are [`split`] and joined by spaces.
pub(super) fn senses(phrase: &str) -> &'static [Sense] {
    VOCABULARY.headers.get(phrase).map_or(&[], Vec::as_slice)
}

/// The longest known phrase at the start of some words: its number of words, and its meanings.
pub(super) fn longest_phrase(words: &[String]) -> Option<(usize, &'static [Sense])> {
    let phrases = (1..=words.len().min(MAX_PHRASE)).rev();
    phrases.map(|count| (count, senses(&words[..count].join(" ")))).find(|it| !it.1.is_empty())
}

/// A quick test that rules out most names as labels of totals, by the first letters of their words.
pub(super) fn may_hold_total(text: &str) -> bool {
    fn starts(text: &str) -> impl Iterator<Item = [u8; 3]> {
        let words = text.as_bytes().split(|byte| !byte.is_ascii_alphabetic());
        words.filter_map(|word| Some(word.first_chunk()?.map(|byte| byte.to_ascii_lowercase())))
    }
    static STARTS: LazyLock<Vec<[u8; 3]>> = LazyLock::new(|| {
        let totals = entries().filter(|entry| entry.0 == Term::TOTAL).map(|entry| fold(entry.2));
        let mut all: Vec<_> = totals.flat_map(|word| starts(&word).collect::<Vec<_>>()).collect();
        all.sort_unstable();
        all
    });
    !text.is_ascii() || starts(text).any(|start| STARTS.binary_search(&start).is_ok())
}

/// A test of what a whole cell says.
pub(crate) fn cell_says(text: &str) -> impl Fn(Term) -> bool + use<> {
    let senses = (text.len() <= 40).then(|| VOCABULARY.cells.get(&fold(text))).flatten();
    move |term| senses.into_iter().flatten().any(|sense| sense.term == term)
}

/// Whether the name of a sheet, or a heading, holds a phrase with this meaning.
pub(crate) fn mentions(name: &str, term: Term) -> bool {
    !mentioned(name, term).is_empty()
}

/// The phrases with this meaning in such a text.
pub(super) fn mentioned(name: &str, term: Term) -> Vec<String> {
    let words = split(name);
    let phrases = (1..=MAX_PHRASE).flat_map(|count| words.windows(count)).map(|it| it.join(" "));
    let has_meaning = |phrase: &String| {
        VOCABULARY.sheets.get(phrase).into_iter().flatten().any(|sense| sense.term == term)
    };
    phrases.filter(has_meaning).collect()
}

/// The text in lower case, without accents or the full-width and other variant forms of letters.
fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::new();
    for letter in text.nfkd().filter(|it| !is_combining_mark(*it)).flat_map(char::to_lowercase) {
        match letter {
            'ß' => folded.push_str("ss"),
            'ł' => folded.push('l'),
            'đ' => folded.push('d'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            _ => folded.push(letter),
        }
    }
    folded
}

/// Whether a character belongs to a script that puts no spaces between words.
pub(super) fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}')
}

/// The folded words of a text. They part at punctuation, at digits, before the capital of
/// `cutLength`, and at every character of Chinese and Japanese.
pub(crate) fn split(text: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(text.len() + 8);
    let mut before = [' '; 2];
    for letter in text.chars() {
        let is_hump = letter.is_uppercase() && before.iter().all(|it| it.is_lowercase());
        let is_apart = is_unspaced(letter) || is_unspaced(before[1]);
        if is_hump || is_apart || letter.is_numeric() != before[1].is_numeric() {
            spaced.push(' ');
        }
        spaced.push(letter);
        before = [before[1], letter];
    }
    let folded = fold(&spaced);
    let words = folded.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    // The Arabic article is written as part of its noun.
    words
        .map(|word| word.strip_prefix("ال").filter(|it| !it.is_empty()).unwrap_or(word).into())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_can_be_found_and_every_term_has_words() {
        for (term, language, phrase) in entries() {
            assert!(language.len() == 2 && phrase == phrase.trim(), "{language}: {phrase}");
            let words = split(phrase).len();
            assert!(term.0.starts_with("cell") || (1..=MAX_PHRASE).contains(&words), "{phrase}");
        }
        for term in Term::ALL {
            assert!(entries().any(|entry| entry.0 == *term), "{term:?}");
        }
    }

    #[test]
    fn spellings_of_one_word_are_one() {
        assert_eq!(split("LÄNGE"), split("La\u{308}nge"));
        assert_eq!(split("cutLength2 [ｍｍ]"), ["cut", "length", "2", "mm"]);
        assert_eq!(split("长度mm"), ["长", "度", "mm"]);
    }
}

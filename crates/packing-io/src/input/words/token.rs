//! The words and phrases of a header, each with its meanings.

use super::vocabulary::{Sense, Term, is_unspaced, longest_phrase, senses, split};

/// Words that leave the meaning of their neighbour as it is.
pub(super) const MODIFIERS: [Term; 10] = [
    Term::PACKAGE,
    Term::INNER,
    Term::OUTER,
    Term::NEUTRAL,
    Term::PIECE,
    Term::CUTTING,
    Term::FINISHED,
    Term::STOCK,
    Term::UPRIGHT,
    Term::WEIGHT_LIMIT,
];

/// A word or phrase of a header. It has no senses if it is not known.
#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) text: String,
    pub(super) senses: Vec<Sense>,
}

impl Token {
    /// A meaning that no one word of the header has.
    pub(super) fn meaning(term: Term) -> Self {
        let sense = Sense { term, language: "en", order: usize::MAX };
        Self { text: term.0.into(), senses: vec![sense] }
    }

    pub(super) fn has(&self, term: Term) -> bool {
        self.senses.iter().any(|sense| sense.term == term)
    }

    pub(super) fn has_any(&self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.has(term))
    }

    /// Whether it says what a column holds, and does not only qualify that.
    pub(super) fn is_head(&self) -> bool {
        let qualifies =
            |term| MODIFIERS.contains(&term) || [Term::TOTAL, Term::PER].contains(&term);
        self.senses.iter().any(|sense| !qualifies(sense.term))
    }

    pub(super) fn is_letter(&self) -> bool {
        self.text.chars().count() == 1
    }

    pub(super) fn is_english(&self) -> bool {
        self.senses.iter().any(|sense| sense.language == "en")
    }

    pub(super) fn is_abbreviation(&self) -> bool {
        self.text.is_ascii() && self.text.len() <= if self.is_english() { 2 } else { 4 }
    }

    /// Keeps the senses in the languages of the table, or else those in English.
    pub(super) fn settle(&mut self, languages: &[&str]) {
        let is_english = self.is_english();
        let is_spoken = |sense: &Sense| languages.contains(&sense.language);
        if self.senses.iter().any(is_spoken) {
            self.senses.retain(is_spoken);
        } else if is_english || (self.text.is_ascii() && self.text.len() <= 2) {
            let joins = |sense: &Sense| sense.term == Term::NEUTRAL && !is_english;
            self.senses.retain(|sense| sense.language == "en" || joins(sense));
        }
    }
}

/// The known phrases of a text, and the words between them.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let words: Vec<String> = split(text).into_iter().flat_map(parts_of_compound).collect();
    let (mut tokens, mut rest) = (Vec::<Token>::new(), &words[..]);
    while !rest.is_empty() {
        let (count, senses) = longest_phrase(rest).unwrap_or((1, &[]));
        let text = rest[..count].concat();
        rest = &rest[count..];
        // Unknown characters in a row are one word.
        match tokens.last_mut() {
            Some(last)
                if senses.is_empty()
                    && last.senses.is_empty()
                    && text.starts_with(is_unspaced)
                    && last.text.ends_with(is_unspaced) =>
            {
                last.text += &text;
            }
            _ => tokens.push(Token { text, senses: senses.to_vec() }),
        }
    }
    tokens
}

/// An unknown word as two, if both are known or the second names a side: `Roh|länge`, `Stab|länge`.
/// `LxW` is its sides.
fn parts_of_compound(word: String) -> Vec<String> {
    if word.len() > 60 || !senses(&word).is_empty() {
        return vec![word];
    }
    if word.contains('x') && word.split('x').all(|side| side.len() == 1 && !senses(side).is_empty())
    {
        return word.split('x').map(Into::into).collect();
    }
    let is_known = |part: &str| part.chars().count() >= 3 && !senses(part).is_empty();
    let ends = [Term::LENGTH, Term::WIDTH, Term::HEIGHT, Term::THICKNESS, Term::QUANTITY];
    let cuts = || word.char_indices().skip(3).map(|(at, _)| word.split_at(at));
    let both = cuts().find_map(|(first, second)| {
        let stems = [Some(first), first.strip_suffix(['s', 'e', 'n'])];
        let first = stems.into_iter().flatten().find(|stem| is_known(stem))?;
        (is_known(second) || ["no", "nr", "id"].contains(&second)).then_some((first, second))
    });
    let is_end = |part: &str| {
        part.chars().count() >= 5 && senses(part).iter().any(|sense| ends.contains(&sense.term))
    };
    match both.or_else(|| cuts().find(|cut| is_end(cut.1))) {
        Some((first, second)) => vec![first.into(), second.into()],
        None => vec![word],
    }
}

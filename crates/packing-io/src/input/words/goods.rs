//! What a header says in a list of goods or cartons: `Case Wt`, `kg/ctn`, `Pcs per carton`.

use super::title::Title;
use super::token::Token;
use super::vocabulary::{Term, mentions, split};
use crate::input::units::Unit;

const MEASURES: [Term; 6] =
    [Term::LENGTH, Term::WIDTH, Term::HEIGHT, Term::DEPTH, Term::SIZE, Term::MASS];

impl Title {
    /// Adds the meanings that its header has only in such a list.
    pub(crate) fn among_goods(&mut self, header: &str) {
        let words = split(header);
        self.weigh_by_unit(&words);
        let has_word = |list: &[&str]| words.iter().any(|word| list.contains(&&**word));
        let is_price = self.has(Term::COST) && has_word(&["box", "carton", "ctn"]);
        let is_measure = is_price || MEASURES.iter().any(|&term| self.has(term));
        let is_of_package = mentions(header, Term::PACKAGE);
        let is_count = [Term::QUANTITY, Term::SETS].iter().any(|&term| self.has(term));
        let is_each = header.contains('/') || has_word(&["per", "pro"]);
        if is_of_package && is_measure {
            self.tokens.retain(|it| !it.has(Term::PER) && !mentions(&it.text, Term::PACKAGE));
            self.tokens.push(Token::meaning(Term::PACKAGE));
        } else if (is_of_package && is_count && is_each) || mentions(header, Term::CONTENTS) {
            self.tokens.push(Token::meaning(Term::CONTENTS));
        }
        let of_weights = [Term::TARE, Term::FREIGHT].into_iter().filter(|_| self.has(Term::MASS));
        let handling = [Term::STACKABLE, Term::UNSTACKABLE];
        let found = of_weights.chain(handling).filter(|&term| mentions(header, term));
        let found: Vec<Token> = found.map(Token::meaning).collect();
        self.tokens.extend(found);
    }

    /// Makes a weight of a header that has only its unit, such as `Gross (kg)` or `kg/pc`.
    fn weigh_by_unit(&mut self, words: &[String]) {
        // The `g` of `G.W.` is no gram.
        let named = |word: &str| Unit::named(word).filter(|it| it.is_mass() && word.len() > 1);
        let unit = self.unit.or_else(|| words.iter().find_map(|word| named(word)));
        let is_weight = self.has(Term::MASS) || !self.has_head_but(&[Term::OTHER, Term::NEUTRAL]);
        if is_weight && unit.is_some_and(Unit::is_mass) {
            self.unit = unit;
            self.tokens.retain(|token| named(&token.text).is_none());
            if !self.has(Term::MASS) {
                self.tokens.push(Token::meaning(Term::MASS));
            }
        }
    }
}

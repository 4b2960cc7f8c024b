//! What one header says: `Length (mm)`, `QTY`, `cut_length_in`, `Breite`.

use super::numeral::simplify;
use super::units::Unit;
use super::{Field, Schema};

/// What a column is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Field(Field),
    Name,
}

#[rustfmt::skip]
const LENGTH: &[&str] = &[
    "length", "lengths", "len", "länge", "laenge", "longueur", "longitud", "largo", "lunghezza",
    "lengte", "comprimento", "längd", "długość", "длина",
];

#[rustfmt::skip]
const TOTAL: &[&str] = &[
    "total", "totals", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "zwischensumme",
    "totaal", "totale", "totalt", "somme", "suma", "summa", "razem", "итого", "合计", "合計",
];

impl Role {
    pub(super) fn all(kind: Schema) -> impl Iterator<Item = Self> {
        kind.fields().map(Self::Field).chain([Self::Name])
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Field(field) => field.word(),
            Self::Name => "name",
        }
    }

    /// The words that name this role even inside a longer header. For names, the best come first.
    #[rustfmt::skip]
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::Name => &[
                "name", "label", "bezeichnung", "nom", "nombre", "naam", "nome", "part", "piece",
                "item", "job", "description", "id",
            ],
            Self::Field(Field::Size) => &["size", "sizes", "weight", "gewicht", "poids", "peso"],
            Self::Field(Field::Quantity) => &[
                "quantity", "qty", "copies", "demand", "pcs", "pieces", "anzahl", "menge", "stück",
                "stückzahl", "stk", "quantité", "qté", "cantidad", "quantità", "quantidade",
                "aantal", "antal", "ilość", "количество",
            ],
            Self::Field(Field::Time) => &["time", "duration", "dauer", "durée"],
            Self::Field(Field::Width) => &[
                "width", "breite", "largeur", "ancho", "larghezza", "largura", "breedte", "bredd",
                "szerokość", "ширина",
            ],
            Self::Field(Field::Height) => &[
                "height", "höhe", "hoehe", "hauteur", "alto", "altezza", "altura", "hoogte", "höjd",
                "wysokość", "высота",
            ],
            Self::Field(Field::Profit) => &["profit"],
            Self::Field(Field::Rotate) => &[],
            Self::Field(Field::Cost) => &["cost", "price", "preis", "prix", "precio", "prijs"],
        }
    }

    /// The headers that name this role only as a whole: `token count` is no quantity.
    fn phrases(self) -> &'static [&'static str] {
        match self {
            Self::Field(Field::Size) => &["num tokens", "n tokens", "token count"],
            Self::Field(Field::Quantity) => &["count", "available", "in stock"],
            Self::Field(Field::Width) => &["w"],
            Self::Field(Field::Height) => &["h"],
            Self::Field(Field::Profit) => &["value"],
            Self::Field(Field::Rotate) => &["rotate", "rotatable", "can rotate", "allow rotation"],
            _ => &[],
        }
    }
}

/// A header in lower case, without its punctuation, its brackets and its unit.
#[derive(Debug, Default)]
pub(super) struct Title {
    words: Vec<String>,
    pub(super) unit: Option<&'static Unit>,
    /// It is computed from other columns or is a rate, like `Total length` and `Price per m`.
    derived: bool,
}

impl Title {
    pub(super) fn new(text: &str) -> Self {
        if text.len() > 200 {
            return Self::default();
        }
        let text = simplify(text);
        let (main, aside) =
            text.split_once(['(', '[']).filter(|it| !it.0.is_empty()).unwrap_or((&text, ""));
        let aside = aside.trim_end_matches([')', ']', ':', '*', ' ']);
        let mut words = split_words(main);
        let mut unit = Unit::named(aside.strip_prefix("in ").unwrap_or(aside));
        if let [_, .., last] = words.as_slice()
            && let Some(trailing) = Unit::named(last).filter(|unit| !unit.suits(Field::Quantity))
        {
            unit = unit.or(Some(trailing));
            words.pop();
            if words.len() > 1 {
                words.pop_if(|word| word == "in");
            }
        }
        let aside_words = split_words(aside);
        let is_total = words.iter().chain(&aside_words).any(|word| TOTAL.contains(&word.as_str()));
        let is_rate =
            words.iter().chain(&aside_words).any(|word| word == "per") || aside.contains('/');
        Self { words, unit, derived: is_total || is_rate }
    }

    fn is_one_of(&self, phrases: &[&str]) -> bool {
        phrases.iter().any(|phrase| phrase.split(' ').eq(&self.words))
    }

    fn has_one_of(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word| words.contains(&word.as_str()))
    }

    /// A price in metres is a price a metre.
    fn can_be(&self, role: Role) -> bool {
        let is_priced = matches!(role, Role::Field(Field::Cost | Field::Profit));
        let is_rate = is_priced && self.unit.is_some_and(|unit| !unit.suits(Field::Cost));
        !self.derived && !is_rate
    }

    pub(super) fn is_length(&self) -> bool {
        !self.derived && (self.is_one_of(LENGTH) || self.is_one_of(&["l"]))
    }

    /// Whether the header is a name of the role and nothing more.
    pub(super) fn is_exactly(&self, role: Role) -> bool {
        let is_named = self.is_one_of(role.words()) || self.is_one_of(role.phrases());
        (is_named && self.can_be(role)) || (role == Role::Field(Field::Size) && self.is_length())
    }

    /// Whether any word of the header names the role.
    pub(super) fn mentions(&self, role: Role) -> bool {
        self.has_one_of(role.words())
            || (role == Role::Field(Field::Size) && self.has_one_of(LENGTH))
    }

    /// Whether the header is a few words that name this field and no other, like `Cut length`.
    pub(super) fn suggests(&self, field: Field) -> bool {
        use Field::{Cost, Height, Profit, Quantity, Size, Time, Width};
        let mentioned = |field: &Field| self.mentions(Role::Field(*field));
        self.words.len() <= 3
            && self.can_be(Role::Field(field))
            && [Size, Quantity, Time, Width, Height, Profit, Cost]
                .into_iter()
                .filter(mentioned)
                .eq([field])
    }

    pub(super) fn suggests_length(&self) -> bool {
        self.suggests(Field::Size) && self.has_one_of(LENGTH)
    }

    /// How well the header suits the names, if at all. Lower is better.
    pub(super) fn rank_as_name(&self) -> Option<(usize, usize)> {
        let last = self.words.last().filter(|_| self.words.len() <= 2)?;
        Some((Role::Name.words().iter().position(|word| word == last)?, self.words.len()))
    }

    /// Whether `--column` means this header.
    pub(super) fn answers_to(&self, other: &Self) -> bool {
        !self.words.is_empty()
            && self.words == other.words
            && other.unit.is_none_or(|it| self.unit == Some(it))
    }

    /// Whether the column gives the unit of each row.
    pub(super) fn is_unit(&self) -> bool {
        self.is_one_of(&["unit", "units", "uom", "unit of measure", "einheit", "unité", "unidad"])
    }

    /// Whether pieces that differ in this column cannot come from one bar or sheet.
    pub(super) fn is_material(&self) -> bool {
        self.is_one_of(&["material", "thickness", "profile", "section"])
    }
}

/// Whether a cell labels a row of totals: `Total`, `Grand total:`, `Total length (mm)`.
pub(super) fn is_total_label(text: &str) -> bool {
    // Most cells are ruled out without being split into words.
    let has = |part: &[u8; 3]| text.as_bytes().windows(3).any(|it| it.eq_ignore_ascii_case(part));
    if text.len() > 40
        || (text.is_ascii() && ![b"tot", b"sum", b"ges", b"raz"].into_iter().any(has))
    {
        return false;
    }
    let title = Title::new(text);
    let is_neutral = |word: &str| {
        [TOTAL, LENGTH, Role::Field(Field::Quantity).words(), &["grand", "sub", "weight", "parts"]]
            .iter()
            .any(|words| words.contains(&word))
    };
    title.has_one_of(TOTAL) && title.words.iter().all(|word| is_neutral(word))
}

/// The words in lower case, split at punctuation and before the capital of `cutLength`.
fn split_words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for word in text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()) {
        let mut start = 0;
        for (index, letters) in word.as_bytes().windows(3).enumerate() {
            let is_hump = matches!(letters, [b'a'..=b'z', b'a'..=b'z', b'A'..=b'Z']);
            if is_hump {
                words.push(word[start..index + 2].to_lowercase());
                start = index + 2;
            }
        }
        words.push(word[start..].to_lowercase());
    }
    words
}

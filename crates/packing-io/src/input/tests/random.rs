//! A known job, written in a random dialect, language and layout, with decoys.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

use super::support::case;
use crate::input::Field;

/// Name, length, width, thickness, quantity, cutting, total, enabled, yes and no. The last
/// language is one that the vocabulary lacks.
const LANGUAGES: [[&str; 10]; 9] = [
    ["Part", "Length", "Width", "Thickness", "Qty", "rough", "Total", "Enabled", "yes", "no"],
    ["Label", "L", "W", "Height", "No. off", "cut", "Subtotal", "Include", "1", "0"],
    ["Teil", "Länge", "Breite", "Stärke", "Stück", "roh", "Summe", "Aktiv", "WAHR", "FALSCH"],
    ["Nom", "Longueur", "Largeur", "Épaisseur", "Nombre", "débit", "Total", "Actif", "oui", "non"],
    ["Nombre", "Largo", "Ancho", "Espesor", "Cant.", "bruto", "Total", "Activo", "sí", "no"],
    [
        "Nazwa",
        "Długość",
        "Szerokość",
        "Grubość",
        "Szt.",
        "brutto",
        "Razem",
        "Aktywny",
        "tak",
        "nie",
    ],
    [
        "Деталь",
        "Длина",
        "Ширина",
        "Толщина",
        "Кол-во",
        "заготовки",
        "Итого",
        "Включено",
        "да",
        "нет",
    ],
    ["名称", "长度", "宽度", "厚度", "数量", "开料", "合计", "启用", "是", "否"],
    ["Enw", "Hyd", "Lled", "Trwch", "Nifer", "bras", "Total", "Enabled", "yes", "no"],
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Decoy {
    Position,
    Index,
    Finished,
    Thickness,
    Weight,
    TotalLength,
    StockLength,
    Angle,
    Edge,
    Note,
    Switch,
}

/// A length in halves, a width and a quantity.
type Piece = (u64, u64, u64);

#[derive(Clone, Debug)]
struct File {
    pieces: Vec<Piece>,
    is_flat: bool,
    /// The language of the headers, and that of the quantity and the word for cutting.
    languages: (usize, usize),
    decoys: Vec<Decoy>,
    /// Sorting the columns by these keys gives their order.
    keys: Vec<u8>,
    delimiter: char,
    /// Nothing, in the header, in a row below it, or in each cell.
    unit_style: u8,
    is_upper: bool,
    has_title: bool,
    has_total: bool,
}

fn files() -> impl Strategy<Value = File> {
    use Decoy::*;
    let all = vec![
        Position,
        Index,
        Finished,
        Thickness,
        Weight,
        TotalLength,
        StockLength,
        Angle,
        Edge,
        Note,
        Switch,
    ];
    let pieces = prop::collection::vec((400..4800u64, 60..900u64, 1..13u64), 1..7);
    let languages = (0..LANGUAGES.len(), 0..8 * LANGUAGES.len())
        .prop_map(|(main, other)| (main, if other < LANGUAGES.len() { other } else { main }));
    let columns = (subsequence(all, 0..6), prop::collection::vec(any::<u8>(), 16));
    let style = (select(vec![',', ';', '\t', '|']), 0..4u8, any::<[bool; 4]>());
    (pieces, languages, columns, style).prop_map(|(pieces, languages, (decoys, keys), style)| {
        let (delimiter, unit_style, [is_flat, is_upper, has_title, has_total]) = style;
        File {
            pieces,
            is_flat,
            languages,
            decoys,
            keys,
            delimiter,
            unit_style,
            is_upper,
            has_title,
            has_total,
        }
    })
}

/// A header, whether it is of a length, a cell for each row, and its total.
type Written = (String, bool, Vec<String>, String);

impl File {
    fn columns(&self) -> Vec<Written> {
        let [name, length, width, thickness, _, _, total, enabled, yes, no] =
            LANGUAGES[self.languages.0];
        let [.., quantity, cutting, _, _, _, _] = LANGUAGES[self.languages.1];
        let has = |decoy| self.decoys.contains(&decoy);
        let rows: Vec<Piece> =
            self.pieces.iter().copied().chain(has(Decoy::Switch).then_some((999, 99, 9))).collect();
        let mark = if self.delimiter == ';' { ",5" } else { ".5" };
        let halves =
            |halves: u64| format!("{}{}", halves / 2, if halves % 2 == 1 { mark } else { "" });
        let each = |cell: &dyn Fn(usize, Piece) -> String| {
            rows.iter().enumerate().map(|(row, piece)| cell(row, *piece)).collect()
        };
        let other = |header: &str, cell: &dyn Fn(usize, Piece) -> String| {
            (header.to_owned(), false, each(cell), String::new())
        };
        let side = |header: &str, cell: &dyn Fn(Piece) -> u64| {
            (header.to_owned(), true, each(&|_, it| halves(cell(it))), String::new())
        };
        let cut = |word: &str| {
            if has(Decoy::Finished) { format!("{word} - {cutting}") } else { word.to_owned() }
        };
        let count = self.pieces.iter().map(|piece| piece.2).sum::<u64>().to_string();
        let mut columns = vec![
            (name.into(), false, each(&|row, _| format!("part {row}")), total.into()),
            side(&cut(length), &|piece| piece.0),
            (quantity.into(), false, each(&|_, piece| piece.2.to_string()), count),
        ];
        columns.extend(self.is_flat.then(|| side(&cut(width), &|piece| 2 * piece.1)));
        for decoy in &self.decoys {
            columns.push(match decoy {
                Decoy::Position => other("Pos", &|row, _| (10 * row + 10).to_string()),
                Decoy::Index => other("No.", &|row, _| (row + 1).to_string()),
                Decoy::Finished => side(length, &|piece| piece.0 - 20),
                Decoy::Thickness => side(thickness, &|_| 36),
                Decoy::Weight => other("Weight (kg)", &|_, piece| halves(piece.0 / 70)),
                Decoy::TotalLength => {
                    side(&format!("{total} {length}"), &|piece| piece.0 * piece.2)
                }
                Decoy::StockLength => side("Stock length", &|_| 12_000),
                Decoy::Angle => other("Angle", &|row, _| [45, 90][row % 2].to_string()),
                Decoy::Edge => other("Edge length 1", &|row, _| (row % 3).to_string()),
                Decoy::Note => other("Notes", &|row, _| ["", "2 holes", "see 4"][row % 3].into()),
                Decoy::Switch => {
                    other(enabled, &|row, _| if row < self.pieces.len() { yes } else { no }.into())
                }
            });
        }
        columns.extend(
            (self.is_flat && has(Decoy::Finished)).then(|| side(width, &|piece| 2 * piece.1 - 20)),
        );
        let mut keyed: Vec<_> = self.keys.iter().zip(columns).collect();
        keyed.sort_by_key(|column| column.0);
        keyed.into_iter().map(|column| column.1).collect()
    }

    fn text(&self) -> String {
        let columns = self.columns();
        let line = |cell: &dyn Fn(&Written) -> String| {
            columns.iter().map(cell).collect::<Vec<_>>().join(&self.delimiter.to_string()) + "\n"
        };
        let unit = |column: &Written, style, text| {
            if column.1 && self.unit_style == style { text } else { "" }
        };
        let header = line(&|column| format!("{}{}", column.0, unit(column, 1, " (mm)")));
        let mut text = if self.has_title { "Kitchen 12\n\n" } else { "" }.to_owned();
        text += &if self.is_upper { header.to_uppercase() } else { header };
        text += &line(&|column| unit(column, 2, "mm").into());
        for row in 0..columns[0].2.len() {
            text += &line(&|column| format!("{}{}", column.2[row], unit(column, 3, " mm")));
        }
        text + &line(&|column| if self.has_total { column.3.clone() } else { String::new() })
    }
}

#[test]
fn a_job_comes_back_or_a_doubt_does() {
    let config = Config { cases: 1000, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&files(), |file| {
        let text = file.text();
        let read = case(&text, if file.is_flat { "rectangles kerf" } else { "kerf" });
        let is_known = file.languages.0.max(file.languages.1) + 1 < LANGUAGES.len();
        let is_plain = is_known && file.languages.0 == file.languages.1;
        if read.0.is_err() || !read.warnings().is_empty() {
            prop_assert!(!is_plain, "{text}{:?}", read.0.as_ref().map(|_| read.warnings()));
            return Ok(());
        }
        let rows = read.rows();
        let cell = |field, row| rows.column(field).map(|column| column.get(row));
        let whole = |field, row| cell(field, row).map(|number| number.numerator() as u64);
        let piece = |row| {
            let length = cell(if file.is_flat { Field::Height } else { Field::Size }, row).unwrap();
            let halves = (2 * length.numerator() / length.denominator()) as u64;
            let width = whole(Field::Width, row).or(file.pieces.get(row).map(|piece| piece.1));
            (halves, width.unwrap_or(0), whole(Field::Quantity, row).unwrap_or(1))
        };
        prop_assert_eq!((0..rows.len()).map(piece).collect::<Vec<_>>(), file.pieces, "\n{}", text);
        Ok(())
    });
    outcome.unwrap_or_else(|error| match error {
        TestError::Fail(reason, _) | TestError::Abort(reason) => panic!("{reason}"),
    });
}

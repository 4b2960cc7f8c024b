//! Which pieces may not turn, and how they must lie to follow the grain.

use super::account::Account;
use crate::cells::{Fault, Record};
use crate::input::column::Column;
use crate::input::columns::{Layout, LengthIs, Turn};
use crate::input::numeral::parse_length;
use crate::input::request::{Request, Role};
use crate::input::rows::Rows;
use crate::input::schema::Field;
use crate::input::words::{Term, cell_says};
use crate::message::{message, option, quote};

/// What a row says of its grain. Of two columns, the later variant counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Grain {
    Free,
    /// It may not turn, and no direction is given.
    Fixed,
    Along,
    Across,
    Width,
    Height,
    Vertical,
    Horizontal,
    /// `H`, which is the height beside `W` and horizontal beside `V`.
    LetterH,
}

use Grain::{Across, Along, Fixed, Free, Height, Horizontal, LetterH, Vertical, Width};

/// In the order of their codes.
const GRAINS: [Grain; 9] =
    [Free, Fixed, Along, Across, Width, Height, Vertical, Horizontal, LetterH];

/// What a record says of its grain, for [`finish`] to interpret.
pub(super) fn code(
    record: &Record,
    layout: &Layout,
    request: &Request,
    account: &mut Account,
) -> u64 {
    let read = |turn: &Turn| {
        let text = record.text(turn.position);
        of_cell(text, turn).unwrap_or_else(|| {
            let note = || {
                let header = quote(&layout.columns[turn.position].header);
                let note = format!(
                    "{} under {header} is not understood, so the piece may not turn",
                    quote(text)
                );
                message![note, "; write yes or no, or give ", request.column(turn.role, "")]
            };
            if request.hints.may_rotate {
                account.warn_of_row("grain", record.line, note);
            }
            Fixed
        })
    };
    layout.turns.iter().map(read).max().unwrap_or(Free) as u64
}

fn of_cell(text: &str, turn: &Turn) -> Option<Grain> {
    const DIRECTIONS: [(Term, Grain); 6] = [
        (Term::ALONG, Along),
        (Term::ACROSS, Across),
        (Term::ALONG_WIDTH, Width),
        (Term::ALONG_HEIGHT, Height),
        (Term::VERTICAL, Vertical),
        (Term::HORIZONTAL, Horizontal),
    ];
    let says = cell_says(text);
    let (yes, no) =
        if turn.role == Role::Field(Field::Rotate) { (Free, Fixed) } else { (Fixed, Free) };
    Some(match text {
        "" if turn.blank_locks => Fixed,
        "" => Free,
        // Panel saws' lists have 0 for no grain, 1 for the length and 2 for the width.
        "2" if turn.role == Role::Grain => Across,
        "h" | "H" if turn.role == Role::Grain => LetterH,
        _ if says(Term::YES) || says(Term::TICK) => yes,
        _ if says(Term::NO) => no,
        _ if says(Term::FIXED) => Fixed,
        // Under `Rotate`, a dash or `none` may as well say that it may not.
        _ if says(Term::FREE)
            && (turn.role != Role::Field(Field::Rotate) || !says(Term::MISSING)) =>
        {
            Free
        }
        _ => DIRECTIONS.iter().find(|it| says(it.0) && turn.role == Role::Grain)?.1,
    })
}

/// Makes the codes a column of `Rotate`, and turns the pieces whose grain lies across the sheet's.
pub(super) fn finish(
    rows: &mut Rows,
    layout: &Layout,
    request: &Request,
    account: &mut Account,
) -> Result<(), Fault> {
    let Some(Column::Whole(codes)) = rows.take(Field::Rotate) else { return Ok(()) };
    let grains: Vec<Grain> = codes.iter().map(|&code| GRAINS[code as usize]).collect();
    let may_turn = grains.iter().map(|&grain| u64::from(grain == Free));
    rows.columns.push((Field::Rotate, Column::Whole(may_turn.collect())));
    let has_grain = layout.turns.iter().any(|turn| turn.role == Role::Grain);
    let is_about_grain =
        has_grain || (request.hints.may_rotate && layout.length_is == LengthIs::Height);
    if !is_about_grain || grains.iter().all(|&grain| grain == Free) {
        return Ok(());
    }
    let [width, height] = [Field::Width, Field::Height].map(|side| rows.column(side));
    let Some((width, height)) = width.zip(height) else { return Ok(()) };
    let are_axes_known = axes(&grains, rows, layout, request, account)?;
    let has_width = grains.contains(&Width);
    // Whether the grain of a row runs along its width, if the row says.
    let is_along_width = |row: usize| {
        let length_is_width = match layout.length_is {
            LengthIs::Neither => width.get(row) > height.get(row),
            side => side == LengthIs::Width,
        };
        match grains[row] {
            Free => None,
            Fixed if layout.length_is != LengthIs::Height => None,
            Fixed | Along => Some(length_is_width),
            Across => Some(!length_is_width),
            Width => Some(layout.length_is != LengthIs::Width),
            Height => Some(false),
            LetterH if has_width => Some(false),
            Vertical | Horizontal | LetterH => Some(are_axes_known && grains[row] != Vertical),
        }
    };
    let frame = request.hints.frame.as_ref().and_then(|typed| {
        let [width, height] = typed.each_ref().map(|side| parse_length(side, rows.unit).ok());
        (width? > height?).then_some(typed)
    });
    // On a sheet that is wider than high, pieces that all lie along it are as they were meant.
    let lies_along = |row: usize| {
        is_along_width(row)
            .unwrap_or_else(|| grains[row] == Free || width.get(row) >= height.get(row))
    };
    if frame.is_some() && (0..rows.len).all(lies_along) {
        rows.reading.grain = Some("width".into());
        return Ok(());
    }
    if let Some([width, height]) = frame {
        account.warn(Fault::new(message![
            format!(
                "the grain runs along the sheet's height, {height}, which is its shorter side; "
            ),
            "if it runs along the longer, give ",
            option("width").set(height),
            " and ",
            option("height").set(width)
        ]));
    }
    let turned: Vec<usize> =
        (0..rows.len).filter(|&row| is_along_width(row) == Some(true)).collect();
    exchange_sides(rows, &turned);
    turned.iter().for_each(|&row| rows.labels.banding.turn(row));
    rows.reading.grain = Some("height".into());
    rows.reading.rows_turned = turned.len() as u64;
    Ok(())
}

/// Whether it is known which side is the vertical one. Programs differ on how a length lies.
fn axes(
    grains: &[Grain],
    rows: &Rows,
    layout: &Layout,
    request: &Request,
    account: &mut Account,
) -> Result<bool, Fault> {
    let is_given = |side| request.columns.iter().any(|column| column.0 == Role::Field(side));
    let first = |test: &dyn Fn(Grain) -> bool| grains.iter().position(|&grain| test(grain));
    let has_width = grains.contains(&Width);
    let vertical = first(&|grain| grain == Vertical);
    let horizontal = first(&|grain| grain == Horizontal || (grain == LetterH && !has_width));
    let header = |side| layout.slot(side).map_or("", |slot| &layout.columns[slot.position].header);
    let is_known =
        layout.length_is != LengthIs::Height || is_given(Field::Width) || is_given(Field::Height);
    let Some(row) = vertical.max(horizontal).filter(|_| !is_known) else { return Ok(true) };
    let [upright, flat] = [Field::Height, Field::Width]
        .map(|side| request.column(Role::Field(side), header(Field::Height)));
    let length = quote(header(Field::Height));
    let advice = message![
        "give ",
        upright,
        " if that side is the vertical one, or ",
        flat,
        " if it is the horizontal one"
    ];
    let fault = |note: String| Fault {
        row: rows.labels.lines.get(row),
        ..Fault::new(message![note, advice])
    };
    if vertical.is_some() && horizontal.is_some() {
        return Err(fault(format!(
            "the grain is vertical or horizontal, and either may be along {length}; "
        )));
    }
    account.warn(fault(format!("the grain is read as running along {length}; ")));
    Ok(false)
}

fn exchange_sides(rows: &mut Rows, turned: &[usize]) {
    let is_side = |column: &&mut (Field, Column)| matches!(column.0, Field::Width | Field::Height);
    let mut sides = rows.columns.iter_mut().filter(is_side);
    let Some(((_, width), (_, height))) = sides.next().zip(sides.next()) else { return };
    for &row in turned {
        let before = width.get(row);
        width.set(row, height.get(row));
        height.set(row, before);
    }
}

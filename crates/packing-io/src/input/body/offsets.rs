//! Offsets, such as `cu_seqlens`, where lengths are wanted.

use crate::cells::Fault;
use crate::input::column::Column;
use crate::input::columns::Layout;
use crate::input::request::{Request, Role};
use crate::input::rows::Rows;
use crate::input::schema::Field;
use crate::input::words::{Term, Title, mentions};
use crate::message::message;

const SIZE: Role = Role::Field(Field::Size);

/// Whether the numbers never fall and mostly rise. Offsets repeat only at an empty sequence, and
/// sorted lengths repeat often.
pub(crate) fn rise_like_offsets(sizes: &[u64]) -> bool {
    let rises = || sizes.windows(2).filter(|pair| pair[0] < pair[1]).count();
    sizes.is_sorted() && 2 * rises() > sizes.len()
}

/// Refuses sizes that never fall under a header for offsets. Returns a warning if they only look
/// like offsets, since sorted lengths can look the same.
pub(super) fn check(
    rows: &Rows,
    layout: &Layout,
    request: &Request,
) -> Result<Option<Fault>, Fault> {
    let is_open = request.schema.is_sizes() && request.columns.iter().all(|given| given.0 != SIZE);
    let (Some(slot), Some(Column::Whole(sizes)), true) =
        (layout.slot(Field::Size), rows.column(Field::Size), is_open)
    else {
        return Ok(None);
    };
    if sizes.len() < 2 || !sizes.is_sorted() {
        return Ok(None);
    }
    let header = &layout.columns[slot.position].header;
    let advice = message![
        "; if they are, save their differences (numpy.diff), and if they are sizes, give ",
        match header.is_empty() {
            true => request.column(SIZE, slot.position + 1),
            false => request.column(SIZE, header),
        }
    ];
    // One piece may well be called an offset, but a list of them has quantities or names.
    let is_bare = layout.slots.len() == 1 && layout.name.is_none();
    if is_bare && mentions(header, Term::OFFSETS) {
        let cause = format!("the numbers in {} seem to be offsets", layout.called(slot.position));
        return Err(Fault::new(message![cause, advice]));
    }
    let note =
        "the numbers are read as sizes, but start at 0 and never fall, as if they were offsets";
    let is_unnamed = is_bare && !Title::new(header).has_head();
    Ok((is_unnamed && sizes[0] == 0 && rise_like_offsets(sizes))
        .then(|| Fault::new(message![note, advice])))
}

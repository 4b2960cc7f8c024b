//! Arrays to sheets.

use std::borrow::Cow;
use std::rc::Rc;

use super::column::{Arrays, Column, Strided};
use super::header::{Elements, Header};
use crate::cells::error::Fault;
use crate::cells::limits::{MAX_COLUMNS, MAX_SHEETS};
use crate::cells::sheet::{Headers, Sheet, TOKENS};
use crate::cells::unpack::Archive;

/// A matrix beside other arrays is a few columns up to this width, and a column of lists past it.
const MAX_SPREAD_WIDTH: usize = 4;

struct Array<'a> {
    /// Empty if the array was saved without one.
    name: String,
    header: Header,
    bytes: Rc<Cow<'a, [u8]>>,
}

/// A vector is one column, a matrix has a row for each item, and records have named columns.
pub(in crate::cells) fn read_npy(bytes: Cow<'_, [u8]>) -> Result<Sheet<'_>, Fault> {
    sheet(&[Array { name: String::new(), header: Header::read(&bytes)?, bytes: Rc::new(bytes) }])
}

/// Arrays of one length are the columns of one sheet.
pub(in crate::cells) fn read_npz(archive: &mut Archive) -> Result<Vec<Sheet<'static>>, Fault> {
    if archive.names().len() > MAX_SHEETS {
        return Err(Fault::new(format!("there are more than the limit of {MAX_SHEETS} arrays")));
    }
    let mut groups: Vec<Vec<Array>> = Vec::new();
    for index in 0..archive.names().len() {
        let name = archive.names()[index].trim_end_matches(".npy").to_owned();
        let bytes = archive.bytes(index)?;
        let header = Header::read(&bytes).map_err(|fault| fault.in_column(&name))?;
        let array = Array { name, header, bytes: Rc::new(bytes.into()) };
        match groups.iter_mut().find(|group| group[0].header.rows == array.header.rows) {
            Some(group) => group.push(array),
            None => groups.push(vec![array]),
        }
    }
    let mut arrays = groups.iter().flatten();
    if arrays.clone().all(|array| array.header.elements.is_err())
        && let Some(Array { name, header: Header { elements: Err(fault), .. }, .. }) = arrays.next()
    {
        return Err(fault.clone().in_column(name));
    }
    let named = |group: &Vec<Array<'static>>| {
        let names: Vec<&str> = group.iter().map(|array| &*array.name).collect();
        let sheet = sheet(group)?;
        Ok(if groups.len() > 1 { sheet.named(&names.join("+")) } else { sheet })
    };
    groups.iter().map(named).collect()
}

fn sheet<'a>(arrays: &[Array<'a>]) -> Result<Sheet<'a>, Fault> {
    let (mut headers, mut columns, mut is_named) = (Vec::new(), Vec::new(), false);
    let too_wide = || Fault::new(format!("there are more than the limit of {MAX_COLUMNS} columns"));
    for Array { name, header, bytes } in arrays {
        let Header { rows, width, is_by_column, start, .. } = *header;
        let strided =
            |start, stride, element| Strided { bytes: bytes.clone(), start, stride, element };
        let mut add = |header: String, column| {
            headers.push(header);
            columns.push(column);
            if columns.len() > MAX_COLUMNS { Err(too_wide()) } else { Ok(()) }
        };
        // `savez` calls an array without a name `arr_0`.
        let has_name = !name.is_empty()
            && name.strip_prefix("arr_").is_none_or(|it| it.parse::<u32>().is_err());
        is_named |= has_name && (width == 1 || arrays.len() > 1);
        match header.elements {
            Err(ref fault) if name.is_empty() => return Err(fault.clone()),
            Err(_) => add(name.clone(), Column::Unreadable)?,
            Ok(Elements::Fields(ref fields)) => {
                let (stride, mut start) = (fields.iter().map(|field| field.1.size).sum(), start);
                for (field, element) in fields {
                    // A field without a name is padding.
                    if !field.is_empty() {
                        add(field.clone(), Column::Elements(strided(start, stride, *element)))?;
                    }
                    start += element.size;
                }
                is_named = true;
            }
            Ok(Elements::Plain(element)) => {
                let (down, across) = if is_by_column { (1, rows) } else { (width, 1) };
                let (stride, step) = (down * element.size, across * element.size);
                let column = |at: usize| strided(start + at * step, stride, element);
                if width == 1 {
                    add(name.clone(), Column::Elements(column(0)))?;
                } else if width <= MAX_SPREAD_WIDTH || arrays.len() == 1 {
                    (0..width).try_for_each(|at| {
                        add(format!("{name}.{at}"), Column::Elements(column(at)))
                    })?;
                } else {
                    add(name.clone(), Column::Lists { first: column(0), len: width, step })?;
                }
            }
        }
    }
    let is_tokens = headers == [TOKENS];
    let headers =
        if is_named { Headers::Given(headers) } else { Headers::Absent { width: columns.len() } };
    let rows = arrays.first().map_or(0, |array| array.header.rows);
    let mut sheet = Sheet::of_columns(headers, Arrays { rows, columns });
    sheet.may_be_one_sequence = is_tokens;
    Ok(sheet)
}

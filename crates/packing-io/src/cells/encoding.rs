//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1255, WINDOWS_1256,
};

use super::error::Fault;
use crate::message::{message, option, quote};

/// How many known words a text has, which tells the right code page from wrong ones.
pub(super) type KnownWords = fn(&str) -> usize;

/// What Excel saves CSV in, around the world. Of two that do equally well, the first is taken.
static CODE_PAGES: [&Encoding; 12] = [
    WINDOWS_1252,
    WINDOWS_1250,
    WINDOWS_1251,
    WINDOWS_1253,
    WINDOWS_1254,
    WINDOWS_1255,
    WINDOWS_1256,
    GBK,
    SHIFT_JIS,
    EUC_KR,
    BIG5,
    MACINTOSH,
];
/// The start of a file, by which its code page is judged.
const JUDGED_BYTES: usize = 2048;

/// The text of a file, and a doubt to warn of if its encoding is a guess. UTF-8 is not copied.
pub(super) fn decode<'a>(
    bytes: Cow<'a, [u8]>,
    label: Option<&str>,
    known_words: KnownWords,
) -> Result<(Cow<'a, str>, Option<Fault>), Fault> {
    let (encoding, mark) = stated(&bytes, label)?.unwrap_or((UTF_8, 0));
    let invalid = || {
        let cause = format!(
            "the file is not valid {}: it is cut short, or needs another ",
            encoding.name()
        );
        Fault::new(message![cause, option("encoding")])
    };
    if encoding != UTF_8 {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        return Ok((text.ok_or_else(invalid)?.into_owned().into(), None));
    }
    let other =
        |bytes: &[u8]| if label.is_none() { Ok(guess(bytes, known_words)) } else { Err(invalid()) };
    match bytes {
        Cow::Borrowed(bytes) => str::from_utf8(&bytes[mark..])
            .map_or_else(|_| other(&bytes[mark..]), |text| Ok((text.into(), None))),
        Cow::Owned(mut bytes) => {
            bytes.drain(..mark);
            String::from_utf8(bytes)
                .map_or_else(|error| other(error.as_bytes()), |text| Ok((text.into(), None)))
        }
    }
}

/// Whether the start of a file has few control characters, or a known encoding.
pub(super) fn is_text(bytes: &[u8], label: Option<&str>) -> Result<bool, Fault> {
    let start = &bytes[..bytes.len().min(1024)];
    let controls = start.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25)).count();
    Ok(controls <= 8 + start.len() / 16 || stated(bytes, label)?.is_some())
}

/// The encoding that the file or the options make plain, and the length of its byte-order mark.
fn stated(bytes: &[u8], label: Option<&str>) -> Result<Option<(&'static Encoding, usize)>, Fault> {
    let given = label.map(named).transpose()?;
    let unmarked = || given.or_else(|| unmarked_utf16(bytes)).map(|encoding| (encoding, 0));
    Ok(Encoding::for_bom(bytes).or_else(unmarked))
}

pub(super) fn named(label: &str) -> Result<&'static Encoding, Fault> {
    let lower = label.to_lowercase();
    // Windows numbers its code pages, and the Encoding Standard knows these by name alone.
    let known = match lower.trim_start_matches("cp") {
        "932" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        "874" => "windows-874",
        "utf16" => "utf-16",
        "latin-1" => "latin1",
        _ => &lower,
    };
    Encoding::for_label_no_replacement(known.as_bytes()).ok_or_else(|| {
        let examples = "utf-8, windows-1250, windows-1251, shift_jis or gbk";
        let cause = format!(" {} is not known; try a name such as {examples}", quote(label));
        Fault::new(message![option("encoding"), cause])
    })
}

/// In UTF-16, a table of digits has a zero in every second byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(1024)].as_chunks::<2>();
    let mostly = |low: usize| {
        let ascii = |pair: &&[u8; 2]| pair[1 - low] == 0 && matches!(pair[low], 9..=13 | 32..=126);
        2 * pairs.iter().filter(ascii).count() > pairs.len()
    };
    mostly(0).then_some(UTF_16LE).or_else(|| mostly(1).then_some(UTF_16BE))
}

/// Reads text in the code page that gives it the most known words. That is a doubt unless there
/// are some, and every code page that gives as many reads the whole text alike.
fn guess(bytes: &[u8], known_words: KnownWords) -> (Cow<'static, str>, Option<Fault>) {
    let start = &bytes[..bytes.len().min(JUDGED_BYTES)];
    let scores = CODE_PAGES.map(|page| known_words(&read_in(page, start).0));
    let most = scores.into_iter().max().unwrap_or(0);
    let best = CODE_PAGES.into_iter().zip(scores).filter(|it| most > 0 && it.1 == most);
    let mut readings = best.filter_map(|(page, _)| {
        let (text, has_errors) = read_in(page, bytes);
        (!has_errors).then_some((page, text))
    });
    let (is_sure, page, text) = match readings.next() {
        Some((page, text)) => (readings.all(|other| other.1 == text), page, text),
        None => (false, CODE_PAGES[0], read_in(CODE_PAGES[0], bytes).0),
    };
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let doubt =
        format!("the text is not UTF-8 and is read as {}; if names look wrong, give ", page.name());
    let doubt =
        Fault::at(1 + valid.matches('\n').count() as u64, message![doubt, option("encoding")]);
    (text.into(), (!is_sure).then_some(doubt))
}

/// The text in a code page, and whether some bytes are not valid in it.
///
/// Western European text is often pasted together with UTF-8, so there what is UTF-8 is kept. Digits
/// and delimiters are the same in every Windows code page, so a wrong guess can only garble words.
fn read_in(page: &'static Encoding, bytes: &[u8]) -> (String, bool) {
    if page != WINDOWS_1252 {
        let (text, has_errors) = page.decode_without_bom_handling(bytes);
        return (text.into_owned(), has_errors);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&page.decode_without_bom_handling(chunk.invalid()).0);
    }
    (text, false)
}

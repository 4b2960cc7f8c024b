//! The name that a mistyped one was meant to be.

/// The least share of letters that two names have in common, for one to be suggested for the other.
const LEAST_LIKENESS: f64 = 0.5;

/// The known name that is most like the typed one, or whose initials it is.
pub fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let plain = |name: &str| name.to_lowercase().replace(['_', ' '], "-");
    let typed = plain(typed);
    let likeness = |name: &str| {
        let name = plain(name);
        let initials: String = name.split('-').filter_map(|word| word.chars().next()).collect();
        if initials == typed { 1.0 } else { strsim::normalized_damerau_levenshtein(&name, &typed) }
    };
    let scored = known.into_iter().map(|name| (name, likeness(name)));
    let nearest = scored.min_by(|a, b| b.1.total_cmp(&a.1));
    nearest.filter(|(_, likeness)| *likeness >= LEAST_LIKENESS).map(|(name, _)| name)
}

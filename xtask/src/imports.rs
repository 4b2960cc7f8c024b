//! Finds two files or folders of a crate that import each other.
//!
//! An import counts for the file that defines the name, however many re-exports lie between. The
//! sources are formatted, so their text is enough to go by.

use std::collections::{BTreeMap, BTreeSet};

/// A module's names from the crate's root, or a path as the source writes it.
type Path = Vec<String>;

/// More re-exports in a row than this are a loop.
const MAX_HOPS: usize = 20;

#[derive(Default)]
struct Module {
    file: String,
    /// Each name that a `use` brings in, and its path.
    imports: BTreeMap<String, Path>,
    /// Every path in the code.
    paths: Vec<Path>,
}

/// The pairs among these sources, each a path under `src` and its text.
pub(crate) fn mutual(sources: &[(String, String)]) -> Vec<(String, String)> {
    let module = |(file, text): &(String, String)| {
        let names = file.trim_end_matches(".rs").split(['/', '\\']);
        let names = names.filter(|name| !["mod", "lib", "main"].contains(name));
        (names.map(Into::into).collect(), parse(file, text))
    };
    let modules: BTreeMap<Path, Module> = sources.iter().map(module).collect();
    let is_folder = |name: &Path| modules.keys().any(|it| it != name && it.starts_with(name));
    let mut edges = BTreeSet::new();
    for (name, module) in modules.iter().filter(|(name, _)| !name.contains(&"tests".into())) {
        let targets = module.paths.iter().filter_map(|path| resolve(&modules, name, path, 0));
        // To name a folder is not to use what its `mod.rs` defines.
        let targets = targets.filter(|(target, is_module)| !is_module || !is_folder(target));
        edges.extend(targets.map(|(target, _)| side_by_side(name, &target)));
    }
    let pairs = edges.iter().filter(|(a, b)| a < b && edges.contains(&(b.clone(), a.clone())));
    let file = |name: &Path| modules.get(name).map_or(name.join("/"), |it| it.file.clone());
    pairs.map(|(a, b)| (file(a), file(b))).collect()
}

/// Two modules, or the folders that hold them where those lie side by side.
fn side_by_side(a: &Path, b: &Path) -> (Path, Path) {
    match a.iter().zip(b).position(|(a, b)| a != b) {
        Some(last) => (a[..=last].to_vec(), b[..=last].to_vec()),
        None => (a.clone(), b.clone()),
    }
}

/// The module that defines what a path names, and whether that is the module itself. `None` for a
/// name of another crate.
fn resolve(
    modules: &BTreeMap<Path, Module>,
    from: &Path,
    path: &[String],
    hops: usize,
) -> Option<(Path, bool)> {
    let mut at = from.clone();
    for (index, name) in path.iter().enumerate() {
        let child = [&at[..], std::slice::from_ref(name)].concat();
        let import = modules.get(&at)?.imports.get(name).filter(|_| hops < MAX_HOPS);
        match (name.as_str(), import) {
            ("crate", _) => at.clear(),
            ("super", _) => _ = at.pop(),
            ("self", _) => {}
            _ if modules.contains_key(&child) => at = child,
            (_, Some(import)) => match resolve(modules, &at, import, hops + 1)? {
                (module, true) => at = module,
                item => return Some(item),
            },
            (_, None) => return (index > 0).then_some((at, false)),
        }
    }
    modules.contains_key(&at).then_some((at, true))
}

fn parse(file: &str, text: &str) -> Module {
    let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let code: Vec<&str> =
        text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut module = Module { file: file.into(), ..Module::default() };
    for statement in code.join("\n").split_inclusive(';') {
        let starts = statement.match_indices("use ").map(|(at, _)| at);
        let mut starts = starts.filter(|&at| statement[..at].ends_with([' ', '\n']) || at == 0);
        let is_tree =
            |it: &&str| it.chars().all(|it| it.is_alphanumeric() || " \n_:{},*;".contains(it));
        let (code, tree) = match starts.next().filter(|&at| is_tree(&&statement[at..])) {
            Some(at) => (&statement[..at], statement[at + 4..].trim_end_matches(';')),
            None => (statement, ""),
        };
        expand(&[], tree, &mut module);
        let words = code.split(|it: char| !it.is_alphanumeric() && !"_:".contains(it));
        module.paths.extend(words.filter(|word| word.contains("::")).map(segments));
    }
    module
}

fn segments(path: &str) -> Path {
    path.split(':').map(str::trim).filter(|name| !name.is_empty()).map(Into::into).collect()
}

/// Records each leaf of a `use` tree.
fn expand(prefix: &[String], tree: &str, module: &mut Module) {
    if let Some((head, rest)) = tree.split_once('{') {
        let (prefix, mut depth) = ([prefix, &segments(head)].concat(), 0);
        let is_end = |character: char| {
            depth += i32::from(character == '{') - i32::from(character == '}');
            (character == ',' && depth == 0) || depth < 0
        };
        return rest.split(is_end).for_each(|branch| expand(&prefix, branch, module));
    }
    let (leaf, alias) =
        tree.split_once(" as ").map_or((tree, None), |it| (it.0, Some(it.1.trim())));
    if leaf.trim().is_empty() {
        return;
    }
    let mut path = [prefix, &segments(leaf)].concat();
    path.pop_if(|last| last == "self");
    // A macro is exported under its own name alone.
    if let [_, .., last] = &path[..] {
        module.imports.insert(alias.unwrap_or(last).into(), path.clone());
        module.paths.push(path);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_pair_is_found_through_re_exports_and_no_parent_is_blamed() {
        let sources = |saw: &str| {
            [
                ("lib.rs", "mod shop;\nmod saw;\npub use saw::Saw;\npub use shop::Plan;\n"),
                ("shop/mod.rs", "mod plan;\npub use plan::Plan;\n"),
                (
                    "shop/plan.rs",
                    "use std::fmt;\nuse crate::{Saw, shop::{self}};\npub struct Plan(Saw);\n",
                ),
                ("saw.rs", saw),
            ]
            .map(|(file, text)| (file.to_owned(), text.to_owned()))
        };
        assert!(
            super::mutual(&sources("/// For a [`crate::Plan`].\npub struct Saw;\n")).is_empty()
        );
        for saw in ["use crate::Plan;\n", "use crate::shop;\nfn cut(_: shop::Plan) {}\n"] {
            assert_eq!(super::mutual(&sources(saw)), [("saw.rs".into(), "shop/mod.rs".into())]);
        }
    }
}

//! The rules of docs/architecture.md on what each crate may know.

use std::fs;

use serde_json::Value;

use crate::{Result, imports, shell};

/// Crates that any library may depend on. None of them knows files or terminals.
const COMMON: &[&str] = &["itertools", "num-integer", "rayon", "serde", "thiserror"];

/// Each library, and what else it may depend on.
const LIBRARIES: &[(&str, &[&str])] = &[
    ("packing-core", &["num-bigint", "num-rational", "num-traits", "rand_pcg"]),
    ("packing-lp", &["packing-core"]),
    ("packing-1d", &["packing-core", "packing-lp"]),
    ("covering", &["packing-core", "packing-lp"]),
    ("scheduling", &["packing-core", "packing-1d"]),
    ("strip2d", &["packing-core", "packing-lp"]),
    ("packing-3d", &["packing-core", "packing-lp"]),
    ("online", &["packing-core"]),
    (
        "packing-io",
        &[
            "packing-core",
            "cfb",
            "encoding_rs",
            "flate2",
            "itoa",
            "memchr",
            "num-bigint",
            "num-rational",
            "quick-xml",
            "rustix",
            "serde_json",
            "strsim",
            "tempfile",
            "unicode-normalization",
            "unicode-width",
            "zip",
        ],
    ),
    (
        "packing",
        &[
            "packing-core",
            "packing-io",
            "packing-1d",
            "covering",
            "scheduling",
            "strip2d",
            "packing-3d",
            "online",
        ],
    ),
];

/// Of the libraries here, these know `packing` alone.
const FRONT_ENDS: &[&str] = &["packing-cli", "packing-py"];

/// The libraries that are no algorithm crates.
const WORLDLY: &[&str] = &["packing-core", "packing-io", "packing"];

/// What would give an algorithm crate a file, a terminal or a clock of its own.
const OUTSIDE_WORLD: &[&str] =
    &["std::fs", "std::io", "std::env", "Instant", "SystemTime", "print!", "println!"];

/// The names of the library crates.
pub(crate) fn libraries() -> impl Iterator<Item = &'static str> {
    LIBRARIES.iter().map(|(name, _)| *name)
}

pub(crate) fn check() -> Result {
    let mut faults = Vec::new();
    for package in shell::metadata()?["packages"].as_array().into_iter().flatten() {
        faults.extend(dependency_faults(package));
    }
    for folder in fs::read_dir(shell::root().join("crates"))? {
        let (folder, mut sources) = (folder?.path(), Vec::new());
        let (name, root) =
            (folder.file_name().unwrap_or_default().to_string_lossy(), folder.join("src"));
        for path in
            shell::files_under(&root)?.iter().filter(|it| it.extension() == Some("rs".as_ref()))
        {
            sources
                .push((path.strip_prefix(&root)?.display().to_string(), fs::read_to_string(path)?));
        }
        faults
            .extend(source_faults(&name, &sources).iter().map(|fault| format!("{name}: {fault}")));
    }
    if faults.is_empty() {
        return Ok(());
    }
    Err(format!("docs/architecture.md forbids this:\n  {}", faults.join("\n  ")).into())
}

fn source_faults(name: &str, sources: &[(String, String)]) -> Vec<String> {
    let pairs = imports::mutual(sources).into_iter();
    let mut faults: Vec<_> = pairs.map(|(a, b)| format!("{a} and {b} import each other")).collect();
    for (file, text) in sources.iter().filter(|_| libraries().any(|library| library == name)) {
        if let Some(word) = outside_world(text).filter(|_| !WORLDLY.contains(&name)) {
            faults.push(format!("{file} uses `{word}`"));
        }
    }
    faults
}

fn dependency_faults(package: &Value) -> Vec<String> {
    let name = package["name"].as_str().unwrap_or_default();
    let Some((_, allowed)) = LIBRARIES.iter().find(|(library, _)| *library == name) else {
        if FRONT_ENDS.contains(&name) {
            return front_end_faults(package);
        }
        let is_tool = ["packing-benches", "xtask"].contains(&name);
        return if is_tool { vec![] } else { vec![format!("{name} has no rule in xtask")] };
    };
    faults(package, |dependency| !allowed.contains(&dependency) && !COMMON.contains(&dependency))
}

fn front_end_faults(package: &Value) -> Vec<String> {
    faults(package, |dependency| dependency != "packing" && libraries().any(|it| it == dependency))
}

fn faults(package: &Value, is_forbidden: impl Fn(&str) -> bool) -> Vec<String> {
    let name = package["name"].as_str().unwrap_or_default();
    (package["dependencies"].as_array().into_iter().flatten())
        .filter(|dependency| dependency["kind"] != "dev")
        .filter_map(|dependency| dependency["name"].as_str())
        .filter(|dependency| is_forbidden(dependency))
        .map(|dependency| format!("{name} depends on {dependency}"))
        .collect()
}

fn outside_world(source: &str) -> Option<&'static str> {
    let code = || source.lines().filter(|line| !line.trim_start().starts_with("//"));
    OUTSIDE_WORLD.iter().copied().find(|word| code().any(|line| line.contains(word)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_forbidden_dependency_is_named() {
        let package = json!({"name": "covering", "dependencies": [
            {"name": "packing-core", "kind": null},
            {"name": "insta", "kind": "dev"},
            {"name": "strip2d", "kind": null},
        ]});
        assert_eq!(dependency_faults(&package), ["covering depends on strip2d"]);
        assert_eq!(dependency_faults(&json!({"name": "new"})), ["new has no rule in xtask"]);
        let front_end = json!({"name": "packing-cli", "dependencies": [
            {"name": "packing"}, {"name": "clap"}, {"name": "online"},
        ]});
        assert_eq!(dependency_faults(&front_end), ["packing-cli depends on online"]);
    }

    #[test]
    fn a_clock_is_found_in_code_but_not_in_comments() {
        assert_eq!(outside_world("let start = Instant::now();"), Some("Instant"));
        assert_eq!(outside_world("/// println!(\"{bins}\");"), None);
    }
}

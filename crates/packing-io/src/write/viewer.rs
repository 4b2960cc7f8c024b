//! The view of a container that can be turned, and the one script that a page may run.
//!
//! The script never changes, so the page's policy names it by its hash. A scene reaches it as JSON
//! in an attribute, and it shows names only as text.

use std::io::{self, Write};

use crate::draw::ink::Escaped;
use crate::draw::scene::Scene;

const SCRIPT: &str = include_str!("viewer.js");

/// What the script adds to the page's policy.
const POLICY: &str = "; script-src 'sha256-skwkAThh+XlHrRUSAcamZbLW3NKJ9apODuY86z77mB8='";

/// The head of a page, with the script added to its policy.
pub(super) fn with_script_allowed(head: &str) -> String {
    head.replacen("; style-src", &format!("{POLICY}; style-src"), 1)
}

/// The figure is hidden until the script has set it up, and on paper.
pub(super) fn write_scene(scene: &Scene, writer: &mut dyn Write) -> io::Result<()> {
    let (data, title, count) =
        (serde_json::to_string(scene)?, Escaped(&scene.title), scene.boxes.len());
    writeln!(writer, r#"<figure class="scene" hidden data-scene="{}">"#, Escaped(&data))?;
    writeln!(writer, "<figcaption>{title}</figcaption>")?;
    writeln!(
        writer,
        r#"<canvas tabindex="0" role="img" aria-label="{title}. The arrow keys turn it."></canvas>"#
    )?;
    writeln!(
        writer,
        r#"<input type="range" min="0" max="{count}" value="{count}" aria-label="Boxes loaded">"#
    )?;
    writeln!(writer, "<output></output>\n</figure>")
}

pub(super) fn write_script(writer: &mut dyn Write) -> io::Result<()> {
    writeln!(writer, "<style>\n{}</style>\n<script>{SCRIPT}</script>", include_str!("viewer.css"))
}

#[cfg(test)]
mod tests {
    use base64::prelude::{BASE64_STANDARD, Engine};
    use sha2::{Digest, Sha256};

    use super::{POLICY, SCRIPT};

    #[test]
    fn the_policy_names_the_script() {
        // A browser makes the line ends uniform before it hashes.
        let hash = BASE64_STANDARD.encode(Sha256::digest(SCRIPT.replace("\r\n", "\n")));
        assert_eq!(POLICY, format!("; script-src 'sha256-{hash}'"));
    }
}

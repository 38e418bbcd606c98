//! Writes the files that translators work in. The `translations` example uses this too.

use std::{
    error::Error,
    path::{Path, PathBuf},
};

use bevy_screen_nav::{prelude::*, screen::Wording, translation::TranslationTemplate};

/// Brings each of `files` in step with the layout and the lists of `words`, and says what each
/// lacks.
pub fn update(
    layout: &Path,
    words: &[PathBuf],
    files: &[PathBuf],
) -> Result<String, Box<dyn Error>> {
    let mut template = TranslationTemplate::new(&Layout::from_file(layout)?)?;
    for list in words {
        add_words(&mut template, list).map_err(|cause| format!("{}: {cause}", list.display()))?;
    }
    let mut reports = Vec::new();
    for file in files {
        let coverage = template.update(file)?;
        // A `.pot` is not meant to have any translation.
        reports.push(match file.extension().is_some_and(|own| own == "pot") {
            true => format!("{}: written", file.display()),
            false => format!("{}: {coverage}", file.display()),
        });
    }
    Ok(reports.join("\n"))
}

fn add_words(template: &mut TranslationTemplate, list: &Path) -> std::io::Result<()> {
    for line in std::fs::read_to_string(list)?.trim_start_matches('\u{FEFF}').lines().map(str::trim)
    {
        let wording = match line.strip_prefix('[').and_then(|own| own.split_once("] ")) {
            Some((context, text)) => Wording::new(text).context(context),
            None => Wording::new(line),
        };
        template.add(wording, "supplied by the game");
    }
    Ok(())
}

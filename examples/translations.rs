//! Writes the files that translators work in, and keeps them in step with a layout.
//!
//! `cargo run --example translations -- LAYOUT [WORDS.txt] FILE..`
//!
//! Each FILE is a `.pot`, a `.po` or a `.ftl`. What it has translated is kept, and what it lacks is
//! reported. `WORDS.txt` has the texts that the game supplies, one to a line. A line may start with
//! a context in square brackets.

use std::{
    error::Error,
    io::Write,
    path::{Path, PathBuf},
    process::ExitCode,
};

use bevy_screen_nav::{prelude::*, screen::Wording, translation::Template};

fn main() -> ExitCode {
    match update(&std::env::args_os().skip(1).map(PathBuf::from).collect::<Vec<_>>()) {
        Ok(report) => {
            // A closed pipe, as with `| head`, is no fault of the files.
            let _ = writeln!(std::io::stdout(), "{report}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

pub fn update(arguments: &[PathBuf]) -> Result<String, Box<dyn Error>> {
    let is_words = |path: &&PathBuf| path.extension().is_some_and(|own| own == "txt");
    let (words, files): (Vec<&PathBuf>, Vec<&PathBuf>) = arguments.iter().partition(is_words);
    let Some((layout, files @ [_, ..])) = files.split_first() else {
        return Err("usage: translations LAYOUT [WORDS.txt] FILE..".into());
    };
    let mut template = Template::new(&Layout::from_file(layout)?)?;
    for list in words {
        add_words(&mut template, list).map_err(|cause| format!("{}: {cause}", list.display()))?;
    }
    let mut reports = Vec::new();
    for file in files {
        reports.push(format!("{}: {}", file.display(), template.update(file)?));
    }
    Ok(reports.join("\n"))
}

fn add_words(template: &mut Template, list: &Path) -> std::io::Result<()> {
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

//! Writes the files that translators work in, and keeps them in step with a layout.
//!
//! `cargo run --example translations -- LAYOUT [WORDS.txt] FILE..`
//!
//! Each FILE is a `.pot`, a `.po` or a `.ftl`. What it has translated is kept, and what it lacks is
//! reported. `WORDS.txt` has the texts that the game supplies, one to a line. A line may start with
//! a context in square brackets.

#[path = "../tool/translations.rs"]
mod translations;

use std::{error::Error, io::Write, path::PathBuf, process::ExitCode};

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
    let is_words = |path: &PathBuf| path.extension().is_some_and(|own| own == "txt");
    let (words, files): (Vec<PathBuf>, Vec<PathBuf>) =
        arguments.iter().cloned().partition(is_words);
    match files.split_first() {
        Some((layout, files @ [_, ..])) => translations::update(layout, &words, files),
        _ => Err("usage: translations LAYOUT [WORDS.txt] FILE..".into()),
    }
}

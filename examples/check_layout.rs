//! Checks a layout file, with no window and no registered screens.
//!
//! `cargo run --example check_layout -- FILE [LINK]`

use std::{error::Error, io::Write, process::ExitCode};

use bevy_screen_nav::prelude::*;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let report = match &arguments[..] {
        [file] => check(file.as_ref(), None),
        [file, link] => check(file.as_ref(), Some(&link.to_string_lossy())),
        _ => Err("usage: check_layout FILE [LINK]".into()),
    };
    match report {
        Ok(report) => {
            // A closed pipe, as with `| head`, is no fault of the layout.
            let _ = writeln!(std::io::stdout(), "{report}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn check(file: &std::path::Path, link: Option<&str>) -> Result<String, Box<dyn Error>> {
    let layout = Layout::from_file(file)?;
    Ok(match link {
        Some(link) => layout.links()?.open(link)?.to_string(),
        None => layout.outline()?,
    })
}

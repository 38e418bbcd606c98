//! `screen-nav` checks, audits and plays a layout, with no game and no Rust.
//!
//! `arguments` says which. The `project` is the layout with its theme and its languages, and
//! stand-ins for the rest. `check` finds its faults, and `play` shows it in a window.

mod arguments;
mod check;
mod lost_files;
mod play;
mod project;
mod translations;

use std::{error::Error, fmt::Display, io::Write, process::ExitCode, time::Duration};

use bevy::asset::DirectAssetAccessExt;
use bevy_screen_nav::{prelude::*, testing::Audit};
use clap::Parser;

use arguments::{AuditOptions, Command};
use check::Faults;
use project::{Project, found};

/// Exits with 2 when the command cannot be carried out, as clap does for a wrong argument.
fn main() -> ExitCode {
    ExitCode::from(run(Command::parse()).unwrap_or_else(|error| {
        let is_in_files = error.is::<Faults>();
        eprintln!("{}{error}", if is_in_files { "" } else { "screen-nav: error: " });
        if is_in_files { 1 } else { 2 }
    }))
}

/// Returns the exit code.
fn run(command: Command) -> Result<u8, Box<dyn Error>> {
    match command {
        Command::Check { files, look } => {
            let mut faults = Faults::default();
            for file in files {
                if check::is_part_of_layout(&file) {
                    print(format!(
                        "{}: skipped; check the layout that includes it",
                        file.display()
                    ));
                    continue;
                }
                match check::file(&file, &look)? {
                    own if own.is_empty() => print(format!("{}: ok", file.display())),
                    own => faults.extend(own),
                }
            }
            faults.into_result()?;
        }
        Command::Outline { layout: file, link } => {
            found(&file)?;
            let located = |error| Faults::of(&file, &error);
            let layout = Layout::from_file(&file).map_err(located)?;
            match link {
                None => print(layout.outline().map_err(located)?),
                Some(link) => {
                    let screens = layout.links().map_err(located)?.open(&link);
                    print(screens.map_err(|cause| Faults::in_file(&file, cause))?);
                }
            }
        }
        Command::Audit(options) => {
            let project = Project::new(&options.layout, &options.look)?;
            let report = audit(&project, options)?.run();
            print(&report);
            check::lost_files(&project).into_result()?;
            return Ok(report.exit_code());
        }
        Command::Book { options, out, against } => {
            let project = Project::new(&options.layout, &options.look)?;
            let audit = against.into_iter().fold(audit(&project, options)?, Audit::compare_with);
            let book = audit.write_book(out)?;
            print(&book);
            check::lost_files(&project).into_result()?;
            return Ok(book.exit_code());
        }
        Command::Translations { layout, files, words } => {
            found(&layout)?;
            let report = translations::update(&layout, &words, &files);
            print(report.map_err(|error| Faults::of_any(&layout, error))?);
        }
        Command::Play { layout, look, window, link } => {
            play::play(Project::new(&layout, &look)?, window, link)?;
        }
    }
    Ok(0)
}

/// A closed pipe, as with `| head`, is no fault of the layout.
fn print(text: impl Display) {
    _ = writeln!(std::io::stdout(), "{text}");
}

fn audit(project: &Project, options: AuditOptions) -> Result<Audit, Box<dyn Error>> {
    check::project(project).into_result()?;
    let (layout, own) = (Layout::from_file(&project.layout)?, project.clone());
    let mut audit =
        Audit::parallel(move || own.headless_app(Some(&layout))).reuse_apps().check_text();
    audit = options.window.iter().fold(audit, |own, size| own.window(size.x, size.y));
    for file in &project.languages {
        // Pictures are named after it, and must have the same names on every machine.
        let (name, asset) = (file.to_string_lossy().replace('\\', "/"), project.asset(file));
        audit = audit.language_by(name, move |world| {
            world.insert_resource(TranslationFile(world.load_asset(asset.clone())));
        });
    }
    audit = options.link.into_iter().map(Action::open_link).fold(audit, Audit::start_by);
    audit = options.start_at.into_iter().fold(audit, Audit::start_at);
    audit = options.accept.into_iter().fold(audit, Audit::accept);
    audit = options.time_limit.map(Duration::from_secs).into_iter().fold(audit, Audit::time_limit);
    let switches: [(bool, fn(Audit) -> Audit); 4] = [
        (options.handheld, Audit::handheld),
        (options.television, Audit::television),
        (options.phone, Audit::phone),
        (options.longer_language, Audit::longer_language),
    ];
    Ok(switches.into_iter().filter(|(is_on, _)| *is_on).fold(audit, |own, (_, add)| add(own)))
}

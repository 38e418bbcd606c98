//! Checks a layout file, with no window and no registered screens.
//!
//! `cargo run --example check_layout -- FILE [LINK]`
//!
//! `--audit FILE [ASSETS]` plays it instead, with stand-ins for whatever the game would supply.

use std::{error::Error, io::Write, path::Path, process::ExitCode};

use bevy_screen_nav::prelude::*;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let report = match &arguments[..] {
        [flag, file] if flag == "--audit" => audit(file.as_ref(), None),
        [flag, file, assets] if flag == "--audit" => audit(file.as_ref(), Some(assets.as_ref())),
        [file] if file != "--audit" => check(file.as_ref(), None),
        [file, link] => check(file.as_ref(), Some(&link.to_string_lossy())),
        _ => Err("usage: check_layout FILE [LINK], or check_layout --audit FILE [ASSETS]".into()),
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

fn check(file: &Path, link: Option<&str>) -> Result<String, Box<dyn Error>> {
    let layout = Layout::from_file(file)?;
    Ok(match link {
        Some(link) => layout.links()?.open(link)?.to_string(),
        None => layout.outline()?,
    })
}

/// The layout's pictures are sought in `assets`, or else beside it.
#[cfg(feature = "testing")]
pub fn audit(file: &Path, assets: Option<&Path>) -> Result<String, Box<dyn Error>> {
    use bevy::prelude::*;
    use bevy_screen_nav::{
        chrome::PlaceholderPlugin,
        testing::{Audit, Driver},
    };

    let layout = Layout::from_file(file)?;
    let folder = std::path::absolute(assets.map_or(file.with_file_name("."), Path::to_owned))?;
    let game = move || {
        let mut app = Driver::headless_app_with(AssetPlugin {
            file_path: folder.to_string_lossy().into(),
            watch_for_changes_override: Some(false),
            ..default()
        });
        app.add_plugins((NavigationPlugins, PlaceholderPlugin));
        app.world_mut().spawn(NavigationRoot::from(layout.clone()));
        app
    };
    let report = Audit::new(game).run();
    if report.is_clean() { Ok(report.to_string()) } else { Err(report.to_string().into()) }
}

#[cfg(not(feature = "testing"))]
fn audit(_: &Path, _: Option<&Path>) -> Result<String, Box<dyn Error>> {
    Err("--audit needs the `testing` feature".into())
}

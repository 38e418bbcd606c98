//! Checks a layout file, with no window and no registered screens.
//!
//! `cargo run --example check_layout -- FILE [LINK]`
//!
//! A `NAME.theme.ron` is checked as a theme. One that lies beside `NAME.nav.ron` must have all the
//! styles that the layout names, and `--theme THEME FILE` checks them against another.
//!
//! `--audit FILE [ASSETS]` plays it instead, with stand-ins for whatever the game would supply.

use std::{
    error::Error,
    io::Write,
    path::{Path, PathBuf},
    process::ExitCode,
};

use bevy_screen_nav::prelude::*;

const USAGE: &str = "usage: check_layout FILE [LINK], check_layout --theme THEME FILE, \
    or check_layout --audit FILE [ASSETS]";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let report = match &arguments[..] {
        [flag, file] if flag == "--audit" => audit(file.as_ref(), None),
        [flag, file, assets] if flag == "--audit" => audit(file.as_ref(), Some(assets.as_ref())),
        [flag, theme, file] if flag == "--theme" => {
            check(file.as_ref(), Some(theme.as_ref()), None)
        }
        [file] if file.to_string_lossy().to_lowercase().ends_with(".theme.ron") => {
            check_theme(file.as_ref())
        }
        [file] if file != "--audit" => check(file.as_ref(), None, None),
        [file, link] => check(file.as_ref(), None, Some(&link.to_string_lossy())),
        _ => Err(USAGE.into()),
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

fn check_theme(file: &Path) -> Result<String, Box<dyn Error>> {
    let theme = Theme::from_file(file)?;
    let names: Vec<String> = theme.styles.iter().map(|(name, _)| format!("{name:?}")).collect();
    Ok(format!("a theme with the styles [{}]", names.join(", ")))
}

/// `NAME.theme.ron`, if that lies beside `NAME.nav.ron` and the layout names any style.
fn theme_beside(file: &Path, layout: &Layout) -> Option<PathBuf> {
    layout.check_styles(&Default::default()).err()?;
    let name = file.file_name()?.to_str()?.strip_suffix(".nav.ron")?;
    Some(file.with_file_name(format!("{name}.theme.ron"))).filter(|theme| theme.exists())
}

pub fn check(
    file: &Path,
    theme: Option<&Path>,
    link: Option<&str>,
) -> Result<String, Box<dyn Error>> {
    let layout = Layout::from_file(file)?;
    if let Some(theme) = theme.map(Path::to_owned).or_else(|| theme_beside(file, &layout)) {
        layout.check_styles(&Theme::from_file(theme)?.styles)?;
    }
    Ok(match link {
        Some(link) => layout.links()?.open(link)?.to_string(),
        None => layout.outline()?,
    })
}

/// The layout's pictures are sought in `assets`, or else beside it. It is played in the theme
/// beside it, if that is among those assets.
#[cfg(feature = "testing")]
pub fn audit(file: &Path, assets: Option<&Path>) -> Result<String, Box<dyn Error>> {
    use bevy::prelude::*;
    use bevy_screen_nav::{
        chrome::PlaceholderPlugin,
        testing::{Audit, Driver},
    };

    let layout = Layout::from_file(file)?;
    let theme = theme_beside(file, &layout).map(std::path::absolute).transpose()?;
    if let Some(theme) = &theme {
        layout.check_styles(&Theme::from_file(theme)?.styles)?;
    }
    let folder = std::path::absolute(assets.map_or(file.with_file_name("."), Path::to_owned))?;
    let theme = theme.and_then(|theme| Some(theme.strip_prefix(&folder).ok()?.to_owned()));
    let game = move || {
        let mut app = Driver::headless_app_with(AssetPlugin {
            file_path: folder.to_string_lossy().into(),
            watch_for_changes_override: Some(false),
            ..default()
        });
        app.add_plugins((NavigationPlugins, PlaceholderPlugin));
        if let Some(theme) = theme.clone() {
            let file = ThemeFile(app.world().resource::<AssetServer>().load(theme));
            app.insert_resource(file);
        }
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

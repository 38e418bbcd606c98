//! Finds the faults in files, and words them as a compiler would, so that an editor can go to each.

use std::{error::Error, fmt, fs, io, path::Path, time::Duration};

use bevy::{
    asset::{AssetLoadError, LoadState},
    prelude::*,
};
use bevy_screen_nav::{
    layout::{LayoutError, Position},
    prelude::*,
    screen::LayoutFailed,
    testing::{Driver, Move},
};

use crate::{
    arguments::Look,
    project::{Project, ThemeSource},
};

/// Each is one line: `file:line:column: error: message`.
#[derive(Resource, Debug, Default, PartialEq)]
pub struct Faults(Vec<String>);

impl Faults {
    /// `file` stands in for the place of a problem that has none.
    pub fn of(file: &Path, error: &LayoutError) -> Self {
        let mut all = Self::default();
        for problem in error.problems() {
            let place = match &problem.position {
                Some(Position { file, line, column, .. }) => format!("{file}:{line}:{column}"),
                None => file.display().to_string(),
            };
            all.add(place, &problem.message);
        }
        all
    }

    pub fn of_any(file: &Path, error: Box<dyn Error>) -> Box<dyn Error> {
        error.downcast().map_or_else(|other| other, |own| Self::of(file, &own).into())
    }

    pub fn in_file(file: &Path, message: impl fmt::Display) -> Self {
        let mut all = Self::default();
        all.add(file.display(), message);
        all
    }

    fn add(&mut self, place: impl fmt::Display, message: impl fmt::Display) {
        let line = format!("{place}: error: {message}").replace(char::is_control, " ");
        self.extend(Self(vec![line]));
    }

    /// Two layouts may share a theme, whose faults are listed once.
    pub fn extend(&mut self, other: Self) {
        for line in other.0 {
            if !self.0.contains(&line) {
                self.0.push(line);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join("\n"))
    }
}

impl Error for Faults {}

/// The faults of a layout, a theme or a translation, which its name tells apart.
pub fn file(file: &Path, look: &Look) -> io::Result<Faults> {
    let (own, name) = (Project::new(file, look)?, file.to_string_lossy().to_lowercase());
    Ok(if name.ends_with(".theme.ron") {
        Theme::from_file(file).err().map(|error| Faults::of(file, &error)).unwrap_or_default()
    } else if [".po", ".pot", ".ftl", ".lang.ron"].iter().any(|ending| name.ends_with(ending)) {
        load::<Translator>(&own, &mut Driver::new(own.headless_app(None)), file)
    } else {
        project(&own)
    })
}

/// The faults of the layout and of all that it is shown with.
pub fn project(project: &Project) -> Faults {
    let mut faults = Faults::default();
    let mut note = |file: &Path, error: LayoutError| faults.extend(Faults::of(file, &error));
    let layout = Layout::from_file(&project.layout).map_err(|own| note(&project.layout, own)).ok();
    let theme = match &project.theme {
        Some(ThemeSource::File(file)) => Theme::from_file(file).map_err(|own| note(file, own)).ok(),
        Some(ThemeSource::Shipped(_)) | None => None,
    };

    // What items may say is known only to an app.
    let mut app = project.headless_app(layout.as_ref());
    let file = project.layout.clone();
    app.insert_resource(faults).add_observer(
        move |failed: On<LayoutFailed>, mut faults: ResMut<Faults>| {
            faults.extend(Faults::of(&file, &failed.error));
        },
    );
    let mut driver = Driver::new(app);
    let mut faults = driver.world_mut().remove_resource::<Faults>().unwrap_or_default();
    // A move waits for the theme's own files.
    driver.play(&[Move::Wait(Duration::ZERO)]);
    faults.extend(lost_files(project));
    let theme = theme.or_else(|| shipped_theme(project, &mut driver));
    // With no theme, the game may have one that has the styles.
    if let Some(Err(error)) = layout.zip(theme).map(|(own, theme)| own.check_styles(&theme.styles))
    {
        faults.extend(Faults::of(&project.layout, &error));
    }
    for file in &project.languages {
        faults.extend(load::<Translator>(project, &mut driver, file));
    }
    for file in &project.fonts {
        faults.extend(load::<Font>(project, &mut driver, file));
    }
    faults
}

/// The files that the project's apps have missed since the last call.
pub fn lost_files(project: &Project) -> Faults {
    let mut faults = Faults::default();
    for fault in project.lost_files.take() {
        faults.add(project.layout.display(), fault);
    }
    faults
}

/// Whether a file holds only some screens or items, and so makes sense only where it is included.
pub fn is_part_of_layout(file: &Path) -> bool {
    let is_ron = file.extension().is_some_and(|own| own.eq_ignore_ascii_case("ron"));
    let text = fs::read_to_string(file).ok().filter(|_| is_ron).unwrap_or_default();
    let mut lines = text.trim_start_matches('\u{FEFF}').lines().map(str::trim);
    let first =
        lines.find(|own| !own.is_empty() && !own.starts_with("//") && !own.starts_with('#'));
    first.is_some_and(|own| ["Screen", "Group", "["].iter().any(|start| own.starts_with(start)))
}

fn shipped_theme(project: &Project, driver: &mut Driver) -> Option<Theme> {
    let Some(ThemeSource::Shipped(_)) = project.theme else { return None };
    let file = driver.world().resource::<ThemeFile>().0.clone();
    driver.wait_for(|world| world.resource::<Assets<Theme>>().contains(&file));
    driver.world().resource::<Assets<Theme>>().get(&file).cloned()
}

/// Loads a file as the game would.
fn load<A: Asset>(project: &Project, driver: &mut Driver, file: &Path) -> Faults {
    let server = driver.world().resource::<AssetServer>().clone();
    let asset: Handle<A> = server.load(project.asset(file));
    // A driver's own wait gives up early once the layout has failed.
    while server.load_state(&asset).is_loading() {
        std::thread::sleep(Duration::from_millis(2));
        driver.frames(1);
    }
    let LoadState::Failed(error) = server.load_state(&asset) else { return Faults::default() };
    let AssetLoadError::AssetLoaderError(failure) = &*error else {
        return Faults::in_file(file, error);
    };
    let Some(error) = failure.error().downcast_ref::<LayoutError>() else {
        return Faults::in_file(file, failure.error());
    };
    // The loader names the file from the assets folder, which an editor does not know.
    let mut faults = Faults::default();
    for problem in error.problems() {
        let at = problem.position.iter().map(|own| format!(":{}:{}", own.line, own.column));
        faults.add(format!("{}{}", file.display(), at.collect::<String>()), &problem.message);
    }
    faults
}

//! Shows a project in a window, with its faults on top.

use bevy::{
    asset::{UntypedAssetId, UntypedAssetLoadFailedEvent},
    prelude::*,
    window::WindowResolution,
};
use bevy_screen_nav::prelude::*;

use crate::{
    check::{self, Faults},
    project::Project,
};

/// The text that lists the faults.
#[derive(Component)]
struct FaultList;

pub fn play(project: Project, size: Vec2, link: Option<String>) -> Result<(), &'static str> {
    // winit would panic.
    if cfg!(target_os = "linux") && std::env::var_os("DISPLAY").is_none_or(|own| own.is_empty()) {
        return Err("`play` needs a window, and `DISPLAY` is not set");
    }
    let window = Window {
        title: format!("{} - screen-nav", project.layout.display()),
        resolution: WindowResolution::from(size.as_uvec2()),
        ..default()
    };
    let window = WindowPlugin { primary_window: Some(window), ..default() };
    let mut app = App::new();
    app.add_plugins(DefaultPlugins.set(window).set(project.asset_plugin(true)));
    project.add_to(&mut app);
    let layout: Handle<Layout> = app.world().load_asset(project.asset(&project.layout));
    let start = move |mut commands: Commands| {
        commands.spawn(Camera2d);
        commands.spawn(fault_list());
        let root = commands.spawn(NavigationRoot::from(layout.clone())).id();
        if let Some(link) = &link {
            commands.navigation().from(root).send(Action::open_link(link));
        }
    };
    app.insert_resource(project).add_systems(Startup, start);
    match app.add_systems(Update, (show_faults, keep_list_size, next_language)).run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err("the window has closed after an error"),
    }
}

/// It lies over the menus, which go on as they last were without a fault.
fn fault_list() -> impl Bundle {
    let node = Node {
        display: Display::None,
        position_type: PositionType::Absolute,
        width: percent(100),
        padding: UiRect::all(px(12)),
        ..default()
    };
    let look = BackgroundColor(Color::srgb(0.45, 0.04, 0.1));
    let wrapping = TextLayout::linebreak(LineBreak::WordOrCharacter);
    (FaultList, Text::default(), wrapping, node, look, GlobalZIndex(i32::MAX), Pickable::IGNORE)
}

/// A theme may scale all of the UI.
fn keep_list_size(scale: Res<UiScale>, mut font: Single<&mut TextFont, With<FaultList>>) {
    font.set_if_neq(TextFont::from_font_size(16.0 / scale.0));
}

fn show_faults(
    project: Res<Project>,
    server: Res<AssetServer>,
    mut layouts: MessageReader<AssetEvent<Layout>>,
    mut themes: MessageReader<AssetEvent<Theme>>,
    mut languages: MessageReader<AssetEvent<Translator>>,
    mut failures: MessageReader<UntypedAssetLoadFailedEvent>,
    mut checked: Local<String>,
    mut lost_pictures: Local<Vec<(UntypedAssetId, String)>>,
    list: Single<(&mut Text, &mut Node), With<FaultList>>,
) {
    let saves = layouts.read().count() + themes.read().count() + languages.read().count();
    if saves + failures.len() > 0 {
        *checked = check::project(&project).to_string();
    }
    // `check` knows of no picture, since a path may hold a value.
    for failure in failures.read().filter(|own| own.id.try_typed::<Image>().is_ok()) {
        let line = Faults::in_file(failure.path.path(), &failure.error).to_string();
        lost_pictures.retain(|(id, _)| *id != failure.id);
        lost_pictures.push((failure.id, line));
    }
    lost_pictures.retain(|(id, _)| server.load_state(*id).is_failed());

    let lines = checked.lines().chain(lost_pictures.iter().map(|(_, line)| line.as_str()));
    let (mut text, mut node) = list.into_inner();
    if text.set_if_neq(Text(lines.collect::<Vec<_>>().join("\n"))) {
        node.display = if text.is_empty() { Display::None } else { Display::Flex };
    }
}

/// F1 goes through the languages, and then back to the original.
fn next_language(
    keys: Res<ButtonInput<KeyCode>>,
    project: Res<Project>,
    server: Res<AssetServer>,
    mut next: Local<usize>,
    mut commands: Commands,
) {
    if keys.just_pressed(KeyCode::F1) {
        match project.languages.get(*next) {
            Some(file) => {
                commands.insert_resource(TranslationFile(server.load(project.asset(file))))
            }
            None => commands.remove_resource::<TranslationFile>(),
        }
        *next = (*next + 1) % (project.languages.len() + 1);
    }
}

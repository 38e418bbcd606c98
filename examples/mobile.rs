//! A phone's menus: a drawer around bottom tabs, a split view, a sheet, and a simulated notch and
//! keyboard. Drag with the mouse as with a finger, and make the window wide or narrow. F2 changes
//! the theme.

use bevy::{
    asset::RenderAssetUsages,
    input::common_conditions::input_just_pressed,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
    text::EditableText,
};
use bevy_screen_nav::{input::Editing, prelude::*};
use serde::{Deserialize, Serialize};

const NOTCH: f32 = 36.0;
const KEYBOARD: f32 = 336.0;
const FRIENDS: [&str; 16] = [
    "Ada", "Bo", "Cleo", "Dev", "Eli", "Fay", "Gus", "Hana", "Ivo", "Jun", "Kit", "Lia", "Mo",
    "Nia", "Oz", "Pia",
];

#[derive(Component, Serialize, Deserialize)]
struct Friends;

#[derive(Component, Serialize, Deserialize)]
struct Chat {
    with: String,
}

#[derive(Component, Serialize, Deserialize)]
struct Gift;

#[derive(Component)]
struct Keyboard;

fn main() -> AppExit {
    let window = Window { resolution: (390, 844).into(), ..default() };
    let window = WindowPlugin { primary_window: Some(window), ..default() };
    App::new().add_plugins((DefaultPlugins.set(window), plugin)).run()
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        // So that a gamepad can type in the header's search field.
        .register_required_components::<EditableText, OnScreenKeyboard>()
        .add_screen(friends)
        .add_screen(chat)
        .add_screen(gift)
        .add_fallback_screen(plain)
        .add_screen_options(|chat: Configure<Chat>| ScreenOptions::new().title(&chat.with))
        .add_systems(Startup, (start, simulate_notch))
        .add_systems(
            Update,
            (simulate_keyboard, next_theme.run_if(input_just_pressed(KeyCode::F2))),
        );
}

/// A disc or a diamond, hollow unless it is the active one.
fn icon(distance: fn(Vec2) -> f32, is_filled: bool) -> Image {
    let alpha = |at: u32| {
        let depth = 22.0 - distance(Vec2::new((at % 48) as f32, (at / 48) as f32) - 23.5);
        depth.min(if is_filled { 1.0 } else { 6.0 - depth }).clamp(0.0, 1.0)
    };
    let pixels = (0..48 * 48).flat_map(|at| [255, 255, 255, (alpha(at) * 255.0) as u8]).collect();
    let size = Extent3d { width: 48, height: 48, depth_or_array_layers: 1 };
    Image::new(
        size,
        TextureDimension::D2,
        pixels,
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    )
}

fn start(mut commands: Commands, mut images: ResMut<Assets<Image>>, mut theme: ResMut<Theme>) {
    theme.show_prompts = false;
    let mut icons = |distance: fn(Vec2) -> f32| {
        ScreenOptions::new()
            .icon(images.add(icon(distance, false)))
            .focused_icon(images.add(icon(distance, true)))
    };
    let (disc, diamond) = (icons(Vec2::length), icons(|offset| offset.abs().element_sum()));
    let screen = |name: &str, options: ScreenOptions| ScreenEntry::named(name).options(options);

    let friends = ScreenOptions::new().split_at(900.0).search("Find").header_large_title(true);
    let social = Layout::stack()
        .with(screen("Friends", friends))
        .with(ScreenEntry::of::<Chat>().options(ScreenOptions::new().swipe_edge(120.0)));
    let tabs = Layout::tabs()
        .options(ScreenOptions::new().tab_bar(TabBar::Bottom).inactive_label(false))
        .with(screen("Social", disc.clone().badge("3")).navigator(social))
        .with(screen("Quests", diamond.clone().header(true)));
    let drawer = Layout::drawer()
        .with(screen("Home", disc.header(false)).navigator(tabs))
        .with(screen("About", diamond));
    let sheet = ScreenOptions::new()
        .presentation(Presentation::Sheet)
        .title("Send a gift")
        .detents([0.45, 0.9]);
    let layout = Layout::stack()
        .with(screen("Shell", ScreenOptions::new().header(false)).navigator(drawer))
        .with(ScreenEntry::of::<Gift>().options(sheet));
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(layout));
}

fn simulate_notch(mut commands: Commands, mut area: ResMut<SafeArea>) {
    (area.top_left.y, area.bottom_right.y) = (NOTCH, 20.0);
    let notch = Node {
        width: px(150),
        height: px(NOTCH - 6.0),
        justify_self: JustifySelf::Center,
        border_radius: BorderRadius::bottom(px(18)),
        ..default()
    };
    commands.spawn((notch, BackgroundColor(Color::BLACK), GlobalZIndex(1), Pickable::IGNORE));
    let keyboard = Node { width: percent(100), align_self: AlignSelf::End, ..default() };
    commands.spawn((
        Keyboard,
        keyboard,
        BackgroundColor(Color::srgb(0.3, 0.3, 0.33)),
        GlobalZIndex(1),
    ));
}

/// On a phone, the `phone` feature fills in the `SafeArea`.
fn simulate_keyboard(
    typing: Query<(), With<Editing>>,
    mut keyboard: Single<&mut Node, With<Keyboard>>,
    mut area: ResMut<SafeArea>,
) {
    let height = if typing.is_empty() { 0.0 } else { KEYBOARD };
    if area.keyboard != height {
        (area.keyboard, keyboard.height) = (height, px(height));
    }
}

fn next_theme(mut theme: ResMut<Theme>, mut presses: Local<usize>) {
    *presses += 1;
    *theme = [Theme::dark, Theme::light, Theme::high_contrast][*presses % 3]();
    theme.show_prompts = false;
}

fn list() -> Node {
    Node {
        flex_direction: FlexDirection::Column,
        row_gap: px(8),
        padding: UiRect::all(px(16)),
        overflow: Overflow::scroll_y(),
        ..default()
    }
}

fn header_button(label: &str, action: Action) -> impl Bundle + use<> {
    let node = Node {
        min_width: px(44),
        height: px(44),
        padding: UiRect::horizontal(px(6)),
        align_items: AlignItems::Center,
        ..default()
    };
    (ActionButton(action), node, children![(Text::new(label), ThemedText::Caption)])
}

fn friends(screen: Build<Friends>, mut commands: Commands) {
    commands
        .spawn((Slot::HeaderStart.of(screen.entity), header_button("Menu", Action::open_drawer())));
    let mut screen = commands.entity(screen.entity);
    screen.insert(list()).observe(filter);
    for name in FRIENDS {
        screen.with_child((
            Name::new(name),
            menu_button(name, Action::push(Chat { with: name.into() })),
        ));
    }
}

fn filter(
    search: On<SearchChanged>,
    children: Query<&Children>,
    mut rows: Query<(&Name, &mut Node)>,
) {
    for &child in children.get(search.entity).into_iter().flatten() {
        let Ok((name, mut row)) = rows.get_mut(child) else { continue };
        let matches = name.to_lowercase().contains(&search.text.to_lowercase());
        row.display = if matches { Display::Flex } else { Display::None };
    }
}

fn chat(screen: Build<Chat>, mut commands: Commands) {
    commands.spawn((Slot::HeaderEnd.of(screen.entity), header_button("Gift", Action::push(Gift))));
    commands.entity(screen.entity).insert((list(), FollowEnd)).with_children(|chat| {
        for raid in 1..=40 {
            chat.spawn((
                Text::new(format!("{}: raid {raid} tonight?", screen.with)),
                ThemedText::Body,
                Node { flex_shrink: 0.0, ..default() },
            ));
        }
    });
}

fn gift(screen: Build<Gift>, mut commands: Commands) {
    commands.entity(screen.entity).insert(list()).with_children(|gifts| {
        gifts.spawn(ScreenItem::field("Note"));
        for coins in 1..=20 {
            gifts.spawn(menu_button(format!("{} coins", coins * 50), Action::back()));
        }
    });
}

fn plain(screen: Build<Params>, mut commands: Commands) {
    commands
        .entity(screen.entity)
        .with_child((Text::new("Swipe sideways, or\nfrom the left edge."), ThemedText::Muted));
}

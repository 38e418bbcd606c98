//! The same Bevy UI, in a screen and with no root, answers the same mouse and touch input alike.

use std::{collections::BTreeSet, fmt::Debug};

use bevy::{
    input::touch::TouchPhase,
    input_focus::tab_navigation::{TabIndex, TabNavigationPlugin},
    text::EditableText,
    ui::{Checked, Pressed, Selected},
    ui_widgets::{
        self, Checkbox, ControlOrientation, ListBox, ListItem, MenuPopup, RadioButton, RadioGroup,
        ScrollArea, Scrollbar, ScrollbarThumb, Slider, SliderRange, SliderValue, TrackClick,
        ValueChange, checkbox_self_update, listbox_update_selection,
        popover::{Popover, PopoverAlign, PopoverPlacement, PopoverSide},
        radio_self_update, slider_self_update,
    },
};
use fastrand::Rng;

use crate::{popups::dropdown, support::*};

fn spawn_ui(parent: &mut EntityCommands<'_>) {
    let slider = |name: &str, track_click: TrackClick| {
        let slider = Slider { track_click, ..default() };
        (named(name), slider, SliderRange::new(0.0, 100.0), observe(slider_self_update))
    };
    let below =
        PopoverPlacement { side: PopoverSide::Bottom, align: PopoverAlign::Start, gap: 2.0 };
    let popover = (
        Node { position_type: PositionType::Absolute, ..default() },
        Popover { positions: vec![below], window_margin: 4.0 },
        children![(named("In a popover"), ui_widgets::Button)],
    );
    let widgets = children![
        dropdown(|_, _| {}),
        (named("Button"), ui_widgets::Button, TabIndex(0)),
        (named("Check"), Checkbox, observe(checkbox_self_update)),
        slider("Drag", TrackClick::Drag),
        slider("Snap", TrackClick::Snap),
        (named("Field"), EditableText::new("Some words"), TextInput, TabIndex(0)),
        (
            (Name::new("Radios"), RadioGroup, column(), observe(radio_self_update)),
            children![(named("Easy"), RadioButton), (named("Hard"), RadioButton)],
        ),
        (
            (Name::new("Slots"), ListBox, TabIndex(0), column(), observe(listbox_update_selection)),
            children![(named("Slot 1"), ListItem), (named("Slot 2"), ListItem)],
        ),
        (named("Anchor"), children![popover]),
    ];
    let things = children![
        (named("Item"), children![(Name::new("Gem"), sized(60.0, 40.0))]),
        named("Chest"),
        (Name::new("Map"), sized(200.0, 300.0)),
    ];
    let whole = Node {
        position_type: PositionType::Absolute,
        left: px(40),
        top: px(40),
        column_gap: px(20),
        ..sized(900.0, 560.0)
    };
    parent.with_children(|parent| {
        parent.spawn((Name::new("Whole"), whole)).with_children(|whole| {
            whole.spawn((column(), widgets));
            whole.spawn((column(), things));
            // Dragging a list to scroll it is one of the manual's gestures.
            let content = children![(Name::new("Text"), sized(400.0, 2000.0))];
            let list = whole.spawn((scroller(400.0), ScrollArea, KeepsDrags, content)).id();
            whole.spawn((
                (Name::new("Track"), sized(30.0, 400.0)),
                Scrollbar::new(list, ControlOrientation::Vertical, 10.0),
                children![(Name::new("Thumb"), ScrollbarThumb::default())],
            ));
        });
    });
}

/// Notes each event that reaches a named node, and how far its pointer had come.
fn hear<E: EntityEvent + FromPointer>(app: &mut App, detail: fn(&E) -> Vec2) {
    app.add_observer(move |event: On<E>, names: Query<&Name>, mut notes: ResMut<Notes>| {
        let kind = std::any::type_name::<E>().rsplit(':').next().unwrap();
        let kind = kind.trim_start_matches("Pointer").trim_end_matches('>');
        let note = |name: &Name| {
            format!("{kind} {name} {:?} {}", event.by_pointer(), detail(event.event()))
        };
        notes.extend(names.get(event.event_target()).ok().map(note));
    });
}

fn hear_values<T: Debug + Send + Sync + 'static>(app: &mut App) {
    app.add_observer(
        |change: On<ValueChange<T>>, names: Query<&Name>, mut notes: ResMut<Notes>| {
            let value: &dyn std::any::Any = &change.value;
            let chosen = value
                .downcast_ref::<Entity>()
                .map(|&chosen| names.get(chosen).unwrap().to_string());
            let value = chosen.unwrap_or_else(|| format!("{:?}", change.value));
            notes.push(format!(
                "Value {} {value} {}",
                names.get(change.source).unwrap(),
                change.is_final
            ));
        },
    );
}

fn hear_everything(app: &mut App) {
    macro_rules! plain {
        ($($event:ty)*) => { $(hear::<$event>(app, |_| Vec2::ZERO);)* };
    }
    plain!(PointerOver PointerOut PointerEnter PointerLeave PointerPress PointerRelease PointerClick PointerCancel PointerDragStart PointerDragEnter PointerDragOver PointerDragLeave PointerDragDrop);
    hear::<PointerMove>(app, |moved| moved.delta);
    hear::<PointerDrag>(app, |drag| drag.distance);
    hear::<PointerDragEnd>(app, |end| end.distance);
    hear::<PointerScroll>(app, |scroll| Vec2::new(scroll.x, scroll.y));
    hear_values::<bool>(app);
    hear_values::<f32>(app);
    hear_values::<Entity>(app);
    app.add_observer(|press: On<Activate>, names: Query<&Name>, mut notes: ResMut<Notes>| {
        notes.extend(names.get(press.entity).map(|name| format!("Activate {name}")));
    });
}

fn twin(is_in_screen: bool) -> Driver {
    let mut app = Driver::headless_app();
    watch(&mut app);
    app.add_plugins((TabNavigationPlugin, hear_everything));
    if is_in_screen {
        app.add_plugins(NavigationPlugins).add_fallback_screen(
            |screen: Build<Params>, mut commands: Commands| {
                spawn_ui(commands.entity(screen.entity).remove::<Name>())
            },
        );
        let bare = ScreenOptions::new().header(false).safe_area(false);
        app.world_mut().spawn(NavigationRoot::from(stack(&["Page"]).options(bare)));
    } else {
        // The driver needs this plugin, which has no say in input.
        app.add_plugins(bevy_screen_nav::screen::ScreenPlugin);
        spawn_ui(&mut app.world_mut().commands().spawn((sized(1280.0, 720.0), Pickable::IGNORE)));
        app.world_mut().flush();
    }
    let mut driver = Driver::new(app);
    driver.frames(3);
    driver
}

/// Each named node of the UI, with its place and value.
fn widgets(driver: &mut Driver) -> Vec<(String, Rect)> {
    let whole =
        driver.all::<With<Name>>().into_iter().find(|&node| driver.label(node) == Some("Whole"));
    let mut pending = vec![whole.unwrap()];
    let mut all = Vec::new();
    while let Some(node) = pending.pop() {
        let parts = driver.world().entity(node);
        pending.extend(parts.get::<Children>().into_iter().flatten());
        let value = (
            [
                parts.contains::<Checked>(),
                parts.contains::<Pressed>(),
                parts.contains::<Selected>(),
                parts.contains::<MenuPopup>(),
            ],
            parts.get::<SliderValue>(),
            parts.get::<ScrollPosition>(),
        );
        all.extend(
            parts.get::<Name>().map(|name| (format!("{name} {value:?}"), driver.rect(node))),
        );
    }
    all
}

fn act(driver: &mut Driver, random: &mut Rng) {
    let all = widgets(driver);
    let mut place = || {
        let (_, rect) = random.choice(&all).unwrap();
        let anywhere = rect.min + rect.size() * Vec2::new(random.f32(), random.f32());
        anywhere.clamp(Vec2::splat(41.0), Vec2::new(939.0, 599.0)).round()
    };
    let (from, far) = (place(), place());
    let to = if random.bool() { far } else { from + Vec2::new(random.f32() * 30.0, 3.0).round() };
    match random.u8(..9) {
        0 => driver.move_mouse(from),
        1 => driver
            .move_mouse(if random.bool() { from } else { Vec2::new(700.0, 200.0) })
            .wheel(Vec2::NEG_Y),
        2 | 3 => driver.click_at(from),
        4 => driver.touch(0, TouchPhase::Started, from).frames(2).touch(0, TouchPhase::Ended, from),
        5 => driver.swipe(from, to, Driver::FRAME * 5),
        6 => {
            driver
                .touch(0, TouchPhase::Started, from)
                .frames(1)
                .touch(1, TouchPhase::Started, far)
                .frames(1);
            driver
                .touch(0, TouchPhase::Moved, to)
                .frames(1)
                .touch(1, TouchPhase::Moved, from)
                .frames(1);
            driver.touch(0, TouchPhase::Ended, to).frames(1).touch(1, TouchPhase::Ended, from)
        }
        _ => {
            driver.move_mouse(from).hold(MouseButton::Left).frames(1);
            driver.move_mouse(from.midpoint(to)).move_mouse(to).release(MouseButton::Left)
        }
    }
    .frames(3);
}

/// `SCREEN_NAV_SEEDS` asks for a longer run.
#[test]
fn bevy_ui_hears_the_same_events_and_has_the_same_values_inside_a_screen() {
    let seeds = std::env::var("SCREEN_NAV_SEEDS").map_or(4, |count| count.parse().unwrap());
    let mut heard = BTreeSet::new();
    for seed in 0..seeds {
        let mut twins =
            [true, false].map(|is_in_screen| (twin(is_in_screen), Rng::with_seed(seed)));
        for step in 0..100 {
            let [inside, outside] = twins.each_mut().map(|(driver, random)| {
                act(driver, random);
                // Bevy sends one frame's events in the order of a hash map.
                let mut notes = driver.notes();
                notes.sort();
                (notes, widgets(driver))
            });
            assert_eq!(inside, outside, "seed {seed}, step {step}");
            heard.extend(
                inside.0.iter().map(|note| note.split(' ').take(2).collect::<Vec<_>>().join(" ")),
            );
        }
    }
    for expected in [
        "DragDrop Chest",
        "Drag Thumb",
        "Value Drag",
        "Value Slots",
        "Activate Quality",
        "Scroll List",
    ] {
        assert!(heard.contains(expected), "the script never brought about {expected}");
    }
}

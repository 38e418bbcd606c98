//! A kind of item with keys of its own, and the game's own look for one of the plugin's kinds.

use bevy::prelude::*;
use bevy_screen_nav::{
    layout::ItemTag,
    menu::{ItemAppExt, ItemCheck, ItemContext, ItemKind, ItemState, ItemStep},
    prelude::*,
    router::Value,
};
use serde::Deserialize;

fn main() {
    App::new().add_plugins((DefaultPlugins, plugin)).run();
}

const MENUS: &str = r#"Stack(screens: [
    Screen(name: "Hero", items: [
        Slider(label: "Level", bind: "Hero.level", range: (1, 5)),
        Custom(row: "pips", label: "Might", bind: "Hero.might", params: (count: 5, cap: "Hero.level"),
            description: "No skill can be higher than your level, which is {Hero.level}."),
        Custom(row: "pips", label: "Wits", bind: "Hero.wits", params: (count: 5, cap: "Hero.level")),
        Custom(row: "pips", label: "Luck", bind: "Hero.luck", params: (count: 3)),
        Toggle(label: "One life", bind: "Hero.one_life"),
        Toggle(label: "Travel alone", bind: "Hero.alone"),
        Button(label: "Start again", action: ResetItems),
    ]),
])"#;

#[derive(Resource, Reflect)]
#[reflect(Resource, Default)]
pub struct Hero {
    pub level: u8,
    pub might: u8,
    pub wits: u8,
    pub luck: u8,
    pub one_life: bool,
    pub alone: bool,
}

impl Default for Hero {
    fn default() -> Self {
        Self { level: 3, might: 2, wits: 1, luck: 1, one_life: true, alone: false }
    }
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .init_resource::<Hero>()
        .add_item_kind::<Pips>("pips")
        .add_item_look(ItemTag::Toggle, draw_tick_box)
        .add_systems(Startup, start);
}

fn start(mut commands: Commands) -> Result {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::from_ron("menus", MENUS)?));
    Ok(())
}

/// A number that shows as a line of dots. The fields are the keys that a layout gives as `params`.
#[derive(Deserialize, Clone)]
struct Pips {
    count: u8,
    /// The path of a value that the number may not be raised above.
    cap: Option<String>,
}

impl Pips {
    fn highest(&self, item: &mut ItemContext) -> u8 {
        let cap = self.cap.as_ref().and_then(|path| item.read(path)?.to().ok());
        self.count.min(cap.unwrap_or(u8::MAX))
    }

    fn fill_to(&self, item: &mut ItemContext, number: u8) {
        let number = number.min(self.highest(item));
        item.set_value(number);
    }
}

fn filled(value: Option<&Value>) -> u8 {
    value.and_then(|value| value.to().ok()).unwrap_or(0)
}

impl ItemKind for Pips {
    fn check(&self, check: &mut ItemCheck) {
        if !(1..=6).contains(&self.count) {
            check.fault("count", "a row has room for 1 to 6 pips");
        }
        check.expect_to_hold(self.count);
        if let Some(path) = &self.cap {
            check.expect_path("cap", path);
        }
    }

    fn build(&self, item: &mut ItemContext) {
        item.insert((Focusable, KeepsDirections::Horizontal));
    }

    fn draw(&self, item: &mut ItemContext) {
        item.draw_row();
        let line = item.add_part(item.entity(), Node::default());
        for number in 1..=self.count {
            // The dot is small, so a larger node around it takes the finger.
            let target = item.add_part(line, square(44.0));
            let pips = self.clone();
            item.on_click(target, move |item| pips.fill_to(item, number));
            let dot = Node { border_radius: BorderRadius::MAX, ..square(24.0) };
            let dot = item.add_part(target, dot);
            item.paint(dot, move |dot, look| {
                let is_filled = number <= filled(look.state.value.as_ref());
                let colour = if is_filled { look.accent() } else { look.theme.background };
                dot.insert(BackgroundColor(colour));
            });
        }
    }

    fn refresh(&self, item: &mut ItemContext, state: &mut ItemState) {
        let number = filled(state.value.as_ref());
        // A screen reader says this.
        state.value_text = format!("{number} / {}", self.count);
        state.is_at_first = number == 0;
        state.is_at_last = number >= self.highest(item);
    }

    fn activate(&self, item: &mut ItemContext) {
        let number = filled(item.value().as_ref());
        let next = if number < self.highest(item) { number + 1 } else { 0 };
        item.set_value(next);
    }

    fn step(&self, item: &mut ItemContext, step: ItemStep) {
        let number = filled(item.value().as_ref());
        match step {
            ItemStep::Previous => item.set_value(number.saturating_sub(1)),
            ItemStep::Next if number < self.highest(item) => item.set_value(number + 1),
            ItemStep::Next => {}
        }
    }
}

/// Draws a toggle as a box with a square in it. It still behaves as any toggle does.
fn draw_tick_box(item: &mut ItemContext) {
    item.draw_row();
    let frame = Node { border: UiRect::all(px(2)), margin: UiRect::all(px(7)), ..square(30.0) };
    let frame = item.add_part(item.entity(), frame);
    item.paint(frame, |frame, look| {
        frame.insert(BorderColor::all(look.theme.text));
    });
    let tick = item.add_part(frame, square(16.0));
    item.paint(tick, |tick, look| {
        let is_on = look.state.fraction > 0.0;
        tick.insert(BackgroundColor(if is_on { look.accent() } else { Color::NONE }));
    });
}

/// A square that keeps its child in its middle.
fn square(side: f32) -> Node {
    Node {
        width: px(side),
        height: px(side),
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        ..default()
    }
}

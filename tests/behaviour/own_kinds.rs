//! Kinds of item that a game adds, with keys of their own.

use std::time::Duration;

use bevy_screen_nav::{
    menu::{ItemAppExt, ItemCheck, ItemContext, ItemKind, ItemState, ItemStep},
    router::Value,
};

use crate::{item_game::*, own_items_example as example, support::*};

/// Counts up on confirm and right, and down on left. A click on its `Zero` part clears it.
#[derive(Deserialize)]
struct Counter {
    most: u8,
    /// The path of a value to show after the count.
    beside: Option<String>,
}

fn count(item: &mut ItemContext<'_>) -> u8 {
    item.value().and_then(|value| value.to().ok()).unwrap_or(0)
}

impl ItemKind for Counter {
    fn check(&self, check: &mut ItemCheck<'_>) {
        if self.most == 0 {
            check.fault("most", "a counter must have somewhere to go");
        }
        check.expect_to_hold(self.most);
        check.expect_value::<u8>();
        self.beside.iter().for_each(|path| check.expect_path("beside", path));
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((Focusable, KeepsDirections::Horizontal));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        item.add_value_text(item.entity(), Justify::Right, default());
        let zero = item.add_part(item.entity(), sized(44.0, 44.0));
        item.world.entity_mut(zero).insert(Name::new("Zero"));
        item.on_click(zero, |item| item.set_value(0));
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let beside = self.beside.as_ref().and_then(|path| item.read(path));
        let beside = beside.map(|value| format!(" for {}", value.to_text())).unwrap_or_default();
        state.value_text = format!("{} of {}{beside}", count(item), self.most);
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        self.step(item, ItemStep::Next);
    }

    fn step(&self, item: &mut ItemContext<'_>, step: ItemStep) {
        let now = count(item);
        item.set_value(match step {
            ItemStep::Previous => now.saturating_sub(1),
            ItemStep::Next => self.most.min(now + 1),
        });
    }
}

/// Its label, and then its items in a node of their own.
#[derive(Deserialize)]
struct Card;

#[derive(Component)]
pub struct CardBody;

impl ItemKind for Card {
    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        let body = item.add_part(item.entity(), Node { width: percent(100), ..column() });
        item.world.entity_mut(body).insert(CardBody);
        item.place_items(body);
    }
}

#[derive(Resource, Default)]
struct Coins(u32);

/// Shows a resource that is not reflected, and notes each of its refreshes.
#[derive(Deserialize)]
struct Purse {}

impl ItemKind for Purse {
    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        item.add_value_text(item.entity(), Justify::Right, default());
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let coins = item.resource::<Coins>().map(|coins| format!("{} coins", coins.0));
        state.value_text = coins.unwrap_or("No purse".into());
        item.world.resource_mut::<Notes>().push("refreshed".into());
    }
}

pub fn game() -> App {
    let mut app = item_app();
    app.add_item_kind::<Counter>("counter").add_item_kind::<Card>("card");
    app.add_item_kind::<Purse>("purse").add_custom_item("logo", |_: In<Entity>| {});
    app
}

pub fn showing(items: &str) -> Driver {
    start(game(), one_screen(items))
}

const VOLUME: &str =
    r#"Custom(row: "counter", label: "Volume", bind: "Options.sound.volume", params: (most: 52))"#;

#[test]
fn a_games_kind_changes_its_bound_value_by_every_device_and_follows_it() {
    let mut driver = showing(VOLUME);
    assert_shows(&driver, "50 of 52");
    assert_eq!(options(driver.press(South)).sound.volume, 51);
    assert_eq!(options(driver.press(DPadRight).press(DPadRight)).sound.volume, 52);
    assert_eq!(options(driver.press(KeyCode::ArrowLeft)).sound.volume, 51);
    assert_shows(&driver, "51 of 52");
    // The click on the part is not also a click on the row, which would count up.
    assert_eq!(options(driver.click("Zero")).sound.volume, 0);
    assert_eq!(options(driver.tap("Volume")).sound.volume, 1);
    assert_shows(edit(&mut driver, |options| options.sound.volume = 9), "9 of 52");
    assert_no_warnings();
}

#[test]
fn left_is_the_next_value_in_a_mirrored_menu() {
    let mut driver = showing(VOLUME);
    driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = true;
    assert_eq!(options(driver.frames(1).press(DPadLeft)).sound.volume, 51);
}

#[test]
fn a_disabled_item_takes_no_click_on_a_part() {
    let mut driver = showing(&VOLUME.replace("params", r#"enabled: "on", params"#));
    assert_eq!(options(driver.click("Zero")).sound.volume, 50);
    driver.act(Action::set_flag("on", true));
    assert_eq!(options(driver.frames(1).click("Zero")).sound.volume, 0);
}

#[test]
fn a_games_kind_is_held_applied_and_reset_with_the_other_settings() {
    let mut driver = start(
        game(),
        layout(&format!(
            r#"Stack(screens: [Screen(name: "Page", options: (hold_changes: true), items: [{VOLUME},
                Button(label: "Apply", action: ApplyItems), Button(label: "Defaults", action: [ResetItems, ApplyItems])])])"#
        )),
    );
    assert_eq!(options(driver.press(South)).sound.volume, 50);
    assert_shows(&driver, "51 of 52");
    assert_eq!(options(driver.choose("Apply")).sound.volume, 51);
    assert_eq!(options(driver.choose("Defaults")).sound.volume, 50);
}

#[test]
fn a_fault_in_a_kinds_own_keys_is_located_and_the_old_layout_stays() {
    let mut driver = showing(r#"Text("Fine")"#);
    let root = driver.root();
    for (keys, fault) in [
        (
            r#"row: "countr""#,
            "2:13: `countr` is not registered with `add_custom_item` or `add_item_kind`; did you mean `counter`?",
        ),
        (
            r#"row: "counter", params: (mots: 3)"#,
            "2:33: `counter` has no param `mots`; did you mean `most`?",
        ),
        (r#"row: "counter""#, "2:1: bad params for `counter`"),
        (r#"row: "counter", params: (most: "many")"#, "2:33: bad params for `counter`"),
        (r#"row: "counter", params: (most: 300)"#, "2:33: bad params for `counter`"),
        (r#"row: "counter", params: (most: 0)"#, "2:33: a counter must have somewhere to go"),
        (
            r#"row: "counter", params: (beside: "Options.nmae", most: 1)"#,
            "2:33: `Options` has no field `nmae`; did you mean `name`?",
        ),
        (r#"row: "counter", bind: "Options.sound.subtitles", params: (most: 1)"#, "2:30: "),
        (r#"row: "logo", params: (size: 2)"#, "2:30: `logo` has no param `size`"),
        (r#"row: "card", params: (size: 2)"#, "2:30: `card` has no param `size`"),
        (
            r#"row: "card", items: [Toggle(label: "A", bind: "Options.gamma")]"#,
            "2:54: a `Toggle` needs a `bool`",
        ),
        (
            r#"row: "card", items: [Button(label: "A", action: Run("not"))]"#,
            "2:56: the command `not` is not registered",
        ),
    ] {
        let text = format!("Stack(screens: [Screen(name: \"Page\", items: [\nCustom({keys})])])");
        driver.insert(root, NavigationRoot::from(layout(&text)));
        assert_shows(driver.frames(1), "Fine");
        assert_logged(fault);
    }
}

#[test]
fn an_item_follows_what_it_has_read() {
    let mut driver = showing(
        r#"Custom(row: "counter", label: "Bots", value: 1, params: (most: 3, beside: "Options.name")), Custom("purse")"#,
    );
    assert_shows(edit(&mut driver, |options| options.name = "Bo".into()), "1 of 3 for Bo");
    assert_shows(&driver, "No purse");
    driver.world_mut().insert_resource(Coins(4));
    assert_shows(driver.frames(1), "4 coins");
    driver.world_mut().resource_mut::<Coins>().0 = 5;
    assert_shows(driver.frames(1), "5 coins");
    driver.world_mut().remove_resource::<Coins>();
    assert_shows(driver.frames(1), "No purse");
}

#[test]
fn a_change_refreshes_only_the_items_that_read_it() {
    let mut app = game();
    app.init_resource::<Coins>();
    let mut driver = start(app, one_screen(&format!(r#"{VOLUME}, Custom("purse")"#)));
    driver.notes();
    assert_shows(edit(&mut driver, |options| options.sound.volume = 9), "9 of 52");
    assert!(driver.frames(3).notes().is_empty());
    driver.world_mut().resource_mut::<Coins>().0 = 1;
    assert_eq!(driver.frames(3).notes(), ["refreshed"]);
}

#[test]
fn the_fixture_is_what_the_builder_makes_and_is_written_back_equal() {
    let counter = |label: &str, most: u8| {
        ScreenItem::custom("counter").label(label).params(Params::new().with("most", most))
    };
    let card = ScreenItem::custom("card").label("Sound").name("sound").items([
        counter("Volume", 52)
            .description("How loud it is.")
            .bind("Options.sound.volume")
            .revert_after(Duration::from_secs(10)),
        counter("Bots", 7).value(2).unless("alone"),
    ]);
    let built = Layout::stack().with(ScreenEntry::named("Page").items([card]));
    assert_eq!(layout(include_str!("../fixtures/own-kinds.nav.ron")), built);
    assert_eq!(layout(&built.to_ron().unwrap()), built);

    let mut driver = start(game(), built);
    assert_shows(&driver, "2 of 7");
    assert_eq!(options(driver.press(South)).sound.volume, 51);
    assert_eq!(options(driver.frames(seconds(11.0))).sound.volume, 50);
    assert_no_warnings();
}

#[test]
fn a_value_text_has_the_room_that_it_needs() {
    let mut driver = showing(VOLUME);
    let is_value = |&text: &Entity| driver.get::<Text>(text).0 == "50 of 52";
    let texts = driver.world().try_query_filtered::<Entity, With<Text>>();
    let text = texts.unwrap().iter(driver.world()).find(is_value).unwrap();
    let size = driver.frames(1).rect(text).size();
    assert!(size.x > 80.0 && size.y < 30.0, "{size}");
}

/// Starts on `first`, holds its value to the game's `Coins`, and has a line for each coin.
#[derive(Deserialize)]
struct Stake {
    first: Option<u8>,
    height: f32,
}

impl ItemKind for Stake {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert(Focusable);
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.set_node(sized(300.0, self.height));
    }

    fn first_value(&self, _: &ItemContext<'_>) -> Option<Value> {
        Value::new(&self.first?).ok()
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let coins = item.resource::<Coins>().map_or(9, |coins| coins.0);
        if u32::from(count(item)) > coins {
            item.set_value(coins);
        }
        state.note = if coins == 0 { "Broke".into() } else { String::new() };
        let row = item.entity();
        item.world.entity_mut(row).despawn_children();
        for coin in 1..=coins {
            let line = item.add_part(row, default());
            item.paint(line, move |line, _| _ = line.insert(Text(format!("Coin {coin}"))));
        }
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        let now = count(item);
        item.set_value(now + 1);
    }
}

fn staking(items: &str) -> Driver {
    let mut app = game();
    app.add_item_kind::<Stake>("stake").insert_resource(Coins(3));
    start(app, one_screen(items))
}

fn set_coins(driver: &mut Driver, coins: u32) -> &mut Driver {
    driver.world_mut().resource_mut::<Coins>().0 = coins;
    driver.frames(2)
}

#[test]
fn a_kind_with_no_value_in_the_layout_keeps_one_and_is_reset() {
    for (first, after_a_press, after_reset) in [("1", 2, Some(1)), ("None", 1, None)] {
        let mut driver = staking(&format!(
            r#"Custom(row: "stake", label: "Bet", params: (first: {first}, height: 50)),
            Button(label: "Defaults", action: ResetItems)"#
        ));
        let value = |driver: &Driver| -> Option<u8> {
            driver.get::<ItemState>(driver.find("Bet")).value.as_ref()?.to().ok()
        };
        assert_eq!(value(driver.press(South)), Some(after_a_press));
        assert_eq!(value(driver.choose("Defaults")), after_reset);
        assert_no_warnings();
    }
}

#[test]
fn a_refresh_can_change_the_value_the_parts_and_the_note() {
    let mut driver = staking(
        r#"Text("Bet {Options.limit}"), Custom(row: "stake", label: "Bet", bind: "Options.limit", params: (height: 50))"#,
    );
    assert_shows(set_coins(&mut driver, 2), "Bet 2");
    assert!(shows(set_coins(&mut driver, 4), "Coin 4") && shows(&driver, "Coin 1"));
    let note = |driver: &Driver| driver.get::<ItemState>(driver.find("Bet")).note.clone();
    assert_eq!(note(set_coins(&mut driver, 0)), "Broke");
    assert_eq!(note(set_coins(&mut driver, 1)), "");
}

#[test]
fn an_item_that_is_replaced_takes_its_kinds_new_node() {
    let stake =
        |height: f32| ScreenItem::custom("stake").params(Params::new().with("height", height));
    let mut driver = staking(r#"Text("Fine")"#);
    let screen = driver.screen("Page");
    let item = driver.world_mut().spawn((stake(50.0), ChildOf(screen))).id();
    driver.frames(2).insert(item, stake(200.0));
    assert_eq!(driver.frames(2).rect(item).height(), 200.0);
}

#[test]
fn the_example_raises_a_skill_no_higher_than_the_level() {
    let mut app = Driver::headless_app();
    watch(app.add_plugins(example::plugin));
    let mut driver = Driver::new(app);
    let might = |driver: &Driver| driver.world().resource::<example::Hero>().might;
    assert_eq!(might(driver.settle().go_to("Might").press(DPadRight).press(DPadRight)), 3);
    driver.go_to("Level").press(DPadRight);
    assert_eq!(might(driver.go_to("Might").press(DPadRight).press(DPadRight)), 4);
    assert_eq!(might(driver.choose("Start again")), 2);
    assert!(driver.choose("Travel alone").world().resource::<example::Hero>().alone);
    assert_no_warnings();
}

#[test]
fn a_bad_value_and_a_param_outside_params_are_located() {
    showing(r#"Custom(row: "counter", value: "x", params: (most: 3))"#);
    assert_logged("1:76: bad `value`");
    let outside = Layout::from_ron(
        "t.nav.ron",
        r#"Stack(screens: [Screen(name: "A", items: Custom(row: "counter", most: 3))])"#,
    );
    assert!(
        outside.unwrap_err().to_string().contains("1:65: a kind's own keys go in `params: (..)`")
    );
}

#[test]
fn one_of_a_games_kinds_cannot_be_replaced_with_another() {
    let mut driver =
        showing(r#"Custom(row: "counter", label: "Bots", value: 1, params: (most: 3))"#);
    driver.insert(driver.find("Bots"), ScreenItem::custom("card"));
    assert_shows(driver.frames(2), "1 of 3");
    assert_logged("was another kind of item before");
}

#[test]
fn a_kinds_own_text_is_translated_and_follows_its_values() {
    #[derive(Deserialize)]
    struct Greeting {}
    impl ItemKind for Greeting {
        fn draw(&self, item: &mut ItemContext<'_>) {
            item.add_value_text(item.entity(), Justify::Left, default());
        }

        fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
            state.value_text = item.text("Hi, {Options.name}");
        }
    }
    let mut app = game();
    app.add_item_kind::<Greeting>("greeting")
        .insert_resource(Translator::from_iter([("Hi, {Options.name}", "Hoi, {Options.name}")]));
    let mut driver = start(app, one_screen(r#"Custom("greeting")"#));
    assert_shows(edit(&mut driver, |options| options.name = "Bo".into()), "Hoi, Bo");
}

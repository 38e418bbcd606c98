//! However its lists have changed, a screen equals one that is built from the same data.

use fastrand::Rng;

use crate::{
    data_game::*,
    sight::{Film, Sight, film},
    support::*,
};

const ITEMS: &str = r#"
    Text("{Camp.gold} gold"),
    For(each: "Camp.crew", called: "mate", index: "i", key: "mate.id", empty: [Text("Nobody")], items: [
        Row([
            Button(label: "{i}: {mate.name}", enabled: "{Camp.gold} >= {mate.wage}", action: Set("Camp.chosen", "{i}")),
            Toggle(label: "Awake {mate.id}", bind: "mate.awake"),
            For(each: "mate.tools", called: "tool", items: [Text(text: "{tool}", when: "{mate.awake}")]),
        ]),
    ]),
    With(path: "Camp.crew.{Camp.chosen}", called: "mate", items: [
        For(each: "mate.tools", called: "tool", index: "at", items: [Button(label: "{mate.name} {at} {tool}", action: Run("say", "{tool}"))]),
    ]),
    Grid(columns: 3, items: [
        For(each: "Camp.stores", called: "count", index: "name", items: [Button(label: "{name} x{count}", action: Set("count", 0))]),
        Button(label: "End", action: Run("note")),
    ]),
"#;

fn disturb(camp: &mut Camp, random: &mut Rng, next_id: &mut u32) {
    let (at, word) = (
        random.usize(..=camp.crew.len()),
        ["saw", "awl", "{i}", "net"][random.usize(..4)].to_owned(),
    );
    match (random.u32(..12), camp.crew.get_mut(at)) {
        (0, Some(mate)) => mate.tools.push(word),
        (1, Some(mate)) => _ = mate.tools.pop(),
        (2, Some(mate)) => (mate.name, mate.awake) = (word, random.bool()),
        (3 | 4, Some(_)) => _ = camp.crew.remove(at),
        (5, _) => random.shuffle(&mut camp.crew),
        (6, _) => camp.gold = random.u32(..100),
        (7, _) => _ = camp.stores.insert(word, random.u32(..5)),
        (8, _) => _ = camp.stores.remove(&word),
        (9, _) if random.u32(..4) == 0 => camp.crew.clear(),
        _ => {
            *next_id += 1;
            camp.crew.insert(at, Mate { wage: random.u32(..60), ..mate(*next_id, &word) });
        }
    }
}

/// Each text with where it is in the page, and whether it is in a disabled control.
fn picture(driver: &mut Driver) -> Vec<(String, IVec2, bool)> {
    let labels = driver.settle().frames(4).all::<With<Text>>();
    let (world, page) = (driver.world(), driver.screen("Page"));
    let around = |node: Entity| {
        std::iter::successors(Some(node), |&own| world.get::<ChildOf>(own).map(ChildOf::parent))
    };
    let is_drawn =
        |&node: &Entity| driver.rect(node).height() > 0.0 && !driver.get::<Text>(node).is_empty();
    let own: Vec<Entity> = labels
        .into_iter()
        .filter(is_drawn)
        .filter(|&node| around(node).any(|own| own == page))
        .collect();
    let top = own.iter().map(|&node| driver.rect(node).min.y).fold(f32::MAX, f32::min);
    let describe = |&node: &Entity| {
        let is_disabled = around(node).any(|own| driver.has::<bevy::ui::InteractionDisabled>(own));
        (
            driver.get::<Text>(node).0.clone(),
            (driver.rect(node).min - vec2(0.0, top)).as_ivec2(),
            is_disabled,
        )
    };
    let mut all: Vec<_> = own.iter().map(describe).collect();
    all.sort_by_key(|(_, place, _)| (place.y, place.x));
    all
}

/// The id in the name of the focused control, if that is in one of the crew's rows.
fn focused_mate(driver: &Driver) -> Option<u32> {
    let name = driver.get::<Name>(driver.focused_control()?).as_str();
    name.strip_prefix("Awake {mate.id} [")?.strip_suffix(']')?.parse().ok()
}

#[test]
fn a_screen_whose_lists_change_at_random_equals_a_fresh_one() {
    let mut fresh = camp_items(ITEMS);
    fresh.world_mut().resource_mut::<DisplaySettings>().transition_speed = 100.0;
    let mut followed = 0;
    for seed in 0..8 {
        let (mut random, mut next_id) = (Rng::with_seed(seed), 10);
        let mut driver = camp_items(ITEMS);
        driver.rough(seed);
        for step in 0..60 {
            driver
                .press([DPadDown, DPadDown, DPadUp, DPadRight, DPadLeft, South][random.usize(..6)]);
            let (focused, control) = (focused_mate(&driver), driver.focused_control());
            change(&mut driver, |camp| {
                (0..random.u32(1..4)).for_each(|_| disturb(camp, &mut random, &mut next_id))
            });
            let (data, in_same_frame) = (camp(&driver).clone(), texts(&driver));
            if focused.is_some_and(|id| data.crew.iter().any(|mate| mate.id == id)) {
                assert_eq!(driver.focused_control(), control, "seed {seed}, step {step}");
                followed += 1;
            }
            assert!(driver.focused_control().is_some(), "seed {seed}, step {step}");

            fresh.insert_resource(data);
            fresh.send(|nav| nav.replace("Page")).settle();
            assert_eq!(in_same_frame, texts(&fresh), "seed {seed}, step {step}");
            if step % 6 == 0 {
                assert_eq!(picture(&mut driver), picture(&mut fresh), "seed {seed}, step {step}");
            }
        }
    }
    assert!(followed > 50, "{followed}");
    assert_no_warnings();
}

#[test]
fn a_long_list_that_changes_at_random_shows_its_elements_in_order() {
    for seed in 0..6 {
        let (mut random, mut next_id) = (Rng::with_seed(seed), 1000);
        let mut driver = camp_items(
            r#"For(each: "Camp.crew", called: "mate", index: "i", key: "mate.id", items: [
            Button(label: "{i} {mate.id} {mate.name}", action: Run("pay", "{mate.id}")),
        ])"#,
        );
        driver.rough(seed);
        for step in 0..80 {
            driver.press([DPadDown, DPadDown, DPadUp][random.usize(..3)]);
            let id_in = |label: &str| label.split(' ').nth(1).and_then(|id| id.parse::<u32>().ok());
            let focused = id_in(driver.focus());
            change(&mut driver, |camp| match random.u32(..8) {
                _ if camp.crew.len() < 5 => camp.crew = many(66),
                0 => camp.crew = many(random.u32(40..200)),
                _ => disturb(camp, &mut random, &mut next_id),
            });
            let crew = &camp(&driver).crew;
            let all: Vec<String> = crew
                .iter()
                .enumerate()
                .map(|(at, mate)| format!("{at} {} {}", mate.id, mate.name))
                .collect();
            let mut rest = all.iter();
            let shown = texts(&driver);
            assert!(
                shown.iter().all(|text| rest.any(|own| own == text)),
                "seed {seed}, step {step}: {shown:?}"
            );
            assert!(shown.len() >= all.len().min(10), "seed {seed}, step {step}: {shown:?}");
            if crew.iter().any(|mate| Some(mate.id) == focused) {
                assert_eq!(id_in(driver.focus()), focused, "seed {seed}, step {step}");
            }
        }
    }
    assert_no_warnings();
}

fn filmed(seed: u64, is_kept_awake: bool) -> Vec<Sight> {
    let screens = format!(
        r#"Stack(screens: [
            Screen(name: "Page", options: (title: "{{Camp.gold}} gold", header_end: [Meter(value: "{{Camp.gold}}", max: 100)]), items: [{ITEMS}]),
            Screen(name: "Long", when: "{{Camp.gold}} > 10", items: [
                With(path: "shown", called: "mate", items: [Text(text: "{{mate.name}}", at: TopLeft)]),
                For(each: "Camp.crew", called: "mate", key: "mate.id", highlighted: "shown", items: [Toggle(label: "{{mate.id}}", bind: "mate.awake")]),
            ]),
            Screen(name: "Game", options: (input: Gameplay), items: [Text(text: "{{Captain/Vigour.now}} in {{Weather}}", at: Top)]),
        ])"#
    );
    let (mut app, mut random, mut next_id) = (camp_app(), Rng::with_seed(seed), 1000);
    app.add_plugins(film);
    let mut driver = Driver::new(app);
    if is_kept_awake {
        driver.keep_awake();
    }
    driver.frames(3).world_mut().spawn(NavigationRoot::from(layout(&screens)));
    for _ in 0..70 {
        driver.frames([1, 1, 4, 20][random.usize(..4)]);
        let captain = driver.all::<With<Captain>>().pop();
        match (random.u32(..12), captain) {
            (0..3, _) => _ = driver.press([DPadDown, DPadUp, South, East][random.usize(..4)]),
            (3 | 4, _) => {
                _ = driver.send(|nav| nav.navigate(["Page", "Long", "Game"][random.usize(..3)]))
            }
            (5, None) => _ = driver.world_mut().spawn((Captain, Vigour { now: random.f32() })),
            (5, Some(captain)) => _ = driver.world_mut().despawn(captain),
            (6, _) => {
                _ = driver.insert_resource(NextState::Pending(
                    [Weather::Calm, Weather::HighWind][random.usize(..2)],
                ))
            }
            (7, _) => _ = change(&mut driver, |camp| camp.crew = many([3, 70][random.usize(..2)])),
            _ => _ = change(&mut driver, |camp| disturb(camp, &mut random, &mut next_id)),
        }
    }
    driver.world_mut().remove_resource::<Film>().unwrap().0
}

#[test]
fn watching_only_what_was_read_shows_the_same_as_reading_all_in_every_frame() {
    for seed in 0..2 {
        let (resting, awake) = (filmed(seed, false), filmed(seed, true));
        assert_eq!(resting.len(), awake.len());
        for (frame, (resting, awake)) in resting.iter().zip(&awake).enumerate() {
            if let Some(difference) = resting.difference(awake) {
                panic!("seed {seed}, frame {frame}, resting and then awake:\n{difference}");
            }
        }
    }
}

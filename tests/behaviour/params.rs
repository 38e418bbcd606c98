use std::collections::BTreeMap;

use bevy_screen_nav::router::NavigationTree;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Quality {
    None,
    Level(u8),
    Custom { shadows: bool },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Slot(u32);

#[derive(Component, Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Everything {
    bare: Quality,
    maybe: Option<Quality>,
    twice: Option<Option<u8>>,
    list: Vec<Quality>,
    map: BTreeMap<String, (f32, char)>,
    text: String,
    slot: Slot,
    big: u64,
    unit: (),
}

#[derive(Component, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Item", deny_unknown_fields)]
struct Weapon {
    id: u32,
    page: Option<String>,
}

fn shop() -> Driver {
    let mut app = app();
    app.add_screen(|screen: Build<Weapon>, mut notes: ResMut<Notes>| {
        notes.push(format!("built {}", screen.id))
    });
    let weapon = ScreenEntry::of::<Weapon>().params(Params::new().with("page", "stats"));
    start(app, stack(&["Shop"]).with(weapon))
}

#[test]
fn values_of_any_shape_survive_the_state_and_its_serialization() {
    let route = Everything {
        bare: Quality::None,
        maybe: Some(Quality::None),
        twice: Some(None),
        list: vec![Quality::Level(3), Quality::Custom { shadows: true }],
        map: [("a \"key\"".into(), (0.1, '\''))].into(),
        text: "), // \"not\" RON\n\\ é".into(),
        slot: Slot(7),
        big: u64::MAX,
        unit: (),
    };
    let mut app = app();
    app.add_screen(|_: Build<Everything>| {});
    let mut driver = start(app, stack(&["Home"]).screen::<Everything>());
    driver.act(Action::push(route.clone()));
    assert_eq!(driver.get::<Everything>(driver.screen("Everything")), &route);
    let tree = driver.state().tree().unwrap();
    assert_eq!(&ron::from_str::<NavigationTree>(&ron::to_string(tree).unwrap()).unwrap(), tree);
}

#[test]
fn none_fields_leave_room_for_defaults_and_merging() {
    let mut driver = shop();
    driver.act(Action::push(Weapon { id: 7, page: None }));
    assert_eq!(driver.tree(), r#"-Shop *Item(id: 7, page: "stats")"#);
    driver.act(Action::navigate(Weapon { id: 7, page: Some("lore".into()) }));
    driver.act(Action::navigate(Weapon { id: 8, page: None }).merging());
    assert_eq!(
        driver.get::<Weapon>(driver.screen("Item")),
        &Weapon { id: 8, page: Some("lore".into()) }
    );
    assert_eq!(driver.notes(), ["built 7"], "a change of params builds nothing");
}

#[test]
fn keys_that_the_struct_lacks_are_kept_and_the_component_is_only_a_view() {
    let mut driver = shop();
    driver.act(Action::push(Destination::new("Item").param("id", 7).param("from", "mail")));
    let item = driver.screen("Item");
    driver.world_mut().get_mut::<Weapon>(item).unwrap().id = 9;
    assert_eq!(driver.frames(1).tree(), r#"-Shop *Item(from: "mail", id: 7, page: "stats")"#);
}

#[test]
fn a_missing_or_mistyped_field_refuses_the_action() {
    let mut driver = shop();
    let missing = refusal(driver.act(Action::push("Item")));
    assert_eq!(missing.to_string(), "bad params for `Item`: the param `id` is missing");
    driver.act(Action::push(Weapon { id: 7, page: None }));
    let mistyped = refusal(driver.act(Action::set_params(Params::new().with("id", "seven"))));
    assert!(
        mistyped.to_string().starts_with("bad params for `Item`: the param `id` does not fit"),
        "{mistyped}"
    );
    assert_eq!(driver.tree(), r#"-Shop *Item(id: 7, page: "stats")"#);
}

#[test]
fn a_route_without_field_names_is_refused_with_the_reason() {
    #[derive(Component, Serialize, Deserialize)]
    struct Level(u32);
    let mut driver = start(app(), stack(&["Home"]).screen::<Level>());
    assert!(
        refusal(driver.act(Action::push(Level(1))))
            .to_string()
            .contains("struct with named fields")
    );
}

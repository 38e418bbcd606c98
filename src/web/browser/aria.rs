//! Keeps a copy of the menus inside the canvas, where a browser shows it only to screen readers.
//!
//! The page's focus stays on the canvas, which must have it to get keys. `aria-activedescendant`
//! says which of the copies has the game's focus.

use accesskit::{Action, NodeId, Role, TreeId};
use bevy::{
    a11y::ActionRequest,
    ecs::{entity::EntityHashMap, schedule::ScheduleLabel},
    input_focus::InputFocus,
    prelude::*,
    window::PrimaryWindow,
};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::page::{self, Hearing, Inbox};
use crate::{
    chrome::KeepsWordsWhole,
    ecs::{Lookup, WakeIf, batch, step},
    focus::Describing,
    screen::NavigationState,
    screen_reader::{Reading, heard_under, read_always, watch},
};

/// What a screen reader has asked of a control.
#[derive(Clone)]
struct Asked(Entity, Action);

struct Copies {
    /// It holds all but the announcements.
    menus: Element,
    /// A browser announces only what is added to a live region that is there already.
    announcements: Element,
    nodes: EntityHashMap<(Element, Reading)>,
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct CopyMenus;

pub(super) fn plugin(app: &mut App) {
    read_always(app);
    let copy = batch(app, CopyMenus, step(|world| _ = copy_menus(world))).wake_on(watch(app));
    app.add_message::<ActionRequest>()
        .add_systems(PreUpdate, pass_on.run_if(Inbox::<Asked>::has_news).in_set(Hearing))
        .add_systems(PostUpdate, copy.after(Describing).ambiguous_with_all());
}

fn pass_on(inbox: Res<Inbox<Asked>>, mut requests: MessageWriter<ActionRequest>) {
    for Asked(control, action) in inbox.take() {
        let (target_tree, target_node) = (TreeId::ROOT, NodeId(control.to_bits()));
        let request = accesskit::ActionRequest { action, target_tree, target_node, data: None };
        requests.write(ActionRequest(request));
    }
}

const ID_PREFIX: &str = "screen-nav-";

fn id_of(entity: Entity) -> String {
    format!("{ID_PREFIX}{}", entity.to_bits())
}

/// The entity whose copy an event has come from.
fn source_of(event: &Event) -> Option<Entity> {
    let element: Element = event.target()?.dyn_into().ok()?;
    Entity::try_from_bits(element.id().strip_prefix(ID_PREFIX)?.parse().ok()?)
}

fn begin(world: &mut World, canvas: &Element) -> Option<Copies> {
    let document = page::document()?;
    let [menus, announcements] = [(); 2].map(|()| document.create_element("div").ok());
    let (menus, announcements) = menus.zip(announcements)?;
    announcements.set_attribute("role", "status").ok()?;
    announcements.set_attribute("aria-atomic", "false").ok()?;
    canvas.append_with_node_2(&menus, &announcements).ok()?;
    // A screen reader then passes the arrow keys on to the game.
    let window = world.find::<PrimaryWindow>(|_| true).and_then(|own| world.get::<Window>(own));
    for (name, value) in [("role", "application"), ("aria-label", &window?.title)] {
        if !canvas.has_attribute(name) {
            canvas.set_attribute(name, value).ok()?;
        }
    }
    // The canvas would take each of these for a press of the player's own.
    for name in ["click", "keydown", "keyup", "pointerdown", "pointerup"] {
        let inbox = Inbox::open(world);
        page::listen(&menus, name, move |event| {
            event.stop_propagation();
            let key = event.dyn_ref().map(KeyboardEvent::key).unwrap_or_default();
            let action = match (name, &*key) {
                ("click", _) => Action::Click,
                ("keydown", "ArrowUp" | "ArrowRight") => Action::Increment,
                ("keydown", "ArrowDown" | "ArrowLeft") => Action::Decrement,
                _ => return,
            };
            source_of(&event).into_iter().for_each(|own| inbox.post(Asked(own, action)));
        });
    }
    Some(Copies { menus, announcements, nodes: default() })
}

fn copy_menus(world: &mut World) -> Option<()> {
    let canvas: Element = page::canvas(world)?.into();
    let mut copies = world.remove_non_send::<Copies>().or_else(|| begin(world, &canvas))?;
    copies.follow(world);
    let focus = world.get_resource().and_then(InputFocus::get);
    let focus = focus.filter(|own| copies.nodes.get(own).is_some_and(|(_, own)| own.is_control));
    set(&canvas, "aria-activedescendant", focus.map(id_of));
    #[cfg(feature = "languages")]
    set(
        &canvas,
        "lang",
        world.resource::<crate::screen::Translator>().language().map(String::from),
    );
    world.insert_non_send(copies);
    Some(())
}

impl Copies {
    fn follow(&mut self, world: &World) {
        let root = world.resource::<NavigationState>().primary_root();
        let all = root.map_or(Vec::new(), |root| heard_under(world, root));
        let mut old = std::mem::take(&mut self.nodes);
        let kept: Vec<_> = all.iter().map(|own| old.remove(&own.entity)).collect();
        old.values().for_each(|(element, _)| element.remove());
        // The last copy that has been put in each parent.
        let mut last: Vec<(Element, Element)> = Vec::new();
        for (heard, kept) in all.into_iter().zip(kept) {
            let (element, before) = kept.unzip();
            let new = || page::document()?.create_element("div").ok();
            let Some(element) = element.or_else(new) else { continue };
            if before.as_ref() != Some(&heard.reading) {
                describe(&element, heard.entity, &heard.reading, world);
            }
            let parent = match heard.parent.and_then(|own| self.nodes.get(&own)) {
                _ if heard.reading.is_live => &self.announcements,
                Some((parent, _)) => parent,
                None => &self.menus,
            };
            let earlier = last.iter().position(|own| own.0 == *parent).map(|at| last.remove(at).1);
            let next = earlier.map_or(parent.first_child(), |own| own.next_sibling());
            // A screen reader loses its place in a node that is moved.
            if !element.is_same_node(next.as_ref()) {
                _ = parent.insert_before(&element, next.as_ref());
            }
            last.push((parent.clone(), element.clone()));
            self.nodes.insert(heard.entity, (element, heard.reading));
        }
    }
}

/// Words go in as text or as an attribute, and so are never read as HTML.
fn describe(element: &Element, entity: Entity, reading: &Reading, world: &World) {
    let Reading { name, value, numbers, place, .. } = reading;
    let role = match reading.role {
        _ if reading.is_live => None,
        Role::Label => {
            Some(if world.has::<KeepsWordsWhole>(entity) { "heading" } else { "paragraph" })
        }
        role => Some(aria_role(role)),
    };
    let (label, text) = match role {
        None | Some("heading" | "paragraph") => (None, Some(name.clone())),
        // A button has no value in ARIA, and that of these two is their text.
        Some("button") => {
            (Some(value.as_ref().map_or(name.clone(), |own| format!("{name}, {own}"))), None)
        }
        Some("combobox" | "textbox") => {
            (Some(name.clone()), Some(value.clone().unwrap_or_default()))
        }
        Some(_) => (Some(name.clone()), None),
    };
    if let Some(text) = text {
        element.set_text_content(Some(&text));
    }
    let is_range = matches!(role, Some("slider" | "spinbutton" | "meter" | "progressbar"));
    let flag = |own: Option<bool>| own.map(|own| own.to_string());
    let [now, min, max] = numbers.map(|own| own.map(|own| own.to_string()));
    let attributes = [
        ("id", Some(id_of(entity))),
        ("role", role.map(String::from)),
        ("aria-label", label.filter(|own| !own.is_empty())),
        ("aria-description", reading.description.clone()),
        ("aria-valuetext", value.clone().filter(|_| is_range)),
        ("aria-valuenow", now),
        ("aria-valuemin", min),
        ("aria-valuemax", max),
        ("aria-checked", flag(reading.is_checked)),
        ("aria-selected", flag(reading.is_selected).filter(|_| role != Some("button"))),
        ("aria-current", flag(reading.is_selected).filter(|_| role == Some("button"))),
        ("aria-disabled", flag(reading.is_disabled.then_some(true))),
        ("aria-modal", flag((role == Some("dialog")).then_some(true))),
        ("aria-posinset", place.map(|own| own.0.to_string())),
        ("aria-setsize", place.map(|own| own.1.to_string())),
    ];
    attributes.into_iter().for_each(|(name, value)| set(element, name, value));
}

fn aria_role(role: Role) -> &'static str {
    match role {
        Role::Button | Role::MenuItem => "button",
        Role::CheckBox | Role::Switch => "checkbox",
        Role::RadioButton => "radio",
        Role::Slider => "slider",
        Role::SpinButton => "spinbutton",
        Role::ComboBox => "combobox",
        Role::TextInput | Role::MultilineTextInput | Role::SearchInput => "textbox",
        Role::Meter => "meter",
        Role::ProgressIndicator => "progressbar",
        Role::Tab => "tab",
        Role::TabList => "tablist",
        Role::List => "list",
        Role::ListItem => "listitem",
        Role::Image => "img",
        Role::Dialog => "dialog",
        Role::Pane => "region",
        _ => "group",
    }
}

fn set(element: &Element, name: &str, value: Option<String>) {
    _ = match value {
        _ if element.get_attribute(name) == value => Ok(()),
        Some(value) => element.set_attribute(name, &value),
        None => element.remove_attribute(name),
    };
}

use bevy::prelude::*;
use bevy_screen_nav::{
    prelude::*,
    router::{NavigationTree, NavigatorKind, NavigatorState, ScreenKey},
    screen::ScreenPlugin,
};
use serde_json::{Value, json};

use crate::{layout, list, text};

#[derive(Resource, Default)]
struct Outcomes(Vec<Outcome>);

struct Replay {
    app: App,
    root: Entity,
    /// The entity of each id, in order of first appearance.
    entities: Vec<Entity>,
}

pub fn replay(case: &Value) -> Result<(), String> {
    let mut app = App::new();
    app.add_plugins(ScreenPlugin)
        .add_fallback_screen(|_: Build<Params>| {})
        .init_resource::<Outcomes>()
        .add_observer(|routed: On<ActionRouted>, mut outcomes: ResMut<Outcomes>| {
            outcomes.0.push(routed.outcome.clone())
        });
    for (flag, on) in case["flags"].as_object().into_iter().flatten() {
        app.world_mut().navigation().set_flag(flag.as_str(), on == true);
    }
    let root = app.world_mut().spawn(NavigationRoot::from(layout::navigator(&case["layout"]))).id();
    app.update();

    let mut replay = Replay { app, root, entities: Vec::new() };
    replay
        .compare(&case["start"])
        .map_err(|difference| format!("{}, at the start: {difference}", case["case"]))?;
    for (index, step) in list(&case["steps"]).iter().enumerate() {
        let result = replay.perform(step).and_then(|()| replay.compare(step));
        result.map_err(|difference| {
            format!("{}, step {index} {}: {difference}", case["case"], step["do"])
        })?;
    }
    Ok(())
}

fn same(what: &str, found: &Value, expected: &Value) -> Result<(), String> {
    match found == expected {
        true => Ok(()),
        false => Err(format!("{what} differs\n   found {found}\nexpected {expected}")),
    }
}

impl Replay {
    fn entity(&self, id: &Value) -> Entity {
        self.entities[id.as_u64().unwrap() as usize - 1]
    }

    fn perform(&mut self, step: &Value) -> Result<(), String> {
        let order = &step["do"];
        let sender =
            order.get("from").or(order.get("screen")).map_or(self.root, |id| self.entity(id));
        let world = self.app.world_mut();
        let is_action = !matches!(text(&order["op"]), "guard" | "set_flag");
        match text(&order["op"]) {
            "guard" if order["on"] == true => _ = world.entity_mut(sender).insert(Guard),
            "guard" => _ = world.entity_mut(sender).remove::<Guard>(),
            "set_flag" => world.navigation().set_flag(text(&order["flag"]), order["on"] == true),
            _ => world.navigation().from(sender).send(action(order)),
        }
        world.flush();
        self.app.update();
        let outcome =
            match &std::mem::take(&mut self.app.world_mut().resource_mut::<Outcomes>().0)[..] {
                [] if !is_action => return Ok(()),
                [Outcome::Handled { .. }] => "handled",
                [Outcome::Blocked { .. }] => "blocked",
                [Outcome::Unhandled { .. }] => "unhandled",
                other => return Err(format!("the outcomes are {other:?}")),
            };
        same("the outcome", &outcome.into(), &step["outcome"])
    }

    fn compare(&mut self, expected: &Value) -> Result<(), String> {
        let state = self.app.world().resource::<NavigationState>();
        let tree = state.tree().ok_or("the layout was refused")?;
        let mut observer = Observer {
            state,
            tree,
            root: self.root,
            entities: &mut self.entities,
            live: Vec::new(),
        };
        same("the state", &observer.navigator(tree.root().unwrap()), &expected["state"])?;
        same("can_go_back", &state.can_go_back().into(), &expected["can_go_back"])?;

        let live = observer.live;
        for (id, &entity) in (1..).zip(&self.entities) {
            let is_spawned = self.app.world().get_entity(entity).is_ok();
            same(
                &format!("whether {id} has an entity"),
                &is_spawned.into(),
                &live.contains(&entity).into(),
            )?;
        }
        Ok(())
    }
}

struct Observer<'a> {
    state: &'a NavigationState,
    tree: &'a NavigationTree,
    root: Entity,
    entities: &'a mut Vec<Entity>,
    live: Vec<Entity>,
}

impl Observer<'_> {
    fn id(&mut self, key: ScreenKey) -> usize {
        let entity = self.state.entity(self.root, key).unwrap();
        if !self.entities.contains(&entity) {
            self.entities.push(entity);
        }
        self.live.push(entity);
        self.entities.iter().position(|&known| known == entity).unwrap() + 1
    }

    fn screen(&mut self, key: ScreenKey) -> Value {
        let screen = self.tree.screen(key).unwrap();
        let mut json = layout::describe(screen.name(), screen.params());
        json["id"] = self.id(key).into();
        if let Some(navigator) = screen.navigator() {
            json["navigator"] = self.navigator(navigator);
        }
        json
    }

    fn navigator(&mut self, navigator: &NavigatorState) -> Value {
        let screens: Vec<Value> = navigator.screens().iter().map(|&key| self.screen(key)).collect();
        let mut json =
            json!({ "screens": screens, "active": navigator.active().map(|key| self.id(key)) });
        let mut parked: Vec<Value> =
            navigator.parked().iter().map(|&key| self.screen(key)).collect();
        parked.sort_by_key(|screen| screen["id"].as_u64());
        if !parked.is_empty() {
            json["parked"] = parked.into();
        }
        if navigator.kind() == NavigatorKind::Drawer {
            json["open"] = navigator.is_open().into();
        }
        json
    }
}

fn action(order: &Value) -> Action {
    let params = || layout::params(&order["params"]);
    let to = || {
        let names = list(&order["to"]).iter().map(|name| Destination::new(text(name)));
        names.reduce(|outer, inner| outer.then(inner)).unwrap().params(params())
    };
    let mut action = match text(&order["op"]) {
        "navigate" => Action::navigate(to()),
        "push" => Action::push(to()),
        "replace" => Action::replace(to()),
        "pop" => Action::pop_many(order["count"].as_u64().unwrap() as usize),
        "pop_to" => Action::pop_to(to()),
        "pop_to_top" => Action::pop_to_top(),
        "back" => Action::back(),
        "jump_to" => Action::jump_to(to()),
        "open_drawer" => Action::open_drawer(),
        "close_drawer" => Action::close_drawer(),
        "toggle_drawer" => Action::toggle_drawer(),
        "set_params" => Action::set_params(params()),
        "replace_params" => Action::replace_params(params()),
        "push_params" => Action::push_params(params()),
        "preload" => Action::preload(to()),
        "retain" => Action::retain(order["on"] == true),
        "reset" => {
            let screen = |json: &Value| {
                Destination::new(text(&json["name"])).params(layout::params(&json["params"]))
            };
            let mut screens = list(&order["screens"]).iter().map(screen);
            let first = Action::reset(screens.next().unwrap());
            screens.fold(first, Action::and)
        }
        other => panic!("unknown op {other}"),
    };
    let modifiers: [(&str, fn(Action) -> Action); 3] = [
        ("pop", Action::popping),
        ("merge", Action::merging),
        ("keep_initial", Action::keeping_initial),
    ];
    for (_, modify) in modifiers.iter().filter(|(key, _)| order[key] == true) {
        action = modify(action);
    }
    action.ancestors_only()
}

//! One module for each behaviour, in one binary, since each binary links all of Bevy.

#[path = "../../examples/game_menu/demo/mod.rs"]
mod demo;
#[path = "../../examples/split_screen.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod split_screen_example;
#[path = "../../examples/wizard.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod wizard_example;

mod support;

mod accessibility;
mod addressing;
mod buttons;
mod chrome;
mod conditions;
mod demo_walk;
mod directions;
mod dormancy;
mod focus;
mod gestures;
mod guards;
mod instances;
mod layout_files;
mod lifecycle;
mod links;
mod navigator_chrome;
mod options;
mod params;
mod plugins;
mod policy;
mod presentations;
mod prompts;
mod random_actions;
mod results;
mod routers;
mod scrolling;
mod split_screen;
mod transitions;
mod widgets;

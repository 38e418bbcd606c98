//! One module for each behaviour, in one binary, since each binary links all of Bevy.

#[path = "../../examples/game_menu/demo/mod.rs"]
mod demo;
#[path = "../../examples/front_end/main.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod front_end_example;
#[path = "../../examples/options.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod options_example;
#[path = "../../examples/own_items.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod own_items_example;
#[path = "../../examples/split_screen.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod split_screen_example;
#[cfg(not(bevy_0_20))]
#[path = "../../template/src/main.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod template;
#[path = "../../examples/wizard.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod wizard_example;

mod audit_game;
mod item_game;
mod quest;
mod random;
mod settings_game;
mod sight;
mod style_game;
mod support;

mod accessibility;
mod addressing;
mod arranging;
mod arriving_links;
mod audio;
mod audit;
mod audit_examples;
mod audit_interruptions;
mod audit_planted;
mod audit_reach;
mod audit_snapshot;
mod audit_speed;
mod audit_traps;
mod audit_values;
#[cfg(feature = "book")]
mod book;
mod buttons;
mod chrome;
mod conditions;
mod cookbook;
mod couch;
mod crash_recovery;
mod cues;
mod data_actions;
mod data_conditions;
mod data_edits;
mod data_errors;
mod data_game;
mod data_hud;
mod data_lists;
mod data_long_lists;
mod data_property;
mod data_texts;
mod deep_stacks;
mod demo_walk;
mod dialogs;
mod directions;
mod dormancy;
mod double_clicks;
mod drags;
mod drawing;
mod driver;
mod echoes;
#[cfg(feature = "enhanced_input")]
mod enhanced_input;
mod focus;
mod forgotten;
mod front_end;
mod game_input;
mod gestures;
mod guards;
mod held_changes;
mod idle;
mod imports;
mod input_focus;
#[cfg(feature = "inspector")]
mod inspector;
mod instances;
mod inventory;
mod item_files;
mod item_values;
mod items;
mod keyboards;
mod languages;
mod layout_files;
mod lifecycle;
mod limits;
mod links;
mod loading;
mod locales;
mod logos;
mod looks;
mod manual;
mod mistakes;
mod music;
mod mutations;
mod narration;
mod navigator_chrome;
mod nested_items;
#[cfg(bevy_0_20)]
mod newer_widgets;
mod noise;
mod on_screen_keyboard;
mod one_player;
mod open_url;
mod options;
mod overlays;
mod own_kinds;
mod own_looks;
mod param_shapes;
mod params;
mod phone;
mod phone_habits;
mod pins;
mod placeholders;
mod platform_flags;
mod plugins;
mod pointers;
mod policy;
mod popups;
mod presentations;
mod presets;
mod prompts;
mod public_api;
mod random_actions;
mod ready_settings;
mod rebinding;
mod rebinding_clashes;
#[cfg(feature = "enhanced_input")]
mod rebinding_contexts;
mod rebinding_slots;
mod reference;
mod refitting;
mod released;
mod reloading;
mod results;
mod revealing;
mod round_trips;
mod routers;
mod rows;
mod saved_settings;
mod saves;
mod screen_readers;
mod scripts;
mod scrolling;
mod search;
mod settings;
mod settings_property;
mod shared_elements;
mod skins;
mod small_games;
mod spellings;
mod split_screen;
mod starting;
mod still_time;
mod stranding;
mod style_files;
mod style_motion;
mod styles;
mod sub_states;
mod tab_options;
mod themes;
mod toasts;
#[cfg(feature = "tool")]
mod tool;
mod transitions;
mod translation_files;
mod translation_templates;
mod traps;
mod tutorial;
mod twin;
mod typing;
mod video_settings;
mod virtual_lists;
mod waking;
mod widgets;
mod windows;
mod wrapping;

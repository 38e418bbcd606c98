//! The panel's layout, and its tools.

use bevy::prelude::*;
use bevy_egui::{
    EguiContext, PrimaryEguiContext,
    egui::{self, Ui},
};

use super::{
    journal::Journal,
    recorder::{self, Recorder},
    settings::Inspector,
    tree,
};
use crate::{
    layout::read_action,
    recording::Order,
    screen::{DisplaySettings, NavigationState, flags_in_use},
};

#[derive(Resource, Default)]
pub(super) struct Panel {
    /// In logical pixels of the window.
    pub(super) place: Rect,
    pub(super) has_keyboard: bool,
    pub(super) has_pointer: bool,
    /// The root that the tools act on.
    root: usize,
    action: String,
    link: String,
    /// What came of the last use of a tool.
    status: String,
}

pub(super) fn draw(
    world: &mut World,
    contexts: &mut QueryState<&mut EguiContext, With<PrimaryEguiContext>>,
) {
    let Ok(context) = contexts.single_mut(world).map(|mut context| context.get_mut().clone())
    else {
        return;
    };
    let mut panel = std::mem::take(&mut *world.resource_mut::<Panel>());
    let screen = context.content_rect();
    let window = egui::Window::new("Navigation")
        .default_pos(screen.right_top() + egui::vec2(-400.0, 8.0))
        .default_size([376.0, screen.height() - 64.0])
        .vscroll(true)
        .show(&context, |ui| panel.contents(ui, world));
    // Tab belongs to the menus, and would otherwise go on to press the panel's buttons.
    let focused =
        context.memory(|memory| memory.focused()).filter(|_| !context.text_edit_focused());
    if let Some(widget) = focused.filter(|&id| {
        context.read_response(id).map(|widget| widget.layer_id)
            == window.as_ref().map(|own| own.response.layer_id)
    }) {
        context.memory_mut(|memory| memory.surrender_focus(widget));
    }
    let place = window.map_or(egui::Rect::ZERO, |window| {
        window.response.rect.expand(4.0) * context.zoom_factor()
    });
    panel.place = Rect::new(place.min.x, place.min.y, place.max.x, place.max.y);
    (panel.has_keyboard, panel.has_pointer) =
        (context.text_edit_focused(), context.egui_is_using_pointer());
    *world.resource_mut::<Panel>() = panel;
}

fn section(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    egui::CollapsingHeader::new(egui::RichText::new(title).strong())
        .default_open(true)
        .show_unindented(ui, contents);
}

/// A line of text with its button. Returns whether it was submitted.
fn field(ui: &mut Ui, text: &mut String, hint: &str, verb: &str) -> bool {
    let row = ui.horizontal(|ui| {
        let is_clicked = ui.add_sized([72.0, 18.0], egui::Button::new(verb)).clicked();
        let line =
            ui.add(egui::TextEdit::singleline(text).hint_text(hint).desired_width(f32::INFINITY));
        is_clicked || line.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter))
    });
    row.inner
}

impl Panel {
    fn contents(&mut self, ui: &mut Ui, world: &mut World) {
        ui.visuals_mut().widgets.noninteractive.fg_stroke.color =
            ui.visuals().widgets.hovered.text_color();
        let roots: Vec<Entity> = world.resource::<NavigationState>().roots().collect();
        self.root = self.root.min(roots.len().saturating_sub(1));
        let Some(&root) = roots.get(self.root) else {
            ui.label("There is no `NavigationRoot`.");
            return;
        };
        let mut orders = Vec::new();
        section(ui, "Tools", |ui| {
            if roots.len() > 1 {
                ui.horizontal(|ui| {
                    (0..roots.len()).for_each(|index| {
                        _ = ui.selectable_value(
                            &mut self.root,
                            index,
                            format!("Root {}", index + 1),
                        )
                    })
                });
            }
            self.senders(ui, world, root, &mut orders);
            flags(ui, world, &mut orders);
            self.switches(ui, world);
            ui.label(&self.status);
        });
        for (number, &root) in (1..).zip(&roots) {
            section(ui, &format!("Screens of root {number}"), |ui| tree::draw(ui, world, root));
        }
        section(ui, "Log", |ui| log(ui, world.resource(), &roots, &mut orders));
        for order in orders {
            recorder::run(world, order);
        }
    }

    fn senders(&mut self, ui: &mut Ui, world: &World, root: Entity, orders: &mut Vec<Order>) {
        if field(ui, &mut self.action, "Push(\"Settings\")", "Send") {
            let action = read_action(&self.action)
                .map(|_| orders.push(Order::Send(self.root, self.action.clone())));
            self.status = action.err().map(|error| error.to_string()).unwrap_or_default();
        }
        if field(ui, &mut self.link, "/settings/audio", "Open") {
            orders.push(Order::OpenLink(self.root, self.link.clone()));
        }
        let link = world.resource::<NavigationState>().link(root);
        ui.horizontal(|ui| {
            let copy = ui.add_enabled_ui(link.is_ok(), |ui| {
                ui.add_sized([72.0, 18.0], egui::Button::new("Copy link"))
            });
            let text = link.unwrap_or_else(|error| error.to_string());
            ui.add(egui::Label::new(&text).truncate());
            if copy.inner.clicked() {
                self.status = format!("Copied {text}");
                ui.ctx().copy_text(text);
            }
        });
    }

    fn switches(&mut self, ui: &mut Ui, world: &mut World) {
        let mut speed = world.resource::<DisplaySettings>().transition_speed;
        ui.horizontal(|ui| {
            ui.label("Transitions");
            for (choice, label) in [(1.0, "Full speed"), (0.25, "1/4"), (0.05, "1/20")] {
                ui.selectable_value(&mut speed, choice, label);
            }
        });
        world
            .resource_mut::<DisplaySettings>()
            .map_unchanged(|display| &mut display.transition_speed)
            .set_if_neq(speed);
        ui.horizontal(|ui| {
            if !world.contains_resource::<Recorder>() {
                if ui
                    .button("Record")
                    .on_hover_text("Builds the live screens anew, so that a replay starts alike")
                    .clicked()
                {
                    recorder::start(world);
                    "Recording".clone_into(&mut self.status);
                }
            } else if ui.button("Stop and save").clicked() {
                self.status = match recorder::stop(world) {
                    Ok(path) => format!("Saved {}", path.display()),
                    Err(cause) => format!("Still recording, as it could not be saved: {cause}"),
                };
            }
            ui.checkbox(&mut world.resource_mut::<Inspector>().shows_directions, "Show directions");
        });
    }
}

fn flags(ui: &mut Ui, world: &World, orders: &mut Vec<Order>) {
    let state = world.resource::<NavigationState>();
    ui.horizontal_wrapped(|ui| {
        for (flag, is_watched) in flags_in_use(world) {
            let checkbox =
                ui.add_enabled(!is_watched, egui::Checkbox::new(&mut state.flag(&flag), &*flag));
            if checkbox.on_disabled_hover_text("It follows one of the game's conditions").clicked()
            {
                let others = state.flags_on().into_iter().filter(|other| *other != flag);
                orders.push(Order::Flags(
                    others.chain((!state.flag(&flag)).then(|| flag.clone())).collect(),
                ));
            }
        }
    });
}

fn log(ui: &mut Ui, journal: &Journal, roots: &[Entity], orders: &mut Vec<Order>) {
    for entry in journal.0.iter().rev() {
        let root = roots.iter().position(|&root| root == entry.root);
        ui.horizontal_wrapped(|ui| {
            if let Some(((flags, tree), root)) = entry.state.as_ref().zip(root)
                && ui.small_button(format!("Jump to {}", entry.number)).clicked()
            {
                orders.extend([Order::Flags(flags.clone()), Order::SetTree(root, tree.clone())]);
            }
            let colour = if entry.is_refusal {
                ui.visuals().error_fg_color
            } else {
                ui.visuals().strong_text_color()
            };
            ui.colored_label(colour, &entry.what);
        });
        let whose = root.filter(|_| roots.len() > 1).map(|root| format!("root {}; ", root + 1));
        ui.label(whose.unwrap_or_default() + &entry.details.join("; "));
    }
}

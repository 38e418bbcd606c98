//! Which gesture a drag is, and what each gesture does with it.

use bevy::{ecs::system::SystemParam, prelude::*, ui_widgets::Scrollbar};

use crate::{
    compat::Found,
    ecs::{Edit, Later, emit},
    focus::{ControlKind, MenuFocus, SliderRow},
    input::{
        components::{Coasting, DrawerDrag, Editing, KeepsDrags, SwipeCancelled},
        context::Sliders,
        settings::MenuInputSettings,
    },
    layout::{DrawerStyle, ScreenOptions},
    router::{Action, NavigatorKind, ScreenName},
    screen::{
        DisplaySettings, InputTarget, Navigate, NavigationExt, Navigator, SafeArea, Screen, Screens,
    },
    transition::{BackPreview, Poppable, Sheet, TabPreview},
};

/// A release commits if this many more seconds of its speed would carry it past halfway.
const PROJECTION: f32 = 0.3;

/// A drawer commits after this far, or at this speed.
const DRAWER_TRAVEL: f32 = 60.0;

const DRAWER_SPEED: f32 = 500.0;

/// What a drag moves.
#[derive(Clone)]
pub(super) enum DragTarget {
    /// No gesture: the nodes under the pointer get Bevy's own events.
    Game,
    Back {
        root: Entity,
        screen: Entity,
        width: f32,
    },
    /// `sign` is the direction in x that changes its status.
    Drawer {
        navigator: Entity,
        sign: f32,
    },
    Tab {
        navigator: Entity,
        tab: ScreenName,
        width: f32,
        sign: f32,
    },
    Scroll {
        area: Entity,
        axis: Vec2,
    },
    /// `grip` is the height that it would have at no travel, as a share of `span`.
    Sheet {
        screen: Entity,
        grip: f32,
        span: f32,
    },
}

/// A drag so far. `hit` is the node that it began on.
#[derive(Clone, Copy)]
pub(super) struct DragPath {
    pub(super) root: Entity,
    pub(super) hit: Entity,
    pub(super) start: Vec2,
    pub(super) travel: Vec2,
}

#[derive(SystemParam)]
pub(in crate::input) struct Recognisers<'w, 's> {
    pub(super) focus: MenuFocus<'w, 's>,
    pub(super) commands: Commands<'w, 's>,
    targets: Query<'w, 's, (&'static InputTarget, &'static ComputedUiTargetCamera)>,
    sliders: Sliders<'w, 's>,
    poppable: Poppable<'w, 's>,
    navigators: Query<'w, 's, &'static Navigator>,
    members: Query<'w, 's, &'static Screens>,
    screens: Query<'w, 's, (&'static Screen, &'static ScreenOptions)>,
    sheets: Query<'w, 's, &'static mut Sheet>,
    cameras: Query<'w, 's, &'static Camera>,
    settings: Res<'w, MenuInputSettings>,
    display: Res<'w, DisplaySettings>,
    safe_area: Res<'w, SafeArea>,
}

impl Recognisers<'_, '_> {
    pub(super) fn home(&self, root: Entity) -> Option<Entity> {
        self.targets.get(root).ok()?.0.home()
    }

    /// The node that a drag belongs to: the one that was hit, or a page that lies over that.
    pub(super) fn dragged_node(&self, root: Entity, hit: Entity, place: Vec2) -> Entity {
        self.in_viewport(root, place).and_then(|own| self.focus.area_at(hit, own)).unwrap_or(hit)
    }

    fn keeps(&self, node: Entity, is_vertical: bool) -> bool {
        let controls = &self.focus.controls;
        controls.has::<KeepsDrags>(node)
            || controls.has::<Scrollbar>(node)
            || !is_vertical && controls.has::<SliderRow>(node)
            || self.sliders.lies_along(node, is_vertical)
            || !is_vertical && controls.kind(node) == Some(ControlKind::TextField)
    }

    /// Whether the drag began on a control and would have scrolled a list, had that not been at its
    /// end.
    pub(super) fn pulls_at_list_end(&self, DragPath { hit, travel, .. }: DragPath) -> bool {
        let (controls, is_vertical) = (&self.focus.controls, travel.y.abs() > travel.x.abs());
        let mut free =
            controls.scope.upward(hit).take_while(|&node| !self.keeps(node, is_vertical));
        controls.around(hit).is_some() && free.any(|area| self.focus.overflows(area, is_vertical))
    }

    /// Ends the typing that the system's keyboard is up for, which puts that away.
    pub(super) fn put_keyboard_away(&mut self, root: Entity) {
        if let Some(field) = self.focus.control(root).filter(|_| self.safe_area.keyboard > 0.0) {
            self.commands.try_remove::<Editing>(field);
        }
    }

    /// The first gesture that will use the drag, or the game if the node keeps it.
    pub(super) fn claim(&mut self, path: DragPath) -> Option<DragTarget> {
        let DragPath { root, hit, travel, .. } = path;
        let is_vertical = travel.y.abs() > travel.x.abs();
        let controls = &self.focus.controls;
        let keeps = |node: Entity| self.keeps(node, is_vertical);
        let popup = controls.popup_scope(root).or(controls.open_popup(hit));
        let is_kept = popup.is_some() || controls.scope.upward(hit).any(keeps);
        let is_free = |&node: &Entity| !keeps(node) && controls.is_within(node, popup);
        let areas: Vec<Entity> = controls.scope.upward(hit).take_while(is_free).collect();
        // In gameplay a node that does not span the screen is a stick, or the like.
        let width = |node: Entity| controls.rect(node).map_or(0.0, |rect| rect.width());
        let is_in_play = self.home(root).is_some_and(|home| {
            !controls.has_menu(root)
                && controls.is_within(hit, Some(home))
                && width(hit) < 0.9 * width(home)
        });
        let swipes = !is_kept && !is_in_play;

        let from_edge =
            (swipes && !is_vertical).then(|| self.edge_swipe(path, self.settings.swipe_edge));
        if let Some(target) = from_edge.flatten() {
            return Some(target);
        }
        let axis = if is_vertical { Vec2::Y } else { Vec2::X };
        match areas.into_iter().find(|&area| self.focus.scroll_area(area, -travel * axis)) {
            Some(area) => Some(DragTarget::Scroll { area, axis }),
            None if !swipes => is_kept.then_some(DragTarget::Game),
            None if is_vertical => self.sheet(path),
            // A screen's wider edge gets only the drags that its lists and tabs have no use for.
            None => self.tab(path).or_else(|| self.edge_swipe(path, f32::INFINITY)),
        }
    }

    /// A swipe back or a drawer's swipe that began no further than `limit` from its edge.
    fn edge_swipe(&self, path: DragPath, limit: f32) -> Option<DragTarget> {
        self.back(path, limit).or_else(|| self.drawer(path, limit))
    }

    /// Whether the drag began at the side of `node` that it is moving away from.
    fn starts_at_edge(&self, path: DragPath, node: Entity, limit: f32) -> bool {
        // The innermost screen that has a say decides, such as a tab in the card that would go.
        let around =
            self.home(path.root).into_iter().flat_map(|own| self.focus.controls.scope.upward(own));
        let mut inside = around.take_while(|&own| own != node);
        let chosen = inside.find_map(|own| self.screens.get(own).ok()?.1.swipe_edge);
        let reach = chosen.unwrap_or(self.settings.swipe_edge).min(limit);
        self.distance_from_edge(path, node).is_some_and(|own| (0.0..=reach).contains(&own))
    }

    fn distance_from_edge(&self, path: DragPath, node: Entity) -> Option<f32> {
        let rect = self.focus.controls.rect(node)?;
        let start = self.in_viewport(path.root, path.start)?;
        Some((start.x - rect.center().x) * path.travel.x.signum() + rect.width() / 2.0)
    }

    /// A place that is measured from the window's corner, as it is from that of the root's
    /// viewport.
    fn in_viewport(&self, root: Entity, place: Vec2) -> Option<Vec2> {
        let camera = self.cameras.get(self.targets.get(root).ok()?.1.get()?).ok()?;
        let corner = camera.physical_viewport_rect()?.min.as_vec2();
        Some(place - corner * self.focus.controls.computed(root)?.inverse_scale_factor)
    }

    fn back(&self, path: DragPath, limit: f32) -> Option<DragTarget> {
        let (screen, card, options) = self.poppable.card(path.root)?;
        let is_backward = path.travel.x * self.display.forward() > 0.0;
        if !is_backward
            || options.swipe == Some(false)
            || !self.starts_at_edge(path, card.frame(), limit)
        {
            return None;
        }
        Some(DragTarget::Back {
            root: path.root,
            screen,
            width: self.focus.controls.rect(card.frame())?.width(),
        })
    }

    /// The navigators of one kind around the drag that can be swiped, as far up as any dialog or
    /// any screen that must be answered.
    fn swipeable(
        &self,
        path: DragPath,
        kind: NavigatorKind,
    ) -> impl Iterator<Item = (Entity, &Navigator)> {
        let scope = &self.focus.controls.scope;
        let is_in_card = |node: &Entity| {
            scope
                .screen(*node)
                .and_then(|screen| self.screens.get(screen).ok())
                .is_none_or(|(_, options)| options.is_card())
        };
        let needs_answer =
            |node: Entity| self.screens.get(node).is_ok_and(|(_, options)| options.needs_answer());
        let home = self.home(path.root);
        let is_free = move |node: &Entity| {
            let mut inside =
                home.into_iter().flat_map(|home| scope.upward(home)).take_while(|own| own != node);
            !(needs_answer(*node) || self.navigators.contains(*node) && inside.any(needs_answer))
        };
        let navigators = scope
            .upward(path.hit)
            .take_while(move |node| is_in_card(node) && is_free(node))
            .filter_map(|node| Some((node, self.navigators.get(node).ok()?)));
        navigators.filter(move |(_, navigator)| {
            navigator.kind == kind && navigator.options.swipe != Some(false)
        })
    }

    fn drawer(&self, path: DragPath, limit: f32) -> Option<DragTarget> {
        self.swipeable(path, NavigatorKind::Drawer).find_map(|(node, drawer)| {
            let opens = drawer.options.drawer_sign() * self.display.forward();
            let sign = if drawer.is_open { -opens } else { opens };
            let is_within_reach = drawer.is_open || self.starts_at_edge(path, node, limit);
            let moves =
                drawer.options.drawer != Some(DrawerStyle::Permanent) && path.travel.x * sign > 0.0;
            (moves && is_within_reach).then_some(DragTarget::Drawer { navigator: node, sign })
        })
    }

    fn tab(&mut self, path: DragPath) -> Option<DragTarget> {
        let sign = path.travel.x.signum();
        let (navigator, holder, tab, width) =
            self.swipeable(path, NavigatorKind::Tabs).find_map(|(node, tabs)| {
                self.focus.controls.scope.upward(path.hit).find(|&above| above == tabs.outlet)?;
                let (before, after) = tabs.items.split_at(
                    tabs.items.iter().position(|item| Some(&item.name) == tabs.active.as_ref())?,
                );
                let item = match sign * self.display.forward() < 0.0 {
                    true => after[1..].iter().find(|item| item.is_open_to_player()),
                    false => before.iter().rfind(|item| item.is_open_to_player()),
                };
                Some((
                    node,
                    tabs.holder,
                    item?.name.clone(),
                    self.focus.controls.rect(tabs.outlet)?.width(),
                ))
            })?;
        let open = self.members.get(holder).into_iter().flat_map(Screens::iter);
        if !self.screens.iter_many(open).found().any(|(screen, _)| *screen.name() == tab) {
            self.commands.navigation().by_player().navigator_of(navigator).preload(&tab);
        }
        Some(DragTarget::Tab { navigator, tab, width, sign })
    }

    fn sheet(&self, path: DragPath) -> Option<DragTarget> {
        let scope = &self.focus.controls.scope;
        let screen = scope
            .upward(path.hit)
            .filter_map(|node| scope.screen(node))
            .find(|&screen| self.sheets.contains(screen))?;
        let (nodes, options) =
            self.screens.get(screen).ok().filter(|(_, options)| options.swipe != Some(false))?;
        scope.upward(path.hit).find(|&node| node == nodes.card())?;
        let grip = self.sheets.get(screen).ok()?.height;
        let span = self.focus.controls.rect(nodes.frame())?.height();
        let can_move = path.travel.y > 0.0 || grip < options.detent(usize::MAX);
        can_move.then_some(DragTarget::Sheet { screen, grip, span })
    }

    /// Follows the pointer, which has just moved by `step`.
    pub(super) fn follow(&mut self, target: &mut DragTarget, path: DragPath, step: Vec2) {
        let travel = path.travel;
        match *target {
            DragTarget::Back { root, width, .. } => self
                .commands
                .try_insert(root, BackPreview(travel.x * self.display.forward() / width)),
            DragTarget::Drawer { navigator, .. } => {
                self.commands.try_insert(navigator, DrawerDrag { travel: travel.x })
            }
            DragTarget::Tab { navigator, ref tab, width, sign } => {
                self.commands.try_insert(
                    navigator,
                    TabPreview {
                        tab: tab.clone(),
                        progress: (travel.x * sign / width).clamp(0.0, 1.0),
                    },
                );
            }
            DragTarget::Scroll { area, axis } => {
                // A list that is at its top hands the rest of the drag to the sheet around it.
                if !self.focus.scroll_area(area, -step * axis)
                    && (step * axis).y > 0.0
                    && let Some(DragTarget::Sheet { screen, grip, span }) =
                        self.sheet(DragPath { travel: step, ..path })
                {
                    *target =
                        DragTarget::Sheet { screen, grip: grip + (travel.y - step.y) / span, span };
                    self.follow(target, path, step);
                }
            }
            DragTarget::Sheet { screen, grip, span } => {
                if let (Ok(mut sheet), Ok((_, options))) =
                    (self.sheets.get_mut(screen), self.screens.get(screen))
                {
                    sheet.held =
                        Some((grip - travel.y / span).min(options.detent(usize::MAX)).max(0.0));
                }
            }
            DragTarget::Game => {}
        }
    }

    /// `velocity` is `None` for a drag that was interrupted.
    pub(super) fn finish(&mut self, target: DragTarget, travel: Vec2, velocity: Option<Vec2>) {
        let reach = velocity.map(|velocity| travel + velocity * PROJECTION);
        let commands = &mut self.commands;
        match target {
            DragTarget::Back { root, screen, width } => {
                commands.try_remove::<BackPreview>(root);
                if reach.is_some_and(|reach| reach.x * self.display.forward() > width / 2.0) {
                    commands.navigation().by_player().target(screen).pop();
                } else {
                    commands.later(move |world| emit(world, SwipeCancelled { entity: screen }));
                }
            }
            DragTarget::Drawer { navigator, sign } => {
                let commits = velocity.map(|velocity| velocity.x * sign).is_some_and(|speed| {
                    speed > DRAWER_SPEED || speed > -DRAWER_SPEED && travel.x * sign > DRAWER_TRAVEL
                });
                commands.try_remove::<DrawerDrag>(navigator);
                if commits && commands.get_entity(navigator).is_ok() {
                    commands
                        .navigation()
                        .by_player()
                        .navigator_of(navigator)
                        .send(Action::toggle_drawer());
                }
            }
            DragTarget::Tab { navigator, tab, width, sign } => {
                commands.try_remove::<TabPreview>(navigator);
                let Ok(mut tabs) = commands.get_entity(navigator) else { return };
                if reach.is_some_and(|reach| reach.x * sign > width / 2.0) {
                    tabs.navigation().by_player().press_tab(tab);
                }
            }
            DragTarget::Scroll { area, axis } => {
                if let Some(velocity) = velocity {
                    commands.try_insert(area, Coasting(-velocity * axis));
                }
            }
            DragTarget::Sheet { screen, grip, span } => {
                let (Ok(mut sheet), Ok((_, options))) =
                    (self.sheets.get_mut(screen), self.screens.get(screen))
                else {
                    return;
                };
                sheet.held = None;
                let Some(height) = reach.map(|reach| grip - reach.y / span) else { return };
                let miss = |&detent: &usize| (options.detent(detent) - height).abs();
                if height < options.detent(0) / 2.0 && !options.needs_answer() {
                    commands.navigation().by_player().target(screen).pop();
                } else {
                    let detents = 0..options.detents.as_ref().map_or(1, Vec::len);
                    sheet.detent = detents.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(0);
                }
            }
            DragTarget::Game => {}
        }
    }
}

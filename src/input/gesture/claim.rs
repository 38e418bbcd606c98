//! Which recogniser a drag goes to, and what each does with it.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{Coasting, DrawerDrag, SwipeCancelled};
use crate::{
    ecs::emit,
    focus::{ControlKind, MenuFocus},
    input::{MenuInputSettings, widgets::Sliders},
    layout::{DrawerStyle, ScreenOptions},
    router::{Action, NavigatorKind, ScreenName},
    screen::{DisplaySettings, InputTarget, Navigate, NavigationExt, Navigator, Screen, Screens},
    transition::{BackPreview, Poppable, Sheet, TabPreview},
};

/// A release commits if this many more seconds of its speed would carry it past halfway.
const PROJECTION: f32 = 0.3;

/// A drawer commits after this far, or at this speed.
const DRAWER_TRAVEL: f32 = 60.0;

const DRAWER_SPEED: f32 = 500.0;

#[derive(Clone)]
pub(super) enum Winner {
    /// The control under the pointer.
    Control,
    Nothing,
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
pub(super) struct Course {
    pub(super) root: Entity,
    pub(super) hit: Entity,
    pub(super) start: Vec2,
    pub(super) travel: Vec2,
}

#[derive(SystemParam)]
pub(in crate::input) struct Recognisers<'w, 's> {
    pub(super) focus: MenuFocus<'w, 's>,
    pub(super) commands: Commands<'w, 's>,
    pub(super) targets: Query<'w, 's, (&'static InputTarget, &'static ComputedUiTargetCamera)>,
    sliders: Sliders<'w, 's>,
    poppable: Poppable<'w, 's>,
    navigators: Query<'w, 's, &'static Navigator>,
    members: Query<'w, 's, &'static Screens>,
    screens: Query<'w, 's, (&'static Screen, &'static ScreenOptions)>,
    sheets: Query<'w, 's, &'static mut Sheet>,
    cameras: Query<'w, 's, &'static Camera>,
    settings: Res<'w, MenuInputSettings>,
    display: Res<'w, DisplaySettings>,
}

impl Recognisers<'_, '_> {
    /// The first that wants the drag.
    pub(super) fn claim(&mut self, course: Course) -> Option<Winner> {
        let Course { hit, travel, .. } = course;
        let is_vertical = travel.y.abs() > travel.x.abs();
        let controls = &self.focus.controls;
        let keeps = |control: Entity| {
            self.sliders.lies_along(control, is_vertical)
                || !is_vertical && controls.kind(control) == Some(ControlKind::TextField)
        };
        if controls.around(hit).is_some_and(keeps) {
            return Some(Winner::Control);
        }
        let axis = if is_vertical { Vec2::Y } else { Vec2::X };
        let from_edge =
            if is_vertical { None } else { self.back(course).or_else(|| self.drawer(course)) };
        from_edge
            .or_else(|| {
                self.focus
                    .scroll_around(hit, |_| -travel * axis)
                    .map(|area| Winner::Scroll { area, axis })
            })
            .or_else(|| if is_vertical { self.sheet(course) } else { self.tab(course) })
    }

    /// Whether the drag began at the side of `node` that it is moving away from.
    fn starts_at_edge(&self, course: Course, node: Entity) -> Option<()> {
        let rect = self.focus.controls.rect(node)?;
        let camera = self.cameras.get(self.targets.get(course.root).ok()?.1.get()?).ok()?;
        let corner = camera.physical_viewport_rect()?.min.x as f32
            * self.focus.controls.computed(node)?.inverse_scale_factor;
        let from_edge = (course.start.x - corner - rect.center().x) * course.travel.x.signum()
            + rect.width() / 2.0;
        (0.0..=self.settings.swipe_edge).contains(&from_edge).then_some(())
    }

    fn back(&self, course: Course) -> Option<Winner> {
        let (screen, card, options) = self.poppable.card(course.root)?;
        (course.travel.x * self.display.forward() > 0.0 && options.swipe != Some(false))
            .then_some(())?;
        self.starts_at_edge(course, card.frame())?;
        Some(Winner::Back {
            root: course.root,
            screen,
            width: self.focus.controls.rect(card.frame())?.width(),
        })
    }

    /// The navigators of one kind around the drag that can be swiped, as far up as any dialog.
    fn swipeable(
        &self,
        hit: Entity,
        kind: NavigatorKind,
    ) -> impl Iterator<Item = (Entity, &Navigator)> {
        let scope = &self.focus.controls.scope;
        let is_in_card = |node: &Entity| {
            scope
                .screen(*node)
                .and_then(|screen| self.screens.get(screen).ok())
                .is_none_or(|(_, options)| options.is_card())
        };
        let navigators = scope
            .upward(hit)
            .take_while(is_in_card)
            .filter_map(|node| Some((node, self.navigators.get(node).ok()?)));
        navigators.filter(move |(_, navigator)| {
            navigator.kind == kind && navigator.options.swipe != Some(false)
        })
    }

    fn drawer(&self, course: Course) -> Option<Winner> {
        self.swipeable(course.hit, NavigatorKind::Drawer).find_map(|(node, drawer)| {
            let opens = drawer.options.drawer_sign() * self.display.forward();
            let sign = if drawer.is_open { -opens } else { opens };
            let is_within_reach = drawer.is_open || self.starts_at_edge(course, node).is_some();
            let moves = drawer.options.drawer != Some(DrawerStyle::Permanent)
                && course.travel.x * sign > 0.0;
            (moves && is_within_reach).then_some(Winner::Drawer { navigator: node, sign })
        })
    }

    fn tab(&mut self, course: Course) -> Option<Winner> {
        let sign = course.travel.x.signum();
        let (navigator, holder, tab, width) =
            self.swipeable(course.hit, NavigatorKind::Tabs).find_map(|(node, tabs)| {
                self.focus.controls.scope.upward(course.hit).find(|&above| above == tabs.outlet)?;
                let (before, after) = tabs.items.split_at(
                    tabs.items.iter().position(|item| Some(&item.name) == tabs.active.as_ref())?,
                );
                let item = match sign * self.display.forward() < 0.0 {
                    true => after[1..].iter().find(|item| item.is_listed()),
                    false => before.iter().rfind(|item| item.is_listed()),
                };
                Some((
                    node,
                    tabs.holder,
                    item?.name.clone(),
                    self.focus.controls.rect(tabs.outlet)?.width(),
                ))
            })?;
        let open = self.members.get(holder).into_iter().flat_map(Screens::iter);
        if !self.screens.iter_many(open).any(|(screen, _)| *screen.name() == tab) {
            self.commands.navigation().by_player().navigator_of(navigator).preload(&tab);
        }
        Some(Winner::Tab { navigator, tab, width, sign })
    }

    fn sheet(&self, course: Course) -> Option<Winner> {
        let scope = &self.focus.controls.scope;
        let screen = scope
            .upward(course.hit)
            .filter_map(|node| scope.screen(node))
            .find(|&screen| self.sheets.contains(screen))?;
        let (nodes, _) =
            self.screens.get(screen).ok().filter(|(_, options)| options.swipe != Some(false))?;
        scope.upward(course.hit).find(|&node| node == nodes.card())?;
        Some(Winner::Sheet {
            screen,
            grip: self.sheets.get(screen).ok()?.height,
            span: self.focus.controls.rect(nodes.frame())?.height(),
        })
    }

    /// Follows the pointer, which has just moved by `step`.
    pub(super) fn follow(&mut self, winner: &mut Winner, course: Course, step: Vec2) {
        let travel = course.travel;
        match *winner {
            Winner::Back { root, width, .. } => {
                _ = self
                    .commands
                    .entity(root)
                    .try_insert(BackPreview(travel.x * self.display.forward() / width))
            }
            Winner::Drawer { navigator, .. } => {
                _ = self.commands.entity(navigator).try_insert(DrawerDrag(travel.x))
            }
            Winner::Tab { navigator, ref tab, width, sign } => {
                self.commands.entity(navigator).try_insert(TabPreview {
                    tab: tab.clone(),
                    progress: (travel.x * sign / width).clamp(0.0, 1.0),
                });
            }
            Winner::Scroll { area, axis } => {
                // A list that is at its top hands the rest of the drag to the sheet around it.
                if !self.focus.scroll_area(area, -step * axis)
                    && (step * axis).y > 0.0
                    && let Some(Winner::Sheet { screen, grip, span }) = self.sheet(course)
                {
                    *winner =
                        Winner::Sheet { screen, grip: grip + (travel.y - step.y) / span, span };
                    self.follow(winner, course, step);
                }
            }
            Winner::Sheet { screen, grip, span } => {
                if let (Ok(mut sheet), Ok((_, options))) =
                    (self.sheets.get_mut(screen), self.screens.get(screen))
                {
                    sheet.held =
                        Some((grip - travel.y / span).min(options.detent(usize::MAX)).max(0.0));
                }
            }
            Winner::Control | Winner::Nothing => {}
        }
    }

    /// `velocity` is `None` for a drag that was interrupted.
    pub(super) fn finish(&mut self, winner: Winner, travel: Vec2, velocity: Option<Vec2>) {
        let reach = velocity.map(|velocity| travel + velocity * PROJECTION);
        let commands = &mut self.commands;
        match winner {
            Winner::Back { root, screen, width } => {
                commands.entity(root).try_remove::<BackPreview>();
                if reach.is_some_and(|reach| reach.x * self.display.forward() > width / 2.0) {
                    commands.navigation().by_player().target(screen).pop();
                } else {
                    commands.queue(move |world: &mut World| {
                        emit(world, SwipeCancelled { entity: screen })
                    });
                }
            }
            Winner::Drawer { navigator, sign } => {
                let commits = velocity.map(|velocity| velocity.x * sign).is_some_and(|speed| {
                    speed > DRAWER_SPEED || speed > -DRAWER_SPEED && travel.x * sign > DRAWER_TRAVEL
                });
                let Ok(mut drawer) = commands.get_entity(navigator) else { return };
                drawer.try_remove::<DrawerDrag>();
                if commits {
                    commands
                        .navigation()
                        .by_player()
                        .navigator_of(navigator)
                        .send(Action::toggle_drawer());
                }
            }
            Winner::Tab { navigator, tab, width, sign } => {
                let Ok(mut tabs) = commands.get_entity(navigator) else { return };
                tabs.try_remove::<TabPreview>();
                if reach.is_some_and(|reach| reach.x * sign > width / 2.0) {
                    tabs.navigation().by_player().press_tab(tab);
                }
            }
            Winner::Scroll { area, axis } => {
                if let (Some(velocity), Ok(mut area)) = (velocity, commands.get_entity(area)) {
                    area.try_insert(Coasting(-velocity * axis));
                }
            }
            Winner::Sheet { screen, grip, span } => {
                let (Ok(mut sheet), Ok((_, options))) =
                    (self.sheets.get_mut(screen), self.screens.get(screen))
                else {
                    return;
                };
                sheet.held = None;
                let Some(height) = reach.map(|reach| grip - reach.y / span) else { return };
                let miss = |&detent: &usize| (options.detent(detent) - height).abs();
                if height < options.detent(0) / 2.0 {
                    commands.navigation().by_player().target(screen).pop();
                } else {
                    let detents = 0..options.detents.as_ref().map_or(1, Vec::len);
                    sheet.detent = detents.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(0);
                }
            }
            Winner::Control | Winner::Nothing => {}
        }
    }
}

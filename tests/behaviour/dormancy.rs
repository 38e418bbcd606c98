use bevy::{asset::RenderAssetUsages, text::TextLayoutInfo};
use fastrand::Rng;

use crate::support::*;

#[test]
fn a_covered_screen_leaves_the_ui_tree_but_not_the_games_queries() {
    let mut driver = menus(stack(&["Title", "Shop"]), three_buttons);
    let button = driver.find("Title 1");
    driver.insert(button, Visibility::Visible);
    driver.act(Action::push("Shop"));
    driver.settle().frames(1);
    assert!(!driver.world().resource::<bevy::ui::UiStack>().uinodes.contains(&button));
    assert_eq!(
        driver.get::<ComputedUiTargetCamera>(button).get(),
        None,
        "or `Visible` would draw it"
    );
    assert_eq!(
        driver
            .world_mut()
            .query::<&Text>()
            .iter(driver.world())
            .filter(|text| text.starts_with("Title "))
            .count(),
        3
    );
    driver.act(Action::back());
    assert!(driver.get::<ComputedUiTargetCamera>(button).get().is_some());
}

#[test]
fn a_screen_can_stay_drawn_or_be_rebuilt() {
    let covered = |when: WhenCovered| {
        let title = with_options("Title", ScreenOptions::new().when_covered(when));
        let mut driver = menus(Layout::stack().with(title).with("Shop"), |name, screen| {
            three_buttons(name, screen);
            screen.observe(|focus: On<ScreenFocused>, mut notes: ResMut<Notes>| {
                notes.push(focus.name.to_string())
            });
        });
        let button = driver.press(DPadDown).find("Title 2");
        driver.act(Action::push("Shop"));
        driver.settle().notes();
        (driver, button)
    };
    assert!(covered(WhenCovered::Drawn).0.visible_text().contains(&"Title 2"));
    let (mut driver, button) = covered(WhenCovered::Rebuild);
    assert!(!driver.exists(button));
    assert_eq!(driver.press(East).focus(), "Title 2");
    assert_eq!(driver.notes(), ["Title"], "its observer is there once");
}

/// `nodes` starts with the screen. The same seed makes the same edit to a twin.
fn edit(world: &mut World, nodes: &mut Vec<Entity>, seed: u64, images: &[Handle<Image>]) {
    let mut random = Rng::with_seed(seed);
    nodes.retain(|&node| world.get_entity(node).is_ok());
    let [target, other] = [(); 2].map(|()| nodes[random.usize(..nodes.len())]);
    let words = "word ".repeat(random.usize(1..30));
    let image = images[random.usize(..images.len())].clone();
    let length = px(random.u32(5..200));
    let is_screen = target == nodes[0];
    let is_box = |world: &World, node: Entity| {
        world.get::<Text>(node).is_none() && world.get::<ImageNode>(node).is_none()
    };
    let is_inside =
        std::iter::successors(Some(other), |&node| world.get::<ChildOf>(node).map(ChildOf::parent))
            .any(|node| node == target);
    let (can_hold, can_move) =
        (is_box(world, target), is_box(world, other) && !is_inside && !is_screen);
    let mut entity = world.entity_mut(target);
    match random.u32(..13) {
        0 | 1 if can_hold => nodes.push(world.spawn((Text::new(words), ChildOf(target))).id()),
        2 | 3 if can_hold => nodes.push(
            world.spawn((Node { padding: UiRect::all(px(3)), ..default() }, ChildOf(target))).id(),
        ),
        4 if can_hold => nodes.push(world.spawn((ImageNode::new(image), ChildOf(target))).id()),
        5 if !is_screen => entity.despawn(),
        6 if can_move => _ = entity.insert(ChildOf(other)),
        // Bevy misses the loss of a text's last span, dormant or not, so text keeps its spans.
        7 if !is_screen && can_hold => _ = entity.despawn_children(),
        8 if !is_screen => entity.get_mut::<Node>().unwrap().width = length,
        9 if !is_screen => {
            entity.get_mut::<Node>().unwrap().display =
                if random.bool() { Display::None } else { Display::Flex }
        }
        10 if entity.contains::<Text>() => {
            entity.get_mut::<TextFont>().unwrap().font_size = FontSize::Px(random.u32(8..40) as f32)
        }
        11 if entity.contains::<Text>() => _ = entity.with_child(TextSpan::new(words)),
        _ if entity.contains::<Text>() => entity.get_mut::<Text>().unwrap().0 = words,
        _ if entity.contains::<ImageNode>() => entity.get_mut::<ImageNode>().unwrap().image = image,
        _ => entity.get_mut::<Children>().into_iter().for_each(|mut children| {
            let last = children.len() - 1;
            children.swap(0, last);
        }),
    }
}

#[test]
fn after_random_edits_a_screen_that_was_dormant_is_laid_out_like_a_twin_that_never_was() {
    let mut driver = Driver::new(app());
    let images = [8, 40].map(|width| {
        use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
        let size = Extent3d { width, height: 16, depth_or_array_layers: 1 };
        let image = Image::new_fill(
            size,
            TextureDimension::D2,
            &[255; 4],
            TextureFormat::Rgba8UnormSrgb,
            RenderAssetUsages::all(),
        );
        driver.world_mut().resource_mut::<Assets<Image>>().add(image)
    });
    let mut compared = 0;
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let options = ScreenOptions::new().transition(Transition::None).header(false);
        let layout = Layout::stack()
            .options(options.clone())
            .with(holder("Outer", stack(&["Page", "Inner cover"]).options(options)))
            .with("Cover");
        let roots =
            [(); 2].map(|()| driver.world_mut().spawn(NavigationRoot::from(layout.clone())).id());
        driver.frames(1);
        let mut twins = roots.map(|root| {
            let page = driver.state().tree_of(root).unwrap().focused().last().unwrap();
            vec![driver.state().entity(root, page).unwrap()]
        });
        let (mut is_covered, depth) = (false, [1, 4][seed as usize % 2]);
        for step in 0..48 {
            let edit_seed = random.u64(..);
            twins.iter_mut().for_each(|nodes| edit(driver.world_mut(), nodes, edit_seed, &images));
            match random.u32(..24) {
                0 => driver
                    .window_mut()
                    .resolution
                    .set(random.u32(400..1400) as f32, random.u32(400..900) as f32),
                1 => driver.world_mut().resource_mut::<UiScale>().0 = [1.0, 1.5][random.usize(..2)],
                _ => {}
            }
            if step % 8 != 7 {
                driver.frames(random.usize(..2));
            } else if std::mem::replace(&mut is_covered, step % 16 == 7) {
                driver.act(Action::pop_many(depth));
                let looks = |nodes: &Vec<Entity>| -> Vec<_> {
                    let alive = nodes.iter().filter(|&&node| driver.exists(node));
                    alive
                        .map(|&node| {
                            (
                                driver.rect(node),
                                driver
                                    .world()
                                    .get::<TextLayoutInfo>(node)
                                    .map(|text| (text.size, text.glyphs.len())),
                            )
                        })
                        .collect()
                };
                assert_eq!(looks(&twins[0]), looks(&twins[1]), "seed {seed}, step {step}");
                compared += twins[0].len();
            } else {
                let cover = if random.bool() { "Cover" } else { "Inner cover" };
                driver.send(|nav| (0..depth).for_each(|_| nav.push(cover)));
                assert!(driver.has::<DormantScreen>(twins[0][0]));
            }
        }
        roots.into_iter().for_each(|root| _ = driver.world_mut().despawn(root));
    }
    assert!(compared > 500, "only {compared} nodes were compared");
}

#[test]
fn a_rebuild_takes_only_the_ties_that_the_builder_made() {
    let title = with_options("Title", ScreenOptions::new().when_covered(WhenCovered::Rebuild));
    let mut driver = menus(Layout::stack().with(title).with("Shop"), |_, screen| {
        let tie = TiedToScreen(screen.id());
        screen.commands().spawn(tie);
    });
    let tie = TiedToScreen(driver.screen("Title"));
    let music = driver.world_mut().spawn(tie).id();
    driver.act(Action::push("Shop"));
    assert!(driver.settle().press(East).settle().exists(music));
    assert_eq!(driver.world_mut().query::<&TiedToScreen>().iter(driver.world()).count(), 2);
}

#[test]
fn a_preloaded_screen_is_laid_out_unseen_and_then_put_away() {
    let mut driver = menus(stack(&["A", "B"]), |name, screen| {
        screen.with_child((button(name), Visibility::Visible));
    });
    driver.act(Action::preload("B"));
    let (screen, button) = (driver.screen("B"), driver.get::<Children>(driver.screen("B"))[0]);
    let place = driver.rect(button);
    assert!(place.width() > 0.0 && place.min.x > 1280.0 && !driver.visible_text().contains(&"B"));
    assert!(driver.frames(1).has::<DormantScreen>(screen));
    assert_eq!(driver.get::<ComputedUiTargetCamera>(button).get(), None);
    assert_eq!(
        driver.send(|nav| nav.push("B")).settle().rect(button),
        driver.rect(driver.find("B"))
    );
    assert_eq!(driver.rect(button).center().x, 640.0);

    let mut at_once = menus(stack(&["A", "B"]), three_buttons);
    at_once.send(|nav| {
        nav.preload("B");
        nav.push("B");
    });
    assert_eq!((at_once.focus(), at_once.visible_text().contains(&"B 2")), ("B 1", true));
}

#[test]
fn a_root_smaller_than_the_window_clips_its_screens() {
    let mut driver = menus(stack(&["A"]), three_buttons);
    let button = driver.frames(2).find("A 1");
    assert!(!driver.has::<CalculatedClip>(button));
    driver.insert(driver.root(), sized(400.0, 300.0));
    assert_eq!(clip_rect(driver.frames(2).get(button)), Rect::new(0.0, 0.0, 400.0, 300.0));
}

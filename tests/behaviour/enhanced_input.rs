//! A game that reads its input through bevy_enhanced_input.

use bevy_enhanced_input::prelude::{
    self as input, ActionOf, BindingOf, ContextActivity, EnhancedInputPlugin, Fire, GamepadDevice,
    InputAction, InputContextAppExt,
};

use crate::support::*;

#[derive(Component)]
struct OnFoot;

#[derive(Component)]
struct InFixedSteps;

#[derive(InputAction)]
#[action_output(bool)]
struct Jump;

#[derive(InputAction)]
#[action_output(f32)]
struct Walk;

fn game() -> App {
    fn note<A: InputAction>(fire: On<Fire<A>>, names: Query<&Name>, mut notes: ResMut<Notes>) {
        notes.push(format!("{} {}", names.get(fire.context).unwrap(), ShortName::of::<A>()));
    }
    let mut app = app();
    app.add_plugins(EnhancedInputPlugin)
        .add_input_context::<OnFoot>()
        .add_input_context_to::<FixedPreUpdate, InFixedSteps>()
        .add_observer(note::<Jump>)
        .add_observer(note::<Walk>)
        .add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            resume_button(&screen.name, &mut commands.entity(screen.entity));
        });
    app
}

fn silenced_game() -> App {
    let mut app = game();
    app.silence_context_in_menus::<OnFoot>().silence_context_in_menus::<InFixedSteps>();
    app
}

/// Returns the hero and its jump.
fn hero<C: Component>(world: &mut World, context: C, name: &str) -> (Entity, Entity) {
    let hero = world.spawn((context, Name::new(name.to_owned()))).id();
    let jump = world.spawn((ActionOf::<C>::new(hero), input::Action::<Jump>::new())).id();
    let walk = world.spawn((ActionOf::<C>::new(hero), input::Action::<Walk>::new())).id();
    let jumps: [input::Binding; 4] =
        [South.into(), North.into(), KeyCode::Space.into(), MouseButton::Left.into()];
    world.spawn_batch(jumps.map(|binding| (BindingOf(jump), binding)));
    world.spawn((BindingOf(walk), input::Binding::from(KeyCode::KeyW)));
    (hero, jump)
}

/// A paused game, once for each schedule that a context is read in.
fn paused() -> [(Driver, Entity); 2] {
    let heroes: [fn(&mut World) -> (Entity, Entity); 2] =
        [|world| hero(world, OnFoot, "Ann"), |world| hero(world, InFixedSteps, "Ann")];
    heroes.map(|spawn| {
        let mut driver = start(silenced_game(), game_and_pause());
        let (_, jump) = spawn(driver.world_mut());
        driver.frames(2).send(|nav| nav.push("Pause")).settle();
        (driver, jump)
    })
}

#[track_caller]
fn assert_jumps_anew(driver: &mut Driver, press: Binding) {
    assert_eq!(driver.release(press).frames(4).notes(), [""; 0], "{press:?}");
    assert!(driver.hold(press).frames(4).notes().contains(&"Ann Jump".into()), "{press:?}");
}

#[test]
fn the_press_on_resume_does_not_jump_and_the_next_one_does() {
    for press in [South.into(), KeyCode::Space.into(), MouseButton::Left.into()] {
        for (mut driver, _) in paused() {
            let resume = driver.rect(driver.find("Resume")).center();
            driver.move_mouse(resume).frames(2).hold(press).frames(8);
            assert_jumps_anew(&mut driver, press);
            assert_eq!(driver.path(), "Game");
        }
    }
}

#[test]
fn a_button_held_since_the_menu_waits_to_be_let_go_but_an_axis_does_not() {
    for (mut driver, _) in paused() {
        assert_eq!(driver.hold(North).hold(KeyCode::KeyW).frames(4).notes(), [""; 0]);
        let mut notes = driver.send(|nav| nav.back()).settle().frames(4).notes();
        notes.dedup();
        assert_eq!(notes, ["Ann Walk"]);
        driver.release(KeyCode::KeyW).frames(2).notes();
        assert_jumps_anew(&mut driver, North.into());
    }
}

#[test]
fn a_bow_that_is_drawn_as_the_menu_opens_is_not_loosed() {
    for (mut driver, jump) in paused() {
        driver.world_mut().entity_mut(jump).insert(input::Release::default());
        driver.send(|nav| nav.back()).settle().frames(4).hold(North).frames(4);
        driver.send(|nav| nav.push("Pause")).settle().release(North).frames(4);
        assert_eq!(driver.send(|nav| nav.back()).settle().frames(4).notes(), [""; 0]);
        assert_eq!(driver.hold(North).frames(4).release(North).frames(4).notes(), ["Ann Jump"]);
    }
}

#[test]
fn a_toggle_on_a_binding_is_not_flipped_by_the_press_on_resume() {
    for (mut driver, jump) in paused() {
        let toggle =
            (BindingOf(jump), input::Binding::from(KeyCode::Enter), input::Toggle::default());
        driver.world_mut().spawn(toggle);
        assert_eq!(driver.frames(2).hold(KeyCode::Enter).frames(8).path(), "Game");
        assert_jumps_anew(&mut driver, KeyCode::Enter.into());
    }
}

#[test]
fn a_context_that_the_game_turns_off_during_a_menu_stays_off() {
    let mut driver = start(silenced_game(), game_and_pause());
    let (ann, _) = hero(driver.world_mut(), OnFoot, "Ann");
    driver.send(|nav| nav.push("Pause")).settle();
    driver.world_mut().entity_mut(ann).insert(ContextActivity::<OnFoot>::INACTIVE);
    assert_eq!(driver.send(|nav| nav.back()).settle().press(North).notes(), [""; 0]);
    driver.world_mut().entity_mut(ann).insert(ContextActivity::<OnFoot>::ACTIVE);
    assert_jumps_anew(&mut driver, North.into());
}

#[test]
fn one_players_menu_silences_only_that_player() {
    let mut driver = start(silenced_game(), game_and_pause());
    let second = driver.world_mut().spawn(NavigationRoot::from(game_and_pause())).id();
    let pads = [("Ann", driver.root()), ("Bo", second)].map(|(name, root)| {
        let pad = driver.connect_gamepad(None);
        let (hero, _) = hero(driver.world_mut(), OnFoot, name);
        driver.world_mut().entity_mut(hero).insert(GamepadDevice::Single(pad));
        driver.world_mut().entity_mut(root).insert(OwnsGamepad(pad));
        pad
    });
    let jumpers = |driver: &mut Driver| {
        for pad in pads {
            driver.use_gamepad(pad).press(North);
        }
        let mut notes = driver.notes();
        notes.dedup();
        notes
    };
    assert_eq!(jumpers(driver.settle().use_gamepad(pads[1]).press(Start).settle()), ["Ann Jump"]);
    driver.use_gamepad(pads[1]).hold(South).frames(6).release(South).settle();
    assert_eq!(jumpers(driver.use_gamepad(pads[0]).press(Start).settle()), ["Bo Jump"]);
}

#[test]
fn a_hero_that_is_spawned_behind_a_menu_is_silent_from_its_first_step() {
    let mut driver = start(silenced_game(), stack(&["Title"]));
    driver.hold(North).frames(2);
    let spawn = |world: &mut World| _ = hero(world, InFixedSteps, "Ann");
    driver.add_systems(StateTransition, spawn.run_if(run_once));
    assert_eq!(driver.frames(6).notes(), [""; 0]);
}

#[test]
fn a_context_that_is_not_silenced_hears_a_menu_but_not_the_press_that_left_it_once_it_has() {
    let mut driver = start(game(), game_and_pause());
    hero(driver.world_mut(), OnFoot, "Ann");
    assert!(
        !driver.send(|nav| nav.push("Pause")).settle().hold(South).frames(1).notes().is_empty()
    );
    assert_eq!(driver.frames(6).path(), "Game");
    assert_jumps_anew(&mut driver, South.into());
}

#[test]
fn a_call_before_the_plugin_is_an_error_that_says_so() {
    app().silence_context_in_menus::<OnFoot>();
    assert_logged("`OnFoot` is not silenced: add `EnhancedInputPlugin` before");
}

#[test]
fn an_action_on_a_stick_or_a_trigger_that_rests_off_zero_works_again_after_a_menu() {
    use bevy::input::gamepad::{RawGamepadButtonChangedEvent, RawGamepadEvent};
    let trigger = GamepadButton::RightTrigger2;
    for (is_stick, rest) in [(true, 0.03), (true, 0.3), (false, 0.1)] {
        let mut driver = start(silenced_game(), game_and_pause());
        let gamepad = driver.connect_gamepad(None);
        let (_, jump) = hero(driver.world_mut(), OnFoot, "Ann");
        let binding: input::Binding =
            if is_stick { GamepadAxis::RightStickY.into() } else { trigger.into() };
        driver.world_mut().spawn((BindingOf(jump), binding));
        driver.insert(jump, input::Press::default());
        let pull = |driver: &mut Driver| {
            for value in [rest, 1.0, rest] {
                let change = RawGamepadButtonChangedEvent::new(gamepad, trigger, value);
                match is_stick {
                    true => _ = driver.tilt_right(Vec2::Y * value),
                    false => _ = driver.world_mut().write_message(RawGamepadEvent::Button(change)),
                }
                driver.frames(4);
            }
            driver.notes()
        };
        assert_eq!(pull(&mut driver), ["Ann Jump"]);
        driver.send(|nav| nav.push("Pause")).settle().send(|nav| nav.back()).settle().frames(30);
        assert_eq!(pull(&mut driver), ["Ann Jump"], "at rest on {rest}");
    }
}

use bevy_screen_nav::screen::ScreenHold;

use crate::support::*;

#[derive(Component, Serialize, Deserialize)]
struct Audio;

fn game() -> Driver {
    let mut app = app();
    macro_rules! note {
        ($($event:ty => $word:literal),*) => {$(
            app.add_observer(|event: On<$event>, mut notes: ResMut<Notes>| notes.push(format!("{} {}", $word, event.name)));
        )*};
    }
    note!(ScreenFocused => "focus", ScreenBlurred => "blur", ScreenDidFocus => "did-focus", ScreenDidBlur => "did-blur",
        ScreenRemoved => "removed", ScreenParamsChanged => "params");
    app.add_observer(|_: On<NavigationReady>, mut notes: ResMut<Notes>| notes.push("ready".into()))
        .add_screen(|_: Build<Audio>| {});
    let settings = Layout::tabs().back_behavior(BackBehavior::None).with("Video").screen::<Audio>();
    start(app, stack(&["Title"]).with(holder("Settings", settings)))
}

#[test]
fn blur_goes_up_then_focus_goes_down_and_the_did_pair_waits_for_the_transition() {
    let mut driver = game();
    assert_eq!(driver.notes(), ["focus Title", "did-focus Title", "ready"]);
    driver.act(Action::push("Settings"));
    assert_eq!(driver.frames(5).notes(), ["blur Title", "focus Settings", "focus Video"]);
    assert_eq!(
        driver.settle().notes(),
        ["did-blur Title", "did-focus Settings", "did-focus Video"]
    );
    let video = driver.screen("Video");
    driver.act(Action::back());
    assert_eq!(
        driver.frames(5).notes(),
        ["blur Video", "blur Settings", "removed Video", "removed Settings", "focus Title"]
    );
    assert!(driver.exists(video));
    assert_eq!(driver.settle().notes(), ["did-blur Video", "did-blur Settings", "did-focus Title"]);
    assert!(!driver.exists(video));
}

#[test]
fn events_are_messages_too_with_their_cause_and_whether_they_are_the_first() {
    let mut driver = game();
    driver.add_systems(
        Last,
        |mut focus: MessageReader<ScreenFocused>,
         mut changes: MessageReader<NavigationChanged>,
         mut notes: ResMut<Notes>| {
            notes.clear();
            notes.extend(focus.read().map(|event| {
                format!(
                    "{} {} {:?}",
                    event.name,
                    event.first,
                    event.cause.as_ref().map(Action::to_string)
                )
            }));
            notes.extend(
                changes.read().map(|event| format!("{} to {}", event.previous, event.current)),
            );
        },
    );
    driver.frames(1).act(Action::navigate(Audio));
    let expected = [
        r#"Settings true Some("Navigate Audio")"#,
        r#"Audio true Some("Navigate Audio")"#,
        "Title to Settings > Audio",
    ];
    assert_eq!(driver.notes(), expected);
    driver.act(Action::back());
    assert_eq!(driver.notes(), [r#"Title false Some("Back")"#, "Settings > Audio to Title"]);
}

#[test]
fn a_change_of_params_alone_plays_no_transition() {
    let mut driver = game();
    driver.notes();
    driver.act(Action::navigate(Destination::new("Title").param("tip", 2)));
    assert_eq!(driver.notes(), ["params Title"]);
    assert!(!driver.has::<ScreenHold>(driver.screen("Title")));
}

#[test]
fn markers_and_run_conditions_follow_focus_and_each_change_is_logged() {
    let mut driver = game();
    driver.add_systems(
        Last,
        (|mut notes: ResMut<Notes>| notes.push("ran".into()))
            .run_if(screen_focused::<Audio>.and_then(screen_shown::<Audio>)),
    );
    assert!(!driver.frames(1).notes().contains(&"ran".into()));
    driver.act(Action::navigate(Audio));
    assert!(driver.notes().contains(&"ran".into()));
    assert_logged("focused: Settings > Audio\n");
    let [title, settings] = ["Title", "Settings"].map(|name| driver.settle().screen(name));
    assert!(driver.has::<FocusedScreen>(settings) && driver.has::<ShownScreen>(settings));
    assert!(
        driver.has::<DormantScreen>(title)
            && !driver.has::<FocusedScreen>(title)
            && !driver.has::<ShownScreen>(title)
    );
}

#[test]
fn despawning_the_root_blurs_its_screens_while_they_still_exist() {
    let mut driver = game();
    let (root, title) = (driver.root(), driver.screen("Title"));
    driver
        .world_mut()
        .entity_mut(title)
        .observe(|_: On<ScreenBlurred>, mut notes: ResMut<Notes>| notes.push("own".into()));
    driver.notes();
    driver.world_mut().despawn(root);
    assert_eq!(driver.notes(), ["blur Title", "own", "removed Title", "did-blur Title"]);
    driver.frames(2);
    assert_no_warnings();
}

#[test]
fn a_screen_despawned_by_hand_is_built_again() {
    let mut driver = game();
    let title = driver.screen("Title");
    driver.notes();
    driver.world_mut().despawn(title);
    assert_ne!(driver.frames(1).screen("Title"), title);
    assert_eq!(
        driver.settle().notes(),
        ["blur Title", "focus Title", "did-blur Title", "did-focus Title"]
    );
    assert_logged("send an action to remove it");
}

#[test]
fn an_observers_action_runs_in_the_same_frame_and_a_loop_is_broken() {
    let mut driver = start(app(), stack(&["Title", "Old", "New", "Ping", "Pong"]));
    driver.add_observer(|focus: On<ScreenFocused>, mut nav: Navigation| match &*focus.name {
        "Old" => nav.replace("New"),
        "Ping" => nav.replace("Pong"),
        "Pong" => nav.replace("Ping"),
        _ => {}
    });
    driver.act(Action::push("Old"));
    assert_eq!(driver.tree(), "-Title *New");
    let reason = refusal(driver.act(Action::push("Ping"))).to_string();
    assert!(
        reason.contains("more than 256") && reason.contains("Replace Ping, then Replace Pong"),
        "{reason}"
    );
}

#[test]
fn a_press_on_an_unopened_tab_is_heard_and_can_be_prevented() {
    let mut driver = game();
    driver.act(Action::push("Settings"));
    let settings = driver.settle().screen("Settings");
    driver.world_mut().entity_mut(settings).observe(
        |mut press: On<TabPressed>, mut count: Local<u32>| {
            *count += 1;
            if press.name.is::<Audio>() && *count < 3 {
                press.prevent();
            }
        },
    );
    assert_eq!(driver.click("Audio").press(KeyCode::KeyE).tree(), "-Title *Settings *Video");
    assert_eq!(driver.click("Audio").path(), "Settings > Audio");
}

#[test]
fn pressing_the_current_tab_pops_to_the_top_and_scrolls_to_the_top() {
    let mut driver = menus(
        Layout::tabs().with(holder("Feed", stack(&["List", "Post"]))).with("Me"),
        |_, screen| {
            screen.insert(ScrollPosition(Vec2::Y * 100.0));
        },
    );
    driver.act(Action::push("Post"));
    assert_eq!(driver.settle().click("Feed").tree(), "*Feed *List");
    assert_eq!(driver.get::<ScrollPosition>(driver.screen("List")).y, 0.0);
}

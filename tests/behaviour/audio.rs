//! Sound through bevy_audio. A stand-in for the device starts sinks as Bevy does, and keeps their
//! samples. `scripts/test-window` records from a real one.

use std::{fs, sync::Mutex};

use bevy::audio::{AudioLoader, Decodable, Source, Volume};
use bevy_screen_nav::{
    chrome::{Cue, ShippedTheme},
    sound::{SoundChannel, SoundSettings},
};
use rodio::{Player, queue::SourcesQueueOutput};
use tempfile::TempDir;

use crate::{settings_game::set, support::*};

/// What a sound sends to the speakers, and its volume at the moment that it started.
#[derive(Component)]
struct Output(Mutex<SourcesQueueOutput>, f32);

fn start_sinks(
    new: Query<(Entity, &AudioPlayer, &PlaybackSettings), Without<AudioSink>>,
    files: Res<Assets<AudioSource>>,
    mut commands: Commands,
) {
    for (entity, file, settings) in &new {
        let (Some(file), (player, output)) = (files.get(&file.0), Player::new()) else { continue };
        player.append(file.decoder().repeat_infinite());
        player.set_volume(settings.volume.to_linear());
        if settings.paused {
            player.pause();
        }
        commands
            .entity(entity)
            .insert((Output(Mutex::new(output), player.volume()), AudioSink::new(player)));
    }
}

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Title", options: (music: "title.ogg"), items: [
        Button(label: "Long", action: SetFlag("pressed", true), sound: "title.ogg"),
        Button(label: "Missing", action: SetFlag("pressed", true), sound: "missing.ogg"),
        Button(label: "Broken", action: SetFlag("pressed", true), sound: "broken.ogg"),
    ]),
    Screen(name: "Pause", options: (pause_effects: true, music: Silence)),
    Screen(name: "Broken", options: (music: "broken.ogg")),
])"#;

fn game(has_device: bool) -> (Driver, TempDir) {
    let folder = TempDir::new().unwrap();
    fs::copy("assets/options/title.ogg", folder.path().join("title.ogg")).unwrap();
    fs::write(folder.path().join("broken.ogg"), "version https://git-lfs").unwrap();
    let mut app = app_in(folder.path());
    app.init_asset::<AudioSource>().init_asset_loader::<AudioLoader>();
    if has_device {
        app.add_systems(PostUpdate, start_sinks.after(TransformSystems::Propagate));
    }
    let mut driver = start(app, layout(LAYOUT));
    driver.wait_for(|world| world.query::<&AudioPlayer>().iter(world).count() == 1);
    (driver, folder)
}

fn play(driver: &mut Driver, volume: f32, marker: impl Bundle) -> Entity {
    let file = AudioPlayer::new(driver.world().load_asset("title.ogg"));
    let sound = driver
        .world_mut()
        .spawn((file, PlaybackSettings::LOOP.with_volume(Volume::Linear(volume)), marker))
        .id();
    driver.frames(1);
    sound
}

fn volume(driver: &Driver, sound: Entity) -> String {
    format!("{:.2}", driver.get::<AudioSink>(sound).volume().to_linear())
}

#[test]
fn the_samples_of_music_that_is_playing_get_quieter_with_the_volume() {
    let loudness = |setting: u8| {
        let (mut driver, _folder) = game(true);
        set::<SoundSettings>(&mut driver, |own| own.music = setting);
        let music = driver.all::<With<Output>>()[0];
        let mut samples = driver.get::<Output>(music).0.lock().unwrap();
        samples.by_ref().take(20_000).map(|own| own * own).sum::<f32>()
    };
    assert_eq!((10.0 * (loudness(50) / loudness(100)).log10()).round(), -10.0);
    assert_eq!(loudness(0), 0.0);
}

#[test]
fn a_games_sound_starts_at_the_players_volume_and_keeps_its_own_share() {
    let (mut driver, _folder) = game(true);
    set::<SoundSettings>(&mut driver, |own| own.effects = 0);
    let (effect, unmarked) =
        (play(&mut driver, 0.5, SoundChannel::Effects), play(&mut driver, 0.8, ()));
    assert_eq!(driver.get::<Output>(effect).1, 0.0, "its first samples were heard");
    assert_eq!(driver.get::<PlaybackSettings>(effect).volume, Volume::Linear(0.5));
    set::<SoundSettings>(&mut driver, |own| (own.master, own.effects) = (50, 100));
    assert_eq!([effect, unmarked].map(|own| volume(&driver, own)), ["0.16", "0.25"]);

    driver.world_mut().get_mut::<PlaybackSettings>(effect).unwrap().volume = Volume::Linear(0.25);
    driver.world_mut().get_mut::<AudioSink>(unmarked).unwrap().set_volume(Volume::Linear(0.4));
    set::<SoundSettings>(driver.frames(3), |own| own.master = 100);
    assert_eq!([effect, unmarked].map(|own| volume(&driver, own)), ["0.25", "0.40"]);
}

#[test]
fn a_sink_that_the_game_keeps_setting_is_silent_at_zero_and_is_warned_of() {
    let (mut driver, _folder) = game(true);
    let engine = play(&mut driver, 1.0, SoundChannel::Effects);
    set::<SoundSettings>(&mut driver, |own| own.master = 0);
    for step in (0..20_u8).rev() {
        driver
            .world_mut()
            .get_mut::<AudioSink>(engine)
            .unwrap()
            .set_volume(Volume::Linear(f32::from(step) / 20.0));
        assert!(
            driver
                .get::<Output>(engine)
                .0
                .lock()
                .unwrap()
                .by_ref()
                .take(1000)
                .all(|own| own == 0.0)
        );
        driver.frames(1);
    }
    assert_logged("a sound is faded through its sink");
    set::<SoundSettings>(&mut driver, |own| own.master = 100);
    assert!(volume(&driver, engine) == "0.00" && !driver.get::<AudioSink>(engine).is_muted());
}

#[test]
fn a_pause_menu_holds_effects_and_lets_go_only_of_those_that_it_held() {
    let (mut driver, _folder) = game(true);
    let [playing, stopped] = [(); 2].map(|()| play(&mut driver, 1.0, SoundChannel::Effects));
    let music = play(&mut driver, 1.0, SoundChannel::Music);
    driver.get::<AudioSink>(stopped).pause();
    driver.act(Action::push("Pause"));
    let late = play(&mut driver, 1.0, SoundChannel::Effects);
    let paused = |driver: &Driver| {
        [playing, stopped, late, music].map(|own| driver.get::<AudioSink>(own).is_paused())
    };
    assert_eq!(paused(&driver), [true, true, true, false]);
    assert_eq!(
        driver.frames(seconds(1.1)).all::<With<AudioPlayer>>().len(),
        4,
        "the title's music has gone"
    );
    driver.act(Action::back());
    assert_eq!(paused(&driver), [false, true, false, false]);
}

#[test]
fn sounds_do_not_pile_up_with_a_device_or_without() {
    for has_device in [true, false] {
        let (mut driver, _folder) = game(has_device);
        driver.walk([South; 10]);
        assert_eq!(driver.all::<With<AudioPlayer>>().len(), 2);
    }
}

#[test]
fn a_file_that_is_missing_or_broken_is_mentioned_once_and_the_menus_work() {
    let (mut driver, _folder) = game(true);
    let broken: Handle<AudioSource> = driver.world().load_asset("broken.ogg");
    driver.wait_for(|world| world.resource::<Assets<AudioSource>>().contains(&broken));
    let mut failures = driver
        .world()
        .resource::<Messages<bevy::asset::UntypedAssetLoadFailedEvent>>()
        .get_cursor_current();
    for _ in 0..3 {
        driver.choose("Broken").choose("Missing");
    }
    driver.act(Action::push("Broken"));
    assert_eq!(driver.frames(seconds(1.1)).all::<With<AudioPlayer>>(), []);
    assert_eq!(log().matches("the sound `broken.ogg` cannot be played").count(), 1);
    assert_eq!(
        failures.read(driver.world().resource()).count(),
        0,
        "the missing file was tried again"
    );
    assert!(!driver.would_redraw());
}

#[test]
fn each_shipped_theme_has_a_short_sound_for_every_cue() {
    use Cue::*;
    let (mut driver, _folder) = game(false);
    for shipped in [ShippedTheme::Clean, ShippedTheme::Fantasy, ShippedTheme::Pixel] {
        let theme: Handle<Theme> = driver.world().load_asset(shipped);
        driver.wait_for(|world| world.resource::<Assets<Theme>>().contains(&theme));
        let cues = driver.world().resource::<Assets<Theme>>().get(&theme).unwrap().cues.clone();
        for cue in [Move, Change, Confirm, Back, Refuse, Edge, Open, Close] {
            let file: Handle<AudioSource> =
                driver.world().load_asset(cues.sound(cue).unwrap().path().unwrap());
            driver.wait_for(|world| world.resource::<Assets<AudioSource>>().contains(&file));
            let decoder =
                driver.world().resource::<Assets<AudioSource>>().get(&file).unwrap().decoder();
            let (rate, samples) =
                (decoder.sample_rate().get() as usize, decoder.collect::<Vec<f32>>());
            let peak = samples.iter().fold(0.0, |most: f32, own| most.max(own.abs()));
            assert!(
                samples.len() < rate / 2 && (0.03..0.7).contains(&peak),
                "{shipped:?} {cue:?}: {peak}"
            );
        }
    }
}

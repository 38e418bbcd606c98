//! What is written reads back equal.

use bevy_screen_nav::persist::SavedState;
use fastrand::Rng;

use crate::{
    random::{self, Shape},
    support::*,
};

#[test]
fn a_layout_written_to_ron_loads_equal() {
    let mut random = Rng::with_seed(1);
    let sample = layout(include_str!("../fixtures/game.nav.ron"));
    for built in (0..1000).map(|_| random::layout(&mut random, true).0).chain([sample]) {
        let text = built.to_ron().unwrap();
        assert_eq!(Layout::from_ron("m", &text), Ok(built), "{text}");
    }
}

#[test]
fn what_is_not_data_cannot_be_written_and_is_named() {
    let refusal =
        |screen: ScreenEntry| Layout::stack().with(screen).to_ron().unwrap_err().to_string();
    let by_function = ScreenEntry::named("A").id(|params: &Params| params.to_string());
    assert_eq!(refusal(by_function), "in `A`: a file cannot hold an id function; use `id_param`");
    assert!(
        refusal(with_options("A", ScreenOptions::new().icon(Handle::default())))
            .contains("`icon` is a handle")
    );
    assert!(
        refusal(with_options("A", ScreenOptions::new().split_at(f32::NAN)))
            .contains("finite and not negative")
    );
}

#[derive(Component, Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Post {
    slug: String,
    page: i64,
    zoom: f32,
    note: Option<String>,
    shape: Shape,
    maybe: Option<Shape>,
    tags: Vec<String>,
}

#[test]
fn a_formatted_link_opens_the_same_route() {
    let mut app = app();
    app.add_screen(|_: Build<Post>| {});
    let blog = Layout::switch().with("Index").with(ScreenEntry::of::<Post>().path(":slug/:page"));
    let mut driver = start(app, stack(&["Title"]).with(holder("Blog", blog).path("blog")));
    let random = &mut Rng::with_seed(2);
    for _ in 0..500 {
        let post = Post {
            slug: random::text(random),
            page: random.i64(..),
            zoom: random.f32() * 1e-6,
            note: random.bool().then(|| random::text(random)),
            shape: random::shape(random),
            maybe: random.bool().then(|| random::shape(random)),
            tags: vec![random::text(random); random.usize(..3)],
        };
        let link = driver.state().link_to(post.clone()).unwrap();
        let screen = driver.send(|nav| nav.open_link(&link)).screen("Post");
        assert_eq!(driver.get::<Post>(screen), &post, "{link}");
        assert_eq!(driver.state().link(driver.root()), Ok(link));
    }
    assert_no_warnings();
}

#[test]
fn a_save_restores_the_same_state_and_the_same_way_back() {
    let random = &mut Rng::with_seed(3);
    let mut driver = Driver::new(app());
    for _ in 0..150 {
        let (layout, names) = random::layout(random, false);
        let [played, restored] =
            [(); 2].map(|()| driver.world_mut().spawn(NavigationRoot::from(layout.clone())).id());
        driver.send(|nav| {
            (0..30).for_each(|_| nav.from(played).send(random::action(random, &names)))
        });
        let saved = SavedState::capture(driver.world(), played).unwrap();
        let read = SavedState::from_ron("save", saved.to_ron()).unwrap();
        assert_eq!(read, saved);
        read.restore(driver.world_mut(), restored);
        assert_eq!(SavedState::capture(driver.frames(1).world(), restored), Some(saved));

        let ways_back = [played, restored].map(|root| {
            let (mut tree, reducer) = (
                driver.state().tree_of(root).unwrap().clone(),
                driver.state().reducer(root).unwrap(),
            );
            (0..8)
                .map(|_| (tree.to_string(), reducer.reduce(&mut tree, &Action::back())))
                .collect::<Vec<_>>()
        });
        assert_eq!(ways_back[0], ways_back[1]);
        for root in [played, restored] {
            driver.world_mut().despawn(root);
        }
    }
}

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;

use super::super::{
    art::{Art, GOLD},
    game::{HeroAction, LIVES, Run},
};

#[derive(Component)]
struct Score;

#[derive(Component)]
struct Heart(u32);

#[derive(Component)]
struct Hint;

/// What follows a glyph, and what a finger is told instead.
#[derive(Component)]
struct Advice(&'static str, &'static str);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, update);
}

pub fn hud(art: &Art) -> impl Bundle + use<> {
    let icon = |width: f32, height: f32| Node { width: px(width), height: px(height), ..default() };
    let heart = art.heart.clone();
    let hearts = (0..LIVES)
        .map(move |index| (Heart(index), ImageNode::new(heart.clone()), icon(28.0, 24.0)));
    let bar = || (icon(5.0, 18.0), BackgroundColor(Color::WHITE), Pickable::IGNORE);
    let row = |gap: f32| Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        column_gap: px(gap),
        ..default()
    };
    (
        Node {
            flex_direction: FlexDirection::Column,
            justify_content: JustifyContent::SpaceBetween,
            padding: UiRect::all(px(20)),
            ..default()
        },
        children![
            (
                row(12.0),
                children![
                    (ImageNode::new(art.gem.clone()).with_color(GOLD), icon(24.0, 24.0)),
                    (
                        Score,
                        Text::new("0"),
                        ThemedText::Heading,
                        Node { flex_grow: 1.0, ..default() }
                    ),
                    (row(6.0), Children::spawn(SpawnIter(hearts))),
                    (
                        (ActionButton(Action::push("Pause")), AccessibleLabel::new("Pause")),
                        Node {
                            width: px(48),
                            height: px(48),
                            border_radius: BorderRadius::MAX,
                            ..row(5.0)
                        },
                        BackgroundColor(Color::WHITE.with_alpha(0.06)),
                        children![bar(), bar()],
                    ),
                ],
            ),
            (
                Hint,
                Node {
                    flex_direction: FlexDirection::Column,
                    margin: UiRect::bottom(px(32)),
                    row_gap: px(6),
                    ..row(0.0)
                },
                children![
                    ScreenItem::text("Catch the embers, {Preferences.name}!"),
                    (
                        row(8.0),
                        children![
                            ActionGlyph::new(HeroAction::Left),
                            ActionGlyph::new(HeroAction::Right),
                            (Advice("move", "Hold to move,"), ThemedText::Muted),
                            ActionGlyph::new(HeroAction::Jump),
                            (Advice("jump", "tap the sky to jump"), ThemedText::Muted)
                        ]
                    ),
                ],
            ),
        ],
    )
}

fn update(
    run: Single<&Run, With<FocusedScreen>>,
    device: Single<&ActiveDevice>,
    mut texts: Query<(&mut Text, Option<&Advice>), Or<(With<Score>, With<Advice>)>>,
    mut hints: Query<&mut Visibility, With<Hint>>,
    mut hearts: Query<(&Heart, &mut ImageNode)>,
) {
    for (mut text, advice) in &mut texts {
        text.set_if_neq(Text(match advice {
            Some(&Advice(_, touch)) if **device == ActiveDevice::Touch => touch.to_owned(),
            Some(&Advice(verb, _)) => verb.to_owned(),
            None => run.score.to_string(),
        }));
    }
    for mut hint in hints.iter_mut().filter(|_| run.elapsed > 8.0) {
        hint.set_if_neq(Visibility::Hidden);
    }
    for (Heart(index), mut image) in &mut hearts {
        image.color.set_alpha(if *index < run.lives { 1.0 } else { 0.1 });
    }
}

//! Every picture in the game, drawn from code, and the night scene behind it all.

use std::sync::LazyLock;

use bevy::{
    asset::RenderAssetUsages,
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

pub const GROUND: f32 = -220.0;
pub const GOLD: Color = Color::srgb_u8(255, 196, 84);

/// The layout shows some of these, as in `Image("{Art.gem}")`.
#[derive(Resource, Reflect)]
#[reflect(Resource)]
pub struct Art {
    pub hero: Handle<Image>,
    pub crawler: Handle<Image>,
    pub heart: Handle<Image>,
    pub pause: Handle<Image>,
    pub gem: Handle<Image>,
    pub glow: Handle<Image>,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Art>()
        .insert_resource(ClearColor(Color::srgb_u8(10, 12, 30)))
        .add_systems(Startup, spawn_scenery)
        .add_systems(Update, twinkle);
}

fn paint(width: u32, height: u32, colour: impl Fn(u32, u32) -> Color) -> Image {
    let pixels =
        (0..width * height).flat_map(|at| colour(at % width, at / width).to_srgba().to_u8_array());
    let size = Extent3d { width, height, depth_or_array_layers: 1 };
    Image::new(
        size,
        TextureDimension::D2,
        pixels.collect(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    )
}

#[rustfmt::skip]
const GEM: [&str; 8] = [
    "..wwwg..",
    ".wwgggh.",
    "wwgggghh",
    "gggggghh",
    ".gggghh.",
    ".ggghhh.",
    "..gghh..",
    "...hh...",
];

pub fn tinted_gem(tint: Color) -> Image {
    let (grey, tint) = (pixel_art(&GEM), tint.to_linear().to_vec4());
    let tinted = |x: u32, y: u32| {
        LinearRgba::from_vec4(
            grey.get_color_at(x, y).unwrap_or_default().to_linear().to_vec4() * tint,
        )
    };
    Image { sampler: ImageSampler::nearest(), ..paint(8, 8, |x, y| tinted(x, y).into()) }
}

fn pixel_art(rows: &[&str]) -> Image {
    let image = paint(rows[0].len() as u32, rows.len() as u32, |x, y| {
        match rows[y as usize].as_bytes()[x as usize] {
            b'c' => Color::srgb_u8(64, 168, 176),
            b'd' => Color::srgb_u8(36, 100, 120),
            b's' => Color::srgb_u8(244, 208, 170),
            b'k' => Color::srgb_u8(18, 16, 32),
            b'p' => Color::srgb_u8(142, 84, 190),
            b'r' => Color::srgb_u8(240, 84, 100),
            b'y' => GOLD,
            b'w' => Color::WHITE,
            b'g' => Color::srgb(0.75, 0.75, 0.75),
            b'h' => Color::srgb(0.5, 0.5, 0.5),
            _ => Color::NONE,
        }
    });
    Image { sampler: ImageSampler::nearest(), ..image }
}

impl FromWorld for Art {
    #[rustfmt::skip]
    fn from_world(world: &mut World) -> Self {
        let mut images = world.resource_mut::<Assets<Image>>();
        Self {
            hero: images.add(pixel_art(&[
                "...cc.....",
                "..cccc....",
                ".cccccc...",
                ".cdsksk...",
                ".cdssss...",
                "..cccc..h.",
                ".ccccccshh",
                ".dcccc.hyh",
                ".dcccc.hwh",
                "ddcccc.hhh",
                "..k..k....",
                "..kk.kk...",
            ])),
            crawler: images.add(pixel_art(&[
                ".p..p..p..",
                ".pppppppp.",
                "pppppppppp",
                "ppwkppwkpp",
                "pppppppppp",
                ".pp.pp.pp.",
            ])),
            heart: images.add(pixel_art(&[
                ".rr.rr.",
                "rwrrrrr",
                "rrrrrrr",
                ".rrrrr.",
                "..rrr..",
                "...r...",
            ])),
            pause: images.add(pixel_art(&["ww.ww"; 7])),
            gem: images.add(pixel_art(&GEM)),
            glow: images.add(paint(64, 64, |x, y| {
                let distance = Vec2::new(x as f32, y as f32).distance(Vec2::splat(31.5)) / 32.0;
                Color::WHITE.with_alpha((1.0 - distance).max(0.0).powi(3) * 1.6)
            })),
        }
    }
}

pub fn sprite(image: &Handle<Image>, color: Color, width: f32, height: f32) -> Sprite {
    Sprite { image: image.clone(), color, custom_size: Some(Vec2::new(width, height)), ..default() }
}

/// Painted once, since an audit starts the game hundreds of times.
static HILLS: LazyLock<[Image; 2]> = LazyLock::new(|| {
    [(0.0, Color::srgb_u8(52, 36, 80)), (1.0, Color::srgb_u8(30, 25, 58))].map(|(layer, shade)| {
        paint(1200, 100, |x, y| {
            let along = x as f32 / 1200.0 * (26.0 + layer * 15.0) + layer * 2.0;
            let crest = 32.0 + layer * 30.0 + along.sin() * 18.0 + (along * 2.7).sin() * 7.0;
            shade.with_alpha((y as f32 - crest).clamp(0.0, 1.0))
        })
    })
});

#[derive(Component)]
struct Star(f32);

fn spawn_scenery(mut commands: Commands, art: Res<Art>, mut images: ResMut<Assets<Image>>) {
    let (top, horizon) = (Color::srgb_u8(10, 12, 30), Color::srgb_u8(96, 52, 96));
    let sky = images.add(paint(1, 256, |_, y| top.mix(&horizon, (y as f32 / 255.0).powi(3))));
    commands.spawn((
        sprite(&sky, Color::WHITE, 4000.0, 700.0),
        Transform::from_xyz(0.0, GROUND + 350.0, -9.0),
    ));

    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..260 {
        let (x, y) = (random.f32() * 1600.0 - 800.0, random.f32() * 1100.0 - 60.0);
        let size = 6.0 + random.f32() * 8.0;
        commands.spawn((
            Star(random.f32() * 7.0),
            sprite(&art.glow, Color::WHITE, size, size),
            Transform::from_xyz(x, y, -8.0),
        ));
    }
    let moon = images.add(paint(96, 96, |x, y| {
        let inside =
            |centre: Vec2| (46.0 - Vec2::new(x as f32, y as f32).distance(centre)).clamp(0.0, 1.0);
        Color::srgb_u8(255, 240, 210)
            .with_alpha(inside(Vec2::splat(48.0)) * (1.0 - inside(Vec2::new(26.0, 36.0))))
    }));
    commands
        .spawn((sprite(&moon, Color::WHITE, 72.0, 72.0), Transform::from_xyz(390.0, 210.0, -7.0)));

    for (hills, depth) in HILLS.iter().zip([-6.0, -5.0]) {
        commands.spawn((
            sprite(&images.add(hills.clone()), Color::WHITE, 2400.0, 200.0),
            Transform::from_xyz(0.0, GROUND + 100.0, depth),
        ));
    }
    for (shade, height, depth) in
        [(Color::srgb_u8(14, 16, 30), 2000.0, -3.0), (Color::srgb_u8(44, 84, 84), 8.0, -2.0)]
    {
        commands.spawn((
            Sprite::from_color(shade, Vec2::new(4000.0, height)),
            Transform::from_xyz(0.0, GROUND - height / 2.0, depth),
        ));
    }
}

fn twinkle(mut stars: Query<(&Star, &mut Sprite)>, time: Res<Time>) {
    for (Star(phase), mut sprite) in &mut stars {
        sprite.color.set_alpha(0.65 + 0.35 * (time.elapsed_secs() * 1.3 + phase).sin());
    }
}

//! Draws every picture in `assets/front_end`. Run the example with `--paint` to write them again.

use std::path::Path;

use bevy::{
    asset::RenderAssetUsages,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

const INK: Color = Color::srgb_u8(16, 18, 14);
const STONE: Color = Color::srgb_u8(96, 104, 98);
const SLATE: Color = Color::srgb_u8(32, 40, 34);
const MOSS: Color = Color::srgb_u8(92, 138, 52);
const WOOD: Color = Color::srgb_u8(84, 54, 32);
const GOLD: Color = Color::srgb_u8(232, 196, 96);

pub fn paint_all() -> Result {
    save("stone/wall.png", 320, 180, 4, wall)?;
    save("stone/button.png", 16, 16, 3, |at| slab(at, STONE, 0.12))?;
    save("stone/button-focused.png", 16, 16, 3, |at| slab(at, GOLD, 0.12))?;
    save("stone/button-pressed.png", 16, 16, 3, |at| slab(at, GOLD.darker(0.15), -0.1))?;
    save("stone/button-disabled.png", 16, 16, 3, |at| slab(at, SLATE, 0.01))?;
    save("stone/row.png", 16, 16, 3, |at| framed(at, &[INK], SLATE.with_alpha(0.9)))?;
    save("stone/row-focused.png", 16, 16, 3, |at| framed(at, &[GOLD, INK], SLATE.lighter(0.02)))?;
    save("stone/panel.png", 16, 16, 3, panel)?;
    save("stone/bar.png", 16, 16, 3, plank)?;
    for (name, way) in
        [("south", Vec2::Y), ("east", Vec2::X), ("west", Vec2::NEG_X), ("north", Vec2::NEG_Y)]
    {
        save(&format!("stone/{name}.png"), 26, 26, 2, |at| face_buttons(at, way))?;
    }
    save("logo.png", 64, 44, 5, cairn)?;
    save("levels/first.png", 320, 180, 4, hills)
}

/// Each of the `width` by `height` pixels is written `zoom` times as large, so that it stays sharp.
fn save(name: &str, width: u32, height: u32, zoom: u32, colour: impl Fn(IVec2) -> Color) -> Result {
    let size = Extent3d { width: width * zoom, height: height * zoom, depth_or_array_layers: 1 };
    let pixels = (0..size.width * size.height)
        .map(|index| (UVec2::new(index % size.width, index / size.width) / zoom).as_ivec2())
        .flat_map(|at| colour(at).to_srgba().to_u8_array());
    let format = TextureFormat::Rgba8UnormSrgb;
    let image = Image::new(
        size,
        TextureDimension::D2,
        pixels.collect(),
        format,
        RenderAssetUsages::default(),
    );
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/front_end").join(name);
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    Ok(image.try_into_dynamic()?.save(path)?)
}

/// From 0 to 1, and the same for the same cell.
fn noise(cell: IVec2) -> f32 {
    fastrand::Rng::with_seed((cell.x as u64) << 32 ^ cell.y as u32 as u64).f32()
}

/// How far a pixel is from the edge of a 16 by 16 picture whose corners are cut off.
fn depth(at: IVec2) -> i32 {
    let from_edge = at.min(15 - at);
    from_edge.min_element().min(from_edge.element_sum() - 2)
}

fn framed(at: IVec2, rings: &[Color], inside: Color) -> Color {
    usize::try_from(depth(at))
        .map_or(Color::NONE, |ring| rings.get(ring).copied().unwrap_or(inside))
}

fn slab(at: IVec2, face: Color, relief: f32) -> Color {
    let bevel = face.lighter(if at.element_sum() < 15 { relief } else { -relief * 0.6 });
    framed(at, &[INK, bevel], face)
}

fn panel(at: IVec2) -> Color {
    let is_stud = at.min(15 - at).cmpeq(IVec2::splat(2)).all();
    if is_stud { GOLD } else { framed(at, &[INK, WOOD.lighter(0.04), WOOD, WOOD, INK], SLATE) }
}

fn plank(at: IVec2) -> Color {
    match at.y {
        0 => WOOD.lighter(0.03),
        14 => WOOD.darker(0.025),
        15 => INK,
        _ => WOOD,
    }
}

fn wall(at: IVec2) -> Color {
    let shifted = at + IVec2::new(at.y / 12 % 2 * 13, 0);
    let (brick, within) = (shifted / IVec2::new(26, 12), shifted % IVec2::new(26, 12));
    let growth = noise(at / 2) * 0.3 + noise(brick + 99) * 0.7 - within.y as f32 * 0.06;
    let surface = match within.min_element() {
        0 => INK,
        _ if growth > 0.55 => MOSS,
        _ => STONE.mix(&SLATE, noise(brick) * 0.5),
    };
    // Text lies over the middle, so that is kept dark.
    let from_middle = ((at.x - 160) as f32 / 160.0).abs();
    surface.mix(&INK, 0.82 - 0.5 * (from_middle * from_middle * 8.0).floor() / 8.0)
}

/// The four face buttons, with the one that lies `way` lit. That is right for every brand.
fn face_buttons(at: IVec2, way: Vec2) -> Color {
    let is_on = |side: &Vec2| (at.as_vec2() - 12.5).distance(*side * 8.0) < 4.6;
    match [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y].into_iter().find(is_on) {
        Some(side) if side == way => GOLD,
        Some(_) => STONE,
        None => Color::NONE,
    }
}

fn cairn(at: IVec2) -> Color {
    let stones = [(33.0, 8.0, 9.0, 6.0), (30.0, 19.0, 17.0, 8.0), (32.0, 33.0, 27.0, 10.0)];
    let shade = |(x, y, across, up): (f32, f32, f32, f32)| {
        let inside = (at.as_vec2() - Vec2::new(x, y)) / Vec2::new(across, up);
        let face = if inside.y < noise(at.with_y(0) / 2) * 0.5 - 0.55 { MOSS } else { STONE };
        let lit = face.lighter(0.05 - 0.05 * (inside.element_sum() * 1.5).round());
        (inside.length() < 1.0).then_some(lit)
    };
    stones.into_iter().find_map(shade).unwrap_or(Color::NONE)
}

fn hills(at: IVec2) -> Color {
    let Vec2 { x, y } = at.as_vec2();
    let crest =
        |level: f32, phase: f32| y > level + (x / 19.0 + phase).sin() * 7.0 + (x / 7.0).sin() * 2.0;
    match at.y {
        112..114 => MOSS,
        114.. => WOOD.mix(&INK, 0.2 + (noise(at / 3) * 3.0).floor() * 0.08),
        _ if crest(96.0, 2.0) => MOSS.mix(&INK, 0.5),
        _ if crest(80.0, 0.0) => Color::srgb_u8(58, 96, 96),
        _ => {
            Color::srgb_u8(28, 52, 76).mix(&Color::srgb_u8(124, 164, 156), (y / 8.0).floor() / 12.0)
        }
    }
}

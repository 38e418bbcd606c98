//! What differs between an earlier book's pictures and today's.

use std::{fmt, fs};

use bevy::prelude::*;
use image::{ImageFormat, RgbImage};

use super::{
    error::BookError,
    folder::Index,
    shot::{Shot, plain_name},
};

/// Two graphics drivers may round a colour differently, by this much of 255.
const TOLERANCE: u8 = 3;

/// A picture that is new, gone or changed.
pub(super) struct Change {
    pub(super) name: String,
    /// The earlier picture's PNG, and its size.
    pub(super) before: Option<(Vec<u8>, UVec2)>,
    /// The place of today's picture among the shots.
    pub(super) now: Option<usize>,
    /// What encloses the pixels that differ, where the two are of one size.
    pub(super) rect: Option<Rect>,
}

impl Change {
    /// Where today's book keeps its copy of the earlier picture.
    pub(super) fn earlier_file(&self) -> String {
        format!("earlier/{}.png", plain_name(&self.name))
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = match (&self.before, self.now) {
            (None, _) => "new",
            (_, None) => "gone",
            _ => "changed",
        };
        write!(f, "{}: {word}", self.name)
    }
}

fn decode(png: &[u8]) -> image::ImageResult<RgbImage> {
    Ok(image::load_from_memory_with_format(png, ImageFormat::Png)?.into_rgb8())
}

/// What encloses the pixels that differ, among those `within` a rectangle.
fn difference(before: &RgbImage, now: &RgbImage, within: URect) -> Option<Rect> {
    let differs = |at: &UVec2| {
        let (before, now) = (before.get_pixel(at.x, at.y).0, now.get_pixel(at.x, at.y).0);
        before.iter().zip(now).any(|(before, now)| before.abs_diff(now) > TOLERANCE)
    };
    let rows = within.min.y..within.max.y;
    let pixels = rows.flat_map(|y| (within.min.x..within.max.x).map(move |x| UVec2::new(x, y)));
    let squares = pixels.filter(differs).map(|at| URect::from_corners(at, at + 1));
    Some(squares.reduce(|all, own| all.union(own))?.as_rect())
}

/// Unless today's book `is_whole`, a picture that it lacks is not taken to be gone.
pub(super) fn changes(
    earlier: &Index,
    shots: &[Shot],
    is_whole: bool,
) -> Result<Vec<Change>, BookError> {
    let names: Vec<String> = shots.iter().map(Shot::name).collect();
    let mut is_new = vec![true; shots.len()];
    let mut all = Vec::new();
    for (name, file) in earlier.pictures() {
        let fault = |cause: String| BookError::Read { file: file.clone(), cause };
        let png = fs::read(&file).map_err(|cause| fault(cause.to_string()))?;
        let unpaired = || (0..shots.len()).filter(|&at| is_new[at] && !earlier.has(&names[at]));
        let now = (names.iter().position(|own| own == name))
            .or_else(|| unpaired().find(|&at| shots[at].png == png))
            .or_else(|| unpaired().find(|&at| shots[at].may_have_been(name)));
        now.into_iter().for_each(|at| is_new[at] = false);
        if now.map_or(!is_whole, |at| shots[at].png == png) {
            continue;
        }
        let before = decode(&png).map_err(|cause| fault(cause.to_string()))?;
        let size = UVec2::from(before.dimensions());
        let mut rect = None;
        if let Some(shot) = now.map(|at| &shots[at]).filter(|own| own.size == size) {
            let pixels = decode(&shot.png).map_err(|cause| fault(cause.to_string()))?;
            rect = difference(&before, &pixels, shot.subject);
            if rect.is_none() {
                continue;
            }
        }
        let name = now.map_or(name, |at| &names[at]).to_owned();
        all.push(Change { name, before: Some((png, size)), now, rect });
    }
    let new = names.into_iter().enumerate().filter(|&(at, _)| is_new[at]);
    all.extend(new.map(|(at, name)| Change { name, before: None, now: Some(at), rect: None }));
    Ok(all)
}

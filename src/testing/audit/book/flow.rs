//! The ways between the scenes: as a tree for the whole book, and as a list for each scene.

use std::collections::VecDeque;

use super::{
    html::Html,
    shot::{Shot, plain_name},
};
use crate::testing::audit::sight::Way;

/// A browser stops nesting elements at some depth, so a longer way starts a tree of its own.
const MAX_DEPTH: usize = 32;

pub(super) fn scene_id(scene: &str) -> String {
    format!("scene-{}", plain_name(scene))
}

/// Writes each scene once, under the scene that the fewest presses lead to it from. `covers` has
/// the first picture of each.
pub(super) fn write_tree(html: &mut Html, covers: &[&Shot], ways: &[Way]) {
    let mut branches: Vec<Vec<(usize, &str)>> = vec![Vec::new(); covers.len()];
    let mut is_placed = vec![false; covers.len()];
    html.markup("<div class=\"flow\"><ul>");
    for root in 0..covers.len() {
        if std::mem::replace(&mut is_placed[root], true) {
            continue;
        }
        let mut open = VecDeque::from([(root, 0)]);
        while let Some((from, depth)) = open.pop_front() {
            for way in ways.iter().filter(|own| own.from == covers[from].scene && depth < MAX_DEPTH)
            {
                let to = covers.iter().position(|own| own.scene == way.to);
                if let Some(to) = to.filter(|&to| !is_placed[to]) {
                    is_placed[to] = true;
                    branches[from].push((to, &way.by));
                    open.push_back((to, depth + 1));
                }
            }
        }
        write_branch(html, covers, &branches, (root, ""));
    }
    html.markup("</ul></div>\n");
}

fn write_branch(
    html: &mut Html,
    covers: &[&Shot],
    branches: &[Vec<(usize, &str)>],
    (at, by): (usize, &str),
) {
    let shot = covers[at];
    html.markup("<li>").open("a", &[("href", &format!("#{}", scene_id(&shot.scene)))]);
    html.image(&shot.file(), shot.size, "").markup("<span>");
    if !by.is_empty() {
        html.element("small", &[], format!("{by} →"));
    }
    html.text(&shot.scene).markup("</span></a>");
    if !branches[at].is_empty() {
        html.markup("<ul>");
        branches[at].iter().for_each(|&next| write_branch(html, covers, branches, next));
        html.markup("</ul>");
    }
    html.markup("</li>\n");
}

/// Writes every press that leads from `scene` to another one.
pub(super) fn write_ways_on(html: &mut Html, scene: &str, covers: &[&Shot], ways: &[Way]) {
    let is_pictured = |way: &&Way| covers.iter().any(|own| own.scene == way.to);
    html.markup("<ul class=\"ways\">");
    for way in ways.iter().filter(|own| own.from == scene).filter(is_pictured) {
        html.markup("<li>").text(&way.by).markup(" → ").link(&scene_id(&way.to), &way.to);
        html.markup("</li>");
    }
    html.markup("</ul>\n");
}

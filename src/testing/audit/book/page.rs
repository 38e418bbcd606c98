//! The book's page: changes, findings, the flow, the pictures, and the texts.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::{
    compare::Change,
    flow::{self, scene_id},
    html::Html,
    shot::{Shot, plain_name},
};
use crate::testing::{
    audit::{
        report::{Fault, Finding},
        sight::Survey,
        words::Original,
    },
    moves::Move,
};

/// What the page calls the language that the game starts in.
const OWN_LANGUAGE: &str = "original";

pub(super) fn write(survey: &Survey, shots: &[Shot], changes: Option<&[Change]>) -> String {
    let mut page = Page { html: Html::default(), survey, shots };
    let scenes: Vec<&[Shot]> = shots.chunk_by(|a, b| a.scene == b.scene).collect();
    let covers: Vec<&Shot> = scenes.iter().map(|all| &all[0]).collect();
    page.head(changes.is_some());
    changes.into_iter().for_each(|all| page.changes(all));
    page.findings();
    page.html.markup("<h2 id=\"flow\">Flow</h2>\n");
    flow::write_tree(&mut page.html, &covers, &survey.ways);
    page.html.markup("<h2 id=\"screens\">Screens</h2>\n");
    scenes.iter().for_each(|all| page.scene(all, &covers));
    page.texts();
    page.html.markup("</main>\n<script>\n").markup(include_str!("page.js")).markup("</script>\n");
    page.html.finish()
}

struct Page<'a> {
    html: Html,
    survey: &'a Survey,
    shots: &'a [Shot],
}

fn language_of(shot: &Shot) -> &str {
    shot.language.as_deref().unwrap_or(OWN_LANGUAGE)
}

fn picture_id(shot: &Shot) -> String {
    format!("picture-{}", plain_name(&shot.name()))
}

/// The style that lays an element over `rect`, in a picture of this size.
fn placed(rect: Rect, size: UVec2) -> String {
    let [corner, extent] = [rect.min, rect.size()].map(|own| own * 100.0 / size.as_vec2());
    let (Vec2 { x, y }, Vec2 { x: width, y: height }) = (corner, extent);
    format!("left:{x:.2}%;top:{y:.2}%;width:{width:.2}%;height:{height:.2}%")
}

fn shape_of(size: UVec2) -> &'static str {
    if size.y > size.x { "tall" } else { "wide" }
}

impl Page<'_> {
    fn head(&mut self, is_compared: bool) {
        let html = self.html.markup(include_str!("head.html"));
        html.markup("<style>\n").markup(include_str!("page.css")).markup("</style>\n<nav>");
        if is_compared {
            html.link("changes", "Changes");
        }
        for part in ["Findings", "Flow", "Screens", "Texts"] {
            html.link(&part.to_lowercase(), part);
        }
        let views = self.shots.iter().map(|own| own.view.as_str()).collect();
        let languages = self.shots.iter().map(language_of).collect();
        for (key, all) in [("view", views), ("language", languages)] {
            Self::filter(html, key, all);
        }
        let report = &self.survey.report;
        html.markup("</nav>\n<main>\n<h1>The menus in pictures</h1>\n");
        let summary = format!(
            "Screens reached: {} of {}. Pictures: {}. Findings: {}.",
            report.screens_reached,
            report.screens,
            self.shots.len(),
            report.findings.len()
        );
        html.element("p", &[], summary);
        if !report.is_complete() {
            html.markup("<p class=\"warning\">This book is not complete. Its report says why.</p>");
        }
        html.markup("<details><summary>The audit's report</summary>").element("pre", &[], report);
        html.markup("</details>\n");
    }

    /// A list to show only one view, or only one language. The script unhides it.
    fn filter(html: &mut Html, key: &'static str, all: Vec<&str>) {
        let is_first = |&(at, own): &(usize, &&str)| !all[..at].contains(own);
        let distinct: Vec<&&str> =
            all.iter().enumerate().filter(is_first).map(|own| own.1).collect();
        if distinct.len() > 1 {
            html.open("select", &[("name", &key), ("aria-label", &key), ("hidden", &"")]);
            html.element("option", &[("value", &"")], format!("Every {key}"));
            distinct.iter().for_each(|own| _ = html.element("option", &[("value", own)], own));
            html.markup("</select>");
        }
    }

    fn changes(&mut self, changes: &[Change]) {
        self.html.markup("<h2 id=\"changes\">Changes</h2>\n");
        if changes.is_empty() {
            self.html.markup("<p>Every picture is as the earlier book has it.</p>\n");
        }
        for change in changes {
            self.html.element("h3", &[], change).markup("<div class=\"pair\">");
            let before = change.before.as_ref().map(|own| (change.earlier_file(), own.1, "Before"));
            let now = change.now.map(|at| (self.shots[at].file(), self.shots[at].size, "Now"));
            for (file, size, when) in before.into_iter().chain(now) {
                let html = self.html.open("figure", &[("class", &shape_of(size))]);
                html.open("a", &[("class", &"frame"), ("href", &file)]).image(&file, size, when);
                if let Some(rect) = change.rect {
                    html.element(
                        "span",
                        &[("class", &"change"), ("style", &placed(rect, size))],
                        "",
                    );
                }
                html.markup("</a>").element("figcaption", &[], when).markup("</figure>");
            }
            self.html.markup("</div>\n");
        }
    }

    fn findings(&mut self) {
        self.html.markup("<h2 id=\"findings\">Findings</h2>\n");
        if self.survey.report.findings.is_empty() {
            self.html.markup("<p>The audit has found nothing.</p>\n");
        }
        for finding in &self.survey.report.findings {
            let mut sightings = self.shots.iter().filter_map(|shot| {
                Some((shot, shot.marks.iter().find(|own| own.finding.is_same(finding))?))
            });
            let first = sightings.next();
            self.html.markup("<article class=\"finding\">");
            if let Some((shot, mark)) = first {
                let html = self.html.open("figure", &[("class", &shape_of(shot.size))]);
                html.open("a", &[("class", &"frame"), ("href", &shot.file())]);
                html.image(&shot.file(), shot.size, &shot.name());
                let style = placed(mark.rect, shot.size);
                html.element("span", &[("class", &"mark"), ("style", &style)], "").markup("</a>");
                html.element("figcaption", &[], shot.name()).markup("</figure>");
            }
            self.html.markup("<div>").element("h3", &[], finding.name());
            self.explain(first.map_or(finding, |(_, mark)| &mark.finding));
            if first.is_none() && finding.fault == Fault::MissingTranslation {
                self.html.markup("<p>No picture shows this text. A screen reader may say it.</p>");
            }
            for (at, (shot, _)) in sightings.enumerate() {
                self.html.markup(if at == 0 { "Also in: " } else { " · " });
                self.html.link(&picture_id(shot), shot.name());
            }
            self.html.markup("</div></article>\n");
        }
    }

    fn explain(&mut self, finding: &Finding) {
        self.html.element("p", &[], &finding.message);
        self.presses(&finding.moves);
    }

    fn presses(&mut self, moves: &[Move]) {
        if !moves.is_empty() {
            self.html.markup("<p class=\"presses\">To see it:");
            moves.iter().for_each(|own| _ = self.html.markup(" ").element("kbd", &[], own));
            self.html.markup("</p>");
        }
    }

    fn scene(&mut self, shots: &[Shot], covers: &[&Shot]) {
        let scene = &shots[0].scene;
        self.html.element("h3", &[("id", &scene_id(scene))], scene);
        flow::write_ways_on(&mut self.html, scene, covers, &self.survey.ways);
        self.html.markup("<div class=\"pictures\">\n");
        shots.iter().for_each(|shot| self.picture(shot));
        self.html.markup("</div>\n");
    }

    fn picture(&mut self, shot: &Shot) {
        let (id, html) = (picture_id(shot), &mut self.html);
        html.open(
            "figure",
            &[
                ("id", &id),
                ("class", &shape_of(shot.size)),
                ("data-view", &shot.view),
                ("data-language", &language_of(shot)),
            ],
        );
        let way = format!("To see it: {}", Move::listed(&shot.moves));
        html.open("a", &[("class", &"frame"), ("href", &shot.file()), ("title", &way)]);
        html.image(&shot.file(), shot.size, &shot.name());
        for (at, (_, rect)) in shot.texts.iter().enumerate() {
            let (id, style) = (format!("{id}-{at}"), placed(*rect, shot.size));
            html.element("span", &[("class", &"text"), ("id", &id), ("style", &style)], "");
        }
        for (number, mark) in (1..).zip(&shot.marks) {
            html.open("span", &[("class", &"mark"), ("style", &placed(mark.rect, shot.size))]);
            html.element("b", &[], number).markup("</span>");
        }
        html.markup("</a><figcaption>").text(shot.caption()).markup("<ol>");
        for mark in &shot.marks {
            self.html.markup("<li>").element("strong", &[], mark.finding.name());
            self.explain(&mark.finding);
            self.html.markup("</li>");
        }
        self.html.markup("</ol></figcaption></figure>\n");
    }

    fn texts(&mut self) {
        let mut places: BTreeMap<&Original, Vec<(&Shot, usize)>> =
            self.survey.originals.iter().map(|own| (own, Vec::new())).collect();
        for shot in self.shots {
            for (at, (original, _)) in shot.texts.iter().enumerate() {
                let is_new = |own: &&mut Vec<(&Shot, usize)>| {
                    own.last().is_none_or(|(last, _)| !std::ptr::eq(*last, shot))
                };
                places
                    .get_mut(original)
                    .filter(is_new)
                    .into_iter()
                    .for_each(|own| own.push((shot, at)));
            }
        }
        let html = self.html.markup("<h2 id=\"texts\">Texts</h2>\n<div class=\"texts\">\n");
        for (original, places) in places {
            if places.is_empty() {
                html.markup("<p>").text(original).markup(" <small>in no picture</small></p>\n");
                continue;
            }
            html.markup("<details>").element("summary", &[], original).markup("<ul>");
            for (shot, at) in places {
                html.open(
                    "li",
                    &[("data-view", &shot.view), ("data-language", &language_of(shot))],
                );
                html.link(&format!("{}-{at}", picture_id(shot)), shot.name()).markup("</li>");
            }
            html.markup("</ul></details>\n");
        }
        html.markup("</div>\n");
    }
}

//! Goes back to one sight or finding in an app that draws, and takes its pictures.

use std::{collections::HashSet, io::Cursor, time::Duration};

use bevy::{prelude::*, text::EditableText};
use image::ImageFormat;

use super::shot::{Mark, Shot};
use crate::testing::{
    Driver,
    audit::{
        game::start,
        profile::View,
        report::{Fault, Finding},
        settings::Plan,
        sight::Sight,
    },
    loading::{LoadsTakeNoTime, update_in_no_time},
    moves::Move,
    renderer::Renderer,
};

/// A list gets this many pictures.
const MAX_PAGES: usize = 8;

/// How far around its new words a detail is compared, in pixels.
const MARGIN: f32 = 4.0;

#[derive(Default)]
pub(super) struct Haul {
    pub(super) shots: Vec<Shot>,
    /// The pictures that could not be taken, and why.
    pub(super) gaps: Vec<String>,
    /// What lies beyond the book's own bounds.
    pub(super) notes: Vec<String>,
}

impl Haul {
    pub(super) fn and(mut self, other: Self) -> Self {
        self.shots.extend(other.shots);
        self.gaps.extend(other.gaps);
        self.notes.extend(other.notes);
        self
    }
}

/// One thread's means of taking pictures.
pub(super) struct Studio<'a> {
    pub(super) plan: &'a Plan,
    pub(super) renderer: &'a Renderer,
    pub(super) findings: &'a [Finding],
    pub(super) game: &'a dyn Fn() -> App,
}

/// What the pictures of one screen in one view have in common.
struct Pose<'a> {
    scene: String,
    detail: Option<String>,
    view: String,
    language: Option<String>,
    moves: Vec<Move>,
    /// Each with its node, if it has one.
    findings: Vec<(Finding, Option<Entity>)>,
    /// If there are any, only the pages that show one of these are taken.
    subjects: &'a [Entity],
}

impl Studio<'_> {
    fn replay(&self, moves: &[Move]) -> Driver {
        let mut app = self.renderer.build(self.game);
        app.insert_resource(LoadsTakeNoTime);
        let mut driver = start(app, true);
        driver.play(moves);
        driver
    }

    pub(super) fn shoot_sight(&self, sight: &Sight, haul: &mut Haul) {
        let mut driver = self.replay(&sight.moves);
        // A detail is there for its words, which are the same in every view.
        let views = self.plan.views();
        for view in views.iter().take(if sight.new_words.is_empty() { usize::MAX } else { 1 }) {
            // The moves begin with the change to the profile that the audit plays in.
            let is_own = view.profile.is_some() && view.profile == self.plan.own_profile();
            let change = if is_own { &[] } else { view.change.as_slice() };
            let mut moves = [&sight.moves, change].concat();
            if !driver.play(change).place().is_same_screen(&sight.place) {
                // A logo may have moved on meanwhile, so the view is changed first.
                moves = [&sight.moves[..sight.setup], change, &sight.moves[sight.setup..]].concat();
                driver = self.replay(&moves);
            }
            let name = view.name_in(&mut driver);
            if !driver.place().is_same_screen(&sight.place) {
                // A flag of the profile's may take the screen away, and that is no gap.
                if view.profile.is_none() {
                    let scene = &sight.scene;
                    haul.gaps.push(format!(
                        "a picture of `{scene}`, {name}: the same presses did not lead there twice"
                    ));
                }
                driver = self.replay(&sight.moves);
                continue;
            }
            let on_show = driver.originals_on_show().into_iter();
            let subjects: Vec<Entity> =
                on_show.filter(|own| sight.new_words.contains(&own.0)).map(|own| own.1).collect();
            if subjects.is_empty() && !sight.new_words.is_empty() {
                continue;
            }
            let pose = Pose {
                scene: sight.scene.clone(),
                detail: sight.detail(),
                view: name,
                language: sight.language.clone(),
                findings: self.findings_on_show(&mut driver, sight, view, &moves),
                subjects: if sight.is_variant { &[] } else { &subjects },
                moves,
            };
            self.shoot_pages(&mut driver, &pose, haul);
        }
    }

    /// The report has each finding once, but it may show in several views and languages.
    fn findings_on_show(
        &self,
        driver: &mut Driver,
        sight: &Sight,
        view: &View,
        moves: &[Move],
    ) -> Vec<(Finding, Option<Entity>)> {
        let mut all = Vec::new();
        for flaw in driver.flaws(self.plan, view.profile.as_ref(), true) {
            let own = Finding {
                fault: flaw.fault,
                screen: sight.place.path.clone(),
                control: Some(flaw.name),
                message: flaw.message,
                moves: moves.to_vec(),
                language: sight.language.clone(),
            };
            if self.findings.iter().any(|known| known.is_same(&own)) {
                all.push((own, flaw.node));
            }
        }
        let is_lacking = |own: &&Finding| {
            own.fault == Fault::MissingTranslation && own.language == sight.language
        };
        for finding in self.findings.iter().filter(is_lacking) {
            let own = Finding { moves: moves.to_vec(), ..finding.clone() };
            all.extend(driver.node_of(finding).map(|node| (own, Some(node))));
        }
        all
    }

    pub(super) fn shoot_finding(&self, finding: &Finding, haul: &mut Haul) {
        // The last move is the one that panics, or that may lead away from the control.
        let is_by_last = matches!(finding.fault, Fault::Panic | Fault::UnhandledAction);
        let moves = &finding.moves[..finding.moves.len().saturating_sub(usize::from(is_by_last))];
        let mut driver = self.replay(moves);
        let node = driver.node_of(finding);
        let pose = Pose {
            scene: driver.place().title(None),
            detail: Some(format!("at {}", finding.name())),
            view: self.view_after(moves).name_in(&mut driver),
            language: finding.language.clone(),
            moves: moves.to_vec(),
            findings: vec![(finding.clone(), node)],
            subjects: node.as_slice(),
        };
        let before = haul.shots.len();
        if node.is_some() {
            self.shoot_pages(&mut driver, &pose, haul);
        }
        // It is about the whole screen, or about something that is wholly out of sight.
        if haul.shots.len() == before {
            let pose = Pose { findings: vec![(finding.clone(), None)], subjects: &[], ..pose };
            self.shoot(&mut driver, &pose, 0, haul);
        }
    }

    /// The view that these moves have last changed to.
    fn view_after(&self, moves: &[Move]) -> View {
        let last_change = |view: &View| moves.iter().rposition(|own| view.change == Some(*own));
        let changed = self.plan.views().into_iter().filter(|own| last_change(own).is_some());
        changed.max_by_key(last_change).unwrap_or(View { change: None, profile: None })
    }

    /// Takes the screen as it is, and then the rest of its longest list.
    fn shoot_pages(&self, driver: &mut Driver, pose: &Pose<'_>, haul: &mut Haul) {
        let before = haul.shots.len();
        self.shoot(driver, pose, 0, haul);
        let Some((list, positions)) = driver.further_pages() else { return };
        let first = driver.world().get::<ScrollPosition>(list).map(|own| own.0).unwrap_or_default();
        let scroll = |driver: &mut Driver, position: Vec2| {
            if let Some(mut own) = driver.world_mut().get_mut::<ScrollPosition>(list) {
                own.0 = position;
            }
            // A virtual list builds its rows in one frame, and measures them in the next.
            (0..2).for_each(|_| update_in_no_time(driver));
        };
        let mut shown = HashSet::new();
        driver.shows_more_than(&mut shown);
        if positions.len() >= MAX_PAGES && pose.subjects.is_empty() {
            let (scene, view) = (&pose.scene, &pose.view);
            haul.notes.push(format!(
                "the list in `{scene}`, {view}, past its first {MAX_PAGES} pictures"
            ));
        }
        for (page, position) in (1..MAX_PAGES).zip(positions) {
            scroll(driver, position);
            // One picture of a detail is enough.
            let is_done = !pose.subjects.is_empty() && haul.shots.len() > before;
            if !is_done && driver.shows_more_than(&mut shown) {
                self.shoot(driver, pose, page, haul);
            }
        }
        scroll(driver, first);
    }

    fn shoot(&self, driver: &mut Driver, pose: &Pose<'_>, page: usize, haul: &mut Haul) {
        let whole = driver.picture_rect();
        let subjects = pose.subjects.iter().filter_map(|&node| driver.pictured(node));
        let subject = match subjects.reduce(|all, own| all.union(own)) {
            Some(rect) => rect.inflate(MARGIN).intersect(whole),
            None if pose.subjects.is_empty() => whole,
            None => return,
        };
        let mut fields = driver.world_mut().query::<&mut EditableText>();
        // A caret shows for the first half of its period.
        fields
            .iter_mut(driver.world_mut())
            .for_each(|mut own| own.cursor_blink_period = Duration::MAX);
        let mut png = Cursor::new(Vec::new());
        let drawn = self.renderer.draw(driver, update_in_no_time).and_then(|pixels| {
            pixels.write_to(&mut png, ImageFormat::Png).map_err(|_| "it does not fit in a PNG")
        });
        if let Err(cause) = drawn {
            return haul.gaps.push(format!("a picture of `{}`: {cause}", pose.scene));
        }
        let mark = |(finding, node): &(Finding, Option<Entity>)| {
            let rect = node.map_or((page == 0).then_some(whole), |own| driver.pictured(own))?;
            Some(Mark { finding: finding.clone(), rect })
        };
        let marks = pose.findings.iter().filter_map(mark).collect();
        let texts = driver.originals_on_show().into_iter();
        haul.shots.push(Shot {
            scene: pose.scene.clone(),
            detail: pose.detail.clone(),
            view: pose.view.clone(),
            language: pose.language.clone(),
            page,
            moves: pose.moves.clone(),
            size: whole.size().as_uvec2(),
            png: png.into_inner(),
            subject: subject.as_urect(),
            texts: texts.filter_map(|(own, node)| Some((own, driver.pictured(node)?))).collect(),
            marks,
        });
    }
}

//! Writes HTML in such a way that a game's words can only ever be text.

use std::fmt::{Display, Write};

use bevy::prelude::*;

/// A page under way. Markup is `'static`, so it can only come from this crate's source.
#[derive(Default)]
pub(super) struct Html(String);

pub(super) type Attributes<'a> = &'a [(&'static str, &'a dyn Display)];

impl Html {
    pub(super) fn markup(&mut self, markup: &'static str) -> &mut Self {
        self.0 += markup;
        self
    }

    pub(super) fn text(&mut self, text: impl Display) -> &mut Self {
        for letter in text.to_string().chars() {
            match letter {
                '&' | '<' | '>' | '"' | '\'' => _ = write!(self.0, "&#{};", u32::from(letter)),
                _ if letter.is_control() && !letter.is_whitespace() => self.0.push('\u{FFFD}'),
                _ => self.0.push(letter),
            }
        }
        self
    }

    pub(super) fn open(&mut self, tag: &'static str, attributes: Attributes<'_>) -> &mut Self {
        self.markup("<").markup(tag);
        for (name, value) in attributes {
            self.markup(" ").markup(name).markup("=\"").text(value).markup("\"");
        }
        self.markup(">")
    }

    /// An element that holds only a text.
    pub(super) fn element(
        &mut self,
        tag: &'static str,
        attributes: Attributes<'_>,
        text: impl Display,
    ) -> &mut Self {
        self.open(tag, attributes).text(text).markup("</").markup(tag).markup(">")
    }

    /// A link to the element with this id.
    pub(super) fn link(&mut self, id: &str, text: impl Display) -> &mut Self {
        self.element("a", &[("href", &format!("#{id}"))], text)
    }

    pub(super) fn image(&mut self, file: &str, size: UVec2, words: &str) -> &mut Self {
        let (width, height) = (&size.x, &size.y);
        self.open(
            "img",
            &[
                ("src", &file),
                ("alt", &words),
                ("width", width),
                ("height", height),
                ("loading", &"lazy"),
            ],
        )
    }

    pub(super) fn finish(self) -> String {
        self.0
    }
}

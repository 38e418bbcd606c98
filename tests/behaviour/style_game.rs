//! A game for the tests of arrangements and styles: one page of items, in a theme from a file.

use tempfile::TempDir;

use crate::support::*;

/// A driver, with the folder that holds its theme and the `looks` example's pictures.
#[derive(Deref, DerefMut)]
pub struct Dressed {
    #[deref]
    driver: Driver,
    folder: TempDir,
    layout: Handle<Layout>,
}

/// A layout whose first screen has these items and no header.
pub fn page_of(items: &str) -> String {
    format!(
        r#"Stack(options: (transition: None), screens: [
            Screen(name: "Page", options: (header: false), items: [{items}]),
            Screen(name: "Next", items: [Text("Next")]),
        ])"#
    )
}

/// Buttons with these labels, each of which opens `Next`.
pub fn buttons(labels: &str, keys: &str) -> String {
    let button =
        |label: &str| format!(r#"Button(label: "{label}", action: Push("Next"), {keys}),"#);
    labels.split(' ').map(button).collect()
}

/// Plays `items`, in a theme with these keys and no prompts.
pub fn styled(items: &str, theme: &str) -> Dressed {
    dressed(&page_of(items), theme, |_| {})
}

pub fn dressed(screens: &str, theme: &str, prepare: impl FnOnce(&mut App)) -> Dressed {
    let folder = tempfile::tempdir().unwrap();
    for name in ["logo", "ford", "cog", "arrow", "star", "map"] {
        let from = format!("{}/assets/looks/{name}.png", env!("CARGO_MANIFEST_DIR"));
        std::fs::copy(from, folder.path().join(format!("{name}.png"))).unwrap();
    }
    let mut app = app_in(folder.path());
    prepare(&mut app);
    let handle = app.world_mut().resource_mut::<Assets<Layout>>().add(layout(screens));
    let root = NavigationRoot::from(handle.clone());
    let mut game = Dressed { driver: Driver::new(app), folder, layout: handle };
    game.set_theme(theme).world_mut().spawn(root);
    game.load();
    game
}

impl Dressed {
    /// Loads a theme with these keys, from a file of its own.
    pub fn set_theme(&mut self, keys: &str) -> &mut Self {
        let name = format!("{}.theme.ron", self.folder.path().read_dir().unwrap().count());
        let prompts = if keys.contains("show_prompts") { "" } else { "show_prompts: false," };
        std::fs::write(self.folder.path().join(&name), format!("({prompts} {keys})")).unwrap();
        let file: Handle<Theme> = self.world().load_asset(name);
        self.world_mut().insert_resource(ThemeFile(file.clone()));
        self.wait_for(|world| world.resource::<Assets<Theme>>().contains(&file));
        self.load()
    }

    /// Replaces the layout, as an edit of its file would.
    pub fn edit(&mut self, screens: &str) -> &mut Self {
        let handle = self.layout.clone();
        let mut layouts = self.world_mut().resource_mut::<Assets<Layout>>();
        layouts.insert(&handle, layout(screens)).unwrap();
        self.load()
    }

    /// Runs frames until every picture and font on show has arrived, and all stands still.
    pub fn load(&mut self) -> &mut Self {
        self.frames(3).wait_for(|world| {
            let server = world.resource::<AssetServer>().clone();
            let is_font_due = |font: &TextFont| {
                matches!(&font.font, bevy::text::FontSource::Handle(own) if server.load_state(own).is_loading())
            };
            !world.query::<&ImageNode>().iter(world).any(|own| server.load_state(&own.image).is_loading())
                && !world.query::<&TextFont>().iter(world).any(is_font_due)
        });
        self.frames(3).settle();
        self
    }

    pub fn at_size(&mut self, width: f32, height: f32) -> &mut Self {
        self.resize(width, height).frames(2).settle();
        self
    }

    pub fn edit_display(&mut self, edit: impl FnOnce(&mut DisplaySettings)) -> &mut Self {
        edit(&mut self.world_mut().resource_mut());
        self.load()
    }

    pub fn theme(&self) -> &Theme {
        self.world().resource()
    }

    /// The box of the control or the named item with this label, or else of this text.
    pub fn place(&self, label: &str) -> Rect {
        let mut named = self.world().try_query::<(Entity, &Name)>().unwrap();
        let node = named.iter(self.world()).find(|(_, name)| name.as_str() == label);
        self.rect(node.map_or_else(|| self.text(label), |(node, _)| node))
    }

    pub fn text(&self, words: &str) -> Entity {
        let mut texts = self.world().try_query::<(Entity, &Text)>().unwrap();
        let found = texts.iter(self.world()).find(|(_, text)| text.0 == words);
        found.unwrap_or_else(|| panic!("no text {words:?}")).0
    }

    pub fn fill(&self, label: &str) -> Color {
        self.get::<BackgroundColor>(self.find(label)).0
    }

    pub fn ink(&self, words: &str) -> Color {
        self.get::<TextColor>(self.text(words)).0
    }

    /// The nodes that are filled with this colour.
    pub fn filled(&mut self, hex: &str) -> Vec<Entity> {
        let all = self.all::<With<BackgroundColor>>().into_iter();
        all.filter(|&node| self.get::<BackgroundColor>(node).0 == colour(hex)).collect()
    }

    /// The nodes that show this picture.
    pub fn showing(&mut self, file: &str) -> Vec<Entity> {
        let all = self.all::<With<ImageNode>>().into_iter();
        let path = |node: Entity| self.get::<ImageNode>(node).image.path().map(ToString::to_string);
        all.filter(|&node| path(node).is_some_and(|path| path.ends_with(file))).collect()
    }

    /// Whether all of a control is in the window, and no scroll area cuts it off.
    pub fn is_in_sight(&self, label: &str) -> bool {
        let (node, window) = (self.find(label), self.rect(self.root()));
        let clip = self.world().get(node).map_or(window, clip_rect).intersect(window).inflate(1.0);
        clip.union(self.rect(node)) == clip
    }

    /// Fails unless the game could now sleep.
    #[track_caller]
    pub fn assert_at_rest(&mut self) {
        assert!(!self.frames(10).would_redraw(), "it still asks for frames");
    }
}

pub fn colour(hex: &str) -> Color {
    Srgba::hex(hex).unwrap().into()
}

pub fn overlap(first: Rect, second: Rect) -> bool {
    first.intersect(second).size().min_element() > 0.5
}

#[track_caller]
pub fn assert_near(found: f32, expected: f32) {
    assert!((found - expected).abs() <= 1.5, "{found} is not about {expected}");
}

//! The levels. Add one here, and it shows in the level select.

pub struct Level {
    /// The layout translates this, so list it in `assets/languages/words.txt` too.
    pub name: &'static str,
    pub bats: usize,
    /// In the meadow's units, a second.
    pub bat_speed: f32,
    pub fireflies_for_a_star: u32,
}

pub const LEVELS: [Level; 6] = [
    Level { name: "Garden", bats: 1, bat_speed: 130.0, fireflies_for_a_star: 10 },
    Level { name: "Orchard", bats: 2, bat_speed: 150.0, fireflies_for_a_star: 12 },
    Level { name: "Pond", bats: 3, bat_speed: 170.0, fireflies_for_a_star: 14 },
    Level { name: "Marsh", bats: 4, bat_speed: 190.0, fireflies_for_a_star: 15 },
    Level { name: "Forest", bats: 5, bat_speed: 210.0, fireflies_for_a_star: 16 },
    Level { name: "Cave", bats: 6, bat_speed: 240.0, fireflies_for_a_star: 17 },
];

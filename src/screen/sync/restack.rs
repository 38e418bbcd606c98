//! The order in which a navigator draws its screens while some are on their way out.

/// The new drawing order, back to front.
///
/// Screens that were `drawn` keep their places, so that one that is leaving slides off what it
/// uncovers. Those `staying` are slotted in among them in their own order, and those `entering` go
/// on top.
pub(super) fn restack<T: Copy + PartialEq>(drawn: &[T], staying: &[T], entering: &[T]) -> Vec<T> {
    let mut order = drawn.to_vec();
    let mut floor = 0;
    for &screen in staying {
        match order.iter().position(|&other| other == screen) {
            Some(at) if at >= floor => floor = at + 1,
            Some(at) => order[at..floor].rotate_left(1),
            None => {
                order.insert(floor, screen);
                floor += 1;
            }
        }
    }
    order.extend(entering);
    order
}

#[cfg(test)]
mod tests {
    use super::restack;

    /// Each letter is a screen.
    fn order(drawn: &str, staying: &str, entering: &str) -> String {
        let order = restack(drawn.as_bytes(), staying.as_bytes(), entering.as_bytes());
        String::from_utf8(order).unwrap()
    }

    #[test]
    fn a_pushed_screen_goes_over_the_one_that_it_covers() {
        assert_eq!(order("a", "", "b"), "ab");
    }

    #[test]
    fn an_uncovered_screen_goes_under_the_one_that_leaves() {
        assert_eq!(order("b", "a", ""), "ab");
        assert_eq!(order("bc", "a", ""), "abc");
    }

    #[test]
    fn a_transition_that_turns_round_keeps_its_order() {
        assert_eq!(order("ab", "a", ""), "ab");
        assert_eq!(order("ab", "b", ""), "ab");
    }

    #[test]
    fn screens_that_stay_take_their_new_order() {
        assert_eq!(order("axb", "ba", ""), "xba");
    }

    #[test]
    fn nothing_is_lost_or_doubled_and_what_is_shown_is_in_order() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let [drawn, staying] = [(); 2].map(|()| {
                let mut screens = *b"abcdef";
                random.shuffle(&mut screens);
                String::from_utf8(screens[..random.usize(..=6)].to_vec()).unwrap()
            });
            let order = order(&drawn, &staying, "z");
            let (shown, leaving): (String, String) =
                order.chars().partition(|&screen| screen == 'z' || staying.contains(screen));
            assert_eq!(shown, format!("{staying}z"));
            assert_eq!(leaving, drawn.replace(|screen| staying.contains(screen), ""));
        }
    }
}

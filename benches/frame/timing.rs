//! Two things are timed by turns and their medians compared, so that noise falls on both.

use std::time::{Duration, Instant};

pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}

/// The median of `ours` over that of `theirs`. Each returns the time of one sample.
pub fn ratio(
    label: &str,
    turns: usize,
    mut ours: impl FnMut() -> Duration,
    mut theirs: impl FnMut() -> Duration,
) -> f64 {
    let samples: (Vec<Duration>, Vec<Duration>) =
        (0..turns + turns / 10).map(|_| (ours(), theirs())).skip(turns / 10).unzip();
    let [ours, theirs] =
        [samples.0, samples.1].map(|mut samples| *samples.select_nth_unstable(turns / 2).1);
    let ratio = ours.div_duration_f64(theirs);
    println!("#   {label}: {ours:.1?} / {theirs:.1?} = {ratio:.3}");
    ratio
}

//! Where each row lies. A line is the rows that are side by side. Distances are from the top of the
//! content, in logical pixels. In a list that scrolls sideways, each height here is a width.

use std::{collections::BTreeMap, ops::Range};

use super::list::{Columns, VirtualList};

/// More columns than this could not be told apart, and would all be built.
const MOST_COLUMNS: usize = 256;

/// Rows that begin on a line of their own.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::focus) struct Run {
    /// `None` before the first section.
    pub(in crate::focus) section: Option<usize>,
    pub(in crate::focus) rows: Range<usize>,
    first_line: usize,
    /// From its header's top to its last line's bottom.
    pub(in crate::focus) span: Range<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::focus) struct Lines {
    pub(in crate::focus) columns: usize,
    pub(in crate::focus) row_height: f64,
    pub(in crate::focus) header_height: f64,
    gap: f64,
    runs: Vec<Run>,
    /// Each line whose measured height is not `row_height`, with how much taller it and all before
    /// it are together.
    extras: Vec<(usize, f64)>,
}

impl Lines {
    /// `measured` has the height of each row that has been laid out, if rows have their own.
    pub(in crate::focus) fn new(
        list: &VirtualList,
        width: f32,
        [across, down]: [f32; 2],
        measured: &BTreeMap<usize, f32>,
    ) -> Self {
        let columns = match list.columns {
            Columns::Fixed(columns) => columns,
            Columns::Fitted(least) => ((width + across) / (least + across)) as usize,
        };
        // `max` also does away with NaN.
        let length = |length: f32, least: f64| f64::from(length).max(least).min(1e6);
        let mut lines = Self {
            columns: columns.clamp(1, MOST_COLUMNS),
            row_height: length(
                measured.values().copied().find(|&own| own > 0.0).unwrap_or(list.row_height),
                1.0,
            ),
            header_height: length(list.header_height, 0.0),
            gap: length(down, 0.0),
            runs: Vec::new(),
            extras: Vec::new(),
        };
        let sections = list.sections.iter().filter(|_| !list.is_sideways);
        let ends = sections.chain([&list.count]).map(|&end| end.min(list.count));
        for (number, end) in ends.enumerate() {
            let (rows, section) = (lines.rows()..end, number.checked_sub(1));
            if !rows.is_empty() {
                let top = lines.runs.last().map_or(0.0, |last| last.span.end + lines.gap);
                let body = rows.len().div_ceil(lines.columns) as f64 * lines.pitch() - lines.gap;
                let span = top..top + lines.headroom(section) + body;
                lines.runs.push(Run { section, rows, first_line: lines.len(), span });
            }
        }
        lines.take_in(measured);
        lines
    }

    /// Gives each line the height of its tallest measured row. One with nothing in it has no gap
    /// either.
    fn take_in(&mut self, measured: &BTreeMap<usize, f32>) {
        let rows: Vec<(usize, f32)> =
            measured.range(..self.rows()).map(|(&row, &own)| (self.place(row).0, own)).collect();
        let mut total = 0.0;
        for line in rows.chunk_by(|own, next| own.0 == next.0) {
            let tallest = f64::from(line.iter().map(|own| own.1).fold(0.0, f32::max));
            let extra = if tallest > 0.0 { tallest - self.row_height } else { -self.pitch() };
            total += extra;
            self.extras.extend((extra != 0.0).then_some((line[0].0, total)));
        }
        for at in 0..self.runs.len() {
            let next = self.runs.get(at + 1).map_or(usize::MAX, |own| own.first_line);
            let [before, after] =
                [self.runs[at].first_line, next].map(|line| self.extra_before(line));
            let span = &mut self.runs[at].span;
            *span = span.start + before..span.end + after;
        }
    }

    fn extra_before(&self, line: usize) -> f64 {
        self.extras[..self.extras.partition_point(|own| own.0 < line)]
            .last()
            .map_or(0.0, |own| own.1)
    }

    pub(in crate::focus) fn height_of(&self, line: usize) -> f64 {
        (self.row_height + self.extra_before(line + 1) - self.extra_before(line)).max(0.0)
    }

    fn pitch(&self) -> f64 {
        self.row_height + self.gap
    }

    fn headroom(&self, section: Option<usize>) -> f64 {
        section.map_or(0.0, |_| self.header_height + self.gap)
    }

    pub(in crate::focus) fn rows(&self) -> usize {
        self.runs.last().map_or(0, |last| last.rows.end)
    }

    pub(in crate::focus) fn len(&self) -> usize {
        self.runs.last().map_or(0, |last| last.first_line + last.rows.len().div_ceil(self.columns))
    }

    pub(in crate::focus) fn height(&self) -> f64 {
        self.runs.last().map_or(0.0, |last| last.span.end)
    }

    /// The last run that has begun, or else the first.
    fn run(&self, has_begun: impl Fn(&Run) -> bool) -> Option<&Run> {
        self.runs.get(self.runs.partition_point(has_begun).saturating_sub(1))
    }

    pub(in crate::focus) fn run_of(&self, line: usize) -> Option<&Run> {
        self.run(|run| run.first_line <= line)
    }

    /// The line and the column of a row, or else of the last.
    pub(in crate::focus) fn place(&self, row: usize) -> (usize, usize) {
        self.run(|run| run.rows.start <= row).map_or((0, 0), |run| {
            let within = row.min(run.rows.end - 1) - run.rows.start;
            (run.first_line + within / self.columns, within % self.columns)
        })
    }

    pub(in crate::focus) fn rows_on(&self, line: usize) -> Range<usize> {
        self.run_of(line).filter(|_| line < self.len()).map_or(0..0, |run| {
            let first = run.rows.start + (line - run.first_line) * self.columns;
            first..first.saturating_add(self.columns).min(run.rows.end)
        })
    }

    pub(in crate::focus) fn top(&self, line: usize) -> f64 {
        self.run_of(line).map_or(0.0, |run| {
            let above = (line - run.first_line) as f64 * self.pitch();
            let extra = self.extra_before(line) - self.extra_before(run.first_line);
            run.span.start + self.headroom(run.section) + above + extra
        })
    }

    /// The line at this depth, or the nearest.
    pub(in crate::focus) fn at(&self, depth: f64) -> usize {
        self.run(|run| run.span.start <= depth).map_or(0, |run| {
            let (mut first, mut last) =
                (run.first_line, run.first_line + (run.rows.len() - 1) / self.columns);
            while first < last {
                let middle = last - (last - first) / 2;
                if self.top(middle) <= depth { first = middle } else { last = middle - 1 }
            }
            first
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_section_starts_a_line_and_an_empty_one_takes_no_room() {
        let list = VirtualList::new(10, 40.0).columns(3).sections([1, 5, 5, 99], 20.0);
        let lines = Lines::new(&list, 0.0, [0.0, 10.0], &BTreeMap::new());
        let all = || 0..lines.len();
        let rows: Vec<_> = all().map(|line| lines.rows_on(line)).collect();
        assert_eq!(rows, [0..1, 1..4, 4..5, 5..8, 8..10]);
        assert!(all().map(|line| lines.top(line)).eq([0.0, 80.0, 130.0, 210.0, 260.0]));
        assert_eq!((lines.height(), lines.run_of(3).unwrap().section), (300.0, Some(2)));
    }

    #[test]
    fn each_row_is_found_again_from_its_depth() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let starts: Vec<usize> = (0..random.usize(..5)).map(|_| random.usize(..60)).collect();
            let list = VirtualList::new(random.usize(..50), 33.3).fit_columns(100.0);
            let measured = (0..random.usize(..20))
                .map(|_| (random.usize(..50), 5.0 + random.f32() * 90.0))
                .collect();
            let lines =
                Lines::new(&list.sections(starts, 17.0), random.f32() * 600.0, [4.0; 2], &measured);
            for row in 0..lines.rows() {
                let (line, column) = lines.place(row);
                assert_eq!(lines.rows_on(line).nth(column), Some(row));
                assert_eq!(lines.at(lines.top(line) + 1.0), line);
            }
        }
    }
}

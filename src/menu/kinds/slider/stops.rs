//! The values that a slider stops at. They are worked out in whole units of a power of ten, so that
//! no step adds noise and a wide integer stays exact.

use crate::{
    layout::Key,
    menu::item::kind::ItemStep,
    router::Value,
    screen::{
        Phrase,
        data::{ValueType, not_finite, trimmed},
    },
};

/// A number with more digits than this was computed, as a third is, and nobody meant them all.
const TYPED_DIGITS: usize = 12;

/// How many digits are kept of a computed number.
const COMPUTED_DIGITS: usize = 9;

/// An `f64` holds any whole number of this many digits, whatever zeros follow them.
const EXACT_DIGITS: usize = 15;

/// A fraction that is within this share of a step from a stop counts as on it.
const SLACK: f64 = 1e-3;

/// A fault, with the key that it is in.
type Fault = (Key, String);

/// `digits` times ten to the power of `exponent`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: i128,
    exponent: i32,
}

impl Decimal {
    /// Reads a finite number in scientific notation, as `{:e}` writes it.
    fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once('e')?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (digits, exponent) =
            (format!("{whole}{fraction}").parse().ok()?, exponent.parse::<i32>().ok()?);
        Some(Self { digits, exponent: exponent - fraction.len() as i32 }.shortest())
    }

    /// The decimal that somebody meant by `number`, which may have come from an `f32` or a sum.
    /// It is never further than `tolerance` from `number`.
    fn meant_by(number: f64, tolerance: f64) -> Option<Self> {
        if number.fract() == 0.0 && number.abs() < 1e15 {
            return Some(Self { digits: number as i128, exponent: 0 }.shortest());
        }
        let exact = Self::parse(&format!("{number:e}"))?;
        let rounded = match number as f32 {
            _ if exact.length() <= TYPED_DIGITS => None,
            single if f64::from(single) == number => Self::parse(&format!("{single:e}")),
            _ => Self::parse(&format!("{number:.*e}", COMPUTED_DIGITS - 1)),
        };
        rounded.filter(|own| (own.to_f64() - number).abs() <= tolerance).or(Some(exact))
    }

    fn shortest(mut self) -> Self {
        while self.digits != 0 && self.digits % 10 == 0 {
            (self.digits, self.exponent) = (self.digits / 10, self.exponent + 1);
        }
        self
    }

    fn length(self) -> usize {
        self.digits.unsigned_abs().checked_ilog10().map_or(0, |own| own as usize + 1)
    }

    /// The number in units of ten to the power of `exponent`, if it is a whole number of them that
    /// leaves room for sums.
    fn in_units(self, exponent: i32) -> Option<i128> {
        if self.digits == 0 {
            return Some(0);
        }
        let scale = 10_i128.checked_pow(u32::try_from(self.exponent - exponent).ok()?)?;
        self.digits.checked_mul(scale).filter(|own| own.abs() < i128::MAX / 16)
    }

    fn to_f64(self) -> f64 {
        match self.exponent {
            0 => self.digits as f64,
            _ => format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::NAN),
        }
    }
}

/// Where a value lies among the stops, which are counted from 0.
enum Position {
    On(i128),
    /// Between this stop and the next. Before the first, it is -1.
    After(i128),
    /// The value is no number.
    Nowhere,
}

/// Each `step` from `least`, and then `most`. All three are in units of ten to the power of
/// `exponent`.
#[derive(Clone, Copy)]
pub(super) struct Stops {
    least: i128,
    most: i128,
    step: i128,
    exponent: i32,
    /// The index of the stop at `most`.
    last: i128,
    /// The range as it was given. `least` and `most` may be a little off it.
    range: (f64, f64),
    is_whole: bool,
    is_f32: bool,
}

impl Stops {
    /// The stops for a value of the type `held`, or why there can be none.
    pub(super) fn new(
        range: (f64, f64),
        step: Option<f64>,
        held: &ValueType,
        type_name: &str,
    ) -> Result<Self, Fault> {
        let stops = match *held {
            ValueType::Whole(lowest, highest) => {
                Self::whole(range, step, (lowest, highest), type_name)?
            }
            _ => Self::fractional(range, step, *held == ValueType::F32, type_name)?,
        };
        if stops.least > stops.most || stops.step <= 0 {
            return Err((Key::Range, "expected a rising `range`, and a `step` above 0".to_owned()));
        }
        let (full, rest) =
            ((stops.most - stops.least) / stops.step, (stops.most - stops.least) % stops.step);
        // Three steps of 0.3333 end at 1, and do not stop just short of it.
        let has_rest =
            if stops.is_whole || full == 0 { rest > 0 } else { rest > stops.step / 2000 };
        Ok(Self { last: full + i128::from(has_rest), ..stops })
    }

    fn whole(
        range: (f64, f64),
        step: Option<f64>,
        limits: (i128, i128),
        name: &str,
    ) -> Result<Self, Fault> {
        let exactly = |number: f64| {
            let own = Decimal::parse(&format!("{number:e}"))?;
            own.in_units(0)
                .filter(|_| number.abs() < 2_f64.powi(53) || own.length() <= EXACT_DIGITS)
        };
        let end = |number: f64| {
            let limit = [limits.0, limits.1].into_iter().find(|&limit| limit as f64 == number);
            limit.or_else(|| exactly(number)).filter(|own| (limits.0..=limits.1).contains(own))
        };
        let (least, most) = end(range.0).zip(end(range.1)).ok_or_else(|| {
            let is_within = |own: f64| own.fract() == 0.0 && (limits.0 as f64..=limits.1 as f64).contains(&own);
            let expected = match is_within(range.0) && is_within(range.1) {
                true => format!("whose ends have at most {EXACT_DIGITS} digits before any zeros, or are the limits of a `{name}`"),
                false => format!("of whole numbers from {} to {}, which a `{name}` holds", limits.0, limits.1),
            };
            (Key::Range, format!("expected a `range` {expected}"))
        })?;
        let step = match step {
            Some(step) if step.fract() == 0.0 => exactly(step).unwrap_or(step as i128),
            Some(_) => return Err((Key::Step, format!("expected a whole `step` for a `{name}`"))),
            None => ((most - least + 10) / 20).max(1),
        };
        Ok(Self {
            least,
            most,
            step: step.min(1 << 66),
            exponent: 0,
            last: 0,
            range,
            is_whole: true,
            is_f32: false,
        })
    }

    fn fractional(
        range: (f64, f64),
        step: Option<f64>,
        is_f32: bool,
        name: &str,
    ) -> Result<Self, Fault> {
        let size = range.0.abs().max(range.1.abs());
        if !size.is_finite() || is_f32 && !(size as f32).is_finite() {
            return Err((Key::Range, format!("expected a `range` that a `{name}` holds")));
        }
        let tolerance = step.unwrap_or((range.1 - range.0) / 20.0) * SLACK / 10.0;
        let in_units = || {
            let ends =
                [Decimal::meant_by(range.0, tolerance)?, Decimal::meant_by(range.1, tolerance)?];
            let finest = |all: &[Decimal]| {
                all.iter().filter(|own| own.digits != 0).map(|own| own.exponent).min()
            };
            let step = match step {
                Some(step) => Decimal::meant_by(step, tolerance)?,
                None => {
                    let exponent = finest(&ends).unwrap_or(0);
                    let width = ends[1].in_units(exponent)? - ends[0].in_units(exponent)?;
                    // A twentieth is five hundredths. A range of one value takes any step.
                    let twentieth =
                        Decimal { digits: width * 5, exponent: exponent - 2 }.shortest();
                    if width == 0 { Decimal { digits: 1, exponent } } else { twentieth }
                }
            };
            let exponent = finest(&[ends[0], ends[1], step])?;
            let [least, most, step] = [ends[0], ends[1], step].map(|own| own.in_units(exponent));
            Some(Self {
                least: least?,
                most: most?,
                step: step?,
                exponent,
                last: 0,
                range,
                is_whole: false,
                is_f32,
            })
        };
        // The gap between neighbouring numbers of the type, at the range's far end.
        let gap = match is_f32 {
            true => f64::from(size as f32 - (size as f32).next_down()),
            false => size - size.next_down(),
        };
        let is_fine_enough =
            |own: &Self| own.least == own.most || own.decimal(own.step).to_f64() >= gap;
        in_units().filter(is_fine_enough).ok_or_else(|| {
            let key = if step.is_some() { Key::Step } else { Key::Range };
            (key, format!("a `{name}` cannot tell such fine steps apart in this `range`: expected a `step` of at least {:.1e}", gap * 1.05))
        })
    }

    fn decimal(self, digits: i128) -> Decimal {
        Decimal { digits, exponent: self.exponent }
    }

    fn stop(self, index: i128) -> Decimal {
        self.decimal(if index >= self.last { self.most } else { self.least + index * self.step })
    }

    /// A number as the slider's type holds it.
    fn held(self, number: f64) -> f64 {
        if self.is_f32 { f64::from(number as f32) } else { number }
    }

    /// The value of a stop. A whole number has no decimal point, so that it fits any type.
    pub(super) fn value(self, index: i128) -> Option<Value> {
        let stop = self.stop(index).shortest();
        let end =
            [(0, self.range.0), (self.last, self.range.1)].into_iter().find(|own| own.0 == index);
        if let Some((_, end)) = end.filter(|&(_, end)| !self.is_whole && end != stop.to_f64()) {
            return Value::new(&end).ok();
        }
        let whole = stop.in_units(0);
        match (
            whole.and_then(|own| i64::try_from(own).ok()),
            whole.and_then(|own| u64::try_from(own).ok()),
        ) {
            (Some(number), _) => Value::new(&number),
            (_, Some(number)) => Value::new(&number),
            _ => Value::new(&stop.to_f64()),
        }
        .ok()
    }

    /// The index of the stop that is nearest to `number`.
    pub(super) fn nearest(self, number: f64) -> i128 {
        let (least, step) = (self.stop(0).to_f64(), self.decimal(self.step).to_f64());
        let index = (((number - least) / step).round() as i128).clamp(0, self.last);
        let distance = |index: i128| (self.held(self.stop(index).to_f64()) - number).abs();
        if distance(self.last) <= distance(index) { self.last } else { index }
    }

    /// The index of the stop that is nearest to a place along the track, from 0 to 1.
    pub(super) fn at_fraction(self, fraction: f64) -> i128 {
        let (least, most) = (self.stop(0).to_f64(), self.stop(self.last).to_f64());
        if fraction >= 1.0 { self.last } else { self.nearest(least + fraction * (most - least)) }
    }

    fn position(self, value: &Value) -> Position {
        if let Some(number) = value.to_string().parse::<i128>().ok().filter(|_| self.is_whole) {
            let (index, rest) =
                ((number - self.least).div_euclid(self.step), (number - self.least) % self.step);
            return match number {
                _ if number == self.most => Position::On(self.last),
                _ if number > self.most => Position::After(self.last),
                _ if number >= self.least && rest == 0 => Position::On(index),
                _ => Position::After(index.max(-1)),
            };
        }
        let Some(number) = value.to().ok().map(|own| self.held(own)).filter(|own| !own.is_nan())
        else {
            return Position::Nowhere;
        };
        let index =
            self.nearest(number.clamp(self.stop(0).to_f64(), self.stop(self.last).to_f64()));
        let past = number - self.held(self.stop(index).to_f64());
        let step = self.decimal(self.step.min(self.most - self.least)).to_f64();
        match past.abs() <= step * SLACK {
            true => Position::On(index),
            false => Position::After(index - i128::from(past < 0.0)),
        }
    }

    /// The index of the next stop on one side, if there is one. From outside the range, that is the
    /// nearer end.
    pub(super) fn beside(self, value: &Value, step: ItemStep) -> Option<i128> {
        let is_held_alike = |index: i128| {
            !self.is_whole
                && self.held(self.stop(index).to_f64()) == self.held(self.stop(index + 1).to_f64())
        };
        let index = match (self.position(value), step) {
            (Position::Nowhere, _) => 0,
            (Position::On(index) | Position::After(index), ItemStep::Next) => index + 1,
            // The end may be so near the stop before it that the type cannot tell them apart.
            (Position::On(index), ItemStep::Previous) => {
                index - 1 - i128::from(is_held_alike(index - 1))
            }
            (Position::After(index), ItemStep::Previous) => index,
        };
        (0..=self.last).contains(&index).then_some(index)
    }

    /// Whether `value` is at the stop with this index already.
    pub(super) fn is_at(self, value: &Value, index: i128) -> bool {
        matches!(self.position(value), Position::On(own) if own == index)
    }

    pub(super) fn fraction(self, value: &Value) -> f32 {
        let (least, most) = (self.stop(0).to_f64(), self.stop(self.last).to_f64());
        let fraction = (value.to().unwrap_or(f64::NAN) - least) / (most - least);
        if fraction.is_nan() { 0.0 } else { fraction.clamp(0.0, 1.0) as f32 }
    }

    /// A value in words. One that the game has set between two stops keeps two more decimals.
    pub(super) fn text(self, value: &Value) -> Phrase {
        let (number, decimals) = (value.to().unwrap_or(f64::NAN), (-self.exponent).max(0) as usize);
        let on_stop = |index: i128| {
            let Decimal { digits, exponent } = self.stop(index);
            let mut text = format!("{:0width$}", digits.unsigned_abs(), width = decimals + 1);
            match exponent {
                ..0 => text.insert(text.len() - decimals, '.'),
                _ if digits != 0 => text += &"0".repeat(exponent as usize),
                _ => {}
            }
            if digits < 0 { format!("-{text}") } else { text }
        };
        Phrase::number(match self.position(value) {
            _ if !number.is_finite() => return not_finite(number),
            _ if self.is_whole => value.to_string(),
            Position::On(index) => on_stop(index),
            _ if trimmed(number, decimals + 2) == trimmed(number, decimals) => {
                format!("{:.decimals$}", number + 0.0)
            }
            _ => trimmed(number, decimals + 2),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stops(range: (f64, f64), step: f64, held: &ValueType) -> Stops {
        Stops::new(range, Some(step), held, "number").unwrap()
    }

    #[test]
    fn tenths_add_up_with_no_noise() {
        let stops = stops((0.0, 1.0), 0.1, &ValueType::F32);
        let all = std::iter::successors(stops.value(0), |value| {
            let held = Value::new(&f64::from(value.to::<f32>().unwrap())).unwrap();
            stops.value(stops.beside(&held, ItemStep::Next)?)
        });
        assert_eq!(
            all.map(|value| stops.text(&value).original().to_owned()).collect::<Vec<_>>().join(" "),
            "0.0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0"
        );
    }

    #[test]
    fn a_number_off_the_scale_steps_onto_it() {
        let stops = stops((0.0, 25.0), 10.0, &ValueType::F64);
        let (up, down) = (ItemStep::Next, ItemStep::Previous);
        let presses = [
            (13.0, up),
            (13.0, down),
            (20.0, up),
            (25.0, down),
            (99.0, down),
            (99.0, up),
            (-5.0, up),
        ];
        let stepped = |(number, way): (f64, ItemStep)| {
            stops.value(stops.beside(&Value::new(&number).unwrap(), way)?)?.to::<f64>().ok()
        };
        assert_eq!(
            presses.map(stepped),
            [Some(20.0), Some(10.0), Some(25.0), Some(20.0), Some(25.0), None, Some(0.0)]
        );
        assert_eq!(stops.text(&Value::new(&12.5).unwrap()).original(), "12.5");
    }
}

//! Numbers as people read them.

use glam::DVec3;

/// About five significant digits, and every digit down to a thousandth of a large number.
pub(crate) fn number(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-5..1e15).contains(&size) {
        return format!("{:e}", significant(value, 5)).replace('-', "−");
    }
    decimals(value, (size * 1e-4).clamp(1e-10, 1e-3))
}

/// `value` to the decimal place of `resolution`, without trailing zeros.
pub(crate) fn decimals(value: f64, resolution: f64) -> String {
    let places = (-resolution.abs().log10() - 1e-9).ceil().clamp(0.0, 40.0) as usize;
    let text = format!("{value:.places$}");
    let text = if places > 0 {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        &text
    };
    if text == "-0" {
        "0".to_owned()
    } else if text.len() > 9 && !(1e-5..1e15).contains(&value.abs()) {
        format!("{:e}", text.parse().unwrap_or(value)).replace('-', "−")
    } else {
        text.replace('-', "−")
    }
}

/// `value`, with what is only rounding noise beside a length of `scale` left out.
pub(crate) fn beside(value: f64, scale: f64) -> String {
    decimals(value, (scale * 1e-3).clamp(1e-30, 1e-3))
}

/// `(1, 2)` or `(1, 2, 3)`, to a thousandth of `scale` or better.
pub(crate) fn tuple(vector: DVec3, count: usize, scale: f64) -> String {
    let parts: Vec<_> = vector
        .to_array()
        .iter()
        .take(count)
        .map(|&v| beside(v, scale))
        .collect();
    format!("({})", parts.join(", "))
}

/// `value` rounded to so many significant decimal digits.
pub(crate) fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1))
        .parse()
        .unwrap_or(value)
}

/// The nearest multiple of `step`, as the decimal that a person would write.
pub(crate) fn snap(value: f64, step: f64) -> f64 {
    let snapped = significant((value / step).round() * step, 15) + 0.0;
    if snapped.is_finite() { snapped } else { value }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `size`.
pub(crate) fn round_step(size: f64) -> f64 {
    let power = power_of_ten(size);
    let mantissa = [1.0, 2.0, 5.0]
        .into_iter()
        .find(|m| m * power >= size * (1.0 - 1e-12));
    significant(mantissa.unwrap_or(10.0) * power, 1)
}

/// The greatest power of ten that is at most `size`.
pub(crate) fn power_of_ten(size: f64) -> f64 {
    10f64.powf((size.max(1e-300).log10() + 1e-12).floor())
}

/// `1 curve`, `2 curves`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `2,000,000`
pub(crate) fn thousands(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        above => format!("{},{:03}", thousands(above), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_number_keeps_its_thousandths() {
        assert_eq!(number(612_345_678.125), "612345678.125");
    }
}

//! The natural order of names.

use std::cmp::Ordering;

use crate::Names;

/// The indices of `names` in the order in which readers number them. Equal names keep their order.
///
/// ```
/// let names = ["n10", "n2", "a"].into_iter().collect();
/// assert_eq!(paircover::io::natural_order(&names), [2, 1, 0]);
/// ```
pub fn natural_order(names: &Names) -> Vec<usize> {
    let mut keys: Vec<_> = names.iter().map(sort_key).zip(0..).collect();
    keys.sort_unstable_by(|a, b| {
        a.0.cmp(&b.0).then_with(|| compare(&names[a.1], &names[b.1])).then(a.1.cmp(&b.1))
    });
    keys.into_iter().map(|key| key.1).collect()
}

/// The digits at the front without their leading zeros, and what follows them.
fn split_number(text: &[u8]) -> (&[u8], &[u8]) {
    let (digits, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    (&digits[digits.iter().take_while(|&&digit| digit == b'0').count()..], rest)
}

/// Runs of digits compare as numbers, everything else by bytes, and so do ties.
pub fn compare(a: &str, b: &str) -> Ordering {
    let (mut left, mut right) = (a.as_bytes(), b.as_bytes());
    while let (Some(x), Some(y)) = (left.first(), right.first()) {
        let order = if x.is_ascii_digit() && y.is_ascii_digit() {
            let ((x, left_rest), (y, right_rest)) = (split_number(left), split_number(right));
            (left, right) = (left_rest, right_rest);
            (x.len(), x).cmp(&(y.len(), y))
        } else {
            (left, right) = (&left[1..], &right[1..]);
            x.cmp(y)
        };
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len()).then_with(|| a.cmp(b))
}

/// A number such that a name with a smaller one comes first. Most comparisons end here, without
/// touching the names.
fn sort_key(name: &str) -> u128 {
    let (mut key, mut rest) = ([0; 16], name.as_bytes());
    let mut places = key.iter_mut();
    let mut put =
        |bytes: &[u8]| bytes.iter().all(|&byte| places.next().map(|place| *place = byte).is_some());
    while let Some((first, after)) = rest.split_first() {
        let goes_on = if first.is_ascii_digit() {
            let (digits, after) = split_number(rest);
            rest = after;
            put(&[b'0', digits.len().min(255) as u8]) && digits.len() < 255 && put(digits)
        } else {
            rest = after;
            put(&[*first])
        };
        if !goes_on {
            break;
        }
    }
    u128::from_be_bytes(key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_compare_as_numbers() {
        let sorted =
            ["-1", "01", "1", "1.0", "2", "10", "99999999999999999999999", "B", "a", "a2", "a10"];
        assert!(sorted.is_sorted_by(|a, b| compare(a, b).is_lt() && sort_key(a) <= sort_key(b)));
    }
}

//! Numbers for the names in a file, and their natural order.

use std::cmp::Ordering;
use std::collections::HashMap;

use crate::Names;

/// Numbers names as first seen.
pub(super) struct Interner {
    /// For names that are small numbers in their shortest form: the number given, plus one.
    direct: Vec<u32>,
    /// `direct` may grow to this length, which follows the size of the file and not its ids.
    direct_limit: usize,
    /// The standard hasher, as a file could be made to collide under a weaker one.
    hashed: HashMap<Box<str>, u32>,
    count: u32,
}

/// The value of `name` if it is a number below 10⁹ with no leading zero.
#[inline]
fn small_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if !(1..=9).contains(&digits.len()) || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        digit.is_ascii_digit().then(|| 10 * value + usize::from(digit - b'0'))
    })
}

impl Interner {
    /// For names taken from `text`.
    pub fn new(text: &str) -> Self {
        Self {
            direct: Vec::new(),
            direct_limit: text.len() / 8 + 1024,
            hashed: HashMap::new(),
            count: 0,
        }
    }

    #[inline]
    pub fn number(&mut self, name: &str) -> u32 {
        let number = match small_number(name).filter(|&value| value < self.direct_limit) {
            Some(value) => {
                if value >= self.direct.len() {
                    self.direct.resize(value + 1, 0);
                }
                if self.direct[value] == 0 {
                    self.direct[value] = self.count + 1;
                }
                self.direct[value] - 1
            }
            None => self.hashed.get(name).copied().unwrap_or_else(|| {
                self.hashed.insert(name.into(), self.count);
                self.count
            }),
        };
        self.count += u32::from(number == self.count);
        number
    }

    pub fn len(&self) -> usize {
        self.count as usize
    }

    /// The names in natural order, and for each number given its place in that order.
    pub fn finish(self) -> (Names, Vec<u32>) {
        let (mut names, mut places) = (Names::default(), vec![0; self.count as usize]);
        let mut hashed: Vec<_> = self.hashed.into_iter().collect();
        hashed.sort_unstable_by(|a, b| natural_order(&a.0, &b.0));
        let mut hashed = hashed.into_iter().peekable();
        let mut place = |name: &str, number: u32| {
            places[number as usize] = names.len() as u32;
            names.push(name);
        };
        for (value, &entry) in self.direct.iter().enumerate().filter(|&(_, &entry)| entry > 0) {
            let name = value.to_string();
            while let Some((other, number)) =
                hashed.next_if(|(other, _)| natural_order(other, &name).is_lt())
            {
                place(&other, number);
            }
            place(&name, entry - 1);
        }
        hashed.for_each(|(name, number)| place(&name, number));
        (names, places)
    }
}

/// Runs of digits compare as numbers, everything else by bytes, and so do ties.
pub(super) fn natural_order(a: &str, b: &str) -> Ordering {
    /// The digits at the front without their leading zeros, and what follows them.
    fn split_number(text: &[u8]) -> (&[u8], &[u8]) {
        let (digits, rest) =
            text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
        (&digits[digits.iter().take_while(|&&digit| digit == b'0').count()..], rest)
    }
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn digits_compare_as_numbers() {
        let sorted =
            ["-1", "01", "1", "1.0", "2", "10", "99999999999999999999999", "B", "a", "a2", "a10"];
        assert!(sorted.is_sorted_by(|a, b| natural_order(a, b).is_lt()));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn the_direct_table_changes_nothing(names in prop::collection::vec("[0-3a.]{1,5}", 0..60)) {
            let mut interner = Interner::new("");
            let numbers: Vec<_> = names.iter().map(|name| interner.number(name)).collect();
            let (sorted, places) = interner.finish();
            let mut expected: Vec<_> = names.iter().map(String::as_str).collect();
            expected.sort_by(|a, b| natural_order(a, b));
            expected.dedup();
            prop_assert_eq!(sorted.iter().collect::<Vec<_>>(), expected);
            for (name, number) in names.iter().zip(numbers) {
                prop_assert_eq!(&sorted[places[number as usize] as usize], name);
            }
        }
    }
}

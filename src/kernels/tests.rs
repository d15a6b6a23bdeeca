//! Every instruction set against the definitions.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use rand::RngExt;

use super::windows::{MOST_LEVELS, WINDOW};
use super::*;
use crate::random::generator;
use crate::testing::seeded;

/// With a ninth of its cells infinite.
fn row<C: Cell>(seed: u64, stream: u64, len: usize, range: RangeInclusive<usize>) -> Vec<C> {
    let mut rng = generator(seed, stream);
    (0..len)
        .map(|_| {
            if rng.random_ratio(1, 9) {
                C::INFINITE
            } else {
                C::clamped(rng.random_range(range.clone()))
            }
        })
        .collect()
}

fn check_count_and_spread<C: Cell>(
    seed: u64,
    len: usize,
    levels: usize,
    [capped, sorted]: [bool; 2],
) {
    let (mut distances, reach) =
        (row::<C>(seed, 0, len, 0..=2 * levels), row::<C>(seed, 1, len, 1..=levels));
    if sorted {
        // Whole vectors then fall outside a window.
        distances.sort_unstable();
    }
    let (cap, span) =
        (if capped { C::clamped(levels + 1) } else { C::INFINITE }, TABLE.max(levels + 1));
    let slacks = || distances.iter().zip(&reach).map(|(d, &a)| d.minus(a));
    let mut expected = vec![0u16; span];
    for (level, entry) in expected[..levels].iter_mut().enumerate() {
        *entry = slacks().filter(|&slack| slack.index() > level && slack < cap).count() as u16;
    }
    let look_up = |d: C| u32::from(expected[d.index().min(levels)]);
    let sums: Vec<_> =
        distances.iter().zip(&reach).map(|(&d, &a)| 7 + look_up(d) + look_up(a)).collect();
    for isa in Isa::available() {
        let mut table = vec![9; span];
        isa.count(&distances, &reach, cap, levels, &mut table);
        assert_eq!(table, expected, "{isa:?}");
        let mut totals = vec![7; len];
        isa.spread(&[&distances[..], &reach], &table.repeat(2), span, levels, &mut totals);
        assert_eq!(totals, sums, "{isa:?}");
        let tallied = isa.run(|| tally([&distances, &reach], |[d, a]| d <= a));
        assert_eq!(tallied, slacks().filter(|&slack| slack == C::ZERO).count() as u64);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn count_and_spread_match_their_definitions(
        seed: u64,
        vectors in prop_oneof![1usize..9, 30usize..34, 64usize..66, 255usize..258],
        levels in prop_oneof![1usize..20, 1..MOST_LEVELS + 20],
        shape: [bool; 2],
    ) {
        if levels <= u8::LONGEST {
            check_count_and_spread::<u8>(seed, vectors * LANES, levels, shape);
        }
        check_count_and_spread::<u16>(seed, vectors * LANES, levels, shape);
        check_count_and_spread::<u32>(seed, vectors.min(20) * LANES, levels, shape);
    }

    /// Equal cells fill the narrow counters fastest, and a whole block the narrow sums.
    #[test]
    fn narrow_counters_do_not_overflow(slack in 1u8..=62, vectors in 1usize..64) {
        let (distances, reach) = (vec![slack + 1; vectors * LANES], vec![1; vectors * LANES]);
        for isa in Isa::available() {
            let (mut table, mut totals) = ([0; TABLE], vec![0; reach.len()]);
            isa.count(&distances, &reach, u8::MAX, WINDOW, &mut table);
            prop_assert_eq!(table[usize::from(slack) - 1..][..2].to_vec(), [reach.len() as u16, 0]);
            table[1] = u16::MAX / BLOCK as u16;
            isa.spread(&[&reach[..]; BLOCK], &table.repeat(BLOCK), TABLE, WINDOW, &mut totals);
            prop_assert_eq!(totals, vec![u32::from(table[1]) * BLOCK as u32; reach.len()]);
        }
    }

    #[test]
    fn sifting_keeps_the_wanted_slacks(seed: u64, vectors in 1usize..5, least in 1u8..20, cap in 0u8..=255) {
        fn check<C: Cell>(rows: &[Vec<u8>; 2], wanted: [u8; 2], scale: usize) {
            let widen = |cell: u8| if cell == 255 { C::INFINITE } else { C::clamped(usize::from(cell) * scale) };
            let [row, reach] = rows.each_ref().map(|row| row.iter().copied().map(widen).collect::<Vec<_>>());
            let (wanted, slacks) = (widen(wanted[0])..widen(wanted[1]), row.iter().zip(&reach).map(|(d, a)| d.minus(*a)));
            let expected: Vec<_> = slacks.filter(|slack| wanted.contains(slack)).collect();
            for isa in Isa::available() {
                let mut slacks = vec![C::ZERO; row.len()];
                let count = isa.sift(&row, &reach, wanted.clone(), &mut slacks);
                assert_eq!(slacks[..count], expected, "{isa:?}");
            }
        }
        let rows = [0, 1].map(|stream| row(seed, stream, vectors * LANES, 0..=120));
        check::<u32>(&rows, [least, cap], 1 << 24);
        check::<u64>(&rows, [least, cap], usize::MAX >> 8);
    }

    #[test]
    fn a_transpose_mirrors_each_bit(seed: u64) {
        let mut rng = generator(seed, 0);
        let rows: [[u64; 2]; 64] = std::array::from_fn(|_| rng.random());
        let mut mirrored = rows;
        transpose(&mut mirrored);
        for (i, j, word) in (0..64 * 64 * 2).map(|position| (position % 64, position / 64 % 64, position / 4096)) {
            prop_assert_eq!(rows[i][word] >> j & 1, mirrored[j][word] >> i & 1);
        }
    }

    #[test]
    fn bargains_are_those_that_reach_the_rate(items in prop::collection::vec((0u64..50, 1u8..9), 0..200)) {
        let (values, prices): (Vec<_>, Vec<_>) = items.iter().map(|&(value, price)| (value, f64::from(price))).unzip();
        let mut seen = Vec::new();
        for_each_ratio_at_least(&values, &prices, 1.0, 4.0, |index, _, _| seen.push(index));
        let reaches = |&index: &usize| items[index].0 >= 4 * (u64::from(items[index].1) + 1);
        prop_assert_eq!(seen, (0..items.len()).filter(reaches).collect::<Vec<_>>());
    }

    #[test]
    fn contenders_are_the_running_maxima(values in prop::collection::vec(0u64..50, 0..200)) {
        let mut seen = Vec::new();
        for_each_at_least(&values, 1, |index, value, least| {
            seen.push(index);
            *least = value;
        });
        let leads = |&index: &usize| values[index] >= 1 && values[..index].iter().all(|&v| v <= values[index]);
        prop_assert_eq!(seen, (0..values.len()).filter(leads).collect::<Vec<_>>());
    }
}

//! Plain loops, compiled for the best instruction set.

use super::{Isa, ones};

/// The number of set bits in `words`.
pub(crate) fn count_ones(words: impl Iterator<Item = u64>) -> u64 {
    Isa::best().run(
        #[inline(always)]
        || {
            let mut count = 0;
            for word in words {
                count += u64::from(word.count_ones());
            }
            count
        },
    )
}

/// Calls `visit(index, value, bar)` in order for each value that reaches the bar, which `visit` may
/// raise. Stretches below the bar are skipped a vector at a time.
#[inline]
pub(crate) fn for_each_contender(
    values: &[u64],
    mut bar: u64,
    mut visit: impl FnMut(usize, u64, &mut u64),
) {
    const STRETCH: usize = 32;
    Isa::best().run(
        #[inline(always)]
        || {
            let (stretches, tail) = values.as_chunks::<STRETCH>();
            for (number, stretch) in stretches.iter().enumerate() {
                let mut reached = 0u32;
                for (place, &value) in stretch.iter().enumerate() {
                    reached |= u32::from(value >= bar) << place;
                }
                for place in ones(reached.into()) {
                    if stretch[place] >= bar {
                        visit(number * STRETCH + place, stretch[place], &mut bar);
                    }
                }
            }
            for (place, &value) in tail.iter().enumerate() {
                if value >= bar {
                    visit(stretches.len() * STRETCH + place, value, &mut bar);
                }
            }
        },
    );
}

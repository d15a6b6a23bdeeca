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

/// Calls `visit(index, value, least)` in order for each value that reaches `least`, which `visit` may
/// raise. Stretches below it are skipped a vector at a time.
#[inline]
pub(crate) fn for_each_at_least(
    values: &[u64],
    mut least: u64,
    mut visit: impl FnMut(usize, u64, &mut u64),
) {
    const STRETCH: usize = 32;
    Isa::best().run(
        #[inline(always)]
        || {
            let (stretches, tail) = values.as_chunks::<STRETCH>();
            for (number, stretch) in stretches.iter().enumerate() {
                let mut reached = 0u32;
                for (position, &value) in stretch.iter().enumerate() {
                    reached |= u32::from(value >= least) << position;
                }
                for position in ones(reached.into()) {
                    if stretch[position] >= least {
                        visit(number * STRETCH + position, stretch[position], &mut least);
                    }
                }
            }
            for (position, &value) in tail.iter().enumerate() {
                if value >= least {
                    visit(stretches.len() * STRETCH + position, value, &mut least);
                }
            }
        },
    );
}

/// Calls `visit(index, value, rate)` in order for each value that is at least the rate times its price
/// plus `surcharge`. `visit` may raise the rate. A value of 2⁵² or more always passes.
#[inline]
pub(crate) fn for_each_ratio_at_least(
    values: &[u64],
    prices: &[f64],
    surcharge: f64,
    mut rate: f64,
    mut visit: impl FnMut(usize, u64, &mut f64),
) {
    const STRETCH: usize = 32;
    /// The float with these bits is 2⁵², so a smaller whole number can be written into its mantissa.
    const SHIFTED: u64 = 0x433 << 52;
    let passes = |value: u64, price: f64, rate: f64| {
        let rough = f64::from_bits(SHIFTED | value) - f64::from_bits(SHIFTED);
        (value >> 52 != 0) | (rough >= rate * (price + surcharge))
    };
    Isa::best().run(
        #[inline(always)]
        || {
            let stretches =
                values.as_chunks::<STRETCH>().0.iter().zip(prices.as_chunks::<STRETCH>().0);
            for (number, (values, prices)) in stretches.enumerate() {
                let mut reached = 0u32;
                for position in 0..STRETCH {
                    reached |=
                        u32::from(passes(values[position], prices[position], rate)) << position;
                }
                for position in ones(reached.into()) {
                    if passes(values[position], prices[position], rate) {
                        visit(number * STRETCH + position, values[position], &mut rate);
                    }
                }
            }
            for index in values.len() / STRETCH * STRETCH..values.len() {
                if passes(values[index], prices[index], rate) {
                    visit(index, values[index], &mut rate);
                }
            }
        },
    );
}

/// Asks the processor to load `cells`, which will be read soon. It changes nothing but the time.
#[inline(always)]
pub(crate) fn prefetch<C>(cells: &[C]) {
    #[cfg(target_arch = "x86_64")]
    for line in cells.chunks(64 / size_of::<C>()) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and a prefetch cannot fault.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast()) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = cells;
}

//! The kernels for AVX2.

#[allow(clippy::wildcard_imports, reason = "intrinsics")]
use std::arch::x86_64::*;
use std::ops::Range;

use super::rungs::{lanes_before, savings};
use super::{BLOCK, LANES, NO_RUNG, RUNGS, Rungs, TABLE};

pub(super) fn detected() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("popcnt")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
}

#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) fn run<R>(scan: impl FnOnce() -> R) -> R {
    scan()
}

#[inline]
#[target_feature(enable = "avx2")]
fn load<T: Copy, const N: usize>(from: &[T; N]) -> __m256i {
    const { assert!(size_of::<[T; N]>() == 32) };
    // SAFETY: `from` is 32 readable bytes of integers, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(from.as_ptr().cast()) }
}

#[target_feature(enable = "avx2")]
pub(super) fn count(row: &[u8], reach: &[u8], cap: u8, levels: usize, table: &mut [u16; TABLE]) {
    *table = [0; TABLE];
    let (row, reach) = (row.as_chunks().0, reach.as_chunks().0);
    let mut first = 0;
    while first < levels {
        first += match levels - first {
            1 | 2 => count_levels::<2>(row, reach, cap, first, table),
            3 | 4 => count_levels::<4>(row, reach, cap, first, table),
            _ => count_levels::<6>(row, reach, cap, first, table),
        };
    }
    table[levels..].fill(0);
}

/// Counts `L` levels from `first`, with one compare and one subtraction for each.
#[inline]
#[target_feature(enable = "avx2")]
fn count_levels<const L: usize>(
    row: &[[u8; 32]],
    reach: &[[u8; 32]],
    cap: u8,
    first: usize,
    table: &mut [u16; TABLE],
) -> usize {
    let splat = |value: u8| _mm256_set1_epi8(value.cast_signed());
    let zero = _mm256_setzero_si256();
    for (row, reach) in row.chunks(255).zip(reach.chunks(255)) {
        let mut bytes = [zero; L];
        for (row, reach) in row.iter().zip(reach) {
            let slack = _mm256_subs_epu8(load(row), load(reach));
            let too_large = _mm256_cmpeq_epi8(_mm256_max_epu8(slack, splat(cap)), slack);
            // Compares are signed, so the slack is brought below 128.
            let slack = _mm256_andnot_si256(too_large, _mm256_min_epu8(slack, splat(127)));
            for (level, bytes) in (first..).zip(&mut bytes) {
                *bytes = _mm256_sub_epi8(*bytes, _mm256_cmpgt_epi8(slack, splat(level as u8)));
            }
        }
        for (entry, bytes) in table[first..].iter_mut().zip(bytes) {
            let sums = _mm256_sad_epu8(bytes, zero);
            let half =
                _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
            *entry += (_mm_cvtsi128_si64(half) + _mm_extract_epi64::<1>(half)) as u16;
        }
    }
    L
}

/// Byte shuffles look up 16 entries at a time, the low and the high byte of each apart.
#[target_feature(enable = "avx2")]
pub(super) fn spread(block: &[(&[u8], &[u16; TABLE])], levels: usize, totals: &mut [u32]) {
    let zero = _mm256_setzero_si256();
    for group in 0..levels.div_ceil(16) {
        let mut planes = [(zero, zero); BLOCK];
        for (planes, (_, table)) in planes.iter_mut().zip(block) {
            let words = load(&table.as_chunks::<16>().0[group]);
            let low = _mm256_and_si256(words, _mm256_set1_epi16(255));
            let packed = _mm256_packus_epi16(low, _mm256_srli_epi16::<8>(words));
            *planes = (
                _mm256_permute4x64_epi64::<0x88>(packed),
                _mm256_permute4x64_epi64::<0xdd>(packed),
            );
        }
        let start = _mm256_set1_epi8((16 * group as u8).cast_signed());
        for (column, totals) in totals.as_chunks_mut::<32>().0.iter_mut().enumerate() {
            let (mut front, mut back) = (zero, zero);
            for ((row, _), &(low, high)) in block.iter().zip(&planes) {
                // Outside this group the top bit ends up set, for which a shuffle gives zero.
                let index = _mm256_sub_epi8(load(&row.as_chunks::<32>().0[column]), start);
                let index = _mm256_adds_epu8(index, _mm256_set1_epi8(0x70));
                let (low, high) =
                    (_mm256_shuffle_epi8(low, index), _mm256_shuffle_epi8(high, index));
                front = _mm256_add_epi16(front, _mm256_unpacklo_epi8(low, high));
                back = _mm256_add_epi16(back, _mm256_unpackhi_epi8(low, high));
            }
            let quarters = [
                _mm256_castsi256_si128(front),
                _mm256_castsi256_si128(back),
                _mm256_extracti128_si256::<1>(front),
                _mm256_extracti128_si256::<1>(back),
            ];
            for (totals, words) in totals.as_chunks_mut::<8>().0.iter_mut().zip(quarters) {
                let sums = _mm256_add_epi32(load(totals), _mm256_cvtepu16_epi32(words));
                // SAFETY: `totals` is 32 writable bytes, and the store needs no alignment.
                unsafe { _mm256_storeu_si256(totals.as_mut_ptr().cast(), sums) };
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_savings(node: usize, all: &[Rungs]) -> __m128i {
    let savings = savings(node, all);
    let [low, high] = [savings, savings >> 64].map(|half| (half as u64).cast_signed());
    _mm_set_epi64x(high, low)
}

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn split(
    node: usize,
    (all, far): (&[Rungs], Range<usize>),
    counts: &mut [u16; RUNGS],
    depths: impl Fn(usize) -> [u8; LANES],
) {
    let splat = |value: u8| _mm256_set1_epi8(value.cast_signed());
    let savings = _mm256_broadcastsi128_si256(load_savings(node, all));
    let (zero, height) = (_mm256_setzero_si256(), all[node / LANES].height);
    let lanes = load::<u8, 32>(&std::array::from_fn(|lane| lane as u8));
    for (place, (rungs, vector)) in all[far.clone()].iter().zip(far).enumerate() {
        for (half, depths) in depths(place).as_chunks::<32>().0.iter().enumerate() {
            let mut own = load(depths);
            if _mm256_movemask_epi8(_mm256_cmpeq_epi8(own, splat(NO_RUNG))) == -1 {
                continue;
            }
            let earlier = splat(lanes_before(node, vector * LANES + 32 * half) as u8);
            let wins_ties = _mm256_abs_epi8(_mm256_cmpgt_epi8(earlier, lanes));
            let (mut best, mut choice) = (zero, zero);
            for costs in &rungs.costs[..rungs.height] {
                // Off the ladder the top bit ends up set, for which a shuffle gives zero.
                let left = _mm256_shuffle_epi8(savings, _mm256_adds_epu8(own, splat(0x70)));
                let saving = _mm256_subs_epu8(left, load(&costs.as_chunks::<32>().0[half]));
                let lead = _mm256_subs_epu8(_mm256_add_epi8(saving, wins_ties), best);
                choice = _mm256_blendv_epi8(own, choice, _mm256_cmpeq_epi8(lead, zero));
                (best, own) = (_mm256_max_epu8(best, saving), _mm256_sub_epi8(own, splat(1)));
            }
            let choice = _mm256_or_si256(choice, _mm256_cmpeq_epi8(best, zero));
            for (count, rung) in counts[..height].iter_mut().zip(0..) {
                *count += _mm256_movemask_epi8(_mm256_cmpeq_epi8(choice, splat(rung))).count_ones()
                    as u16;
            }
        }
    }
}

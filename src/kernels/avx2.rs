//! The kernels for AVX2.

#[allow(clippy::wildcard_imports, reason = "intrinsics")]
use std::arch::x86_64::*;
use std::ops::Range;

use super::portable::sum_from_top;
use super::thresholds::{lanes_before, savings};
use super::{BLOCK, LANES, NO_THRESHOLD, TABLE, THRESHOLDS, Thresholds};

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

/// `FIELDS[g][4g + f]` has a one in its two-bit field `f`. Each half of a vector has a copy.
static FIELDS: [[u8; 32]; 4] = {
    let (mut fields, mut position) = ([[0; 32]; 4], 0);
    while position < 32 {
        fields[position % 16 / 4][position] = 1 << (position % 4 * 2);
        position += 1;
    }
    fields
};

#[inline]
#[target_feature(enable = "avx2")]
fn splat(value: u8) -> __m256i {
    _mm256_set1_epi8(value.cast_signed())
}

/// Counts each slack apart, and then sums them from the top.
#[target_feature(enable = "avx2")]
pub(super) fn count(row: &[u8], reach: &[u8], cap: u8, levels: usize, table: &mut [u16; TABLE]) {
    *table = [0; TABLE];
    let rows = [row, reach].map(|row| row.as_chunks::<32>().0.as_chunks::<2>().0);
    // With no cap, all larger slacks count as the last level's.
    let top = if cap == u8::MAX { levels as u8 } else { u8::MAX };
    for first in (0..levels).step_by(16) {
        let bins = &mut table[first..];
        match (levels - first).div_ceil(4) {
            1 => count_bins::<1>(rows, [first as u8 + 1, top], bins),
            2 => count_bins::<2>(rows, [first as u8 + 1, top], bins),
            3 => count_bins::<3>(rows, [first as u8 + 1, top], bins),
            _ => count_bins::<4>(rows, [first as u8 + 1, top], bins),
        }
    }
    table[levels..].fill(0);
    sum_from_top(&mut table[..levels]);
}

/// Counts the `4G` slacks from `least`. A shuffle counts four of them in fields of two bits, which are
/// widened to four bits and then to 64, each before it can overflow.
#[inline]
#[target_feature(enable = "avx2")]
fn count_bins<const G: usize>(
    [row, reach]: [&[[[u8; 32]; 2]]; 2],
    [least, top]: [u8; 2],
    bins: &mut [u16],
) {
    let zero = _mm256_setzero_si256();
    let mut sums = [[zero; 4]; G];
    for (row, reach) in row.chunks(7).zip(reach.chunks(7)) {
        let mut nibbles = [[zero; 2]; G];
        for (row, reach) in row.iter().zip(reach) {
            let index = |half: usize| {
                let slack = _mm256_subs_epu8(load(&row[half]), load(&reach[half]));
                let index = _mm256_sub_epi8(_mm256_min_epu8(slack, splat(top)), splat(least));
                // Outside these 16 slacks the top bit ends up set, for which a shuffle gives zero.
                _mm256_adds_epu8(index, splat(0x70))
            };
            let (front, back) = (index(0), index(1));
            for ([even, odd], fields) in nibbles.iter_mut().zip(&FIELDS) {
                let look_up = |index| _mm256_shuffle_epi8(load(fields), index);
                let both = _mm256_add_epi8(look_up(front), look_up(back));
                *even = _mm256_add_epi8(*even, _mm256_and_si256(both, splat(0x33)));
                *odd = _mm256_add_epi8(
                    *odd,
                    _mm256_and_si256(_mm256_srli_epi16::<2>(both), splat(0x33)),
                );
            }
        }
        for (sums, [even, odd]) in sums.iter_mut().zip(nibbles) {
            let fields = [even, odd, _mm256_srli_epi16::<4>(even), _mm256_srli_epi16::<4>(odd)];
            for (sum, field) in sums.iter_mut().zip(fields) {
                *sum = _mm256_add_epi64(
                    *sum,
                    _mm256_sad_epu8(_mm256_and_si256(field, splat(15)), zero),
                );
            }
        }
    }
    for (bin, &sum) in bins.iter_mut().zip(sums.as_flattened()) {
        let half = _mm_add_epi64(_mm256_castsi256_si128(sum), _mm256_extracti128_si256::<1>(sum));
        *bin = (_mm_cvtsi128_si64(half) + _mm_extract_epi64::<1>(half)) as u16;
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn spread(block: &[(&[u8], &[u16; TABLE])], levels: usize, totals: &mut [u32]) {
    match levels.div_ceil(16) {
        0 | 1 => spread_groups::<1>(block, totals),
        2 => spread_groups::<2>(block, totals),
        3 => spread_groups::<3>(block, totals),
        _ => spread_groups::<4>(block, totals),
    }
}

/// The low and the high bytes of `G` groups of 16 entries, each in exclusive or with the next group.
/// A distance looks up its own group and all later ones, so the later ones cancel.
#[inline]
#[target_feature(enable = "avx2")]
fn planes<const G: usize>(table: &[u16; TABLE]) -> [[__m256i; 2]; G] {
    let mut later = _mm256_setzero_si256();
    let mut planes = [[later; 2]; G];
    for (planes, entries) in planes.iter_mut().zip(table.as_chunks::<16>().0).rev() {
        let words = _mm256_xor_si256(load(entries), later);
        let low = _mm256_and_si256(words, _mm256_set1_epi16(255));
        let packed = _mm256_packus_epi16(low, _mm256_srli_epi16::<8>(words));
        *planes =
            [_mm256_permute4x64_epi64::<0x88>(packed), _mm256_permute4x64_epi64::<0xdd>(packed)];
        later = load(entries);
    }
    planes
}

/// Byte shuffles look up 16 entries at a time, the low and the high byte of each apart.
#[inline]
#[target_feature(enable = "avx2")]
fn spread_groups<const G: usize>(block: &[(&[u8], &[u16; TABLE])], totals: &mut [u32]) {
    let zero = _mm256_setzero_si256();
    let mut tables = [[[zero; 2]; G]; BLOCK];
    for (groups, (_, table)) in tables.iter_mut().zip(block) {
        *groups = planes(table);
    }
    for (column, totals) in totals.as_chunks_mut::<32>().0.iter_mut().enumerate() {
        // The sums fit 16 bits, so those of the high bytes fit eight. Low bytes are summed as words.
        let (mut words, mut odd, mut highs) = (zero, zero, zero);
        for ((row, _), groups) in block.iter().zip(&tables) {
            let (distances, mut low) = (load(&row.as_chunks::<32>().0[column]), zero);
            let mut high = zero;
            for (&[lows, uppers], group) in groups.iter().zip(0..) {
                // Past this group the top bit ends up set, for which a shuffle gives zero.
                let index = _mm256_adds_epu8(distances, splat(0x70 - 16 * group));
                low = _mm256_xor_si256(low, _mm256_shuffle_epi8(lows, index));
                high = _mm256_xor_si256(high, _mm256_shuffle_epi8(uppers, index));
            }
            words = _mm256_add_epi16(words, low);
            odd = _mm256_add_epi16(odd, _mm256_srli_epi16::<8>(low));
            highs = _mm256_add_epi8(highs, high);
        }
        let even = _mm256_add_epi16(words, _mm256_slli_epi16::<8>(_mm256_sub_epi16(highs, odd)));
        let odd = _mm256_add_epi16(odd, _mm256_and_si256(highs, _mm256_set1_epi16(-256)));
        let (front, back) = (_mm256_unpacklo_epi16(even, odd), _mm256_unpackhi_epi16(even, odd));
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

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_savings(node: usize, all: &[Thresholds]) -> __m128i {
    let savings = savings(node, all);
    let [low, high] = [savings, savings >> 64].map(|half| (half as u64).cast_signed());
    _mm_set_epi64x(high, low)
}

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn split(
    node: usize,
    (all, far): (&[Thresholds], Range<usize>),
    counts: &mut [u16; THRESHOLDS],
    depths: impl Fn(usize) -> [u8; LANES],
) {
    let savings = _mm256_broadcastsi128_si256(load_savings(node, all));
    let (zero, height) = (_mm256_setzero_si256(), all[node / LANES].height);
    let lanes = load::<u8, 32>(&std::array::from_fn(|lane| lane as u8));
    for (position, (thresholds, vector)) in all[far.clone()].iter().zip(far).enumerate() {
        for (half, depths) in depths(position).as_chunks::<32>().0.iter().enumerate() {
            let mut own = load(depths);
            if _mm256_movemask_epi8(_mm256_cmpeq_epi8(own, splat(NO_THRESHOLD))) == -1 {
                continue;
            }
            let earlier = splat(lanes_before(node, vector * LANES + 32 * half) as u8);
            let wins_ties = _mm256_abs_epi8(_mm256_cmpgt_epi8(earlier, lanes));
            let (mut best, mut choice) = (zero, zero);
            for costs in &thresholds.costs[..thresholds.height] {
                // Past the last threshold the top bit ends up set, for which a shuffle gives zero.
                let left = _mm256_shuffle_epi8(savings, _mm256_adds_epu8(own, splat(0x70)));
                let saving = _mm256_subs_epu8(left, load(&costs.as_chunks::<32>().0[half]));
                let lead = _mm256_subs_epu8(_mm256_add_epi8(saving, wins_ties), best);
                choice = _mm256_blendv_epi8(own, choice, _mm256_cmpeq_epi8(lead, zero));
                (best, own) = (_mm256_max_epu8(best, saving), _mm256_sub_epi8(own, splat(1)));
            }
            let choice = _mm256_or_si256(choice, _mm256_cmpeq_epi8(best, zero));
            for (count, threshold) in counts[..height].iter_mut().zip(0..) {
                *count += _mm256_movemask_epi8(_mm256_cmpeq_epi8(choice, splat(threshold)))
                    .count_ones() as u16;
            }
        }
    }
}

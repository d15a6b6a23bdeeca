//! The kernels for AVX-512 with byte permutes and bit counts (Ice Lake, Zen 4 and later).

#[allow(clippy::wildcard_imports, reason = "intrinsics")]
use std::arch::x86_64::*;
use std::ops::Range;

use super::thresholds::lanes_before;
use super::{Cell, LANES, NO_THRESHOLD, TABLE, THRESHOLDS, Thresholds};

pub(super) fn detected() -> bool {
    super::avx2::detected()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512bitalg")
        && is_x86_feature_detected!("gfni")
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,popcnt,bmi1,bmi2")]
pub(super) fn run<R>(scan: impl FnOnce() -> R) -> R {
    scan()
}

/// Bit `b` of `STAIRS[g][slack]` says that `slack > 8g + b`.
static STAIRS: [[u8; 64]; 8] = {
    let (mut stairs, mut position) = ([[0; 64]; 8], 0usize);
    while position < 8 * 64 {
        let steps = (position % 64).saturating_sub(position / 64 * 8);
        stairs[position / 64][position % 64] = if steps >= 8 { 255 } else { (1 << steps) - 1 };
        position += 1;
    }
    stairs
};

/// Where the words of two vectors go to interleave them.
static ZIP: [[u16; 32]; 2] = {
    let (mut zip, mut position) = ([[0; 32]; 2], 0);
    while position < 64 {
        zip[position / 32][position % 32] = (position / 2 + position % 2 * 32) as u16;
        position += 1;
    }
    zip
};

#[inline]
#[target_feature(enable = "avx512f")]
fn load<T: Copy, const N: usize>(from: &[T; N]) -> __m512i {
    const { assert!(size_of::<[T; N]>() == 64) };
    // SAFETY: `from` is 64 readable bytes of integers, and the load needs no alignment.
    unsafe { _mm512_loadu_si512(from.as_ptr().cast()) }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512bitalg,gfni")]
pub(super) fn count(row: &[u8], reach: &[u8], cap: u8, levels: usize, table: &mut [u16; TABLE]) {
    *table = [0; TABLE];
    let (row, reach, groups) = (row.as_chunks().0, reach.as_chunks().0, levels.div_ceil(8));
    let mut first = 0;
    while first < groups {
        first += match groups - first {
            1 => count_groups::<1>(row, reach, cap, levels, first, table),
            2 => count_groups::<2>(row, reach, cap, levels, first, table),
            _ => count_groups::<3>(row, reach, cap, levels, first, table),
        };
    }
}

/// Counts `G` groups of eight levels. A look-up turns each slack into eight answers, one a bit;
/// transposing each 8 × 8 block of bits puts one level's answers in a byte, whose bits are counted.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512bitalg,gfni")]
fn count_groups<const G: usize>(
    row: &[[u8; 64]],
    reach: &[[u8; 64]],
    cap: u8,
    levels: usize,
    first: usize,
    table: &mut [u16; TABLE],
) -> usize {
    let (zero, last) = (_mm512_setzero_si512(), _mm512_set1_epi8(63));
    let transpose = _mm512_set1_epi64(0x8040_2010_0804_0201_u64.cast_signed());
    let below_cap = if cap < 64 { (1 << cap) - 1 } else { u64::MAX };
    let (mut stairs, mut sums) = ([zero; G], [zero; G]);
    for (group, stair) in stairs.iter_mut().enumerate() {
        *stair = _mm512_maskz_mov_epi8(below_cap, load(&STAIRS[first + group]));
    }
    // A byte gains at most 8 from each vector, so it lasts for 31.
    for (row, reach) in row.chunks(31).zip(reach.chunks(31)) {
        let mut bytes = [zero; G];
        for (row, reach) in row.iter().zip(reach) {
            let slack = _mm512_min_epu8(_mm512_subs_epu8(load(row), load(reach)), last);
            for (bytes, &stair) in bytes.iter_mut().zip(&stairs) {
                let answers = _mm512_permutexvar_epi8(slack, stair);
                let by_level = _mm512_gf2p8affine_epi64_epi8::<0>(transpose, answers);
                *bytes = _mm512_add_epi8(*bytes, _mm512_popcnt_epi8(by_level));
            }
        }
        for (sum, bytes) in sums.iter_mut().zip(bytes) {
            let words = _mm512_add_epi16(
                _mm512_unpacklo_epi8(bytes, zero),
                _mm512_unpackhi_epi8(bytes, zero),
            );
            *sum = _mm512_add_epi16(*sum, words);
        }
    }
    for (group, sum) in (first..).zip(sums) {
        let half =
            _mm256_add_epi16(_mm512_castsi512_si256(sum), _mm512_extracti64x4_epi64::<1>(sum));
        let wanted = (((1u64 << levels) - 1) >> (8 * group)) as u8;
        let counts = _mm_maskz_add_epi16(
            wanted,
            _mm256_castsi256_si128(half),
            _mm256_extracti128_si256::<1>(half),
        );
        let entries = &mut table[8 * group..][..8];
        // SAFETY: `entries` is 16 writable bytes, and the store needs no alignment.
        unsafe { _mm_storeu_si128(entries.as_mut_ptr().cast(), counts) };
    }
    G
}

#[target_feature(enable = "avx512f,avx512bw")]
pub(super) fn spread(block: &[(&[u8], &[u16; TABLE])], levels: usize, totals: &mut [u32]) {
    if levels < 32 {
        spread_with::<false>(block, totals)
    } else {
        spread_with::<true>(block, totals)
    }
}

/// Word permutes look only at the low bits of each word, so they serve the even bytes as they lie,
/// and the odd bytes after a shift.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn spread_with<const WIDE: bool>(block: &[(&[u8], &[u16; TABLE])], totals: &mut [u32]) {
    let last = _mm512_set1_epi8(if WIDE { 63 } else { 31 });
    for (column, totals) in totals.as_chunks_mut::<64>().0.iter_mut().enumerate() {
        let (mut even, mut odd) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for (row, table) in block {
            let distances = _mm512_min_epu8(load(&row.as_chunks::<64>().0[column]), last);
            let halves = table.as_chunks::<32>().0;
            let look_up = |index| {
                if WIDE {
                    _mm512_permutex2var_epi16(load(&halves[0]), index, load(&halves[1]))
                } else {
                    _mm512_permutexvar_epi16(index, load(&halves[0]))
                }
            };
            even = _mm512_add_epi16(even, look_up(distances));
            odd = _mm512_add_epi16(odd, look_up(_mm512_srli_epi16::<8>(distances)));
        }
        let low = _mm512_permutex2var_epi16(even, load(&ZIP[0]), odd);
        let high = _mm512_permutex2var_epi16(even, load(&ZIP[1]), odd);
        let quarters = [
            _mm512_castsi512_si256(low),
            _mm512_extracti64x4_epi64::<1>(low),
            _mm512_castsi512_si256(high),
            _mm512_extracti64x4_epi64::<1>(high),
        ];
        for (totals, words) in totals.as_chunks_mut::<16>().0.iter_mut().zip(quarters) {
            let sums = _mm512_add_epi32(load(totals), _mm512_cvtepu16_epi32(words));
            // SAFETY: `totals` is 64 writable bytes, and the store needs no alignment.
            unsafe { _mm512_storeu_si512(totals.as_mut_ptr().cast(), sums) };
        }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,popcnt,bmi1,bmi2")]
pub(super) fn split(
    node: usize,
    (all, far): (&[Thresholds], Range<usize>),
    counts: &mut [u16; THRESHOLDS],
    depths: impl Fn(usize) -> [u8; LANES],
) {
    let splat = |value: u8| _mm512_set1_epi8(value.cast_signed());
    let savings = _mm512_broadcast_i32x4(super::avx2::load_savings(node, all));
    let height = all[node / LANES].height;
    for (position, (thresholds, vector)) in all[far.clone()].iter().zip(far).enumerate() {
        let mut own = load(&depths(position));
        if _mm512_cmpneq_epi8_mask(own, splat(NO_THRESHOLD)) == 0 {
            continue;
        }
        let earlier = _bzhi_u64(u64::MAX, lanes_before(node, vector * LANES) as u32);
        let wins_ties = _mm512_maskz_set1_epi8(earlier, 1);
        let (mut best, mut choice) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for costs in &thresholds.costs[..thresholds.height] {
            // Past the last threshold the top bit ends up set, for which a shuffle gives zero.
            let left = _mm512_shuffle_epi8(savings, _mm512_adds_epu8(own, splat(0x70)));
            let saving = _mm512_subs_epu8(left, load(costs));
            let wins = _mm512_cmpgt_epu8_mask(_mm512_add_epi8(saving, wins_ties), best);
            choice = _mm512_mask_mov_epi8(choice, wins, own);
            (best, own) = (_mm512_max_epu8(best, saving), _mm512_sub_epi8(own, splat(1)));
        }
        let has_cover = _mm512_test_epi8_mask(best, best);
        for (count, threshold) in counts[..height].iter_mut().zip(0..) {
            *count += _mm512_mask_cmpeq_epi8_mask(has_cover, choice, splat(threshold)).count_ones()
                as u16;
        }
    }
}

/// For cells of four or eight bytes.
#[target_feature(enable = "avx512f,popcnt")]
pub(super) fn sift<C: Cell>(row: &[C], reach: &[C], wanted: Range<C>, slacks: &mut [C]) -> usize {
    assert!(size_of::<C>() >= 4);
    let (lanes, is_wide, mut count) = (64 / size_of::<C>(), size_of::<C>() == 8, 0);
    let splat = |value: C| match value.index() as u64 {
        value if is_wide => _mm512_set1_epi64(value.cast_signed()),
        value => _mm512_set1_epi32((value as u32).cast_signed()),
    };
    let (least, cap) = (splat(wanted.start), splat(wanted.end));
    for (row, reach) in row.chunks_exact(lanes).zip(reach.chunks_exact(lanes)) {
        // SAFETY: both chunks are 64 readable bytes of integers, and the loads need no alignment.
        let (d, a) = unsafe {
            (_mm512_loadu_si512(row.as_ptr().cast()), _mm512_loadu_si512(reach.as_ptr().cast()))
        };
        let (packed, kept) = if is_wide {
            let slack = _mm512_sub_epi64(_mm512_max_epu64(d, a), a);
            let kept =
                _mm512_mask_cmplt_epu64_mask(_mm512_cmpge_epu64_mask(slack, least), slack, cap);
            (_mm512_maskz_compress_epi64(kept, slack), kept.count_ones())
        } else {
            let slack = _mm512_sub_epi32(_mm512_max_epu32(d, a), a);
            let kept =
                _mm512_mask_cmplt_epu32_mask(_mm512_cmpge_epu32_mask(slack, least), slack, cap);
            (_mm512_maskz_compress_epi32(kept, slack), kept.count_ones())
        };
        let free = &mut slacks[count..][..lanes];
        // SAFETY: `free` is 64 writable bytes of integers, and the store needs no alignment.
        unsafe { _mm512_storeu_si512(free.as_mut_ptr().cast(), packed) };
        count += kept as usize;
    }
    count
}

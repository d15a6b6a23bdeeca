//! The linear bound of a problem that is listed as bitsets. Each cover is one bitset for each
//! object, so that it is built for all elements at once.

use std::cmp::Reverse;

use super::source::Scratch;
use super::tally::Tally;
use super::words::Answer;
use crate::evaluate::linear_bound::{LinearBound, Point, raise};
use crate::kernels::{Isa, elements_of};
use crate::{Context, Result};

/// The elements in which an object has a share, by three covers. Objects are taken by falling fraction.
struct Shares {
    /// What it covers alone. It has a whole share of that in every cover.
    own: Vec<u64>,
    /// First, a pair that is not yet held goes to its later object. Second, a pair goes to the partners
    /// of those. Third, it goes half to each.
    joint: [Vec<u64>; 3],
}

const SHARE: [f32; 3] = [1.0, 1.0, 0.5];

/// `None` if the covers do not fit.
pub(super) fn linear_bound(
    tally: &Tally,
    point: &Point,
    context: &Context,
) -> Result<Option<LinearBound>> {
    let (source, words) = (&*tally.source, tally.source.words);
    if (32 * point.objects.len() as u64 + 64 * 32).saturating_mul(words as u64) > source.max_bytes {
        return Ok(None);
    }
    let shares = covers(tally, point, context)?;
    let (mut costs, mut in_reach) = (vec![[0.0f32; 3]; 64 * words], vec![0; words]);
    for (shares, &fraction) in shares.iter().zip(point.fractions) {
        let mut work = 4 * words;
        for (cover, joint) in shares.joint.iter().enumerate() {
            for (set, share) in [(&shares.own, 1.0), (joint, SHARE[cover])] {
                for element in elements_of(set.iter().copied().enumerate()) {
                    costs[element][cover] += share * fraction;
                    work += 1;
                }
                in_reach.iter_mut().zip(set).for_each(|(all, word)| *all |= word);
            }
        }
        context.spend(work as u64)?;
    }

    let mut constant = point.unit.scale(tally.value);
    let (mut handed, mut chosen) = (vec![0; 64 * words], [0; 3].map(|_| vec![0u64; words]));
    for element in elements_of(in_reach.into_iter().enumerate()) {
        let (costs, weight) = (costs[element], source.weights.map_or(1, |all| all[element]));
        let cover =
            (1..3).fold(0, |best, next| if costs[next] < costs[best] { next } else { best });
        handed[element] = point.hand_out(weight, costs[cover], &mut constant);
        chosen[cover][element / 64] |= u64::from(handed[element] > 0) << (element % 64);
    }
    context.spend(8 * handed.len() as u64)?;
    let score = |shares: &Shares| {
        let (mut score, mut work) = (0, 6 * words);
        for (cover, joint) in shares.joint.iter().enumerate() {
            for (set, is_half) in [(&shares.own, false), (joint, SHARE[cover] < 1.0)] {
                let held = set.iter().zip(&chosen[cover]).map(|(word, chosen)| word & chosen);
                for element in elements_of(held.enumerate()) {
                    raise(&mut score, handed[element].div_ceil(1 + u64::from(is_half)));
                    work += 1;
                }
            }
        }
        context.spend(work as u64).map(|()| score)
    };
    Ok(Some(LinearBound { constant, scores: shares.iter().map(score).collect::<Result<_>>()? }))
}

/// The shares of each of the point's objects.
fn covers(tally: &Tally, point: &Point, context: &Context) -> Result<Vec<Shares>> {
    let (source, mut scratch) = (&*tally.source, tally.source.scratch());
    let mut order: Vec<_> = (0..point.objects.len()).collect();
    order.sort_by_key(|&position| Reverse(point.fractions[position].to_bits()));
    // By object, for those that have had their turn.
    let mut done: Vec<Option<Shares>> = (0..source.objects).map(|_| None).collect();
    for object in order.into_iter().map(|position| point.objects[position]) {
        scratch.union.clear();
        tally.gather(object, &mut scratch, context)?;
        let Scratch { union, asker, work } = &mut *scratch;
        let mut own = vec![0; source.words];
        union.outside(&tally.covered).for_each(|(index, word)| own[index] = word);
        let open: Vec<_> = own.iter().zip(&tally.covered).map(|(own, all)| !(own | all)).collect();
        let [mut first, mut second, mut halves] = [0; 3].map(|_| vec![0; source.words]);

        let partners = source.row(object);
        for is_first_settled in [false, true] {
            for &partner in &partners {
                let Some(Shares { own: theirs, joint: [held, across, shared] }) =
                    &mut done[partner]
                else {
                    continue;
                };
                let Answer::Dense(pair) = source.ask((object, partner), asker, work, context)?
                else {
                    unreachable!("a listing holds bitsets");
                };
                Isa::best().run(
                    #[inline(always)]
                    || {
                        let joint =
                            pair.iter().zip(&open).zip(&*theirs).map(|((p, o), t)| p & o & !t);
                        if is_first_settled {
                            unite(&mut second, joint.clone().zip(&*held).map(|(j, held)| j & held));
                            unite(across, joint.clone().zip(&first).map(|(j, held)| j & held));
                            unite(&mut halves, joint.clone());
                            unite(shared, joint);
                        } else {
                            unite(&mut first, joint.zip(&*held).map(|(j, held)| j & !held));
                        }
                    },
                );
            }
        }
        done[object] = Some(Shares { own, joint: [first, second, halves] });
        context.spend(std::mem::take(work) + (8 * source.words + partners.len()) as u64)?;
    }
    Ok(done.into_iter().flatten().collect())
}

#[inline(always)]
fn unite(set: &mut [u64], words: impl Iterator<Item = u64>) {
    for (held, word) in set.iter_mut().zip(words) {
        *held |= word;
    }
}

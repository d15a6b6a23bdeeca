//! Where should cameras stand, if a point must be seen by two of them? This problem brings its own
//! evaluator: counting each point's cameras is much faster than asking about pairs.

use paircover::{Context, Cover, Evaluator, Problem, Result, Solver};

struct Stereo {
    points: usize,
    /// The points that each camera sees.
    views: Vec<Vec<usize>>,
}

impl Problem for Stereo {
    fn objects(&self) -> usize {
        self.views.len()
    }

    fn elements(&self) -> usize {
        self.points
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        out.extend(
            self.views[i].iter().copied().filter(|point| i != j && self.views[j].contains(point)),
        );
    }

    fn evaluator(&self, _: &Context) -> Result<Box<dyn Evaluator + '_>> {
        let (seen_by, placed) = (vec![0; self.points], vec![false; self.views.len()]);
        Ok(Box::new(Counts { views: &self.views, seen_by, placed, gains: Vec::new() }))
    }
}

#[derive(Clone)]
struct Counts<'a> {
    views: &'a [Vec<usize>],
    seen_by: Vec<i32>,
    placed: Vec<bool>,
    gains: Vec<u64>,
}

impl Counts<'_> {
    fn change(&mut self, camera: usize, step: i32, context: &Context) -> Result<()> {
        self.placed[camera] = step > 0;
        for &point in &self.views[camera] {
            self.seen_by[point] += step;
        }
        context.spend(self.views[camera].len() as u64)
    }
}

impl Evaluator for Counts<'_> {
    fn value(&self) -> u64 {
        self.seen_by.iter().filter(|&&cameras| cameras >= 2).count() as u64
    }

    fn add(&mut self, camera: usize, context: &Context) -> Result<()> {
        self.change(camera, 1, context)
    }

    fn remove(&mut self, camera: usize, context: &Context) -> Result<()> {
        self.change(camera, -1, context)
    }

    fn gains(&mut self, context: &Context) -> Result<&[u64]> {
        self.gains.clear();
        for (view, &placed) in self.views.iter().zip(&self.placed) {
            context.spend(view.len() as u64)?;
            self.gains
                .push(view.iter().filter(|&&point| !placed && self.seen_by[point] == 1).count()
                    as u64);
        }
        Ok(&self.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }
}

/// A floor of 12 by 8 points, and ten mounts on its walls that each see 7 units far.
fn room() -> Stereo {
    let mounts: [(usize, usize); 10] =
        [(0, 0), (4, 0), (7, 0), (11, 0), (11, 4), (11, 7), (7, 7), (3, 7), (0, 7), (0, 3)];
    let view = |(x, y): (usize, usize)| {
        (0..96)
            .filter(|point| x.abs_diff(point % 12).pow(2) + y.abs_diff(point / 12).pow(2) <= 49)
            .collect()
    };
    Stereo { points: 96, views: mounts.map(view).into() }
}

fn main() -> Result<()> {
    let solution = Solver::new(3).solve(&room())?;
    println!(
        "mounts {:?} see {} of 96 points in stereo",
        solution.chosen,
        solution.value.unwrap_or(0)
    );
    assert_eq!(solution.value, Some(79));
    Ok(())
}

#[test]
#[cfg(feature = "proptest")]
fn the_evaluator_agrees_with_the_oracle() -> Result<(), paircover::testing::Violation> {
    assert_eq!(paircover::testing::optimum(&room(), 3, &[], &[])?, 79);
    paircover::testing::check_oracle(&room())?;
    paircover::testing::check_evaluator(&room())?;
    paircover::testing::check_guarantees(&room(), 3)
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

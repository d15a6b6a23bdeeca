//! Where should cameras stand, if a point must be seen by two of them? This problem brings its own
//! evaluator: counting each point's cameras is much faster than asking about pairs. A mount holds one camera,
//! and one that sees far takes more of the network's bandwidth.

use paircover::{Constraint, Context, Cover, Evaluator, Problem, Result, Solver};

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

/// Places on the walls of a floor of 12 by 8 points.
const MOUNTS: [(usize, usize); 6] = [(0, 0), (6, 0), (11, 0), (11, 7), (5, 7), (0, 7)];
/// How far each model of camera sees, and the bandwidth that it takes.
const MODELS: [(usize, u32); 2] = [(6, 10), (9, 25)];

/// Camera `2 * mount + model` is that model on that mount.
fn room() -> Stereo {
    let view = |camera: usize| {
        let ((x, y), (range, _)) = (MOUNTS[camera / 2], MODELS[camera % 2]);
        let is_near = |point: &usize| {
            x.abs_diff(point % 12).pow(2) + y.abs_diff(point / 12).pow(2) <= range * range
        };
        (0..96).filter(is_near).collect()
    };
    Stereo { points: 96, views: (0..12).map(view).collect() }
}

fn constraints() -> Vec<Constraint> {
    let bandwidths = (0..12).map(|camera| (camera, MODELS[camera % 2].1));
    let mut all = Constraint::at_most(1, 0..12).named("mount").per(|camera| camera / 2);
    all.push(Constraint::linear(bandwidths, ..=55).named("bandwidth"));
    all
}

fn main() -> Result<()> {
    let solution = Solver::default().subject_to_all(constraints()).solve(&room())?;
    for camera in &solution.chosen {
        println!("at {:?}, a camera that sees {} far", MOUNTS[camera / 2], MODELS[camera % 2].0);
    }
    println!("{} of 96 points are seen in stereo", solution.value.unwrap_or(0));
    assert_eq!((solution.value, solution.optimal), (Some(95), true));
    Ok(())
}

#[test]
#[cfg(feature = "proptest")]
fn the_evaluator_agrees_with_the_oracle() -> Result<(), paircover::testing::Violation> {
    let mut side = paircover::testing::RandomConstraints::default();
    side.linear = constraints();
    paircover::testing::check_oracle(&room())?;
    paircover::testing::check_evaluator(&room())?;
    paircover::testing::check_guarantees(&room(), 3)?;
    paircover::testing::check_constraints(&room(), &side)
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

//! A problem that owns its data, and so can move to another thread.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::Arc;

use paircover::io::{Loaded, write_graphml, write_links};
use paircover::task::Task;
use paircover::{Decimals, Dks, Graph, Links, Mci, Names, Network, Problem, Result, SetCover};

pub struct Hub {
    pub network: Arc<Network>,
    pub target: usize,
    pub links: Links,
    pub sample: Option<NonZeroUsize>,
    pub verify: bool,
}

impl Hub {
    fn problem(&self) -> Result<Mci<'_>> {
        let problem = Mci::on(&self.network, self.target, &self.links)?;
        Ok(self.sample.into_iter().fold(problem, Mci::with_sample).with_verification(self.verify))
    }
}

pub enum Data {
    Mci(Hub),
    Dks(Graph),
    Cover(SetCover),
    Pairs(Box<dyn Problem + Send>),
    /// The partners of each object. The oracle itself stays on the caller's thread.
    Oracle(Option<Vec<Vec<usize>>>),
}

#[derive(Clone)]
pub struct Instance {
    pub data: Arc<Data>,
    pub names: Arc<Names>,
    pub weights: Option<Arc<Decimals>>,
    /// Those that came with the input.
    pub costs: Option<Arc<Decimals>>,
}

impl Instance {
    pub fn new(data: Data, names: Arc<Names>, weights: Option<Arc<Decimals>>) -> Self {
        Self { data: Arc::new(data), names, weights, costs: None }
    }

    pub fn dks(Loaded { data, weights, .. }: Loaded<Graph>) -> Self {
        let names = Arc::new(data.names().clone());
        Self::new(Data::Dks(data), names, weights.map(Arc::new))
    }

    /// Without `names`, the sets keep their own.
    pub fn cover(sets: SetCover, names: Option<Arc<Names>>) -> Self {
        let names = names.unwrap_or_else(|| Arc::new(sets.names().clone()));
        Self::new(Data::Cover(sets), names, None)
    }

    pub fn pairs(
        table: impl Problem + Send + 'static,
        names: Arc<Names>,
        weights: Option<Arc<Decimals>>,
    ) -> Self {
        Self::new(Data::Pairs(Box::new(table)), names, weights)
    }

    /// An oracle's task has its objects, and covers nothing.
    pub fn with_task<T>(&self, work: impl FnOnce(&Task) -> T) -> Result<T> {
        let (names, weights) = (&*self.names, self.weights.as_deref());
        let work = |task: Task| Ok(work(&task.with_costs(self.costs.as_deref())));
        match (&*self.data, weights.map(|weights| weights.units().to_vec())) {
            (Data::Mci(hub), _) => work(Task::mci(&hub.problem()?, weights)),
            (Data::Dks(graph), units) => {
                let problem = units.into_iter().try_fold(Dks::new(graph), Dks::with_weights)?;
                work(Task::dks(&problem, names, weights))
            }
            (Data::Cover(sets), None) => work(Task::cover(sets, names, None)),
            (Data::Cover(sets), Some(units)) => {
                work(Task::cover(&sets.clone().with_weights(units)?, names, weights))
            }
            (Data::Pairs(table), _) => work(Task::pairs(&**table, names, weights)),
            (Data::Oracle(_), _) => {
                work(Task::pairs(&paircover::from_fn(names.len(), 0, |_, _, _| {}), names, None))
            }
        }
    }

    /// Writes its graph as `GraphML`, with the nodes `chosen` marked.
    pub fn write_graph(&self, chosen: &[usize], out: &mut dyn Write) -> io::Result<()> {
        match &*self.data {
            Data::Mci(hub) => {
                let problem = hub.problem().map_err(io::Error::other)?;
                let objects: Result<Vec<_>> =
                    chosen.iter().map(|&node| problem.object(node)).collect();
                write_links(&problem, &objects.map_err(io::Error::other)?, out)
            }
            Data::Dks(graph) => write_graphml(graph, (chosen, None), self.weights.as_deref(), out),
            _ => Err(io::Error::other("this problem has no graph")),
        }
    }
}

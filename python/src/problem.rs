//! Building a problem from columns, and solving it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use paircover::task::terminal::printable;
use paircover::task::{Oracle, Report, Request, Task, save};
use paircover::{SetCover, Table};
use pyo3::prelude::*;

use crate::amounts::Amounts;
use crate::asker::Asker;
use crate::columns::indices;
use crate::edges::Edges;
use crate::fault::{Fault, of_argument};
use crate::instance::{Data, Instance};
use crate::names::Names;
use crate::request::{Options, Resources};
use crate::work::{Controls, Host, Outcome, aside, writing};

/// A report, with objects as indices.
#[derive(IntoPyObject)]
pub struct Answer {
    json: String,
    lines: Vec<String>,
    plot: Option<String>,
    notes: Vec<String>,
}

impl Answer {
    fn of(report: Report) -> Self {
        Self {
            json: report.json(Duration::ZERO, Into::into).to_string(),
            lines: report.lines().iter().map(|line| printable(line)).collect(),
            plot: report.plot(),
            notes: report.solution.notes,
        }
    }
}

#[pyclass(frozen)]
pub struct Problem(Instance);

impl From<Instance> for Problem {
    fn from(instance: Instance) -> Self {
        Self(instance)
    }
}

#[pymethods]
impl Problem {
    #[staticmethod]
    fn dks(py: Python, edges: &Edges) -> PyResult<(Self, Vec<String>)> {
        let edges = Arc::clone(&edges.0);
        aside(py, move || {
            let mut loaded = edges.open()?.graph()?;
            let notes = std::mem::take(&mut loaded.notes);
            Ok((Instance::dks(loaded).into(), notes))
        })
    }

    /// From the numbers of sets and of elements, and each membership's set and element.
    #[staticmethod]
    fn cover(
        sizes: [usize; 2],
        owners: &Bound<PyAny>,
        members: &Bound<PyAny>,
        names: Option<&Names>,
    ) -> PyResult<Self> {
        let (py, names) = (owners.py(), names.map(|names| Arc::clone(&names.0)));
        let (mut owners, mut members) = (indices(owners)?, indices(members)?);
        aside(py, move || {
            if !owners.is_sorted() {
                let mut pairs: Vec<_> = owners.into_iter().zip(members).collect();
                pairs.sort_unstable();
                (owners, members) = pairs.into_iter().unzip();
            }
            let mut end = 0;
            let sets = (0..sizes[0]).map(|set| {
                let start = end;
                end += owners[start..].iter().take_while(|&&owner| owner as usize == set).count();
                members[start..end].iter().map(|&member| member as usize)
            });
            Ok(Instance::cover(SetCover::new(sizes[1], sets)?, names).into())
        })
    }

    /// From the number of elements, and each row's first, second and element.
    #[staticmethod]
    fn pairs(
        py: Python,
        names: &Names,
        elements: usize,
        columns: [Bound<PyAny>; 3],
        weights: Option<&Amounts>,
    ) -> PyResult<Self> {
        let (names, weights) =
            (Arc::clone(&names.0), weights.map(|weights| Arc::clone(&weights.0)));
        let [first, second, element] = columns.each_ref().map(indices);
        let rows = first?.into_iter().zip(second?).zip(element?);
        aside(py, move || {
            let rows: Vec<_> = rows.map(|((i, j), element)| [i, j, element]).collect();
            let mut table = Table::numbered(names.len(), elements, &rows)?;
            if let Some(weights) = &weights {
                table = table.with_weights(|&element| weights.units()[element])?;
            }
            Ok(Instance::pairs(table, names, weights).into())
        })
    }

    #[staticmethod]
    fn oracle(names: &Names, partners: Option<Vec<Vec<usize>>>) -> Self {
        Instance::new(Data::Oracle(partners), Arc::clone(&names.0), None).into()
    }

    /// The same sets or oracle, with these weights of the elements.
    fn weighted(&self, weights: &Amounts) -> Self {
        Instance { weights: Some(Arc::clone(&weights.0)), ..self.0.clone() }.into()
    }

    #[getter]
    fn names(&self) -> Names {
        Names(Arc::clone(&self.0.names))
    }

    /// The indices of what may be chosen.
    fn choosable(&self, py: Python, options: Options) -> PyResult<Vec<usize>> {
        let (instance, request) = (self.0.clone(), options.request()?);
        let marks = aside(py, move || Ok(instance.with_task(|task| task.choosable(&request))??))?;
        Ok((0..marks.len()).filter(|&index| marks[index]).collect())
    }

    /// The notes on options that have no effect.
    fn notes(&self, py: Python, options: Options) -> PyResult<Vec<String>> {
        let (instance, request) = (self.0.clone(), options.request()?);
        aside(py, move || Ok(instance.with_task(|task| task.notes(&request))?))
    }

    fn solve(
        &self,
        py: Python,
        options: Options,
        oracle: Option<Bound<PyAny>>,
    ) -> PyResult<Outcome<Answer>> {
        let (instance, mut request) = (self.0.clone(), options.request()?);
        let Options { resources: Resources { threads, show, .. }, write_lp, .. } = options;
        let job = move |Controls { cancel, bar }, ask: &Ask| {
            (request.cancel, request.bar) = (cancel, Some(bar));
            instance.with_task(|task| answer(&instance, task, (&request, write_lp), ask))?
        };
        let host = Host::new(show);
        let Some(asker) = oracle.as_ref().map(Asker::new).transpose()?.map(Mutex::new) else {
            return host
                .beside(py, (threads, true), |controls| job(controls, &|_, _| Ok(Vec::new())));
        };
        let ask = |i, j| {
            host.call(|py| asker.lock().unwrap_or_else(PoisonError::into_inner).ask(py, i, j))
        };
        host.here(py, |controls| job(controls, &ask))
    }

    fn write_graph(&self, py: Python, path: PathBuf, chosen: Vec<usize>) -> PyResult<()> {
        let instance = self.0.clone();
        writing(py, move |cancel| save(&path, cancel, |out| instance.write_graph(&chosen, out)))
    }
}

type Ask<'a> = dyn Fn(usize, usize) -> paircover::Result<Vec<u32>> + Sync + 'a;

/// Writes the integer program, if it has a `path`, and solves. Only an oracle's instance calls `ask`.
fn answer(
    instance: &Instance,
    task: &Task,
    (request, path): (&Request, Option<PathBuf>),
    ask: &Ask,
) -> Result<Answer, Fault> {
    let oracle = match &*instance.data {
        Data::Oracle(partners) => Some(
            Oracle::new(&instance.names, ask)
                .with_weights(instance.weights.as_deref())
                .with_partners(partners.as_deref()),
        ),
        _ => None,
    };
    if let Some(path) = path {
        let program = oracle.as_ref().map_or_else(
            || task.integer_program(request),
            |oracle| oracle.integer_program(request),
        );
        let program = of_argument("write_lp", program)?;
        of_argument(
            "write_lp",
            save(&path, &request.cancel, |out| program.write_lp(out, |object| task.name(object))),
        )?;
    }
    Ok(Answer::of(oracle.map_or_else(|| task.solve(request), |oracle| oracle.solve(request))?))
}

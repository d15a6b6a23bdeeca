//! Calls to an oracle that is written in Python.

use pyo3::prelude::*;

use crate::fault::short;
use crate::numbering::Numbering;

pub struct Asker {
    oracle: Py<PyAny>,
    objects: Vec<Py<PyAny>>,
    elements: Numbering,
}

impl Asker {
    /// From a tuple of the oracle, the objects, the elements that come first, and what names an element.
    pub fn new(parts: &Bound<PyAny>) -> PyResult<Self> {
        let (oracle, objects, first, name_of) = parts.extract()?;
        let mut elements = Numbering::new(name_of);
        elements.extend(&mut Vec::new(), &first, &|| Ok("weights".into()))?;
        Ok(Self { oracle, objects, elements })
    }

    pub fn ask(&mut self, py: Python, i: usize, j: usize) -> PyResult<Vec<u32>> {
        let [a, b] = [i, j].map(|object| self.objects[object].bind(py));
        let (known, mut answer) = (self.elements.len(), Vec::new());
        let place = || Ok(format!("oracle({}, {})", short(a), short(b)));
        self.elements.extend(&mut answer, &self.oracle.bind(py).call1((a, b))?, &place)?;
        // A set's order depends on the hash seed, and the numbers must not.
        self.elements.settle(py, known, &mut answer)?;
        Ok(answer)
    }
}

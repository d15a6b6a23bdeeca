//! Tells whether an evaluator was built for the very problem that hands it out.

use std::any::TypeId;

/// It is `pub` only so that `Problem` may mention it. Users cannot name it, and so cannot claim another's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Identity {
    address: usize,
    /// A problem that wraps another can have the same address.
    of_type: TypeId,
}

impl Identity {
    pub(super) fn of<P: ?Sized>(problem: &P) -> Self {
        Self { address: std::ptr::from_ref(problem).addr(), of_type: typeid::of::<P>() }
    }
}

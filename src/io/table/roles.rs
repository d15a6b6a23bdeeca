//! What the headings of a table say, for a table that is already in memory.

use super::{header, relations};

/// The columns, from 0, that a file with these headings would be read by.
///
/// ```
/// let roles = paircover::io::Roles::of(&["Trips", "To", "From"].map(String::from));
/// assert_eq!((roles.ends, roles.demand), (Some([2, 1]), Some(0)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Roles {
    /// The two ends of an edge or a trip, or the two objects of a pair.
    pub ends: Option<[usize; 2]>,
    /// A set and its element.
    pub membership: Option<[usize; 2]>,
    /// What a pair covers.
    pub element: Option<usize>,
    /// The weight of an edge or an element.
    pub weight: Option<usize>,
    /// The cost of an object.
    pub cost: Option<usize>,
    /// The length of a link.
    pub length: Option<usize>,
    /// The amount of a trip.
    pub demand: Option<usize>,
    /// An object, and one that it needs.
    pub needs: Option<[usize; 2]>,
}

impl Roles {
    /// Case and punctuation do not matter.
    pub fn of(headings: &[String]) -> Self {
        Self {
            ends: header::oriented(headings).into_iter().chain(header::twins(headings)).next(),
            membership: header::membership(headings),
            element: header::element(headings),
            weight: header::weight(headings),
            cost: header::amount(headings),
            length: header::length(headings),
            demand: header::demand(headings),
            needs: relations::need_columns(headings),
        }
    }
}

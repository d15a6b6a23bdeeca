//! The rows of a network: of all nodes, or with demand only of the ends of its trips.

use std::sync::{Arc, OnceLock};

use crate::adapters::mci::exact::row::{Half, Listed, Pairs};
use crate::graph::network::{ByEnd, Hub};
use crate::graph::rows::Rows;
use crate::graph::search::{Search, row_width};
use crate::kernels::{Aligned, Cell};
use crate::{Context, Result};

/// Each half with its distances to the columns, and the reach before any link.
pub(super) type Built<'p, C> = (Vec<(Half<'p, C>, Arc<Rows<C>>)>, Aligned<C>);

/// The columns are all nodes. `None` if the cells are too narrow.
pub(super) fn all_pairs<'p, C: Cell>(
    hub: &Hub<'p>,
    workers: usize,
    context: &Context,
) -> Result<Option<Built<'p, C>>> {
    let linked: Vec<_> = hub.linked().collect();
    let Some(sides) = hub.all_rows::<C>(&linked, workers, context)? else { return Ok(None) };
    let half = |(side, mut rows): (_, Rows<C>)| {
        // No link may give the target a reach.
        rows[hub.target].fill(C::INFINITE);
        let (rows, own, far) = (Arc::new(rows), hub.span(side), hub.span(hub.opposite(side)));
        (Half { side, own, far, pairs: Pairs::All(Arc::clone(&rows)) }, rows)
    };
    Ok(Some((linked.into_iter().zip(sides).map(half).collect(), hub.reaches(&[], context)?)))
}

/// The same with demand, and with these nodes as the columns.
pub(super) fn trips_only<'p, C: Cell>(
    hub: &Hub<'p>,
    columns: &[usize],
    workers: usize,
    context: &Context,
) -> Result<Option<Built<'p, C>>> {
    let trips: Vec<_> = hub.sides.iter().filter_map(|&side| hub.trips_of(side)).collect();
    let zones: Vec<Vec<_>> = trips.iter().map(|trips| trips.keys().collect()).collect();
    let span = |side: usize| {
        let start = side * row_width(zones[0].len());
        start..start + row_width(zones[side].len())
    };
    let (mut reach, by_node) =
        (Aligned::filled(C::INFINITE, span(zones.len() - 1).end), hub.reaches::<C>(&[], context)?);
    for (&side, zones) in hub.sides.iter().zip(&zones) {
        for (own, &zone) in reach[span(side.index)].iter_mut().zip(zones) {
            *own = by_node[hub.span(side)][zone];
        }
    }
    context.watch.begin("distances", hub.linked().map(|side| zones[side.index].len()).sum());
    let mut halves = Vec::new();
    for side in hub.linked() {
        let (own, far) = (side.index, hub.opposite(side).index);
        let listed: Vec<_> = zones[own].iter().map(|_| OnceLock::new()).collect();
        let init = || Search::<C>::new(hub.nodes());
        let rows = Rows::build(
            [listed.len(), columns.len()],
            (1, workers),
            context,
            init,
            |search, batch| {
                let zone = zones[own][batch.first];
                let row = search.restart(side.ways, zone, 2, context)?;
                batch.cells.iter_mut().zip(columns).for_each(|(cell, &node)| *cell = row[node]);
                listed[batch.first].get_or_init(|| list(&trips[own], zone, row, &zones[far]));
                batch.depths[0] = search.farthest().1;
                Ok(())
            },
        )?;
        if !rows.fit(hub.longest_link()) {
            return Ok(None);
        }
        let pairs = Pairs::Listed(listed.into_iter().filter_map(OnceLock::into_inner).collect());
        halves.push((Half { side, own: span(own), far: span(far), pairs }, Arc::new(rows)));
    }
    Ok(Some((halves, reach)))
}

/// The trips of `zone`, whose distances are `row`, to some of the `far` zones.
fn list<C: Cell>(trips: &ByEnd, zone: usize, row: &[C], far: &[usize]) -> Listed<C> {
    let position = |node: u32| far.partition_point(|&other| other < node as usize) as u32;
    Listed {
        trips: trips[zone].iter().map(|&(node, amount)| (position(node), amount)).collect(),
        distances: trips[zone].iter().map(|trip| row[trip.0 as usize]).collect(),
    }
}

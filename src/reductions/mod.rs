//! The paper's two hardness reductions to MCI, as functions that build the instance.

mod dks_to_mci;
mod reduction;
mod set_cover_to_mci;

pub use dks_to_mci::dks_to_mci;
pub use reduction::Reduction;
pub use set_cover_to_mci::set_cover_to_mci;

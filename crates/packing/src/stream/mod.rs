//! Streams: each joins the user's numbers to a packer of `online`.
//!
//! A packer sees sizes rounded to the safe side. The bound comes from a tally of its own, which
//! sees them rounded to the other side.

mod bins;
mod boxes;
mod cover;
mod deferred;
mod frame;
mod running;
mod session;
mod strip;

pub(crate) use running::KINDS;
pub use running::Stream;
pub(crate) use session::Kind;
pub use session::Placed;

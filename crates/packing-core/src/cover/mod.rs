//! Stable bin covering: fill as many bins as possible to at least their size.
//!
//! Every item goes into a bin, covered or not. A bin lists its items from bottom to top, and no
//! item lies on a smaller one.

mod certificate;
mod cheapest;
mod instance;
mod problem;
mod rules;
mod stock_instance;

pub use certificate::Certificate;
pub use instance::Instance;
pub use stock_instance::StockInstance;

//! One-dimensional bin packing: put every item into the fewest bins, or the cheapest stock.

pub(crate) mod certificate;
mod cutting;
mod instance;
pub(crate) mod knapsack;
mod problem;
mod stock_certificate;
mod stock_instance;

pub use certificate::Certificate;
pub use instance::Instance;
pub use stock_certificate::StockCertificate;
pub use stock_instance::StockInstance;

//! The instance.

use serde::{Deserialize, Serialize};

use crate::cargo::{Cargo, Container, Cuboid, MAX_BOXES, usual_support};
use crate::format::Format;
use crate::{InstanceError, Number, Place};

/// One container, and boxes of which any may stay behind. The objective is the profit loaded.
///
/// A solution is a list of placements, each after those that it rests on.
///
/// ```
/// use packing_core::cargo::{Cargo, Placement};
/// use packing_core::{Problem, Rule, load::Instance};
///
/// let instance = Instance::new([4, 4, 4], Cargo::new([[4, 3, 2], [9, 9, 9]])?)?;
/// assert_eq!(instance.validate(&vec![Placement::new(0, [0, 0, 0], [4, 3, 2])])?, 24);
///
/// let floating = instance.validate(&vec![Placement::new(0, [0, 0, 1], [4, 3, 2])]);
/// assert_eq!(floating.unwrap_err().rule(), Rule::Support);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Form", into = "Form")]
pub struct Instance {
    container: Container,
    cargo: Cargo,
}

impl Instance {
    /// The container's cost and quantity are dropped. A box that does not fit is never loaded.
    ///
    /// # Errors
    /// A side is zero or over [`MAX_SIDE`](crate::cargo::MAX_SIDE), or there are more than
    /// [`MAX_BOXES`] boxes and the container has the volume for as many.
    pub fn new(container: impl Into<Container>, cargo: Cargo) -> Result<Self, InstanceError> {
        let given: Container = container.into();
        let container =
            given.max_weight().into_iter().fold(given.sides().into(), Container::with_max_weight);
        container.require_valid(Place::Whole)?;
        let mut rows: Vec<_> = cargo.rows().iter().map(|it| (it.volume(), it.quantity())).collect();
        rows.sort_unstable();
        let (mut room, mut most) = (container.volume(), 0);
        for (volume, quantity) in rows {
            let copies = quantity.min(room / volume);
            (room, most) = (room - copies * volume, most + copies);
        }
        InstanceError::at_most(Place::Whole, "the number of boxes that may fit", most, MAX_BOXES)?;
        Ok(Self { container, cargo })
    }

    /// The container.
    pub fn container(&self) -> &Container {
        &self.container
    }

    /// The boxes.
    pub fn cargo(&self) -> &Cargo {
        &self.cargo
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Form {
    #[serde(default)]
    format: Format,
    sides: [u64; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    max_weight: Option<u64>,
    #[serde(default)]
    rotate: bool,
    #[serde(default = "usual_support")]
    support: Number,
    boxes: Vec<Cuboid>,
}

impl From<Instance> for Form {
    fn from(Instance { container, cargo }: Instance) -> Self {
        let (sides, max_weight) = (container.sides(), container.max_weight());
        let (rotate, support) = (cargo.is_rotatable(), cargo.support());
        Self { format: Format, sides, max_weight, rotate, support, boxes: cargo.rows().to_vec() }
    }
}

impl TryFrom<Form> for Instance {
    type Error = InstanceError;

    fn try_from(form: Form) -> Result<Self, InstanceError> {
        let container =
            form.max_weight.into_iter().fold(form.sides.into(), Container::with_max_weight);
        Self::new(container, Cargo::stored(form.boxes, form.rotate, form.support)?)
    }
}

//! The parameters of one Super Harmonic algorithm, and what follows from them.

/// A numerator and a denominator. Lengths are fractions of a bin.
pub(crate) type Fraction = (u64, u64);

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// The upper end t of each type, largest first, and its share α of red items.
    pub(crate) types: Vec<(Fraction, Fraction)>,
    /// Sizes of at most one part in this many belong to no type.
    pub(crate) tiny: u64,
    /// The spaces Δ that a blue group can leave to a red one, rising from zero.
    pub(crate) spaces: &'static [Fraction],
    /// A red group has as many items as fit this length, and at least one.
    pub(crate) red_length: Fraction,
}

/// A type of sizes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Type {
    pub(crate) end: Fraction,
    pub(crate) red_share: Fraction,
    /// The items in a blue group, β.
    pub(crate) blue_group: u64,
    /// The items in a red group, γ.
    pub(crate) red_group: u64,
    /// The largest space that a blue group leaves.
    pub(crate) leaves: usize,
    /// The smallest space that holds a red group.
    pub(crate) needs: usize,
}

impl Table {
    /// Every type, largest first.
    pub(crate) fn derive(&self) -> Vec<Type> {
        let at_most = |(a, b): Fraction, (c, d): Fraction| a * d <= c * b;
        let derive = |&(end @ (above, below), red_share): &(Fraction, Fraction)| Type {
            end,
            red_share,
            blue_group: below / above,
            red_group: (self.red_length.0 * below / (self.red_length.1 * above)).max(1),
            leaves: self.spaces.partition_point(|&it| at_most(it, (below % above, below))) - 1,
            needs: self.spaces.partition_point(|&space| !at_most(end, space)),
        };
        self.types.iter().map(derive).collect()
    }
}

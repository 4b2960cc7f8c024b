//! Runs the streams, and fits the exponents.

use std::error::Error;

use online::{Algorithm, Summary, bins, boxes, cover, strip};
use packing_core::search::Rng;
use rayon::prelude::*;

use crate::catalogue::{Group, Problem, Series};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

pub(crate) const LENGTHS: [u64; 4] = [1_000, 10_000, 100_000, 1_000_000];
/// So fine that sizes are as good as continuous.
const SIDE: u64 = 1 << 36;

pub(crate) struct Curve<'a> {
    pub(crate) series: &'a Series,
    /// The mean waste at each length.
    pub(crate) waste: Vec<f64>,
}

pub(crate) fn all(group: &Group) -> Result<Vec<Curve<'_>>> {
    let curve = |series| Ok(Curve { series, waste: means(series)? });
    group.series.par_iter().map(curve).collect()
}

fn means(series: &Series) -> Result<Vec<f64>> {
    let mean = |(length, runs): (u64, u64)| {
        // Every algorithm sees the same streams, and the sum is taken in a fixed order.
        let waste = |run| waste(series, length, &mut Rng::with_stream(length, run));
        let all: Vec<f64> = (0..runs).into_par_iter().map(waste).collect::<Result<_>>()?;
        Ok(all.iter().sum::<f64>() / runs as f64)
    };
    LENGTHS.into_iter().zip(series.runs).map(mean).collect()
}

fn build<O, P: ?Sized>(list: &[Algorithm<O, P>], series: &Series, options: &O) -> Result<Box<P>> {
    let algorithm = list.iter().find(|algorithm| algorithm.name() == series.algorithm);
    Ok(algorithm.ok_or("no such algorithm")?.build(options)?)
}

/// The waste of one stream, in bins or in squares as wide as the widest strip.
fn waste(series: &Series, length: u64, rng: &mut Rng) -> Result<f64> {
    let size = |rng: &mut Rng| rng.between(1, SIDE);
    let expected = series.knows_length.then_some(length).into_iter();
    let empty = |summary: Summary| summary.waste() * summary.objective() as f64;
    Ok(match series.problem {
        Problem::Bins { tenths } => {
            let mut size = || rng.between(1, SIDE * tenths / 10);
            let options = expected.fold(bins::Options::new(SIDE)?, bins::Options::with_expected);
            let mut packer = build(bins::ALGORITHMS, series, &options)?;
            (0..length).try_for_each(|_| packer.place(size()).map(drop))?;
            empty(packer.summary())
        }
        Problem::Cover { stable } => {
            let options = cover::Options::new(SIDE)?.with_stable(stable);
            let options = expected.fold(options, cover::Options::with_expected);
            let mut packer = build(cover::ALGORITHMS, series, &options)?;
            (0..length).try_for_each(|_| packer.place(size(rng)).map(drop))?;
            empty(packer.summary()) / (1.0 - packer.summary().waste())
        }
        Problem::Boxes { dimensions } => {
            let mut sides = vec![SIDE; dimensions];
            let options =
                expected.fold(boxes::Options::new(sides.clone())?, boxes::Options::with_expected);
            let mut packer = build(boxes::ALGORITHMS, series, &options)?;
            for _ in 0..length {
                sides.fill_with(|| size(rng));
                packer.place(&sides)?;
            }
            empty(packer.summary())
        }
        Problem::Strips(quarters) => {
            let options = strip::Options::new(quarters.iter().map(|quarters| SIDE / 4 * quarters))?;
            let options = expected.fold(options, strip::Options::with_expected);
            let mut packer = build(strip::ALGORITHMS, series, &options)?;
            (0..length).try_for_each(|_| packer.place(size(rng), size(rng)).map(drop))?;
            empty(packer.summary()) / SIDE as f64 * quarters.iter().sum::<u64>() as f64 / 4.0
        }
    })
}

/// The slope of the least-squares line through the values at [`LENGTHS`], on log-log axes.
pub(crate) fn exponent(values: &[f64]) -> f64 {
    let logs = LENGTHS.map(|length| (length as f64).ln());
    let mean = logs.iter().sum::<f64>() / logs.len() as f64;
    let covariance: f64 = logs.iter().zip(values).map(|(x, y)| (x - mean) * y.ln()).sum();
    covariance / logs.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>()
}

use std::sync::{Arc, Mutex};

use packing_core::search::{Growth, Incumbent, Meter, Overrun, Rng, RoundLengths, Rounds, Search};
use packing_core::{Budget, Number, Sense, Stop};

/// Looks for the least random number. The solution is the worker that drew it.
struct Lottery {
    best: Incumbent<usize>,
    lengths: Vec<u64>,
}

impl Search for Lottery {
    type Worker = (Rng, u64);

    fn is_open(&self, _: &mut Meter) -> bool {
        !self.best.is_optimal()
    }

    fn prepare(&mut self, rounds: &mut Rounds<Self::Worker>, _: &mut Meter) {
        self.lengths.push(rounds.units);
    }

    fn work(&self, (rng, least): &mut Self::Worker, _: u64, meter: &mut Meter) {
        while meter.spend(10) {
            *least = rng.below(1 << 40).min(*least);
        }
    }

    fn collect(&mut self, rounds: &mut Rounds<Self::Worker>, meter: &mut Meter) {
        for (index, worker) in rounds.workers.iter().enumerate() {
            self.best.offer(index, worker.1, meter);
        }
    }
}

fn play(budget: &Budget, growth: Growth, bound: u64) -> (Lottery, usize, Stop) {
    let mut meter = Meter::new(budget);
    let lengths = RoundLengths { first: 1000, longest: 4000, growth, overrun: Overrun::Stopped };
    let mut rounds = Rounds::new(lengths, &meter, |_, rng| (rng, u64::MAX));
    let best = Incumbent::new(Sense::Minimise, 0, u64::MAX, bound);
    let mut lottery = Lottery { best, lengths: Vec::new() };
    rounds.run(&mut lottery, &mut meter);
    (lottery, rounds.workers.len(), meter.stop())
}

#[test]
fn rounds_grow_as_asked_and_end_with_the_budget_or_the_gap() {
    let (lottery, _, stop) = play(&Budget::steps(24), Growth::Percent(50), 0);
    assert_eq!((lottery.lengths, stop), (vec![1000, 1500, 2250, 3375, 4000], Stop::StepLimit));
    let (lottery, ..) = play(&Budget::steps(32), Growth::Restarts, 0);
    assert_eq!(lottery.lengths, [1000, 2000, 1000, 4000, 1000, 2000, 1000, 4000]);
    let (lottery, _, stop) = play(&Budget::steps(32), Growth::Restarts, 1 << 40);
    assert_eq!((lottery.lengths.len(), stop), (1, Stop::Finished));
}

#[test]
fn the_workers_follow_the_budget_and_never_the_threads() {
    for (asked, workers) in [(None, 2), (Some(0), 2), (Some(7), 7)] {
        let budget = asked.into_iter().fold(Budget::steps(500), Budget::with_workers);
        let [one, many] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (lottery, count, _) = pool.install(|| play(&budget, Growth::Percent(25), 0));
            (count, lottery.best.objective(), *lottery.best.solution())
        });
        assert_eq!((one, one.0), (many, workers));
    }
}

#[test]
fn an_incumbent_keeps_and_reports_only_gains() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let meter = Meter::new(
        &Budget::unlimited()
            .with_progress(move |it| log.lock().unwrap().push([it.objective, it.bound])),
    );
    let mut best = Incumbent::new(Sense::Maximise, 'a', 10u64, 90).reported_as(0, 10);
    assert!(!best.offer('b', 10, &meter) && best.offer('c', 30, &meter));
    assert!(best.offer_with_ties('d', 30, |new, old| new > old, &meter));
    assert!(!best.offer_with_ties('e', 20, |_, _| true, &meter));
    best.tighten(100, &meter);
    assert!(!best.is_optimal());
    best.tighten(30, &meter);
    assert!(best.is_optimal() && best.into_solution() == 'd');
    assert_eq!(*seen.lock().unwrap(), [[3u64, 9], [3, 3]].map(|pair| pair.map(Number::from)));
}

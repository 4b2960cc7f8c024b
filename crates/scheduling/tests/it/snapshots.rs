//! Every algorithm on every worked example.

use packing_core::snapshot::{describe_bins, describe_result};
use scheduling::{ALGORITHMS, Budget, Instance, Outcome};

use crate::reference::{items, paper_example};

fn examples() -> [(&'static str, Instance); 6] {
    let few = Instance::new(10, [(1, 4); 4], [2, 1, 1, 1]).unwrap();
    [
        ("the paper's example", paper_example()),
        ("the worst makespan", Instance::new(10, [(1, 24), (1, 8), (1, 16)], [1, 2]).unwrap()),
        ("few items", few.clone()),
        ("few items, all machines", few.clone().with_all_machines(true)),
        ("few items, by time 4", few.clone().with_max_makespan(4u64.into())),
        ("few items, in two bins", few.with_max_bins(2).unwrap()),
    ]
}

fn describe(instance: &Instance, outcome: &Outcome<Instance>) -> String {
    let (schedule, bounds, mut text) = (outcome.solution(), outcome.bounds(), String::new());
    for (machine, finish) in instance.finish_times(schedule).into_iter().enumerate() {
        text += &format!("machine {machine} finishes at {finish}\n");
        text += &describe_bins(instance.items(), &schedule.machines()[machine]);
    }
    text += &format!("bins {}, bound {}\n", schedule.bin_count(), bounds.bins());
    text += &format!("makespan {}, bound {}\n", instance.makespan(schedule), bounds.makespan());
    text + &describe_result(outcome)
}

#[test]
fn algorithms() {
    for algorithm in ALGORITHMS {
        let mut text = String::new();
        for (name, instance) in examples() {
            let (capacity, speeds) = (instance.capacity(), instance.speeds());
            text += &format!("# {name}: capacity {capacity}, speeds {speeds:?}\n");
            text += &format!("# sizes and times {:?}\n", items(&instance));
            text += &match algorithm.run(&instance, &Budget::steps(10_000)) {
                Ok(outcome) => describe(&instance, &outcome) + "\n",
                Err(error) => format!("{error}\n\n"),
            };
        }
        insta::assert_snapshot!(algorithm.name(), text);
    }
}

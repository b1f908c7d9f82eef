use super::*;
use crate::lab::best_first::WindowModel;
use crate::lab::statistics::mean_and_deviation;

#[test]
fn bias_and_deviation_are_the_published_ones() {
    for (branching, published) in [(5, [26.2, 125.5, 85.6]), (20, [22.6, 191.1, 58.9])] {
        let Model { bias: [even, odd], deviation, .. } = Model::new(branching);
        let ours = [even, odd, deviation];
        assert!(
            ours.iter().zip(published).all(|(ours, published)| (ours - published).abs() < 0.1),
            "{ours:?}"
        );
    }
}

#[test]
fn true_values_lie_around_the_prediction_alike_at_every_depth() {
    let model = Model::new(5);
    let tree = Artificial(&model);
    for depth in 0..4 {
        let value = |seed| f64::from(tree.true_value(Node::root(seed, depth), Window::FULL));
        let (mean, deviation) = mean_and_deviation(&(0..4000).map(value).collect::<Vec<_>>());
        let predicted = tree.predict(Node::root(0, depth), (0, 0));
        assert!((mean + f64::from(predicted.mean)).abs() < 5.0, "{mean} at depth {depth}");
        assert!((deviation - f64::from(predicted.deviation)).abs() < 4.0, "{deviation} at depth {depth}");
    }
}

#[test]
fn the_exact_probability_has_the_published_test_values() {
    let prediction = |mean| move || Normal { mean, deviation: 100.0 };
    let windows = |beta_mean: f32| {
        let beta = Exact::root(100.0).after_prediction(0, prediction(-beta_mean)).unwrap();
        beta.flipped().after_prediction(0, prediction(0.0)).unwrap()
    };
    let raised = windows(100.0).after_score(50);
    let chances = [windows(0.0).chance(), raised.chance(), raised.flipped().after_score(-80).chance()];
    assert!(chances.iter().zip([0.4986, 0.6174, 0.5376]).all(|(ours, theirs)| (ours - theirs).abs() < 0.001));
    assert_eq!([Exact::root(100.0).chance(), raised.flipped().after_score(-50).chance()], [1.0, 0.0]);
}

#[test]
fn the_master_finds_the_true_value_with_exact_priorities() {
    let model = Model::new(3);
    for (seed, processes) in (0..10).zip([1, 4, 30, 1000].into_iter().cycle()) {
        let (mut tree, root) = (Artificial(&model), Node::root(seed, 6));
        let value = tree.true_value(root, Window::FULL);
        let mut master = Master::new(&mut tree, root, 6, 0, Exact::root(model.deviation));
        count_steps(&mut master, processes);
        assert_eq!(master.result().unwrap().score, value);
    }
}

#[test]
fn the_probability_saves_steps_only_when_there_are_processes_to_spare() {
    let model = Model::new(4);
    let steps =
        |order, processes| (0..10).map(|seed| simulate(&model, 8, seed, order, processes)).sum::<u64>();
    let (probability, depth_first) = (Some(Order::Probability), Some(Order::DepthFirst));
    assert_eq!([steps(None, 1), steps(depth_first, 1)], [steps(probability, 1); 2]);
    assert!(steps(probability, 128) * 10 < steps(depth_first, 128) * 9);
}

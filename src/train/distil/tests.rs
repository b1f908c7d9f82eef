use super::*;
use crate::eval::{Evaluation, Network};
use crate::rules::Position;
use crate::rules::testing::playout;

fn teacher(scale: f32) -> Teacher {
    Teacher { network: Network::built_in(), scale }
}

#[test]
fn a_label_is_the_mean_of_each_teacher_at_its_scale_over_both_mirror_images() {
    let teachers = [teacher(16.0), teacher(8.0)];
    let mut labeller = Labeller::new(&teachers);
    for (position, _) in playout(&Position::start(), 1, 150) {
        let values = [16, 8].map(|scale| {
            let evaluation = Evaluation { network: Some(&teachers[0].network), scale };
            evaluation.of(&position) + evaluation.of(&position.mirrored())
        });
        assert!((labeller.value(&position) - (values[0] + values[1]) as f32 / 4.0).abs() < 1.0);
    }
}

#[test]
fn the_positions_of_a_game_come_from_inside_its_searches_and_none_is_in_check() {
    let teacher = teacher(16.0);
    let mut player = Standalone::new(teacher.evaluation(), 1).unwrap();
    let [few, many] = [1, 8].map(|per_search| {
        let mut keys = std::collections::HashSet::new();
        positions::play(&mut player, &mut SeedableRng::seed_from_u64(1), per_search, |position| {
            assert!(!position.in_check());
            keys.insert(position.key());
        });
        keys.len()
    });
    assert!(few > 20 && many > 6 * few && many <= 9 * few, "{few} {many}");
}

#[test]
fn windows_add_up_to_the_run_and_depend_only_on_seed_and_number() {
    let teachers = [teacher(16.0)];
    let window = |threads, seed, number| {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(crate::search::STACK_BYTES);
        pool.build().unwrap().install(|| {
            let (stream, mut examples) = (
                Stream::new(&teachers, StreamSettings { positions: 1001, per_search: 32 }).unwrap(),
                Vec::new(),
            );
            stream.read_window(seed, number, &mut examples).unwrap();
            assert_eq!(stream.held_out().len(), 51);
            examples
        })
    };
    let first = window(1, 1, 0);
    assert!(first == window(2, 1, 0) && first != window(1, 2, 0) && first != window(1, 1, 1));
    assert_eq!(7 * first.len() + window(1, 1, 7).len(), 1001);
}

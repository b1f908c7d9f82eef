//! Any bytes as training data, and as the line that resumes a fit.

use super::Progress;
use super::example::Example;
use crate::notation::fuzz::check_position;
use crate::train::recipe;
use crate::train::sample::Sample;

pub fn training(bytes: &[u8]) {
    for sample in bytes.as_chunks().0.iter().flat_map(Sample::decode) {
        check_position(&sample.position);
        assert_eq!(sample.encode().map(|record| Sample::decode(&record)), Some(Ok(sample.clone())));
        assert!(Example::of(&sample, 0.5).is_none_or(|example| example.loss(0.0).is_finite()));
    }
    _ = recipe::read::<Progress>(super::checkpoint::VERSION, bytes, &serde_json::json!({}));
}

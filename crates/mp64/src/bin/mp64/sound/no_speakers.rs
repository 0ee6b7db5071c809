//! Stands in for the speakers in a build without them.

use std::sync::Once;

use mp64::Sample;

pub fn play(samples: &[Sample]) {
    static WARNING: Once = Once::new();
    if samples.iter().any(super::is_audible) {
        let text = "cannot play sound: mp64 was built without the feature `speakers`";
        WARNING.call_once(|| crate::status::warn(text));
    }
}

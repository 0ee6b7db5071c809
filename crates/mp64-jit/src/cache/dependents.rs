//! Which regions depend on which bytes of the guest's memory.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::RegionId;

/// A range is listed under each stretch of this many bytes that it touches.
const GRANULE: u32 = 256;

#[derive(Default)]
pub struct Dependents(FxHashMap<u32, Vec<(Range<u32>, RegionId)>>);

fn granules(bytes: &Range<u32>) -> Range<u32> {
    bytes.start / GRANULE..bytes.end.div_ceil(GRANULE)
}

impl Dependents {
    pub fn add(&mut self, region: RegionId, ranges: &[Range<u32>]) {
        for bytes in ranges {
            for granule in granules(bytes) {
                let list = self.0.entry(granule).or_default();
                list.push((bytes.clone(), region));
            }
        }
    }

    /// Takes the regions that depend on any of these bytes. Some may be dead, or come twice.
    pub fn take(&mut self, bytes: Range<u64>) -> Vec<RegionId> {
        let bytes = bytes.start as u32..u32::try_from(bytes.end).unwrap_or(u32::MAX);
        let mut regions = Vec::new();
        let mut search = |list: &mut Vec<(Range<u32>, RegionId)>| {
            let hit = list.extract_if(.., |(it, _)| it.start < bytes.end && bytes.start < it.end);
            regions.extend(hit.map(|(_, region)| region));
        };
        if granules(&bytes).len() > self.0.len() {
            self.0.values_mut().for_each(search);
        } else {
            for granule in granules(&bytes) {
                if let Some(list) = self.0.get_mut(&granule) {
                    search(list);
                }
            }
        }
        regions
    }
}

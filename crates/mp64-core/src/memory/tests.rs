use super::*;

#[test]
fn each_window_ends_where_the_map_says() {
    let mut memory = Memory::new(1).unwrap();
    let windows = memory.sizes().windows();
    assert_eq!(windows[0], 0..2 << 20);
    for (tag, window) in (1..).zip(windows.clone()) {
        memory.write(window.start, &[tag]).unwrap();
        memory.write(window.end - 1, &[tag]).unwrap();
        assert_eq!(memory.write(window.end - 1, &[0, 0]), Err(BusFault));
        assert_eq!(memory.bytes(window.start.wrapping_sub(1), 1), None);
        assert_eq!(memory.bytes(window.start + (1 << 32), 1), None);
        assert_eq!(memory.bytes(window.start, u64::MAX), None);
    }
    for (tag, window) in (1..).zip(windows) {
        let bytes = memory.bytes_from(window.start);
        assert_eq!(bytes.len() as u64, window.end - window.start);
        assert_eq!((bytes[0], bytes[bytes.len() - 1]), (tag, tag));
    }
}

#[test]
fn sizes_out_of_range_are_refused() {
    let refusal = |sizes| Memory::with_sizes(sizes).unwrap_err().to_string();
    assert!(
        refusal(Sizes {
            ram: 0,
            ..Sizes::STANDARD
        })
        .starts_with("RAM can have 1 to")
    );
    assert!(
        refusal(Sizes {
            vram: 14 << 20,
            ..Sizes::STANDARD
        })
        .starts_with("video RAM")
    );
    assert!(Memory::new(u32::MAX).is_err());
    assert!(HIGH + Sizes::LARGEST.ram as usize + PADDING < 1 << 31);
}

#[test]
fn only_the_cpus_accesses_wrap() {
    let mut memory = Memory::new(0).unwrap();
    assert_eq!(memory.store(BANK_SIZE - 1, &[1, 2]), Err(BusFault));
    assert_eq!(memory.bytes(BANK_SIZE - 1, 1).unwrap(), [0]);
    memory.set_wrap(true);
    memory.store(BANK_SIZE - 1, &[1, 2]).unwrap();
    let mut loaded = [0; 2];
    memory.load(u64::MAX, &mut loaded).unwrap();
    assert_eq!(loaded, [1, 2]);
    assert_eq!(memory.write(BANK_SIZE, &[3]), Err(BusFault));
}

#[test]
fn a_protected_byte_refuses_the_whole_store() {
    let mut memory = Memory::new(0).unwrap();
    memory.set_wrap(true);
    memory.protect(1000, 1, true).unwrap();
    assert_eq!(memory.write(0, &[1; 2000]), Err(BusFault));
    assert_eq!(memory.store(BANK_SIZE + 999, &[1; 2]), Err(BusFault));
    assert_eq!(memory.bytes(0, 2000).unwrap(), [0; 2000]);
    assert_eq!(memory.writable_length(0, 2000), 1000);
    memory.force(1000, &[7]).unwrap();
    memory.protect(0, 2000, false).unwrap();
    memory.write(1001, &[8]).unwrap();
    assert_eq!(memory.bytes_mut(1000, 2).unwrap(), [7, 8]);
}

#[test]
fn overwritten_code_and_watched_bytes_are_reported_once() {
    let mut memory = Memory::new(0).unwrap();
    for at in [0x100, u64::from(u32::MAX) - 7] {
        memory.mark_code(at + 4, 4, true).unwrap();
        memory.watch(at + 5, 2, true).unwrap();
        memory.write(at, &[1; 4]).unwrap();
        assert_eq!((memory.pop_dirty(), memory.take_watch_hit()), (None, None));
        memory.write(at, &[1; 8]).unwrap();
        memory.write(at, &[2; 8]).unwrap();
        assert_eq!(memory.pop_dirty(), Some(at + 4..at + 8));
        assert_eq!(memory.take_watch_hit(), Some(at + 5));
        assert_eq!((memory.pop_dirty(), memory.take_watch_hit()), (None, None));
    }
}

#[test]
fn the_dirty_list_is_bounded_and_misses_nothing() {
    let mut memory = Memory::new(0).unwrap();
    memory.mark_code(0, 4000, true).unwrap();
    let addresses = (0..4000).step_by(2);
    addresses
        .clone()
        .for_each(|at| memory.write(at, &[1]).unwrap());
    let ranges: Vec<_> = std::iter::from_fn(|| memory.pop_dirty()).collect();
    assert_eq!(ranges.len(), 256);
    assert!(
        addresses
            .into_iter()
            .all(|at| ranges.iter().any(|it| it.contains(&at)))
    );
}

#[test]
fn each_view_hears_of_each_change_however_far_it_lags() {
    let mut memory = Memory::new(0).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    // A view, the stores that it has yet to hear of, and how rarely it looks.
    let mut readers = [1, 3, 900].map(|pace| (CodeView::default(), Vec::new(), pace));
    let mut at = 0;
    for _ in 0..5000 {
        at = if random.bool() {
            at + 1
        } else {
            random.u64(..5000)
        };
        memory.mark_code(at, 1, true).unwrap();
        memory.write(at, &[1]).unwrap();
        for (view, unheard, pace) in &mut readers {
            unheard.push(at);
            assert!(memory.has_changes(view));
            if random.u32(..*pace) == 0 {
                while let Some(range) = memory.next_change(view) {
                    assert!(*pace > 1 || range == (at..at + 1));
                    unheard.retain(|at| !range.contains(at));
                }
                assert_eq!((&unheard[..], memory.has_changes(view)), (&[][..], false));
            }
        }
    }
}

#[test]
fn overlapping_copies_go_byte_by_byte() {
    let mut memory = Memory::new(0).unwrap();
    for (from, to) in (0..12).flat_map(|from| (0..12).map(move |to| (from, to))) {
        for (length, upward) in (0..20).flat_map(|length| [(length, true), (length, false)]) {
            let mut expected: Vec<u8> = (0..32).collect();
            memory.write(0, &expected).unwrap();
            for step in 0..length {
                let offset = if upward { step } else { length - 1 - step };
                expected[to + offset] = expected[from + offset];
            }
            memory
                .copy(from as u64, to as u64, length as u64, upward)
                .unwrap();
            assert_eq!(memory.bytes(0, 32).unwrap(), expected);
        }
    }
}

#[test]
fn an_image_brings_back_bytes_and_protection_in_every_window() {
    let sizes = Sizes {
        ram: 100_001,
        ..Sizes::STANDARD
    };
    let mut memory = Memory::with_sizes(sizes).unwrap();
    let ends = sizes.windows().map(|window| window.end - 1);
    ends.iter().for_each(|&at| memory.write(at, &[7]).unwrap());
    memory.protect(64, 8, true).unwrap();
    let stored = Copier::default().copy(&memory).save();
    let image = Image::read(&stored).unwrap();

    ends.iter().for_each(|&at| memory.write(at, &[0]).unwrap());
    memory.write(VRAM_BASE, &[9]).unwrap();
    memory.protect(0, 128, false).unwrap();
    memory.protect(200, 1, true).unwrap();
    for mut memory in [memory, image.blank_memory().unwrap()] {
        memory.restore(&image).unwrap();
        assert_eq!(ends.map(|at| memory.bytes_from(at)[0]), [7; 4]);
        assert_eq!(memory.bytes_from(VRAM_BASE)[0], 0);
        let refuses = [63, 64, 71, 72, 200].map(|at| memory.write(at, &[1]).is_err());
        assert_eq!(refuses, [false, true, true, false, false]);
    }
    assert!(Memory::new(0).unwrap().restore(&image).is_err());
}

#[test]
fn images_share_pages_and_restoring_spares_the_code_that_is_the_same() {
    let (mut memory, mut copier) = (Memory::new(0).unwrap(), Copier::default());
    let noise: Vec<_> = std::iter::repeat_with(|| fastrand::u8(..))
        .take(1 << 18)
        .collect();
    memory.write(0, &noise).unwrap();
    let first = copier.copy(&memory);
    memory.write(10, &[!noise[10]]).unwrap();
    assert!(copier.copy(&memory).new_bytes() < first.new_bytes() / 10);

    memory.mark_code(0, 100, true).unwrap();
    memory.watch(10, 1, true).unwrap();
    memory.restore(&first).unwrap();
    assert_eq!(
        (memory.pop_dirty(), memory.pop_dirty()),
        (Some(10..11), None)
    );
    assert_eq!(memory.take_watch_hit(), None);
}

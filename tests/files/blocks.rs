//! The Block word set.

use crate::support::{Scratch, on_each_volume};

const STORE: &str = ": store ( text u block -- ) BLOCK DUP 1024 BLANK SWAP MOVE UPDATE ;";

#[test]
fn blocks_lie_in_a_file_and_outlast_their_buffers() {
    on_each_volume(&[], |forth| {
        forth.eval(STORE);
        forth.check(
            r#"5 BLOCK 1024 -TRAILING NIP .  S" blocks.fb" FILE-STATUS NIP ."#,
            "0 -38",
        );
        forth.eval(": many  20 2 DO I 0 <# #S #> I store LOOP ;  many FLUSH");
        forth.check("2 19 THRU DEPTH . . CLEARSTACK", "18 19");
        forth.check(r#"S" blocks.fb" SLURP-FILE . 2049 BL SKIP TYPE"#, "20480 2");
        forth.check(r#"S" 0" 2 store EMPTY-BUFFERS 2 LOAD ."#, "2");
        forth.check(
            "USE other.fb  2 BLOCK C@ .  USE blocks.fb 2 BLOCK C@ .",
            "32 50",
        );
    });
}

#[test]
fn a_block_is_an_input_source() {
    on_each_volume(&[], |forth| {
        forth.eval(STORE);
        let first = format!("{:64}BLK @ . 3 LOAD FLUSH --> 0 .", r"\ a comment");
        forth.eval(&format!(
            r#"S" {first}" 1 store  S" BLK @ ." 2 store  S" 33 ." 3 store"#
        ));
        forth.check("1 LOAD BLK @ .", "1 33 2 0");
        assert!(
            forth
                .eval("3 LIST SCR ?")
                .starts_with("Block 3\n 0 33 .\n 1\n")
        );
        let at = &forth.report(r#"S" 1 oops" 4 store 4 LOAD"#).positions[0];
        assert_eq!((&*at.file, at.line, at.column), ("blocks.fb", 4, 3));
        assert_eq!(forth.report("0 LOAD").code, -35);
        forth.refuses("65536 BLOCK", "invalid block number: 65536");
        forth.refuses("LOAD nope.f", "no such file: nope.f");
    });
}

#[test]
fn updated_blocks_are_saved_at_the_end() {
    let scratch = Scratch::new(64);
    scratch.on_disk().eval("'x' 1 BLOCK C! UPDATE");
    assert_eq!(
        scratch.checked_image().read("blocks.fb").unwrap()[1023..1026],
        *b" x "
    );
}

#[test]
fn a_block_that_does_not_fit_is_named_and_costs_no_other() {
    for (ending, status) in [("", 1), ("BYE", 1), ("FLUSH", 1), ("' FLUSH CATCH .", 0)] {
        let scratch = Scratch::new(64);
        // 20 fits only if it comes last, as the disk has no room for two copies of that much.
        let updates = [0, 100, 20, 1, 200].map(|block| format!("'x' {block} BLOCK C! UPDATE "));
        let ran = scratch.run(&["--disk=disk.img", "-e", &(updates.concat() + ending)]);
        assert_eq!(ran.0, status, "{ran:?}");
        for block in [100, 200] {
            let line = format!("blocks.fb: the disk is full, so block {block} was not saved");
            assert_eq!(ran.2.matches(&line).count(), status as usize, "{ran:?}");
        }
        let blocks = scratch.checked_image().read("blocks.fb").unwrap();
        assert_eq!([0, 1, 20].map(|block| blocks[block * 1024]), [b'x'; 3]);
    }
}

#[test]
fn a_block_that_cannot_leave_its_buffer_costs_no_other() {
    let scratch = Scratch::new(64);
    scratch.on_disk().refuses(
        ": t  100 BLOCK UPDATE  9 0 DO 'x' I BLOCK C! UPDATE LOOP ;  t",
        "block 100 was not saved",
    );
    let blocks = scratch.checked_image().read("blocks.fb").unwrap();
    assert!((0..7).all(|block| blocks[block * 1024] == b'x'));
}

//! The files and volumes of `kdos-compat.f`.

use crate::support::{Scratch, on_each_volume};

#[test]
fn a_file_is_made_written_cut_and_read() {
    on_each_volume(&[], |forth| {
        forth.eval("REQUIRE kdos/files.f  4 2 MKFILE a  OPEN a VALUE f");
        forth.check(r#"S" one two" f FWRITE  f FSIZE . f F.CURSOR ."#, "7 7");
        forth.check("5 f FTRUNCATE  f F.CURSOR .  f FCLOSE  CAT a", "5 one t");
        forth.check("OPEN a TO f  2 f FSEEK  PAD PAD 9 f FREAD TYPE", "e t");
        forth.refuses("4 2 MKFILE a", "it exists already");
    });
}

#[test]
fn a_volume_reaches_its_own_sectors_only() {
    let scratch = Scratch::new(64);
    let mut forth = scratch.on_disk();
    forth.eval(
        "REQUIRE kdos/volumes.f  /BLOCK-DEVICE BUFFER: disk  /VOLUME BUFFER: part
         1024 BUFFER: data  disk BD-OPEN THROW  disk part VOL-RAW THROW",
    );
    forth.check("data 0 1 part VOL-READ . .  data 4 TYPE", "0 1 MP64");
    forth.eval("60 3 0 0 disk part VOL-SLICE THROW  data 1024 'x' FILL");
    forth.check("data 1 2 part VOL-WRITE . .  part VOL-FLUSH .", "0 2 0");
    forth.check("data 2 2 part VOL-WRITE HEX. .", "$31204 0");
    forth.check("data -1 2 part VOL-READ HEX. .", "$31204 0");
    forth.check("-512 0 1 part VOL-READ 0<> . .", "-1 0");
    forth.check("part VOL-CLOSE .  part VOL-FLUSH HEX.", "0 $3100E");
    forth.check("disk BD-CLOSE .  disk part VOL-RAW HEX.", "0 $3100E");
    let written = [&[0; 512][..], &[b'x'; 1024], &[0; 512]].concat();
    assert_eq!(scratch.image_bytes()[60 * 512..], written);
}

//! `fbdev.f`: the requests and the drawing words, on both devices.

use std::ops::Range;

use crate::support::{eval, eval_error, machines, picture, skip};

/// `mode ( width height depth -- )` starts a request in `v`; `put ( fb -- )` makes it and prints
/// the result; `.mode ( fb -- )` prints sizes, offsets and depth.
pub const PRELUDE: &str = "REQUIRE fbdev.f
    FB_VAR_SCREENINFO BUFFER: v  FB_FIX_SCREENINFO BUFFER: f  FB_VAR_SCREENINFO BUFFER: now
    : mode  v FB_VAR_SCREENINFO ERASE  v VAR.BITS_PER_PIXEL ! v VAR.YRES ! v VAR.XRES ! ;
    : .ior  DUP EINVAL = IF .\" EINVAL \" DROP ELSE DUP ENOMEM = IF .\" ENOMEM \" DROP ELSE . THEN THEN ;
    : put  v SWAP FBIOPUT_VSCREENINFO .ior ;
    : .mode  now SWAP FBIOGET_VSCREENINFO THROW  now 7 CELLS BOUNDS DO I ? CELL +LOOP ;";

#[track_caller]
fn run(code: &str) -> String {
    eval(&format!("{PRELUDE}\n{code}"))
}

#[test]
fn each_format_has_its_visual_and_bitfields() {
    let describe = ": .format  DUP put  f SWAP FBIOGET_FSCREENINFO THROW  f FIX.VISUAL ?
        f FIX.LINE_LENGTH ?  v VAR.RED 8 CELLS BOUNDS DO I ? CELL +LOOP CR ;";
    let code = "320 240 8 mode FB0 .format  320 240 16 mode FB0 .format
        320 240 16 mode 1 v VAR.GRAYSCALE ! FB0 .format  320 240 32 mode FB0 .format
        320 240 8 mode FB1 .format  320 240 8 mode 2 v VAR.RED BITFIELD.LENGTH ! FB1 .format
        320 240 16 mode FB1 .format  320 240 24 mode FB1 .format  320 240 32 mode FB1 .format";
    let expected = [
        "0 3 320 0 8 0 8 0 8 0 0 ",
        "0 2 640 11 5 5 6 0 5 0 0 ",
        "0 2 640 0 16 0 16 0 16 0 0 ",
        "0 2 1280 0 8 8 8 16 8 24 8 ",
        "0 3 320 0 8 0 8 0 8 0 0 ",
        "0 2 320 6 2 3 3 0 3 0 0 ",
        "0 2 640 11 5 5 6 0 5 0 0 ",
        "0 2 960 0 8 8 8 16 8 0 0 ",
        "0 2 1280 16 8 8 8 0 8 0 0 ",
    ];
    assert_eq!(
        run(&format!("{describe} {code}"))
            .lines()
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_refusal_or_a_test_changes_nothing() {
    let mut code = String::from("100 100 16 mode FB0 put FB1 put CR");
    let mut expected = String::from("0 0 \n");
    for (request, on_fb0, on_fb1) in [
        ("320 200 8 mode FB_ACTIVATE_TEST v VAR.ACTIVATE !", "0", "0"),
        ("320 200 8 mode 1 v VAR.ACTIVATE !", "EINVAL", "EINVAL"),
        ("320 200 17 mode", "EINVAL", "EINVAL"),
        ("0 200 8 mode", "EINVAL", "EINVAL"),
        ("320 -1 8 mode", "EINVAL", "EINVAL"),
        ("2048 1024 32 mode", "ENOMEM", "EINVAL"),
        ("320 200 8 mode -1 v VAR.XRES_VIRTUAL !", "ENOMEM", "EINVAL"),
        ("320 200 8 mode -1 v VAR.YRES_VIRTUAL !", "ENOMEM", "EINVAL"),
        ("320 200 8 mode 1 v VAR.YOFFSET !", "EINVAL", "EINVAL"),
        ("320 200 8 mode 40000 v VAR.PIXCLOCK !", "EINVAL", "EINVAL"),
        (
            "320 200 8 mode FB_VMODE_INTERLACED v VAR.VMODE !",
            "EINVAL",
            "EINVAL",
        ),
    ] {
        code += &format!("\n{request} FB0 put FB1 put FB0 .mode FB1 .mode CR");
        expected += &format!("{on_fb0} {on_fb1} {0}{0}\n", "100 100 100 100 0 0 16 ");
    }
    assert_eq!(run(&code), expected);
    let thrown = eval_error(&format!(
        "{PRELUDE} 9 9 24 mode v FB0 FBIOPUT_VSCREENINFO THROW"
    ));
    assert_eq!(
        thrown.message,
        "invalid argument: the device has no such pixel format"
    );
}

#[test]
fn a_test_on_fb1_rounds_as_the_device_does() {
    let code = ": same? {: w h :}  w h 8 mode FB_ACTIVATE_TEST v VAR.ACTIVATE !
            v FB1 FBIOPUT_VSCREENINFO THROW  w h 8 MGSIM-MODE!
            v VAR.XRES @ MGSIM-WIDTH = v VAR.YRES @ MGSIM-HEIGHT = AND ;
        : sweep  TRUE  1280 1 DO I 1 same? AND LOOP  1024 1 DO 1 I same? AND LOOP . ;  sweep";
    assert_eq!(run(code), "-1 ");
}

#[test]
fn panning_shows_another_part_of_the_virtual_screen() {
    let code = "4 2 16 mode 10 v VAR.XRES_VIRTUAL ! 6 v VAR.YRES_VIRTUAL ! FB0 put
        $FFFF 9 5 1 1 ROP_COPY FB0 FB_FILLRECT
        : pan  -ROT v VAR.YOFFSET ! v VAR.XOFFSET !  v SWAP FBIOPAN_DISPLAY .ior ;
        6 4 FB0 pan  7 4 FB0 pan  6 5 FB0 pan  -1 0 FB0 pan  0 0 FB1 pan  0 1 FB1 pan  FB0 .mode";
    assert_eq!(
        run(code),
        "0 0 EINVAL EINVAL EINVAL 0 EINVAL 4 2 10 6 6 4 16 "
    );
    let shown = picture(&format!("{PRELUDE} {code}"));
    assert_eq!(shown.pixels[6..], [[0; 3], [255; 3]]);
}

#[test]
fn only_fb0_can_blank() {
    let code = ": blank  FBIOBLANK .ior FB-STATUS@ . ;  8 8 8 mode FB0 put
        FB_BLANK_NORMAL FB0 blank  FB_BLANK_UNBLANK FB0 blank  5 FB0 blank
        FB_BLANK_POWERDOWN FB1 blank  FB_BLANK_UNBLANK FB1 blank";
    assert_eq!(run(code), "0 0 0 0 1 EINVAL 1 EINVAL 1 0 1 ");
}

#[test]
fn fb0_describes_a_screen_that_other_words_set_up() {
    let code = "100 50 1 FB-SETUP FB0 .mode  f FB0 FBIOGET_FSCREENINFO THROW
        f FIX.SMEM_START @ HEX. f FIX.SMEM_LEN ? f FIX.ID COUNT TYPE";
    assert_eq!(run(code), "100 50 100 50 0 0 16 $FFF00000 10000 Megapad-64");
}

#[test]
fn the_color_map_has_components_of_16_bits() {
    let map = "FB_CMAP BUFFER: c  CREATE levels 16 ALLOT  c FB_CMAP ERASE
        levels c CMAP.RED !  levels 4 + c CMAP.GREEN !  levels 8 + c CMAP.BLUE !  2 c CMAP.LEN !
        $000080FF0000FFFF levels !  $12340000 levels 8 + !  254 c CMAP.START !";
    for fb in ["FB0", "FB1"] {
        let put = format!("{map} c {fb} FBIOPUTCMAP .ior");
        let code = format!(
            "{put} levels 16 ERASE c {fb} FBIOGETCMAP .ior levels @ HEX. levels 8 + @ HEX.
             255 c CMAP.START ! c {fb} FBIOPUTCMAP .ior  -1 c CMAP.START ! c {fb} FBIOGETCMAP .ior"
        );
        assert_eq!(run(&code), "0 0 $80800000FFFF $12120000 EINVAL EINVAL ");
        for depth in [8, 32] {
            let shown = picture(&format!(
                "{PRELUDE} 10 10 {depth} mode {fb} put {put}
                 254 {fb} FB_COLOR 0 0 1 1 ROP_COPY {fb} FB_FILLRECT"
            ));
            assert_eq!(shown.pixel(0, 0), [255, 128, 0], "{fb} at depth {depth}");
        }
    }
}

#[test]
fn grey_levels_are_fp16_numbers() {
    let shown = picture(&format!(
        "{PRELUDE} 4 1 16 mode 1 v VAR.GRAYSCALE ! FB0 put
         : dot  SWAP DUP DUP FB0 FB_RGB SWAP 0 1 1 ROP_COPY FB0 FB_FILLRECT ;
         3 0 dot  $0101 1 dot  $8080 2 dot  $FFFF 3 dot"
    ));
    assert_eq!(shown.pixels, [0, 1, 128, 255].map(|level| [level; 3]));
}

#[test]
fn the_demo_looks_the_same_on_both_devices() {
    let [fb0, fb1] = ["FB0", "FB1"].map(|fb| picture(&format!("REQUIRE fbdev.f {fb} FBDEV-DEMO")));
    assert_eq!(fb0, fb1);
    let lit_windows = [14, 134, 254].map(|x| fb0.pixel(x, 127));
    assert_eq!(lit_windows, [[255, 219, 99]; 3]);
    let [asphalt, marking, gap] = [(5, 210), (5, 219), (20, 219)].map(|(x, y)| fb0.pixel(x, y));
    assert!(gap == asphalt && marking != asphalt);
}

/// A 10x10 screen, as the drawing words should leave it.
struct Model {
    bytes_per_pixel: usize,
    pixels: [u32; 100],
}

/// The bytes of the images that are drawn.
fn image_byte(at: i64) -> u8 {
    (at * 37 + 11) as u8
}

impl Model {
    fn index(x: i64, y: i64) -> Option<usize> {
        ((0..10).contains(&x) && (0..10).contains(&y)).then(|| (y * 10 + x) as usize)
    }

    /// Sets each pixel of a rectangle from its place in it and its old value.
    fn draw(&mut self, [x, y, w, h]: [i64; 4], new: impl Fn(i64, i64, u32) -> u32) {
        for (dx, dy) in (0..h).flat_map(|dy| (0..w).map(move |dx| (dx, dy))) {
            if let Some(at) = Self::index(x + dx, y + dy) {
                self.pixels[at] = new(dx, dy, self.pixels[at]);
            }
        }
    }

    /// Draws something, and returns the Forth that draws the same on the device `fb`.
    fn improvise(&mut self, pick: &mut impl FnMut(Range<i64>) -> i64) -> String {
        let area @ [x, y, w, h] = [pick(-6..12), pick(-6..12), pick(-1..14), pick(-1..14)];
        let (color, size) = (pick(0..1 << 32) as u32, self.bytes_per_pixel as i64);
        let image = format!("{w} {h} {color} {x} {y}");
        match pick(0..5) {
            rop @ 0..2 => {
                self.draw(area, |_, _, old| color ^ (old * rop as u32));
                format!("{color} {x} {y} {w} {h} {rop} fb FB_FILLRECT")
            }
            2 => {
                let (sx, sy, before) = (pick(-6..12), pick(-6..12), self.pixels);
                self.draw(area, |dx, dy, old| {
                    Self::index(sx + dx, sy + dy).map_or(old, |at| before[at])
                });
                format!("{sx} {sy} {x} {y} {w} {h} fb FB_COPYAREA")
            }
            3 => {
                let bit = |dx: i64, dy| image_byte((w + 7) / 8 * dy + dx / 8) << (dx % 8) >> 7;
                self.draw(
                    area,
                    |dx, dy, _| if bit(dx, dy) == 1 { color } else { !color },
                );
                format!("{image} 1 blit")
            }
            _ => {
                let pixel =
                    |at: i64| u32::from_le_bytes([0, 1, 2, 3].map(|it| image_byte(at + it)));
                self.draw(area, |dx, dy, _| pixel((w * dy + dx) * size));
                format!("{image} {} blit", 8 * size)
            }
        }
    }

    fn bytes(&self) -> Vec<u8> {
        let stored = |pixel: &u32| pixel.to_le_bytes().into_iter().take(self.bytes_per_pixel);
        self.pixels
            .iter()
            .flat_map(stored)
            .chain([0; 600])
            .collect()
    }
}

#[test]
fn drawing_is_clipped_and_agrees_with_a_model() {
    let blit = "FB_IMAGE BUFFER: im  CREATE data 1024 ALLOT  data im IMAGE.DATA !
        :NONAME 1024 0 DO I 37 * 11 + data I + C! LOOP ; EXECUTE
        : blit {: w h color x y bits :}  w im IMAGE.WIDTH ! h im IMAGE.HEIGHT ! bits im IMAGE.DEPTH !
           color im IMAGE.FG_COLOR ! color INVERT im IMAGE.BG_COLOR !  im x y fb FB_IMAGEBLIT ;
        -1 1 RSHIFT CONSTANT huge  -1 huge huge huge huge 0 fb FB_FILLRECT
        -1 huge INVERT 0 huge 5 0 fb FB_FILLRECT  huge INVERT 0 huge 0 huge 5 fb FB_COPYAREA";
    let mut state = 64_u64;
    let mut pick = |range: Range<i64>| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        range.start + (state >> 24) as i64 % (range.end - range.start)
    };
    let (vram, aperture) = (0xFF00_0000, 0xFE00_0000);
    for (fb, base, bytes_per_pixel) in [
        ("FB0", vram, 1),
        ("FB0", vram, 4),
        ("FB1", aperture, 2),
        ("FB1", aperture, 3),
    ] {
        for mut machine in machines() {
            let depth = 8 * bytes_per_pixel;
            let start = format!("{PRELUDE} {fb} CONSTANT fb  10 10 {depth} mode fb put {blit}");
            assert_eq!(machine.eval(&start).unwrap(), "0 ");
            let mut model = Model {
                bytes_per_pixel,
                pixels: [0; 100],
            };
            for _ in 0..150 {
                let code = model.improvise(&mut pick);
                machine.eval(&code).unwrap();
                let expected = model.bytes();
                let found = machine.memory(base, expected.len() as u64).unwrap();
                assert_eq!(found, expected, "{code} at depth {depth}");
            }
        }
    }
}

#[test]
fn what_no_device_has_comes_back_as_0() {
    let code = "320 200 16 mode  7 v VAR.HEIGHT !  7 v VAR.WIDTH !  7 v VAR.ACCEL_FLAGS !
        1 v VAR.TRANSP BITFIELD.MSB_RIGHT !  v VAR.TRANSP BITFIELD.MSB_RIGHT DUP ? v - FB_VAR_SCREENINFO < .
        FB_ACTIVATE_VBL FB_ACTIVATE_FORCE OR v VAR.ACTIVATE !  FB0 put FB0 .mode
        v VAR.HEIGHT ? v VAR.WIDTH ? v VAR.ACCEL_FLAGS ? v VAR.TRANSP BITFIELD.MSB_RIGHT ?
        f FB_FIX_SCREENINFO 7 FILL  f FB1 FBIOGET_FSCREENINFO .  f FIX.TYPE_AUX ? f FIX.ACCEL ?";
    assert_eq!(run(code), "1 -1 0 320 200 320 200 0 0 16 0 0 0 0 0 0 0 ");
}

#[test]
fn the_constants_are_those_of_linux() {
    let Ok(header) = std::fs::read_to_string("/usr/include/linux/fb.h") else {
        return skip("Debian's linux-libc-dev package is not installed");
    };
    let families = ["FB_ACTIVATE_", "FB_TYPE_", "FB_VISUAL_", "FB_SYNC_"];
    let (mut code, mut expected) = (String::new(), String::new());
    for line in header.lines() {
        if let ["#define", name, value, ..] = line.split_whitespace().collect::<Vec<_>>()[..]
            && families.iter().any(|family| name.starts_with(family))
        {
            code += &format!("{name} . ");
            expected += &format!("{value} ");
        }
    }
    assert!(code.contains("FB_VISUAL_MONO01"));
    assert_eq!(run(&code), expected);
}

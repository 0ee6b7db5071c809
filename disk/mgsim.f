\ The MGSim display: a second video device, with a fixed list of sizes.
LIBRARY mgsim

: control ( register -- addr )  mgsim_at + mmio ;
\ Gives word n of the control device.
: MGSIM@ ( n -- u )  4 * control L@ ;
\ Sets word n of the control device.
: MGSIM! ( u n -- )  4 * control L! ;

\ Gives the address of the first pixel.
memory_aperture_base CONSTANT MGSIM-BASE ( -- addr )
\ The pixel mode of 8 bits: 2 of red, 3 of green, 3 of blue.
mgsim_mode_rgb233 CONSTANT MGSIM-RGB233 ( -- mode )
\ The pixel mode of 8 bits that index the palette.
mgsim_mode_indexed CONSTANT MGSIM-INDEXED ( -- mode )
\ The pixel mode of 16 bits: 5 of red, 6 of green, 5 of blue.
mgsim_mode_rgb565 CONSTANT MGSIM-RGB565 ( -- mode )
\ The pixel mode of three bytes: red, green, blue.
mgsim_mode_rgb888 CONSTANT MGSIM-RGB888 ( -- mode )
\ The pixel mode of 32 bits, written $RRGGBB.
mgsim_mode_xrgb8888 CONSTANT MGSIM-XRGB8888 ( -- mode )

\ Gives the pixels in a row.
: MGSIM-WIDTH ( -- u )  mgsim_width control L@ ;
\ Gives the number of rows.
: MGSIM-HEIGHT ( -- u )  mgsim_height control L@ ;
\ Gives the pixel mode.
: MGSIM-MODE@ ( -- mode )  mgsim_mode control L@ ;

: refused ( width height mode -- )
   begin-detail  ." the MGSim display cannot show " -ROT .frame-size ."  in pixel mode " .decimal
   -24 end-detail THROW ;
: fits? ( width height -- flag )
   mgsim_max_height control L@ U<=  SWAP mgsim_max_width control L@ U<= AND ;
: commit {: width height mode clear -- :}
   width height fits?  mode 32 RSHIFT 0= AND 0= IF width height mode refused THEN
   width mgsim_width control L!  height mgsim_height control L!  mode mgsim_mode control L!
   clear mgsim_commit control L!  MGSIM-MODE@ mode <> IF width height mode refused THEN ;
\ Shows the smallest size of the device's list that holds this one, and keeps the pixels.
: MGSIM-MODE! ( width height mode -- )  0 commit ;
\ Does what MGSIM-MODE! does, and clears the pixels.
: MGSIM-INIT ( width height mode -- )  1 commit ;

: palette-word ( index -- addr )  255 AND 4 * mgsim_palette + control ;
\ Sets one palette entry, from components of 0 to 255.
: MGSIM-PAL! ( r g b index -- )  >R pack-rgb R> palette-word L! ;
\ Gives the components of a palette entry.
: MGSIM-PAL@ ( index -- r g b )  palette-word L@ unpack-rgb ;

: top-bits ( color component bits -- color' )  ROT OVER LSHIFT -ROT  SWAP 255 AND 8 ROT - RSHIFT OR ;
\ Gives the color with these components of 0 to 255, in any mode but the indexed one.
: MGSIM-RGB ( r g b -- color )
   {: r g b :}  MGSIM-MODE@ CASE
      MGSIM-RGB233 OF 0 r 2 top-bits g 3 top-bits b 3 top-bits ENDOF
      MGSIM-RGB565 OF 0 r 5 top-bits g 6 top-bits b 5 top-bits ENDOF
      MGSIM-RGB888 OF b g r pack-rgb ENDOF
      MGSIM-XRGB8888 OF r g b pack-rgb ENDOF
      S" in the indexed mode, a color is an index into the palette" -21 throw-about
   ENDCASE ;

: pixel-size ( -- bytes )  MGSIM-MODE@ 255 AND 3 RSHIFT ;
: on-screen? ( x y -- flag )  MGSIM-HEIGHT U< SWAP MGSIM-WIDTH U< AND ;
: pixel-at ( x y -- addr bytes )  MGSIM-WIDTH * + pixel-size TUCK * MGSIM-BASE + SWAP ;
: bytes! ( x addr u -- )  BOUNDS DO DUP I C! 8 RSHIFT LOOP DROP ;
: bytes@ ( addr u -- x )  0 SWAP 0 DO OVER I + C@ I 8 * LSHIFT OR LOOP NIP ;
\ Sets one pixel, if it is on the screen.
: MGSIM-PIXEL! ( color x y -- )  2DUP on-screen? IF pixel-at bytes! ELSE 2DROP DROP THEN ;
\ Gives the color of one pixel, or 0 outside the screen.
: MGSIM-PIXEL@ ( x y -- color )  2DUP on-screen? IF pixel-at bytes@ ELSE 2DROP 0 THEN ;

\ Makes MGSIM-DUMP write the file gfx.KEY.ppm.
mgsim_dump_file CONSTANT MGSIM-FILE ( -- where )
\ Makes MGSIM-DUMP write the file gfx.KEY.TICKS.ppm.
mgsim_dump_file mgsim_dump_timestamp OR CONSTANT MGSIM-TIMED-FILE ( -- where )
\ Makes MGSIM-DUMP print to standard output.
mgsim_dump_stdout CONSTANT MGSIM-STDOUT ( -- where )
\ Makes MGSIM-DUMP print to standard error.
mgsim_dump_stderr CONSTANT MGSIM-STDERR ( -- where )
\ Saves the screen, which must be in mode 32, as a PPM image that carries the key.
: MGSIM-DUMP ( key where -- )
   MGSIM-MODE@ MGSIM-XRGB8888 <> IF S" a dump needs pixel mode 32" -21 throw-about THEN
   SWAP mgsim_key control L!  mgsim_dump control L! ;

\ Three lamps on a dark wall: red, green and blue light add up where they overlap.
: squared ( n -- n*n )  DUP * ;
: lamp ( x y lamp-x lamp-y -- level )
   ROT - squared -ROT - squared +  5600 SWAP - 6 /  0 MAX 255 MIN ;
: lamps ( x y -- r g b )
   {: x y :}  x y 160 85 lamp  x y 120 155 lamp  x y 200 155 lamp ;
\ Draws three overlapping lamps at 320x240 in mode 32.
: MGSIM-DEMO ( -- )
   320 240 MGSIM-XRGB8888 MGSIM-INIT
   240 0 DO 320 0 DO I J lamps MGSIM-RGB I J MGSIM-PIXEL! LOOP LOOP ;

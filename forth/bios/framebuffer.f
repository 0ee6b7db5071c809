\ The framebuffer's registers. Drawing is in graphics.f, on the system disk.

: fb-register ( register -- addr )  fb_at + mmio ;
VARIABLE fb-changed             \ tells those who keep a copy of the geometry to read it again
: geometry! ( x register -- )  fb-register !  fb-changed ON ;

\ Sets the address of the first pixel.
: FB-BASE! ( addr -- )  fb_base geometry! ;
\ Sets the pixels in a row.
: FB-WIDTH! ( u -- )  fb_width geometry! ;
\ Sets the number of rows.
: FB-HEIGHT! ( u -- )  fb_height geometry! ;
\ Sets the bytes from one row to the next.
: FB-STRIDE! ( u -- )  fb_stride geometry! ;
\ Sets the pixel mode: 0 (palette), 1 (RGB565), 2 (FP16 gray) or 3 (RGBA).
: FB-MODE! ( mode -- )  fb_mode geometry! ;
\ Gives the pixel mode.
: FB-MODE@ ( -- mode )  fb_mode fb-register C@ ;

\ Shows the frame, and starts counting frames.
: FB-ENABLE ( -- )  fb_enable fb-register DUP C@ fb_enable_scanout OR SWAP C! ;
\ Turns the screen black, and stops the frame count and the vsync interrupt.
: FB-DISABLE ( -- )  0 fb_enable fb-register C! ;
\ Gives bit 0 while the frame is shown, and bit 1 in a vertical blanking not yet acknowledged.
: FB-STATUS@ ( -- bits )  fb_status fb-register C@ ;
\ Gives the number of frames shown.
: FB-VSYNC@ ( -- u )  fb_vsync fb-register L@ ;
\ Acknowledges vertical blanking and its interrupt.
: FB-VSYNC-ACK ( -- )  1 fb_vsync fb-register L! ;

: pack-rgb ( r g b -- rgb )  255 AND  SWAP 255 AND 8 LSHIFT OR  SWAP 255 AND 16 LSHIFT OR ;
: unpack-rgb ( rgb -- r g b )  DUP 16 RSHIFT 255 AND  OVER 8 RSHIFT 255 AND  ROT 255 AND ;

\ The device does not give its palette back, so a copy is kept.
CREATE palette-copy  256 4 * ALLOT
: palette-slot ( index -- addr )  255 AND 4 * palette-copy + ;
:NONAME ( -- )  256 0 DO I I I pack-rgb I palette-slot L! LOOP ; EXECUTE
: palette@ ( index -- rgb )  palette-slot L@ ;
: palette! ( rgb index -- )
   2DUP palette-slot L!  fb_pal_idx fb-register C!  fb_pal_data fb-register L! ;
\ Sets one palette entry, from components of 0 to 255.
: FB-PAL! ( r g b index -- )  >R pack-rgb R> palette! ;

: ?pixel-mode ( mode -- )
   DUP fb_mode_rgba8888 U> IF
      begin-detail  ." pixel mode " .decimal ."  is not 0, 1, 2 or 3"  -24 end-detail THROW
   THEN DROP ;
: side? ( n -- flag )  1- fb_max_side U< ;
: .frame-size ( width height -- )  ." a frame of " SWAP .decimal ." x" .decimal ;
: ?frame-size ( width height -- )
   2DUP side? SWAP side? AND 0= IF
      begin-detail  .frame-size ." ; each side must be 1 to " fb_max_side .decimal
      -24 end-detail THROW
   THEN 2DROP ;
: frame-too-large ( width height bytes -- )
   begin-detail  -ROT .frame-size ."  takes " .decimal ."  bytes, and HBW has "
   hbw-end HBW-HERE @ - .decimal ."  free"  -24 end-detail THROW ;
: pixel-bytes ( mode -- u )  1+ 2/ 1 SWAP LSHIFT ;
: frame-address ( bytes -- addr )  \ the start of bank 3, unless it or HBW-ALLOT is in the way
   hbw-end SWAP - -64 AND  hbw-end memory_bank_size - DUP HBW-HERE @ < IF DROP ELSE MIN THEN ;

\ Sets size, mode and stride, and puts the frame in HBW bank 3, or lower if it needs over 1 MiB.
: FB-SETUP ( width height mode -- )
   {: width height mode :}  mode ?pixel-mode  width height ?frame-size
   mode pixel-bytes width *  DUP height *  DUP frame-address {: stride bytes frame :}
   frame HBW-HERE @ < IF width height bytes frame-too-large THEN
   frame HBW-LIMIT !  frame FB-BASE!
   width FB-WIDTH!  height FB-HEIGHT!  stride FB-STRIDE!  mode FB-MODE! ;

\ Sets a video mode of the file fb.modes on FB0. A name with spaces goes in quotes.
on-demand FBSET fbdev.f ( "name" -- )

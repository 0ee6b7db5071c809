\ Colors that mean the same in every mode.
REQUIRE ../graphics.f
LIBRARY graphics

: squared ( n -- n*n )  DUP * ;
: distance {: r g b rgb -- u :}
   rgb unpack-rgb  b - squared 2*  SWAP g - squared 4 * +  SWAP r - squared 3 * + ;
: nearest {: r g b -- index :}  \ the index rides below the distance, so the first of equals wins
   -1 1 RSHIFT  256 0 DO  r g b I palette@ distance 8 LSHIFT I OR MIN  LOOP  255 AND ;
: rgb565 ( r g b -- color )  3 RSHIFT  SWAP 2 RSHIFT 5 LSHIFT OR  SWAP 3 RSHIFT 11 LSHIFT OR ;
: luminance ( r g b -- level )  29 *  SWAP 150 * +  SWAP 77 * +  128 + 8 RSHIFT ;
: rgba ( r g b -- color )  SWAP ROT pack-rgb $FF000000 OR ;
: components ( r g b -- r' g' b' )  3 0 DO ROT 0 255 clamp LOOP ;

\ Gives the color of the current mode that is nearest to components of 0 to 255.
: GFX-RGB ( r g b -- color )
   ?screen components  mode CASE
      fb_mode_indexed OF nearest ENDOF
      fb_mode_rgb565 OF rgb565 ENDOF
      fb_mode_fp16 OF luminance 255 >FP16 ENDOF
      DROP rgba 0
   ENDCASE ;
\ Gives the color of the current mode that looks like a palette entry.
: GFX-COLOR ( index -- color )  ?screen  mode IF GFX-PAL@ GFX-RGB ELSE 255 AND THEN ;

: cube-entry ( n -- rgb )  6 /MOD 6 /MOD  SWAP ROT pack-rgb 51 * ;
\ Fills the palette after the CGA colors with 6x6x6 colors and 24 grays, for GFX-RGB to choose from.
: GFX-PAL-CUBE ( -- )
   216 0 DO I cube-entry I 16 + palette! LOOP  $080808 $EEEEEE 232 24 GFX-PAL-FADE
   1 color-scheme +! ;

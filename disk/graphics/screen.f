\ Where the pixels are, which of them may be drawn on, and single pixels.
LIBRARY graphics

0 VALUE frame                   \ the one being drawn, which is not always the one shown
0 VALUE stride
0 VALUE width
0 VALUE height
0 VALUE mode
0 VALUE pixel-shift             \ a pixel has 1 << this bytes
0 VALUE pixel-mask
0 VALUE pixel-ones              \ a cell with 1 in each pixel
0 VALUE left  0 VALUE top  0 VALUE right  0 VALUE bottom   \ right and bottom lie just outside
FALSE VALUE started?

: pixels ( n -- bytes )  pixel-shift LSHIFT ;
: address ( x y -- addr )  stride * SWAP pixels + frame + ;
: pattern ( color -- cell )  pixel-mask AND pixel-ones * ;
: unclip ( -- )  0 TO left  0 TO top  width TO right  height TO bottom ;

\ Reading the device takes long, so its registers are copied whenever an FB- word has set one.
: follow-device ( -- )
   started? 0= ABORT" no screen yet: call GFX-INIT before drawing"
   fb_base fb-register @ TO frame      fb_stride fb-register L@ TO stride
   fb_width fb-register L@ TO width    fb_height fb-register L@ TO height
   FB-MODE@ TO mode  mode 1+ 2/ TO pixel-shift
   1 8 pixels LSHIFT 1- TO pixel-mask  -1 pixel-mask U/MOD TO pixel-ones DROP
   unclip  fb-changed OFF ;
: ?screen ( -- )  fb-changed @ IF follow-device THEN ;
fb-changed ON

: clamp ( n low high -- n' )  >R MAX R> MIN ;
: span-end ( start length -- end )  \ the greatest number, if the sum is beyond it
   0 MAX OVER + TUCK > IF DROP -1 1 RSHIFT THEN ;
: clip-span {: start length low high -- start' length' :}
   start low high clamp  start length span-end low high clamp OVER - ;
: cut {: x y w h -- x' y' w' h' :}  x w left right clip-span  y h top bottom clip-span  >R SWAP R> ;
: span-fits? ( start length low high -- flag )
   >R THIRD SWAP R@ WITHIN  -ROT 1- R> ROT - U<  AND ;
: fits? {: x y w h -- x y w h flag :}
   x y w h  x w left right span-fits?  y h top bottom span-fits? AND ;
: clip ( x y w h -- x' y' w' h' )  fits? 0= IF cut THEN ;
: inside? ( x y -- flag )  top bottom WITHIN SWAP left right WITHIN AND ;

: pixel! ( color addr -- )  pixel-shift IF pixel-shift 1 = IF W! ELSE L! THEN ELSE C! THEN ;
: pixel@ ( addr -- color )  pixel-shift IF pixel-shift 1 = IF W@ ELSE L@ THEN ELSE C@ THEN ;
: plot ( color x y -- )  2DUP inside? IF address pixel! ELSE 2DROP DROP THEN ;

\ Gives the width of the screen in pixels.
: GFX-WIDTH ( -- n )  ?screen width ;
\ Gives the height of the screen in pixels.
: GFX-HEIGHT ( -- n )  ?screen height ;
\ Gives the bytes that n pixels take in the current mode.
: GFX-PIXELS ( n -- bytes )  ?screen pixels ;
\ Gives the address of a pixel in the frame being drawn, with no check that it is on the screen.
: GFX-ADDR ( x y -- addr )  ?screen address ;
\ Sets one pixel.
: GFX-PIXEL! ( color x y -- )  ?screen plot ;
\ Gives the color of one pixel, or 0 outside the screen.
: GFX-PIXEL@ ( x y -- color )
   ?screen  OVER width U< OVER height U< AND IF address pixel@ ELSE 2DROP 0 THEN ;

\ Confines drawing to a rectangle.
: GFX-CLIP ( x y w h -- )
   ?screen unclip clip {: x y w h :}  x TO left  y TO top  x w + TO right  y h + TO bottom ;
\ Allows drawing on the whole screen.
: GFX-UNCLIP ( -- )  ?screen unclip ;

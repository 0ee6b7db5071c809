\ Drawing on any device, clipped to its virtual screen.
LIBRARY fbdev

\ Makes FB_FILLRECT store the pixel.
0 CONSTANT ROP_COPY ( -- rop )
\ Makes FB_FILLRECT flip the bits that are set in the pixel.
1 CONSTANT ROP_XOR ( -- rop )

\ Gives the size of the description of a picture in memory.
BEGIN-STRUCTURE FB_IMAGE ( -- u )
   \ Its pixels in a row.
   FIELD: IMAGE.WIDTH ( image -- addr )
   \ Its rows.
   FIELD: IMAGE.HEIGHT ( image -- addr )
   \ The screen's bits per pixel, or 1 for a bitmap: top bit first, each row in whole bytes.
   FIELD: IMAGE.DEPTH ( image -- addr )
   \ The pixel for a bitmap's ones.
   FIELD: IMAGE.FG_COLOR ( image -- addr )
   \ The pixel for a bitmap's zeros.
   FIELD: IMAGE.BG_COLOR ( image -- addr )
   \ The address of its first row.
   FIELD: IMAGE.DATA ( image -- addr )
END-STRUCTURE

: /pixel ( -- bytes )  screen VAR.BITS_PER_PIXEL @ 3 RSHIFT ;
: /line ( -- bytes )  layout FIX.LINE_LENGTH @ ;
: address ( x y -- addr )  /line *  SWAP /pixel * +  layout FIX.SMEM_START @ + ;
: pixel! ( pixel addr -- )  /pixel BOUNDS DO DUP I C! 8 RSHIFT LOOP DROP ;
: pixel-xor ( pixel addr -- )  /pixel BOUNDS DO DUP I C@ XOR I C! 8 RSHIFT LOOP DROP ;

\ Gives how many at the start of a span lie before 0, and how many then lie before the limit.
: visible {: start length limit -- skipped length' :}
   length 0> 0= start limit >= OR IF 0 0 EXIT THEN
   start 0< IF start NEGATE  start length + limit MIN 0 MAX ELSE 0  length limit start - MIN THEN ;
: clip {: x y w h -- dx dy w' h' :}  \ h' is 0 if nothing is left
   x w screen VAR.XRES_VIRTUAL @ visible  y h screen VAR.YRES_VIRTUAL @ visible
   >R SWAP R> OVER 0<> AND ;

: fill-row {: pixel row bytes -- :}  pixel row pixel!  row DUP /pixel + bytes /pixel - CMOVE ;
: xor-row {: pixel row bytes -- :}  row bytes BOUNDS DO pixel I pixel-xor /pixel +LOOP ;
\ Fills a rectangle with a pixel, by ROP_COPY or ROP_XOR.
: FB_FILLRECT ( pixel x y w h rop fb -- )
   look-at {: pixel x y w h rop :}  rop ROP_XOR U> S" a rop is ROP_COPY or ROP_XOR" ?refuse
   x y w h clip TO h TO w +TO y +TO x
   h 0 ?DO pixel  x y I + address  w /pixel *  rop IF xor-row ELSE fill-row THEN LOOP ;

\ Copies the rectangle at sx sy to x y. The two may overlap.
: FB_COPYAREA ( sx sy x y w h fb -- )
   look-at {: sx sy x y w h :}
   sx sy w h clip TO h TO w  2DUP +TO sy +TO sx  +TO y +TO x
   x y w h clip TO h TO w  2DUP +TO sy +TO sx  +TO y +TO x
   h 0 ?DO
      y sy > IF h 1- I - ELSE I THEN
      sx OVER sy + address  x ROT y + address  w /pixel * MOVE
   LOOP ;

: image-row {: image row -- addr :}
   image IMAGE.WIDTH @ image IMAGE.DEPTH @ * 7 + 3 RSHIFT  row *  image IMAGE.DATA @ + ;
: bit? ( addr n -- flag )  TUCK 3 RSHIFT + C@  SWAP 7 AND LSHIFT 128 AND 0<> ;
: expand-row {: image bits first target w -- :}
   w 0 DO
      image  bits first I + bit? IF IMAGE.FG_COLOR ELSE IMAGE.BG_COLOR THEN @
      I /pixel * target + pixel!
   LOOP ;
: blit-row {: image row first target w -- :}
   image IMAGE.DEPTH @ 1 = IF image row first target w expand-row EXIT THEN
   first /pixel * row +  target  w /pixel * MOVE ;
\ Draws an image with its top left corner at x y.
: FB_IMAGEBLIT ( image x y fb -- )
   look-at {: image x y :}
   image IMAGE.DEPTH @ DUP 1 <> SWAP screen VAR.BITS_PER_PIXEL @ <> AND
   S" an image has 1 bit per pixel, or as many as the screen" ?refuse
   x y image IMAGE.WIDTH @ image IMAGE.HEIGHT @ clip {: dx dy w h :}
   h 0 ?DO image  image dy I + image-row dx  x dx + y dy + I + address  w blit-row LOOP ;

\ Leaves the first bits of a 16-bit component where the screen's pixels have it.
: component ( level bitfield -- bits )
   TUCK BITFIELD.LENGTH @ >R $FFFF AND 16 R> - RSHIFT  SWAP BITFIELD.OFFSET @ LSHIFT ;
: fp16-fraction ( level -- bits )  \ of 65536
   DUP 4 < IF DROP 0 EXIT THEN
   63 OVER CLZ -  SWAP 10 LSHIFT OVER RSHIFT 1023 AND  SWAP 1- 10 LSHIFT OR ;
: brightness ( r g b -- level )  29 *  SWAP 150 * +  SWAP 77 * +  8 RSHIFT $FFFF AND ;
: true-color {: r g b -- pixel :}
   screen VAR.GRAYSCALE @ IF r g b brightness fp16-fraction EXIT THEN
   r screen VAR.RED component  g screen VAR.GREEN component OR
   b screen VAR.BLUE component OR  $FFFF screen VAR.TRANSP component OR ;
: indexed? ( -- flag )  layout FIX.VISUAL @ FB_VISUAL_PSEUDOCOLOR = ;
\ Gives the pixel with these components of 0 to 65535, on a true-color screen.
: FB_RGB ( r g b fb -- pixel )
   look-at  indexed? S" on this screen, a pixel is an index into the color map" ?refuse
   true-color ;
\ Gives the pixel that shows an entry of the color map, on any screen.
: FB_COLOR ( index fb -- pixel )
   DUP look-at  indexed? IF DROP 255 AND ELSE entry@ true-color THEN ;

\ Blocks of pixels brought to the screen, in upright strips of tiles, then cells, then bytes.
\ A method says how a source combines with the screen: it is a strip loop for each of the three.
LIBRARY graphics

: next-row ( from-step to-step from to -- from-step to-step from' to' )  >R down R> down ;
: strip-loop ( xt -- xt' )  \ makes ( from-step to-step from to rows -- ) of ( from to -- )
   >R :NONAME  0 POSTPONE LITERAL POSTPONE DO
      POSTPONE 2DUP R> COMPILE, POSTPONE next-row
   POSTPONE LOOP POSTPONE 2DROP POSTPONE 2DROP POSTPONE ; ;
: method ( tile-xt cell-xt byte-xt "name" -- )
   3 0 DO ROT strip-loop LOOP  CREATE , , , ;
: loop-for ( method unit -- xt )  CTZ 3 / CELLS + @ ;

\ Many narrow strips are slow, so a method that brings images has two more loops, for part of a tile
\ and part of a cell. They find the bits that a whole one would change, and make only the changes
\ that a stencil lets through. The stencil lies somewhere in the ramp: 00..00 FF..FF 00..00.
CREATE changes  /tile ALLOT
CREATE ramp  3 /tile * ALLOT   ramp 3 /tile * ERASE   ramp /tile + /tile $FF FILL
0 VALUE stencil
: commit-tile ( to -- )  stencil TSRC1! TAND  DUP TSRC1! TDST! TXOR ;  \ from TSRC0 = TDST = changes
: commit-cell ( new to -- )  DUP >R @ TUCK XOR  stencil @ AND XOR  R> ! ;
: part-loops, ( tile-xt cell-xt -- )  strip-loop ,  strip-loop , ;
: part-loop-for ( method unit -- xt )  SWAP 2 CELLS + SWAP loop-for ;

:NONAME ( from to -- )  TDST! TSRC0! TMOVBANK ;
:NONAME ( from to -- )  SWAP @ SWAP ! ;
:NONAME ( from to -- )  SWAP C@ SWAP C! ;
method copying
:NONAME ( from to -- )  TUCK TSRC1! TSRC0! changes DUP TDST! TXOR TSRC0! commit-tile ;
:NONAME ( from to -- )  SWAP @ SWAP commit-cell ;
part-loops,

: widest-unit ( bytes -- unit )  strip-width DUP CELL U< IF DROP 1 THEN ;
: transfer {: from from-step to to-step bytes rows method -- :}  \ strips go from left to right
   0 BEGIN bytes OVER - ?DUP WHILE
      widest-unit {: done unit :}
      from-step to-step  from done +  to done +  rows  method unit loop-for EXECUTE  done unit +
   REPEAT DROP ;

: wide-block {: from step to bytes rows method unit -- :}  \ the last strip overlaps its neighbour
   bytes 0 DO
      step stride  I bytes unit - MIN DUP from + SWAP to +  rows  method unit loop-for EXECUTE
   unit +LOOP ;

\ The rest of a narrow block's unit sticks out to one side. There it must lie within the frame, and
\ within the source's MiB, as memory can end at any.
: same-mib? ( addr1 addr2 -- flag )  XOR 20 RSHIFT 0= ;
: room-after? ( last-from last-to spare -- flag )
   TUCK +  width height 1- address U<  -ROT OVER + same-mib? AND ;
: room-before? ( from to spare -- flag )  TUCK - frame U>=  -ROT OVER SWAP - same-mib? AND ;
: stencil! ( offset -- )  ramp + TO stencil ;
: narrow-block {: from step to bytes rows method unit -- :}
   unit bytes - {: spare :}
   rows 1- step * from + bytes + 1-  rows 1- stride * to + bytes + 1-  spare room-after? IF
      2 /tile * bytes - stencil!  step stride from to
   ELSE
      from to spare room-before? 0= IF from step to stride bytes rows method transfer EXIT THEN
      /tile spare - stencil!  step stride from spare - to spare -
   THEN  rows method unit part-loop-for EXECUTE ;

: to-screen ( from step to bytes rows method -- )  \ doing the method twice must be as good as once
   OVER 0= IF 3drop 3drop EXIT THEN
   THIRD DUP 2 CELLS > IF /tile ELSE CELL THEN  TUCK < IF narrow-block ELSE wide-block THEN ;

: clip-image {: image x y w h -- from from-step to bytes rows :}  \ rows is 0 if nothing is left
   x y w h clip {: x' y' w' h' :}
   y' y - w * x' x - + pixels image +  w pixels  x' y' address  w' pixels  h' w' 0<> AND ;
: blit ( image x y w h method -- )  >R clip-image R> to-screen ;

\ Copies an image, h packed rows of w pixels, to the screen.
: GFX-BLIT ( src x y w h -- )  ?screen copying blit ;

\ Moves the screen, or the clip rectangle, up by n rows, and fills the freed rows with color 0.
: GFX-SCROLL-UP ( n -- )
   ?screen  0 bottom top - clamp  bottom top - OVER - {: n kept :}
   n kept * IF
      left top n + address stride  left top address stride
      right left - pixels kept copying transfer
   THEN  0 0 bottom n - width n rectangle ;

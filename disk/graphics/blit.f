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

:NONAME ( from to -- )  TDST! TSRC0! TMOVBANK ;
:NONAME ( from to -- )  SWAP @ SWAP ! ;
:NONAME ( from to -- )  SWAP C@ SWAP C! ;
method copying

: widest-unit ( bytes -- unit )  strip-width DUP CELL U< IF DROP 1 THEN ;
: transfer {: from from-step to to-step bytes rows method -- :}  \ strips go from left to right
   0 BEGIN bytes OVER - ?DUP WHILE
      widest-unit {: done unit :}
      from-step to-step  from done +  to done +  rows  method unit loop-for EXECUTE  done unit +
   REPEAT DROP ;

: clip-image {: image x y w h -- from from-step to bytes rows :}  \ rows is 0 if nothing is left
   x y w h clip {: x' y' w' h' :}
   y' y - w * x' x - + pixels image +  w pixels  x' y' address  w' pixels  h' w' 0<> AND ;
: blit ( image x y w h method -- )
   >R clip-image DUP IF stride -ROT R> transfer ELSE 2DROP 3drop R> DROP THEN ;

\ Copies an image, h packed rows of w pixels, to the screen.
: GFX-BLIT ( src x y w h -- )  ?screen copying blit ;

\ Moves the screen, or the clip rectangle, up by n rows, and fills the freed rows with color 0.
: GFX-SCROLL-UP ( n -- )
   ?screen  0 bottom top - clamp  bottom top - OVER - {: n kept :}
   n kept * IF
      left top n + address stride  left top address stride
      right left - pixels kept copying transfer
   THEN  0 0 bottom n - width n rectangle ;

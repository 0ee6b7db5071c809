\ GFX-DEMO: a city at sunset, made of gradients, rectangles and text.
LIBRARY graphics

168 CONSTANT horizon
208 CONSTANT shore

\ Where each run of palette entries starts. Adding 128 to any gives its reflection.
16 CONSTANT sky  72 CONSTANT sun  96 CONSTANT title  120 CONSTANT walls  125 CONSTANT lamps
: colors ( -- )
   $080828 $38186C sky 20 GFX-PAL-FADE      $3E1A70 $D03C80 sky 20 + 20 GFX-PAL-FADE
   $D8447C $FFB060 sky 40 + 16 GFX-PAL-FADE  $FFF8B0 $FF7850 sun 24 GFX-PAL-FADE
   $FFFFFF $20A0F0 title 21 GFX-PAL-FADE     $8C3070 $0C0820 walls 5 GFX-PAL-FADE
   $FFE890 $D06848 lamps 3 GFX-PAL-FADE
   128 0 DO I palette@ $501858 1 4 mix $000018 1 5 mix  I 128 + palette! LOOP ;

SYNONYM any GFX-RANDOM

: gradient ( -- )  56 0 DO sky I +  0 I 3 * 320 3 GFX-RECT LOOP ;
: stars ( -- )
   70 0 DO  I 4 MOD IF sky 24 + ELSE title I 8 MOD + THEN  320 any 90 any GFX-PIXEL! LOOP ;
: half-chord {: radius y -- n :}
   radius BEGIN DUP DUP * y y * + radius DUP 1- * > OVER AND WHILE 1- REPEAT ;
: sunset ( -- )
   84 1 DO  I 8 MOD  I 22 - 14 /  < 0= IF
      sun I 24 * 84 / +  52 I 52 - half-chord {: half :}  160 half -  I 83 +  half 2*  GFX-HLINE
   THEN LOOP ;

: windows {: x y w -- :}
   horizon 4 - y 3 + DO  x w + 3 - x 2 + DO
      5 any 2 < IF lamps 3 any +  I J 2 2 GFX-RECT THEN
   4 +LOOP 5 +LOOP ;
: building {: x w wall scale -- :}  \ lower toward the middle, to leave room for the sun
   horizon 9 -  x w 2/ + 160 - ABS scale * 100 / DUP 2/ any - -  {: y :}
   wall x y w horizon y - GFX-RECT
   3 any 0= IF wall x 2 + y 3 - w 4 - 3 GFX-RECT  wall x w 2/ + y 9 - 6 GFX-VLINE THEN
   wall walls 4 + = IF x y w windows THEN ;
: street {: wall scale -- :}
   -4 BEGIN  DUP 4 any 4 * 10 + TUCK wall scale building  + 3 any +  DUP 320 > UNTIL DROP ;

\ Each row of water is a row of the scene, nudged sideways, with 128 added by the tile engine.
: reflect ( from to -- )  320 0 DO OVER I + TSRC0!  DUP I + TDST!  TOR  /tile +LOOP 2DROP ;
: water ( -- )
   128 pattern dip  shore horizon - 0 DO
      I 6 / 1+ DUP any SWAP 2/ -  horizon 1- I 2* - address  0 horizon I + address  reflect
   LOOP ;

: big-dot {: x y color fade -- :}  3 0 DO I fade * color +  x y I + 3 GFX-HLINE LOOP ;
: big-letter {: char x y color fade -- :}  \ each row of pixels is fade further along the palette
   8 0 DO  8 0 DO
      char glyph J 8 * I + RSHIFT 1 AND
      IF x I 3 * +  y J 3 * +  J 3 * fade * color +  fade big-dot THEN
   LOOP LOOP ;
: headline {: addr len x y color fade -- :}
   len 0 DO addr I + C@  I 24 * x +  y color fade big-letter LOOP ;
: centered ( addr len y color -- )  2>R  160 OVER 4 * -  2R> GFX-TYPE ;
: lettering ( -- )
   S" MEGAPAD-64" 2DUP 42 24 sky 0 headline  40 22 title 1 headline
   S" the fantasy computer" 54 lamps centered ;
: swatches ( -- )
   walls 4 + 0 shore 320 32 GFX-RECT  walls 0 shore 320 GFX-HLINE
   16 0 DO  I  I 18 * 17 + 214 16 8 GFX-RECT  LOOP  8 17 214 16 8 GFX-BOX
   S" 64-bit CPU + tile engine + Forth" 227 title 8 + centered ;

\ Sets up a screen of 320 by 240 in mode 0, and draws a picture on it.
: GFX-DEMO ( -- )
   320 240 0 GFX-INIT  colors  64 GFX-SEED
   gradient stars sunset  walls 1+ 55 street  walls 4 + 36 street  water lettering swatches ;

\ What lies behind the land, and the writing in front of it.
REQUIRE world.f
LIBRARY lamplighter

16 CONSTANT sky  40 CONSTANT #shades  56 CONSTANT haze      \ runs of palette entries
: paint-sky ( -- )
   plan sky-colors sky #shades GFX-PAL-FADE   plan sky-colors NIP $1C1B3A haze 6 GFX-PAL-FADE ;

: jumble ( n -- u )  1+ DUP * $9E3779B97F4A7C15 * 40 RSHIFT ;
\ Runs xt ( x u -- ) for a row of things that pass slower than the land; u is each one's own number.
: parallax {: spacing slowness xt -- :}
   camera slowness / spacing /MOD {: offset first :}
   320 spacing / 3 + -1 DO I spacing * offset -  first I + 9 + jumble  xt EXECUTE LOOP ;

: star {: x u -- :}  u clock + 127 AND 8 > IF mist x u 130 MOD 1 1 GFX-RECT THEN ;
: peak {: x u -- :}  haze 3 +  x 95 - 200  x u 50 MOD 90 +  x 95 + 200  GFX-TRIANGLE ;
: tree {: x u -- :}
   u 3 MOD 3 + {: size :}  pine size GFX-SCALED  x u 17 MOD + 20 -  214 size 16 * -  GFX-DRAW ;
: draw-scenery ( -- )
   #shades 0 DO sky I +  0 I 5 * 320 5 GFX-RECT LOOP
   11 32 ['] star parallax   white 286 112 13 GFX-DISC
   120 8 ['] peak parallax   1 0 200 320 40 GFX-RECT
   44 3 ['] tree parallax ;

: shadowed {: text length x y color size -- :}
   text length x size + y size + ink size GFX-BANNER  text length x y color size GFX-BANNER ;
: label {: text length x y color -- :}
   text length x 1+ y 1+ ink GFX-TYPE  text length x y color GFX-TYPE ;
: headline {: text length y color -- :}  text length  160 length 12 * -  y color 3 shadowed ;
: caption {: text length y color -- :}  text length  160 length 4 * -  y color label ;

: figure {: n name length -- c-addr u :}  n 0 <# #S name length HOLDS #> ;
: seconds ( frames -- c-addr u )  6 / 0 <# # [CHAR] . HOLD #S #> ;

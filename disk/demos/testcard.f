\ A test card. Run TESTCARD; the keys 0 to 3 choose the pixel mode, and Q quits.
REQUIRE gamekit.f
LIBRARY testcard

: white ( -- color )  255 255 255 GFX-RGB ;
: black ( -- color )  0 0 0 GFX-RGB ;
: gray ( level -- color )  DUP DUP GFX-RGB ;

: grid ( -- )
   102 gray GFX-CLEAR  204 gray {: ink :}
   320 10 DO ink I 0 240 GFX-VLINE 20 +LOOP  240 10 DO ink 0 I 320 GFX-HLINE 20 +LOOP
   white 0 0 320 240 GFX-BOX ;
: corners ( -- )
   4 0 DO
      I 1 AND 260 * 30 +  I 2/ 180 * 30 + {: x y :}
      black x y 20 GFX-DISC  white x y 20 GFX-CIRCLE
      white x 14 - y 14 - x 14 + y 14 + GFX-LINE  white x 14 - y 14 + x 14 + y 14 - GFX-LINE
   LOOP ;

\ Counting down in green, red and blue bits gives the bars in order of brightness.
: lit ( n bit -- level )  AND 0<> 255 AND ;
: bar-color {: n -- color :}  n 2 lit  n 4 lit  n 1 lit  GFX-RGB ;
: bars ( -- )  8 0 DO 7 I - bar-color  I 20 * 80 + 60 20 44 GFX-RECT LOOP ;
: ramp {: r g b y -- :}
   32 0 DO  I 255 * 31 / {: level :}
      r level * g level * b level * GFX-RGB  I 5 * 80 + y 5 10 GFX-RECT
   LOOP ;
: ramps ( -- )  1 1 1 124 ramp  1 0 0 134 ramp  0 1 0 144 ramp  0 0 1 154 ramp ;
: gratings ( -- )
   white {: ink :}  160 0 DO  I  I 40 / 1+ / 1 AND IF ink I 80 + 166 16 GFX-VLINE THEN  LOOP ;
: pointers ( -- )
   white 160 18 146 50 174 50 GFX-TRIANGLE  white 160 222 146 190 174 190 GFX-TRIANGLE ;
: caption ( mode -- )  88 110 GFX-AT  S" 320 x 240   mode " white GFX-PRINT  white GFX-. ;

: card {: mode -- :}
   320 240 mode GFX-INIT GFX-PAL-CUBE
   grid corners  black 160 120 108 GFX-DISC  white 160 120 108 GFX-CIRCLE
   bars ramps gratings pointers  mode caption ;

: TESTCARD ( -- )
   3 card  BEGIN EKEY DUP GFX-QUIT? 0= WHILE
      [CHAR] 0 - DUP 4 U< IF card ELSE DROP THEN
   REPEAT DROP ;

\ A plasma that is drawn once: only the palette moves. Run PLASMA; Space reverses it, and Q quits.
REQUIRE gamekit.f
LIBRARY plasma

\ Two parabolas make a good enough sine, with a period of 256.
: sine ( angle -- -128..128 )
   DUP 127 AND DUP 128 SWAP - * 32 /  SWAP 128 AND IF NEGATE THEN ;

: ripples {: x y -- index :}
   x y 2/ + sine  y 2* x 2/ sine 2/ + sine +
   x 200 - DUP *  y 90 - DUP * + 150 / sine +  2/ 255 AND ;
: field ( -- )  240 0 DO 320 0 DO I J ripples I J GFX-PIXEL! LOOP LOOP ;

: glow ( angle -- level )  sine 128 + 255 MIN ;
: tint {: phase -- :}
   256 0 DO  I phase + {: angle :}
      angle glow  angle 50 + glow 3 * 4 /  angle 110 + glow  I GFX-PAL-SET
   LOOP ;

: PLASMA ( -- )
   320 240 0 GFX-INIT field
   0 2 {: phase step :}  BEGIN
      GFX-SYNC  phase tint  phase step + TO phase
      GFX-KEY DUP BL = IF step NEGATE TO step THEN
   GFX-QUIT? UNTIL ;

\ The Mandelbrot set in FP16, 32 points to an instruction. The screen is in FP16 too, so the tile
\ engine works straight on the pixels. Run MANDELBROT; the arrows move, + and - zoom, and Q quits.
REQUIRE gamekit.f
LIBRARY mandelbrot

: tile ( "name" -- )  CREATE 64 ALLOT ;
tile c.re  tile c.im  tile z.re  tile z.im  tile re^2  tile im^2  tile inside  tile work
: spread ( fp16 tile -- )  64 BOUNDS DO DUP I W! 2 +LOOP DROP ;
tile one    1 1 >FP16 one spread
tile bound  60000 1 >FP16 bound spread
tile gain   1 14 >FP16 gain spread

: operands ( a b result -- )  TDST! TSRC1! TSRC0! ;
: t+ ( a b result -- )  operands TADD ;
: t- ( a b result -- )  operands TSUB ;
: t* ( a b result -- )  operands TMUL ;

: iterate ( -- )  \ z becomes z*z + c
   z.re z.re re^2 t*  z.im z.im im^2 t*
   z.re z.im work t*  work work work t+  work c.im z.im t+
   re^2 im^2 work t-  work c.re z.re t+ ;

\ Positive floats are in the same order as their bits, with NaN on top. So a saturating integer
\ subtraction compares them: it leaves 1.0 where z is small, and falls smoothly to 0 as z escapes.
: compare ( -- )
   re^2 im^2 work t+  33 TMODE!  bound work work t-  work one inside operands TEMIN  FP16-MODE ;
: brighten {: pixels -- :}
   one pixels work t-  work gain work t*  work inside pixels operands TMAC ;
: shade {: pixels -- :}
   z.re TDST! TZERO  z.im TDST! TZERO  pixels TDST! TZERO
   48 0 DO iterate compare pixels brighten LOOP
   one inside work t-  pixels work work t*  work pixels pixels t* ;

100 VALUE scale                 \ pixels to a unit
-70 VALUE center-x  0 VALUE center-y

: columns {: x -- :}  32 0 DO x I + 160 - center-x + scale >FP16  c.re I 2* + W! LOOP ;
: picture ( -- )
   FP16-MODE  320 0 DO  I columns
      240 0 DO  I 120 - center-y + scale >FP16 c.im spread  J I GFX-ADDR shade  LOOP
   32 +LOOP ;

: pan ( dx dy -- )  center-y + TO center-y  center-x + TO center-x ;
: zoom {: new -- :}
   center-x new scale */ TO center-x  center-y new scale */ TO center-y  new TO scale ;
: steer ( key -- )
   CASE
      K-LEFT OF -40 0 pan ENDOF  K-RIGHT OF 40 0 pan ENDOF
      K-UP OF 0 -40 pan ENDOF    K-DOWN OF 0 40 pan ENDOF
      [CHAR] + OF scale 2* 1600 MIN zoom ENDOF  [CHAR] - OF scale 2/ 50 MAX zoom ENDOF
   ENDCASE ;

: MANDELBROT ( -- )
   320 240 2 GFX-INIT GFX-DOUBLE-BUFFER
   BEGIN picture GFX-FLIP  EKEY DUP steer GFX-QUIT? UNTIL  GFX-SINGLE-BUFFER ;

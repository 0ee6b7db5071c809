\ The rest of the words for the floating-point stack, arithmetic and comparison.

\ Gives the number of floats on their stack.
: FDEPTH ( -- n )  FP0 @ FP@ - 3 ARSHIFT ;
\ Drops the second float.
: FNIP ( F: r1 r2 -- r2 )  FSWAP FDROP ;
\ Copies the top float below the second.
: FTUCK ( F: r1 r2 -- r2 r1 r2 )  FSWAP FOVER ;
\ Moves the top float below the third.
: F-ROT ( F: r1 r2 r3 -- r3 r1 r2 )  FROT FROT ;
\ Copies the third float to the top.
: FTHIRD ( F: r1 r2 r3 -- r1 r2 r3 r1 )  2 FPICK ;

\ Most doubles fit a cell, whose conversion is much the quicker.

\ Converts a double to a float.
: D>F ( d -- ) ( F: -- r )  inline-anyway  OVER 0< OVER = IF DROP S>F ELSE wide>f THEN ;
\ Converts a float to a double, rounding toward zero.
: F>D ( -- d ) ( F: r -- )  inline-anyway  FDUP FABS 9E18 F< IF F>S S>D ELSE f>wide THEN ;

\ Gives the ratio of a circle's circumference to its diameter.
: PI ( F: -- r )  3.141592653589793E ;
\ Doubles a float.
: F2* ( F: r -- r*2 )  FDUP F+ ;
\ Halves a float.
: F2/ ( F: r -- r/2 )  0.5E F* ;
\ Gives the reciprocal.
: 1/F ( F: r -- 1/r )  1E FSWAP F/ ;
\ Gives the sine and the cosine of an angle in radians.
: FSINCOS ( F: r -- sine cosine )  FDUP FSIN FSWAP FCOS ;

\ True if two floats differ, or one is a NaN.
: F<> ( -- flag ) ( F: r1 r2 -- )  F= 0= ;
\ True if r1 is greater than r2.
: F> ( -- flag ) ( F: r1 r2 -- )  FSWAP F< ;
\ True if r1 is at least r2.
: F>= ( -- flag ) ( F: r1 r2 -- )  FSWAP F<= ;
\ True if a float is 0, of either sign.
: F0= ( -- flag ) ( F: r -- )  0E F= ;
\ True if a float is not 0.
: F0<> ( -- flag ) ( F: r -- )  0E F<> ;
\ True if a float is less than 0.
: F0< ( -- flag ) ( F: r -- )  0E F< ;
\ True if a float is greater than 0.
: F0> ( -- flag ) ( F: r -- )  0E F> ;
\ True if a float is 0 or less.
: F0<= ( -- flag ) ( F: r -- )  0E F<= ;
\ True if a float is 0 or more.
: F0>= ( -- flag ) ( F: r -- )  0E F>= ;

\ True if r1 and r2 differ by less than r3.
: F~ABS ( -- flag ) ( F: r1 r2 r3 -- )  F-ROT F- FABS F> ;
\ True if r1 and r2 differ by less than r3 times the sum of their magnitudes.
: F~REL ( -- flag ) ( F: r1 r2 r3 -- )  FTHIRD FABS FTHIRD FABS F+ F*  F~ABS ;
\ Compares as F~ABS if r3 is positive, as F~REL if it is negative, and else bit by bit.
: F~ ( -- flag ) ( F: r1 r2 r3 -- )
   FDUP F0= IF FDROP f>bits f>bits = EXIT THEN
   FDUP F0< IF FNEGATE F~REL ELSE F~ABS THEN ;

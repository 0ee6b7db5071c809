\ Complex numbers. One is two floats, the imaginary part on top. The names are Gforth's.
LIBRARY complex

\ Gives the size of n complex numbers in bytes.
: COMPLEX' ( n -- u )  2* FLOATS ;
\ Steps over one complex number.
: COMPLEX+ ( addr -- addr' )  1 COMPLEX' + ;
\ Fetches a complex number; the real part comes first in memory.
: Z@ ( addr -- ) ( F: -- z )  DUP F@ FLOAT+ F@ ;
\ Stores a complex number.
: Z! ( addr -- ) ( F: z -- )  DUP FLOAT+ F! F! ;
\ Defines a word that gives the address of a complex number, initially 0.
: ZVARIABLE ( "name" -- )  2VARIABLE ;

\ Copies the top complex number.
: ZDUP ( F: z -- z z )  {: F: a F: b :}  a b a b ;
\ Drops a complex number.
: ZDROP ( F: z -- )  {: F: a F: b :} ;
\ Exchanges two complex numbers.
: ZSWAP ( F: z1 z2 -- z2 z1 )  {: F: a F: b F: c F: d :}  c d a b ;
\ Copies the second complex number to the top.
: ZOVER ( F: z1 z2 -- z1 z2 z1 )  {: F: a F: b F: c F: d :}  a b c d a b ;
\ Moves the third complex number to the top.
: ZROT ( F: z1 z2 z3 -- z2 z3 z1 )  {: F: a F: b F: c F: d F: e F: f :}  c d e f a b ;

\ Adds complex numbers.
: Z+ ( F: z1 z2 -- z1+z2 )  {: F: a F: b F: c F: d :}  a c F+  b d F+ ;
\ Subtracts complex numbers.
: Z- ( F: z1 z2 -- z1-z2 )  {: F: a F: b F: c F: d :}  a c F-  b d F- ;
\ Subtracts the second complex number from the top one.
: ZR- ( F: z1 z2 -- z2-z1 )  {: F: a F: b F: c F: d :}  c a F-  d b F- ;
\ Multiplies complex numbers.
: Z* ( F: z1 z2 -- z1*z2 )  {: F: a F: b F: c F: d :}  a c F* b d F* F-  a d F* b c F* F+ ;
\ Multiplies a complex number by a float.
: ZSCALE ( F: z r -- z*r )  {: F: a F: b F: r :}  a r F*  b r F* ;
\ Changes the sign of a complex number.
: ZNEGATE ( F: z -- -z )  -1E ZSCALE ;
\ Gives the conjugate.
SYNONYM ZCONJ FNEGATE ( F: z -- z' )
\ Gives the square of the magnitude.
: ZSQABS ( F: z -- r )  F**2 FSWAP F**2 F+ ;
\ Gives the magnitude.
: |Z| ( F: z -- r )  {: F: a F: b :}  a b ZSQABS FSQRT ;
\ Divides complex numbers.
: Z/ ( F: z1 z2 -- z1/z2 )  {: F: c F: d :}  c d ZCONJ Z*  c d ZSQABS 1/F ZSCALE ;
\ Gives the reciprocal.
: 1/Z ( F: z -- 1/z )  1E 0E ZSWAP Z/ ;
\ True if a complex number is 0.
: Z0= ( -- flag ) ( F: z -- )  F0= F0= AND ;

\ Gives the magnitude and the angle.
: >POLAR ( F: z -- r angle )  {: F: a F: b :}  a b |Z|  b a FATAN2 ;
\ Gives the complex number that has a magnitude and an angle.
: POLAR> ( F: r angle -- z )  {: F: r F: angle :}  angle FCOS angle FSIN r ZSCALE ;
\ Raises e to a complex power.
: ZEXP ( F: z -- z' )  FSWAP FEXP FSWAP POLAR> ;
\ Gives the principal natural logarithm.
: ZLN ( F: z -- z' )  >POLAR {: F: r F: angle :}  r FLN angle ;
\ Gives the principal square root.
: ZSQRT ( F: z -- z' )  >POLAR {: F: r F: angle :}  r FSQRT angle F2/ POLAR> ;
\ Raises z1 to the power z2.
: Z** ( F: z1 z2 -- z3 )  {: F: c F: d :}  ZLN c d Z* ZEXP ;
\ Prints a complex number, and a space.
: Z. ( F: z -- )  {: F: a F: b :}  a F.  b F0< IF ." - " ELSE ." + " THEN  b FABS F. ." i " ;

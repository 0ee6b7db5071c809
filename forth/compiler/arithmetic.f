\ Primitives that compute and compare.

: binary, ( item1 item2 opcode -- )  >R SWAP writable DUP push SWAP readable R> rr, ;
: unary, ( opcode -- )  pop in-register  DUP destination DUP push  SWAP ROT rr, ;
: commuted ( -- item1 item2 )  \ a constant second, and else a spare register first
   pop-two  OVER constant? OVER spare? OR IF OVER spare? 0= IF SWAP THEN THEN ;
: constant-below? ( item u -- flag )  OVER constant? IF SWAP @ U> ELSE 2DROP FALSE THEN ;
: immediate, ( item1 item2 opcode -- )  >R SWAP writable DUP push SWAP @ R> ri, ;

: offset, ( item n -- )  DUP IF SWAP writable DUP push SWAP add-constant, ELSE DROP push THEN ;
: plus, ( -- )  commuted DUP constant? IF @ offset, ELSE $70 binary, THEN ;
: minus, ( -- )  pop-two DUP constant? IF @ NEGATE offset, ELSE $72 binary, THEN ;
: logic, ( opcode immediate-opcode -- )
   >R >R commuted DUP 256 constant-below? IF R> DROP R> immediate, ELSE R> binary, R> DROP THEN ;
: shift, ( item1 item2 opcode immediate-opcode -- )
   >R >R DUP 16 constant-below? IF SWAP writable DUP push SWAP @ R> DROP R> rr,
   ELSE R> binary, R> DROP THEN ;
: lshift, ( item1 item2 -- )  $7B $68 shift, ;
: power-of-two? ( item -- flag )
   DUP constant? IF @ DUP DUP 1- AND 0= AND 0<> ELSE DROP FALSE THEN ;
: times, ( -- )  commuted DUP power-of-two? IF @ CTZ computed lshift, ELSE $C0 binary, THEN ;

\ Adds.
2 pure  ' plus, primitive + ( n1 n2 -- n1+n2 )
\ Subtracts.
2 pure  ' minus, primitive - ( n1 n2 -- n1-n2 )
\ Multiplies.
2 pure  ' times, primitive * ( n1 n2 -- n1*n2 )
\ Changes the sign.
1 pure  :NONAME ( -- )  $7A unary, ; primitive NEGATE ( n -- -n )
\ Gives the bits that are set in both.
2 pure  :NONAME ( -- )  $74 $63 logic, ; primitive AND ( x1 x2 -- x3 )
\ Gives the bits that are set in either.
2 pure  :NONAME ( -- )  $75 $64 logic, ; primitive OR ( x1 x2 -- x3 )
\ Gives the bits that differ.
2 pure  :NONAME ( -- )  $76 $65 logic, ; primitive XOR ( x1 x2 -- x3 )
\ Inverts every bit.
1 pure  :NONAME ( -- )  $79 unary, ; primitive INVERT ( x1 -- x2 )
\ Shifts left by u bits.
2 pure  :NONAME ( -- )  pop-two lshift, ; primitive LSHIFT ( x1 u -- x2 )
\ Shifts right by u bits, filling with zeros.
2 pure  :NONAME ( -- )  pop-two $7C $69 shift, ; primitive RSHIFT ( x1 u -- x2 )
\ Shifts right by u bits, filling with the sign.
2 pure  :NONAME ( -- )  pop-two $7D $6A shift, ; primitive ARSHIFT ( n1 u -- n2 )
\ Counts the zero bits below the lowest one; 64 for 0.
1 pure  :NONAME ( -- )  $CA unary, ; primitive CTZ ( x -- u )

\ Division is never folded: dividing by zero is an error only if it is run.
: divide, ( opcode -- )  \ the remainder arrives in scratch
   new-register >R  >R pop-two R> binary,  R@ scratch mov,  pop R> push push ;
: widening, ( high-opcode -- )
   >R pop-two in-register SWAP in-register SWAP
   OVER copied 2DUP SWAP R> rr,  -ROT $C0 binary,  push ;

\ Divides, rounding toward zero.
:NONAME ( -- )  pop-two $C4 binary, ; primitive / ( n1 n2 -- quotient )
\ Gives the remainder of a division that rounds toward zero; it has the sign of n1.
:NONAME ( -- )  pop-two $C6 binary, ; primitive MOD ( n1 n2 -- remainder )
\ Divides, rounding toward zero.
:NONAME ( -- )  $C4 divide, ; primitive /MOD ( n1 n2 -- remainder quotient )
\ Divides unsigned numbers.
:NONAME ( -- )  $C5 divide, ; primitive U/MOD ( u1 u2 -- remainder quotient )
\ Multiplies, giving a double.
:NONAME ( -- )  $C1 widening, ; primitive M* ( n1 n2 -- d )
\ Multiplies unsigned numbers, giving a double.
:NONAME ( -- )  $C3 widening, ; primitive UM* ( u1 u2 -- ud )

\ The CPU has no condition for signed order, but inverting both signs makes it unsigned order.
: biased ( item -- item' )
   DUP constant? IF @ sign-bit XOR computed ELSE writable DUP sign-register xor, THEN ;
: less, ( -- )
   pop-two DUP zero? IF negative ELSE biased SWAP biased SWAP below THEN comparison ;

\ True if the two are equal.
2 pure  :NONAME ( -- )  commuted equal comparison ; primitive = ( x1 x2 -- flag )
\ True if n1 is less than n2.
2 pure  ' less, primitive < ( n1 n2 -- flag )
\ True if u1 is less than u2, both unsigned.
2 pure  :NONAME ( -- )  pop-two below comparison ; primitive U< ( u1 u2 -- flag )
\ True if n is negative.
1 pure  :NONAME ( -- )  pop zero negative comparison ; primitive 0< ( n -- flag )
\ True if x is 0.
1 pure  takes-condition trait  ' negate-condition primitive 0= ( x -- flag )

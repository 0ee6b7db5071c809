\ Primitives that compute and compare.

: commuted ( -- item1 item2 )  \ a constant second, and else a spare register first
   pop-two  OVER constant? OVER spare? OR IF OVER spare? 0= IF SWAP THEN THEN ;
: constant-below? ( item u -- flag )  OVER constant? IF SWAP @ U> ELSE 2DROP FALSE THEN ;
: immediate, ( item1 item2 opcode -- )  >R SWAP writable  DUP ROT @ R> ri,  push ;

: offset, ( item n -- )  DUP IF SWAP writable  DUP ROT add-constant, ELSE DROP THEN push ;
: plus, ( -- )  commuted DUP constant? IF @ offset, ELSE opcode_add binary, THEN ;
: minus, ( -- )  pop-two DUP constant? IF @ NEGATE offset, ELSE opcode_sub binary, THEN ;
: logic, ( opcode immediate-opcode -- )
   >R >R commuted DUP 256 constant-below? IF R> DROP R> immediate, ELSE R> binary, R> DROP THEN ;
: shift, ( item1 item2 opcode immediate-opcode -- )
   >R >R DUP 16 constant-below? IF SWAP writable  DUP ROT @ R> DROP R> rr,  push
   ELSE R> binary, R> DROP THEN ;
: lshift, ( item1 item2 -- )  opcode_shl opcode_lsli shift, ;
: power-of-two? ( item -- flag )
   DUP constant? IF @ DUP DUP 1- AND 0= AND 0<> ELSE DROP FALSE THEN ;
: times, ( -- )
   commuted DUP power-of-two? IF @ CTZ computed lshift, ELSE opcode_mul binary, THEN ;

\ Adds.
2 pure  ' plus, primitive + ( n1 n2 -- n1+n2 )
\ Subtracts.
2 pure  ' minus, primitive - ( n1 n2 -- n1-n2 )
\ Multiplies.
2 pure  ' times, primitive * ( n1 n2 -- n1*n2 )
\ Changes the sign.
1 pure  :NONAME ( -- )  opcode_neg unary, ; primitive NEGATE ( n -- -n )
\ Gives the bits that are set in both.
2 pure  :NONAME ( -- )  opcode_and opcode_andi logic, ; primitive AND ( x1 x2 -- x3 )
\ Gives the bits that are set in either.
2 pure  :NONAME ( -- )  opcode_or opcode_ori logic, ; primitive OR ( x1 x2 -- x3 )
\ Gives the bits that differ.
2 pure  :NONAME ( -- )  opcode_xor opcode_xori logic, ; primitive XOR ( x1 x2 -- x3 )
\ Inverts every bit.
1 pure  :NONAME ( -- )  opcode_not unary, ; primitive INVERT ( x1 -- x2 )
\ Shifts left by u bits.
2 pure  :NONAME ( -- )  pop-two lshift, ; primitive LSHIFT ( x1 u -- x2 )
\ Shifts right by u bits, filling with zeros.
2 pure  :NONAME ( -- )  pop-two opcode_shr opcode_lsri shift, ; primitive RSHIFT ( x1 u -- x2 )
\ Shifts right by u bits, filling with the sign.
2 pure  :NONAME ( -- )  pop-two opcode_sar opcode_asri shift, ; primitive ARSHIFT ( n1 u -- n2 )
\ Counts the zero bits below the lowest one; 64 for 0.
1 pure  :NONAME ( -- )  opcode_ctz unary, ; primitive CTZ ( x -- u )
\ Counts the zero bits above the highest one; 64 for 0.
1 pure  :NONAME ( -- )  opcode_clz unary, ; primitive CLZ ( x -- u )
\ Counts the bits that are set.
1 pure  :NONAME ( -- )  opcode_popcnt unary, ; primitive POPCOUNT ( x -- u )

\ Division is never folded: dividing by zero is an error only if it is run.
: divide, ( opcode -- )  \ the remainder arrives in scratch
   >R pop-two new-register -ROT R> binary,  DUP scratch mov,  pop SWAP push push ;
: widening, ( high-opcode -- )
   >R pop-two in-register SWAP in-register SWAP          ( register1 register2 )
   OVER copied 2DUP SWAP R> rr,                          ( register1 register2 high )
   -ROT opcode_mul binary,  push ;
: wide-divide, ( -- )  \ the high cell goes in, and the remainder comes out, through scratch
   pop-three in-register  ROT writable  new-register >R  ( high divisor low ) ( R: remainder )
   ROT in-scratch  TUCK SWAP opcode_udiv128 rr,  R@ scratch mov,  R> push push ;

' wide-divide, primitive divide-wide ( ud u -- remainder quotient )
\ Divides, rounding toward zero.
:NONAME ( -- )  pop-two opcode_div binary, ; primitive / ( n1 n2 -- quotient )
\ Gives the remainder of a division that rounds toward zero; it has the sign of n1.
:NONAME ( -- )  pop-two opcode_mod binary, ; primitive MOD ( n1 n2 -- remainder )
\ Divides, rounding toward zero.
:NONAME ( -- )  opcode_div divide, ; primitive /MOD ( n1 n2 -- remainder quotient )
\ Divides unsigned numbers.
:NONAME ( -- )  opcode_udiv divide, ; primitive U/MOD ( u1 u2 -- remainder quotient )
\ Multiplies, giving a double.
:NONAME ( -- )  opcode_mulh widening, ; primitive M* ( n1 n2 -- d )
\ Multiplies unsigned numbers, giving a double.
:NONAME ( -- )  opcode_umulh widening, ; primitive UM* ( u1 u2 -- ud )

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

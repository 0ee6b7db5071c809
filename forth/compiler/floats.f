\ Primitives for the floating-point stack. Their generators start with that bank in hand.

: floating ( -- )  on-floats trait ;
: float-pure ( operands -- )  pure floating ;

\ Copies the top float.
floating  ' dup, primitive FDUP ( F: r -- r r )
\ Drops the top float.
floating  ' drop, primitive FDROP ( F: r -- )
\ Exchanges the top two floats.
floating  ' swap, primitive FSWAP ( F: r1 r2 -- r2 r1 )
\ Copies the second float to the top.
floating  ' over, primitive FOVER ( F: r1 r2 -- r1 r2 r1 )
\ Moves the third float to the top.
floating  ' rot, primitive FROT ( F: r1 r2 r3 -- r2 r3 r1 )

: fpick, ( -- )
   use-cells pop  DUP 128 constant-below? IF @ use-floats stacked push EXIT THEN
   writable  use-floats 0 keep-items  new-register >R
   DUP 3 lsli,  scratch f.rdsp,  DUP scratch add,  R@ SWAP 0 f.ld,  R> push ;
\ Copies the float that lies u floats down.
floating  ' fpick, primitive FPICK ( u -- ) ( F: ru ... r0 -- ru ... r0 ru )
: spill-all-floats ( -- )  use-floats 0 keep-items use-cells ;
: fp@, ( -- )  spill-all-floats  new-register DUP f.rdsp, push ;
\ Gives the address of the top float.
' fp@, primitive FP@ ( -- f-addr )
: fp!, ( -- )  spill-all-floats  pop readable f.wrsp, ;
\ Makes the float at an address the top of their stack.
' fp!, primitive FP! ( f-addr -- )

: pop-register ( -- register )  pop in-register ;
: take-cell ( -- register )  use-cells pop-register use-floats ;
\ Fetches a float.
floating  :NONAME ( -- )  take-cell new-register DUP ROT 0 f.ld, push ; primitive F@ ( addr -- ) ( F: -- r )
\ Stores a float.
floating  :NONAME ( -- )  take-cell pop readable 0 f.st, ; primitive F! ( addr -- ) ( F: r -- )

: to-float, ( opcode -- )  >R take-cell  new-register TUCK SWAP R> rr,  push ;
: from-float, ( opcode -- )  >R pop-register  use-cells new-register TUCK SWAP R> rr,  push ;
\ Converts a number to a float.
floating  :NONAME ( -- )  opcode_f.fromint to-float, ; primitive S>F ( n -- ) ( F: -- r )
\ Converts a float to a number, rounding toward zero.
floating  :NONAME ( -- )  opcode_f.toint from-float, ; primitive F>S ( -- n ) ( F: r -- )
\ Converts the bits of a half-precision float, as the tile engine has them in FP16 mode.
floating  :NONAME ( -- )  opcode_f.from16 to-float, ; primitive FP16>F ( x -- ) ( F: -- r )
\ Gives the bits of the nearest half-precision float.
floating  :NONAME ( -- )  opcode_f.to16 from-float, ; primitive F>FP16 ( -- x ) ( F: r -- )
floating  :NONAME ( -- )  opcode_f.from32 to-float, ; primitive single>f ( x -- ) ( F: -- r )
floating  :NONAME ( -- )  opcode_f.to32 from-float, ; primitive f>single ( -- x ) ( F: r -- )
floating  :NONAME ( -- )  opcode_f.set to-float, ; primitive bits>f ( x -- ) ( F: -- r )
floating  :NONAME ( -- )  opcode_f.get from-float, ; primitive f>bits ( -- x ) ( F: r -- )

\ These have one more operand, or result, in scratch.
: d>f, ( -- )
   use-cells pop >R  take-cell new-register TUCK SWAP  R> in-scratch  opcode_f.from128 rr,  push ;
: f>d, ( -- )
   pop-register  use-cells new-register new-register >R  TUCK SWAP opcode_f.to128 rr,
   R@ scratch mov,  push R> push ;
: parse, ( -- )
   use-cells pop >R  take-cell pop writable TUCK SWAP  R> in-scratch  opcode_f.parse rr,  push ;
: digits, ( -- )
   pop-register  use-cells pop-two SWAP in-register new-register >R    ( float count address )
   SWAP in-scratch  SWAP opcode_f.digits rr,  R@ scratch mov,  R> push ;
floating  ' d>f, primitive wide>f ( d -- ) ( F: -- r )
floating  ' f>d, primitive f>wide ( -- d ) ( F: r -- )
floating  ' parse, primitive decimal>f ( c-addr u -- ) ( F: exponent -- r )
floating  ' digits, primitive f>decimal ( c-addr u -- exponent ) ( F: r -- )

: arithmetic, ( opcode -- )  >R pop-two R> binary, ;
\ Adds floats.
2 float-pure  :NONAME ( -- )  commuted opcode_f.add binary, ; primitive F+ ( F: r1 r2 -- r1+r2 )
\ Subtracts floats.
2 float-pure  :NONAME ( -- )  opcode_f.sub arithmetic, ; primitive F- ( F: r1 r2 -- r1-r2 )
\ Multiplies floats.
2 float-pure  :NONAME ( -- )  commuted opcode_f.mul binary, ; primitive F* ( F: r1 r2 -- r1*r2 )
\ Divides floats; by zero, that gives an infinity or a NaN.
2 float-pure  :NONAME ( -- )  opcode_f.div arithmetic, ; primitive F/ ( F: r1 r2 -- r1/r2 )

: float-comparison, ( opcode -- )  float-relation !  pop-two in-register below comparison ;
\ True if r1 is less than r2. Every comparison but F<> is false if one is a NaN.
floating  :NONAME ( -- )  opcode_f.lt float-comparison, ; primitive F< ( -- flag ) ( F: r1 r2 -- )
\ True if r1 is at most r2.
floating  :NONAME ( -- )  opcode_f.le float-comparison, ; primitive F<= ( -- flag ) ( F: r1 r2 -- )
\ True if two floats are equal.
floating  :NONAME ( -- )  opcode_f.eq float-comparison, ; primitive F= ( -- flag ) ( F: r1 r2 -- )

floating  ' literal-item, operation op-float-literal
: float-literal, ( F: r -- )  f>bits op-float-literal token, ;

\ Constants are folded by running the primitive, so they get the bits that they would at run time.
:NONAME ( x1 x2 operands xt -- x )  >R 2 = IF SWAP bits>f THEN bits>f  R> EXECUTE f>bits ; float-folder !

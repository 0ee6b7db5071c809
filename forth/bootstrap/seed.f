\ The rest of the seed: as much Forth as core/basics.f and the compiler are written in.

: OVER ( x1 x2 -- x1 x2 x1 )  >R DUP R> SWAP ;
: ROT ( x1 x2 x3 -- x2 x3 x1 )  >R SWAP R> SWAP ;
: INVERT ( x -- x' )  -1 XOR ;
: NEGATE ( n -- n' )  0 SWAP - ;
: 0= ( x -- flag )  1 U< ;
: = ( x1 x2 -- flag )  XOR 0= ;
: 0< ( n -- flag )  63 RSHIFT NEGATE ;
: < ( n1 n2 -- flag )  1 63 LSHIFT XOR  SWAP 1 63 LSHIFT XOR  SWAP U< ;
: hold-break ( -- ) ;
: allow-break ( -- ) ;

: seed-flags ( -- c-addr )  var_latest @ header_flags + ;
: IMMEDIATE ( -- )  seed-flags C@ flag_immediate OR  seed-flags C! ;
: [ ( -- )  0 var_state ! ; IMMEDIATE
: ] ( -- )  -1 var_state ! ;
: compiles ( "name" -- )  ' seed-compile, ; IMMEDIATE
: ['] ( "name" -- )  ' compiles LITERAL ; IMMEDIATE

: ALLOT ( n -- )  var_data @ + var_data ! ;
: CREATE ( "name" -- )
   0 CONSTANT  var_data @ var_latest @ header_parameter + !
   do_created 32 LSHIFT var_latest @ !  kind_created var_latest @ header_kind + C! ;
: VARIABLE ( "name" -- )  CREATE 8 ALLOT ;

\ An orig is the address of a jump's operand, and a dest a code address.
: last-operand ( -- addr )  var_code @ 8 - ;
: AHEAD ( -- orig )  compiles jump last-operand ; IMMEDIATE
: IF ( -- orig )  compiles jump-if-zero last-operand ; IMMEDIATE
: THEN ( orig -- )  var_code @ SWAP ! ; IMMEDIATE
: ELSE ( orig1 -- orig2 )  compiles AHEAD SWAP compiles THEN ; IMMEDIATE
: BEGIN ( -- dest )  var_code @ ; IMMEDIATE
: AGAIN ( dest -- )  compiles AHEAD ! ; IMMEDIATE
: UNTIL ( dest -- )  compiles IF ! ; IMMEDIATE
: WHILE ( dest -- orig dest )  compiles IF SWAP ; IMMEDIATE
: REPEAT ( orig dest -- )  compiles AGAIN compiles THEN ; IMMEDIATE
: ?DO ( -- orig dest )  compiles enter-loop-or-jump last-operand var_code @ ; IMMEDIATE
: LOOP ( orig dest -- )
   compiles leave-loop-or-jump last-operand !  compiles THEN compiles UNLOOP ; IMMEDIATE
: ?DUP ( x -- 0 | x x )  DUP IF DUP THEN ;
: CASE ( -- 0 )  0 ; IMMEDIATE
: OF ( -- orig )
   ['] OVER seed-compile,  ['] = seed-compile,  compiles IF  ['] DROP seed-compile, ; IMMEDIATE
: ENDOF ( orig1 -- orig2 )  compiles ELSE ; IMMEDIATE
: ENDCASE ( 0 orig... -- )
   ['] DROP seed-compile,  BEGIN DUP WHILE compiles THEN REPEAT DROP ; IMMEDIATE

var_latest @ build_seed_end !

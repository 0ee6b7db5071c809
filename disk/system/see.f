\ SEE. The host spells each instruction; the names of words are added here.

LIBRARY see

: .name ( xt -- )  NAME>STRING DUP IF TYPE ELSE 2DROP ." :NONAME" THEN ;
: stands-for? ( x xt -- flag )
   2DUP = IF 2DROP TRUE EXIT THEN
   DUP .code-size L@ IF entry@ = ELSE DUP code-word? 0= -ROT >BODY = AND THEN ;
: word-for ( x -- xt | 0 )
   latest @ BEGIN DUP WHILE 2DUP stands-for? 0= WHILE .previous L@ REPEAT THEN NIP ;

: note ( column -- )  32 SWAP - 1 MAX SPACES ." \ " ;
: loads-cell? ( addr -- flag )  W@ opcode_ldi64 $FFFF AND = ;
: .operand ( column x -- )
   DUP word-for ?DUP IF ROT note  TUCK = IF ." ' " THEN .name EXIT THEN
   SWAP note .decimal ;
: branch-target ( addr -- addr' | 0 )
   DUP C@ 4 RSHIFT CASE
      3 OF DUP 1+ SC@ + 2 + ENDOF
      4 OF DUP 1+ SC@ 8 LSHIFT OVER 2 + C@ OR + 3 + ENDOF
      2DROP 0 0
   ENDCASE ;
: .meaning ( column addr -- )
   DUP loads-cell? IF 3 + @ .operand EXIT THEN
   branch-target ?DUP IF SWAP note ." to " 6 .digits ELSE DROP THEN ;

: .instruction ( addr -- addr' )
   2 SPACES DUP 6 .digits 2 SPACES
   DUP 64 transient DUP >R 64 3 host_disassemble host  host-ior THROW
   1 host-result  R> 0 host-result TUCK TYPE  THIRD .meaning CR  + ;
: ?.inlined ( addr xt -- )
   code-end BEGIN DUP L@ WHILE
      2DUP 4 + L@ = IF ."   \ " DUP L@ .name ." , inlined" CR THEN  /inlining +
   REPEAT 2DROP ;
: .code ( xt -- )
   DUP entry@ BEGIN OVER code-end OVER U> WHILE 2DUP SWAP ?.inlined .instruction REPEAT 2DROP ;

: with-code ( xt -- xt' )  DUP .code-size L@ 0= IF entry@ word-at THEN ;  \ a synonym has none
: .colon ( xt -- )
   ." : " DUP .name CR  DUP with-code .code  ." ;" immediate? IF ."  IMMEDIATE" THEN CR ;
: .data ( xt c-addr u -- )  THIRD >BODY @ .  TYPE SPACE .name CR ;
: .created ( xt -- )  ." CREATE " DUP .name ."   \ at " DUP >BODY .hex ." , holding " >BODY ? CR ;
: .child ( xt -- )
   DUP .does L@ CASE
      ['] pair-constant OF DUP EXECUTE SWAP . .  ." 2CONSTANT " .name CR ENDOF
      ['] float-constant OF DUP EXECUTE FS.  ." FCONSTANT " .name CR ENDOF
      ['] float-value OF DUP EXECUTE FS.  ." FVALUE " .name CR ENDOF
      SWAP .created  ." DOES>" CR DUP .code ." ;" CR
   ENDCASE ;
: .word-of-any-kind ( xt -- )
   DUP .kind C@ CASE
      kind_constant OF S" CONSTANT" .data ENDOF
      kind_value OF S" VALUE" .data ENDOF
      kind_created OF .created ENDOF
      kind_does OF .child ENDOF
      kind_defer OF ." DEFER " DUP .name ."   ' " DUP DEFER@ .name ."  IS " .name CR ENDOF
      SWAP .colon
   ENDCASE ;

: SEE ( "name" -- )  ' .word-of-any-kind ;

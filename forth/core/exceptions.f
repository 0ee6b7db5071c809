\ CATCH, and the unwinding that THROW does.
\
\ A frame on the return stack holds, from the top: a seal, the frame before, the hold on Ctrl-C,
\ the open definition, the depth of sources, three registers, and the two stack pointers.

$5EA1ED0000000001 CONSTANT seal  \ returning to it is a fault

\ Executes a word, and gives 0, or the code that it throws with the stack as deep as before.
: CATCH ( i*x xt -- j*x 0 | i*x n )
   SP@ >R  FP@ >R  save-frame  source-depth @ >R  outer-context @ >R  var_break_mask @ >R
   handler @ >R  seal >R  RP@ handler !
   EXECUTE
   R> seal <> IF -25 raise THEN
   R> handler !  RDROP 2RDROP  restore-frame  2RDROP  0 ;

\ A program that plays with the return stack may have wrecked the frame.
: caught? ( -- flag )
   handler @ DUP return-stack-limit @ RP0 @ WITHIN IF @ seal = ELSE DROP FALSE THEN ;

: frame-cell ( n -- x )  CELLS handler @ + @ ;
\ Only core 0 interprets, and only it holds Ctrl-C back.
: unwind-system ( -- )
   hold-break  detailing OFF
   3 frame-cell abandon-definitions  4 frame-cell pop-sources  2 frame-cell 1+ var_break_mask ! ;
\ Returns from the newest CATCH. A Ctrl-C that came meanwhile is thrown from there.
: unwind ( n -- i*x n )
   COREID 0= IF unwind-system THEN
   handler @ RP!  RDROP  R> handler !  RDROP 2RDROP  restore-frame
   R> FP!  R> SWAP >R SP! DROP R>  COREID 0= IF allow-break THEN ; no-return

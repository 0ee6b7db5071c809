\ Errors that nothing catches, and the CPU's faults, which become errors like any other.

\ If the report itself fails, it is given up; if cleaning up fails too, so is the run.
VARIABLE reporting
4 CONSTANT max-failures
: give-up ( -- )
   S\" error: the Forth system is too damaged to go on\n" 2 host_diagnostic host  1 1 host_exit host ;
: fail {: n pc rp -- :}
   COREID IF [ opcode_trap raw, ] THEN  \ its handler ends the core's job
   1 var_break_mask !  CLEARSTACKS  1 failures +!  failures @ max-failures > IF give-up THEN
   reporting @ 0= IF reporting ON  n pc rp report THEN  reporting OFF  0 host_error_end host
   ?abandon-heap  #order @ 0= IF ONLY THEN
   at-prompt @ job @ 0<> AND start-over ; no-return
\ The host ends a run early with an interrupt that nothing may catch, so that the files are saved.
: ending? ( -- flag )  0 0 2 host_options host  1 host-result 0<> ;
: deliver ( n pc rp -- )
   THIRD -28 = IF ending? IF CLEARSTACKS ?abandon-heap FALSE start-over THEN THEN
   caught? IF 2DROP unwind THEN fail ; no-return
: throw-from-here ( n -- )  RP@ ?tell-monitor  0 RP@ deliver ;

: in-guard? ( addr limit -- flag )  DUP /guard - SWAP WITHIN ;
: fault-address ( -- addr )  [ csr_trap_addr csr@, ] ;
: bad-address ( addr -- n )
   begin-detail  DUP .hex  rom_data U< IF ."  is in the system's ROM" THEN  -9 end-detail ;
: stack-fault {: rp sp fp -- n|0 :}
   fault-address data-stack-limit @ in-guard? IF -3 EXIT THEN
   fault-address return-stack-limit @ in-guard? IF -5 EXIT THEN
   fp FP0 @ stack-slack 2/ + U> IF -45 EXIT THEN
   fault-address locals-stack-limit @ in-guard? IF -5 EXIT THEN
   fault-address float-stack-limit @ in-guard? IF -44 EXIT THEN
   sp SP0 @ stack-slack 2/ + ram-size @ /guard + WITHIN IF -4 EXIT THEN
   rp RP0 @ U> IF -6 EXIT THEN
   fault-address seal = -25 AND ;
: bus-fault ( rp sp fp -- n )  stack-fault ?DUP 0= IF fault-address bad-address THEN ;
: stray ( pc n -- n )
   begin-detail  ." executing " SWAP 1- .hex  end-detail ;
: stopped ( c-addr u -- n )  -257 detailed ;

\ The cells below the stack are 0, so an interpreted / on an empty stack ends up here too.
: divide-fault ( pc sp -- n )  SP0 @ CELL+ U>  SWAP rom_data U< AND IF -4 ELSE -10 THEN ;

: fault-code {: pc rp sp cause | fp -- n :}
   detail-code OFF  FP@ TO fp  FP0 @ FP!
   cause vector_nmi = IF -28 EXIT THEN
   cause CASE
      vector_bus OF rp sp fp bus-fault ENDOF
      vector_divide OF pc sp divide-fault ENDOF
      vector_alignment OF -23 ENDOF
      vector_software OF pc -9 stray ENDOF
      cause_reset OF 1 -9 stray ENDOF
      host_rescue_halted NEGATE OF S" it executed HALT" stopped ENDOF
      host_rescue_stuck NEGATE OF S" it idles, and nothing can wake it" stopped ENDOF
      host_rescue_double_fault NEGATE OF S" the return stack is lost" -9 detailed ENDOF
      pc -256 stray SWAP
   ENDCASE ;

\ The zeros of fresh data space are IDL, and anything else there soon meets a fault.
: in-data? ( pc -- flag )  var_code_limit @ ram-size @ WITHIN ;
: ?ran-data {: pc n -- n' :}
   n -9 =  n -256 = OR  n -257 = OR  pc in-data? AND 0= IF n EXIT THEN
   begin-detail  ." executing data at " pc 1- .hex CR
   ." code lies apart from data here: HERE is no place to jump to, but ' name EXECUTE runs a word"
   -9 end-detail ;

: handle-fault ( pc rp sp cause -- )  \ on the spare stacks
   1 var_break_mask !  detailing OFF  spare_locals_stack lp!
   2OVER 2>R fault-code 2R@ DROP SWAP ?ran-data 2R> deliver ;

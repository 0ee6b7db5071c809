\ Which words were running: what the return stack says, and the lists of inlined words.

: code-end ( xt -- addr )  DUP entry@ SWAP .code-size L@ + ;
: holds-code? ( addr xt -- flag )  DUP entry@ SWAP code-end WITHIN ;
: word-at ( addr -- xt | 0 )
   latest @ BEGIN DUP WHILE 2DUP holds-code? 0= WHILE .previous L@ REPEAT THEN NIP ;

\ The system's own words are left out: the marked source shows the one that was called.
: report-call ( xt -- )
   DUP flag_helper flag? IF DROP EXIT THEN
   NAME>STRING DUP 0= IF 2DROP S" :NONAME" THEN  2 host_error_call host ;
: report-inlined ( addr xt -- )
   code-end BEGIN DUP L@ WHILE
      2DUP DUP 4 + L@ SWAP 8 + L@ WITHIN IF DUP L@ report-call THEN  /inlining +
   REPEAT 2DROP ;
: user-code? ( addr -- flag )  rom_end code-here 1+ WITHIN ;
: report-place ( addr -- )  \ the address after an instruction
   DUP user-code? IF 1- DUP word-at ?DUP IF TUCK report-inlined report-call EXIT THEN THEN DROP ;

opcode_call.l 255 AND CONSTANT call-opcode
: return-address? ( x -- flag )  DUP user-code? IF 2 - C@ call-opcode = ELSE DROP FALSE THEN ;
1000 CONSTANT max-backtrace
: report-calls {: rp | count -- :}
   RP0 @  rp return-stack-limit @ UMAX RP0 @ UMIN -8 AND ?DO
      I @ return-address? IF I @ report-place  1 +TO count THEN
      count max-backtrace = IF LEAVE THEN
   CELL +LOOP ;

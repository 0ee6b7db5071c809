\ A deferred word most often keeps the action that it has when its caller is compiled. So the caller
\ tests for that action, and has it inlined or calls it directly.

\ The cell may hold anything. A header is followed by its code, once that has been made.
: colon-word? ( x -- flag )
   DUP 1 latest @ 1+ WITHIN 0= IF DROP FALSE EXIT THEN
   DUP .kind C@ kind_primitive <  OVER entry@ ROT NAME>STRING + code-here WITHIN AND ;
: worth-guessing? ( action -- flag )
   DUP ['] unassigned <>  OVER colon-word? AND  OPTIMIZE @ AND  source-marker @ 0= AND
   DUP IF DROP passed-on flag_no_return OR flag? 0= ELSE NIP THEN ;
: compile-deferred-word {: cell -- :}
   cell @ worth-guessing? 0= IF cell execute-cell, EXIT THEN
   cell literal,  0 op-fetch token,  cell @ literal,  POSTPONE =
   POSTPONE IF  cell @ compile-code  POSTPONE ELSE  cell execute-cell,  POSTPONE THEN ;
:NONAME ( -- )  ['] compile-deferred-word deferred-hook ! ; at-boot

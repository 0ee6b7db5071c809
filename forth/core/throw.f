\ Throwing, and the words that everything else needs before CATCH can be defined.

VARIABLE thrower  ' THROW thrower !  \ the builder's, until the system has booted
: raise ( n -- )  thrower @ EXECUTE ; no-return
\ Returns to the newest CATCH with n, unless n is 0.
: THROW ( k*x n -- k*x | i*x n )  DUP IF raise THEN DROP ;

\ Ctrl-C waits from the one to the other.
: hold-break ( -- )  1 var_break_mask +! ;
: allow-break ( -- )
   -1 var_break_mask +!
   var_break_pending @ IF var_break_mask @ 0= IF var_break_pending OFF  -28 raise THEN THEN ;

\ A negative length would run through all of memory before it met a fault.
: ?length ( n -- u )  DUP 0< IF -9 raise THEN ;
\ Copies u bytes, lowest address first.
: CMOVE ( from to u -- )  ?length cmove-bytes ;
\ Copies u bytes, highest address first.
: CMOVE> ( from to u -- )  ?length cmove-bytes> ;
\ Sets u bytes to char.
: FILL ( addr u char -- )  SWAP ?length SWAP fill-bytes ;

\ The detail is what the report of an error adds to the standard text of its code. Any lines
\ after its first are hints.
1024 CONSTANT max-detail
CREATE detail-text  max-detail ALLOT
VARIABLE detail-length
VARIABLE detail-code
: detail ( -- c-addr u )  detail-text detail-length @ ;
: detailed ( c-addr u n -- n )
   DUP detail-code !  -ROT  0 MAX max-detail MIN DUP detail-length !  detail-text SWAP CMOVE ;
: throw-about ( c-addr u n -- )  detailed raise ; no-return

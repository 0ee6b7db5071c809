\ Where the stacks are. Each core has a record of these variables, and the monitor reads it too.
\
\    0     8      16    24     32    40     48    56     64
\    | SP0 | limit | RP0 | limit | lp0 | limit | FP0 | limit | handler |

\ Gives the number of this core.
: COREID ( -- u )  [ csr_coreid csr@, ] ;
72 CONSTANT /stack-record
CREATE stack-records  4 128 * ALLOT
: stack-variable ( offset -- a-addr )  stack-records +  COREID 7 LSHIFT + ;

\ Holds what SP@ gives when the data stack is empty.
: SP0 ( -- a-addr )  0 stack-variable ;
: data-stack-limit ( -- a-addr )  8 stack-variable ;
\ Holds what RP@ gives when the return stack is empty.
: RP0 ( -- a-addr )  16 stack-variable ;
: return-stack-limit ( -- a-addr )  24 stack-variable ;
: lp0 ( -- a-addr )  32 stack-variable ;
: locals-stack-limit ( -- a-addr )  40 stack-variable ;
\ Holds what FP@ gives when the floating-point stack is empty.
: FP0 ( -- a-addr )  48 stack-variable ;
: float-stack-limit ( -- a-addr )  56 stack-variable ;
: handler ( -- a-addr )  64 stack-variable ;  \ the frame of the newest CATCH
SP@ SP0 !  FP@ FP0 !

\ Gives the number of items on the data stack.
: DEPTH ( -- n )  SP@ SP0 @ SWAP - 3 ARSHIFT ;
\ Throws -4 if more has been taken from the stack than was on it, or -45 for the floats.
: ?STACK ( -- )  SP@ SP0 @ U> IF -4 raise THEN  FP@ FP0 @ U> IF -45 raise THEN ;

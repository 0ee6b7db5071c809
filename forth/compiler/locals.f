\ Locals, and the code that fetches and stores them. A local is a record in code space:
\
\    | the local before | dominator (flow.f) | number | cells | style | float register | counted string

255 CONSTANT max-locals
16 CONSTANT first-local-register
: .number ( local -- c-addr )  16 + ;
: .cells ( local -- c-addr )  17 + ;
: .style ( local -- c-addr )  18 + ;
: .float-register ( local -- c-addr )  19 + ;   \ or 0 if none was left for it
: local-name ( local -- c-addr u )  20 + COUNT ;

\ Styles, as bits.
1 CONSTANT by-address           \ the name gives the address of its cells
2 CONSTANT one-byte
4 CONSTANT executed
8 CONSTANT a-float
16 CONSTANT warned-of
: style? ( local mask -- flag )  SWAP .style C@ AND ;

: local-register ( -- register )  argument first-local-register + ;
: fetch-local, ( -- )
   locals-in-registers? IF local-register ELSE new-register DUP lp argument load-cell, THEN push ;
: local-address, ( register -- )  DUP argument CELLS constant,  lp add, ;
: store-local, ( -- )
   pop  locals-in-registers? IF local-register DUP vacate SWAP load-item, EXIT THEN
   in-register  argument IF scratch local-address, scratch ELSE lp THEN SWAP str, ;
needs-frame trait  ' fetch-local, operation op-fetch-local
needs-frame trait  ' store-local, operation op-store-local
addresses-locals trait  :NONAME ( -- )  new-register DUP local-address, push ; operation op-local-address

\ Where locals are in registers, the first floats among them get F9 to F15. The others are kept
\ in cells, as their bits.
float-scratch 9 + CONSTANT first-float-local
7 CONSTANT max-float-locals
: float-home ( -- register | 0 )  locals-in-registers?  argument .float-register C@ AND ;
: float-cell ( -- n )  argument .number C@ ;
: frame-place ( -- register cells )  \ which may use scratch
   float-cell DUP 128 < IF lp SWAP ELSE scratch SWAP CELLS constant,  scratch lp add,  scratch 0 THEN ;
: fetch-float, ( -- )
   float-home ?DUP IF push EXIT THEN
   new-register DUP locals-in-registers? IF float-cell first-local-register + opcode_f.set rr,
   ELSE frame-place f.ld, THEN  push ;
: store-float, ( -- )
   pop  float-home ?DUP IF DUP vacate SWAP load-item, EXIT THEN
   readable  locals-in-registers? IF float-cell first-local-register + SWAP opcode_f.get rr,
   ELSE frame-place ROT SWAP f.st, THEN ;
floating needs-frame trait  ' fetch-float, operation op-fetch-float
floating needs-frame trait  ' store-float, operation op-store-float

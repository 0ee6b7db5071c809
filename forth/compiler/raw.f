\ Instructions that no Forth word stands for. These words compile them into the definition in
\ hand, which can be inlined like any other.

:NONAME ( -- )  argument DUP 56 RSHIFT bytes, ; operation op-raw
\ The low n bytes of x, at most 7. They must leave the stack's registers alone.
: raw, ( x n -- )  56 LSHIFT OR op-raw token, ;

\ CSR instructions reach only the first eight registers.
: low-register? ( item -- flag )  8 U< ;
: write-csr, ( -- )
   argument pop  DUP low-register? 0= IF scratch SWAP load-item, scratch THEN  csrw, ;
: read-csr, ( -- )
   new-register DUP push
   DUP low-register? IF argument csrr, ELSE scratch argument csrr,  scratch mov, THEN ;
' write-csr, operation op-write-csr
' read-csr, operation op-read-csr
: csr!, ( csr -- )  op-write-csr token, ;
: csr@, ( csr -- )  op-read-csr token, ;

\ Counts the bits that are set.
1 pure  :NONAME ( -- )  $C8 unary, ; primitive POPCOUNT ( x -- u )
\ Counts the zero bits above the highest one; 64 for 0.
1 pure  :NONAME ( -- )  $C9 unary, ; primitive CLZ ( x -- u )

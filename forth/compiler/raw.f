\ Instructions that no Forth word stands for. These words compile them into the definition in
\ hand, which can be inlined like any other.

:NONAME ( -- )  argument opcode, ; operation op-raw
\ An instruction that leaves the stack's registers alone.
: raw, ( opcode -- )  op-raw token, ;
: with-byte ( opcode byte -- opcode' )  OVER 56 RSHIFT CELLS LSHIFT OR  1 56 LSHIFT + ;

\ CSR instructions reach only the first eight registers.
: low-register? ( item -- flag )  8 U< ;
: write-csr, ( -- )
   argument pop  DUP low-register? 0= IF in-scratch scratch THEN  csrw, ;
: read-csr, ( -- )
   new-register DUP DUP low-register? IF argument csrr, ELSE scratch argument csrr,  scratch mov, THEN
   push ;
' write-csr, operation op-write-csr
' read-csr, operation op-read-csr
: csr!, ( csr -- )  op-write-csr token, ;
: csr@, ( csr -- )  op-read-csr token, ;

\ Arithmetic modulo a prime, and X25519, on the CPU's field ALU. A number is 32 bytes in memory,
\ lowest first. These words change the tile engine's accumulator, TSRC0 and TDST.

LIBRARY kdos

\ Loads the accumulator.
: GF-A! ( a -- )
   DUP @ [ csr_acc0 csr!, ]  DUP 8 + @ [ csr_acc1 csr!, ]
   DUP 16 + @ [ csr_acc2 csr!, ]  24 + @ [ csr_acc3 csr!, ] ;
\ Stores the accumulator.
: GF-R@ ( result -- )  ACC@ OVER !  ACC1@ OVER 8 + !  ACC2@ OVER 16 + !  ACC3@ SWAP 24 + ! ;
: two-operands ( a b result -- result )  -ROT TSRC0! GF-A! ;

\ Chooses the prime: 0 for 2^255-19, 1 for secp256k1's, 2 for P-256's, 3 for LOAD-PRIME's.
: GF-PRIME ( n -- )  [ csr_gf_prime_sel csr!, ] ;
\ Chooses the prime 2^255-19.
: PRIME-25519 ( -- )  0 GF-PRIME ;
\ Chooses the prime of secp256k1.
: PRIME-SECP ( -- )  1 GF-PRIME ;
\ Chooses the prime of P-256.
: PRIME-P256 ( -- )  2 GF-PRIME ;
\ Chooses the prime that LOAD-PRIME has set.
: PRIME-CUSTOM ( -- )  3 GF-PRIME ;
\ Sets prime 3. Products are in Montgomery form if the constant is -1/p modulo 2^256, and not 0.
: LOAD-PRIME ( p constant -- )  TSRC0! GF-A! [ opcode_gf.ldprime raw, ] ;

\ Adds modulo the prime.
: FADD ( a b result -- )  two-operands [ opcode_gf.add raw, ] GF-R@ ;
\ Subtracts modulo the prime.
: FSUB ( a b result -- )  two-operands [ opcode_gf.sub raw, ] GF-R@ ;
\ Multiplies modulo the prime.
: FMUL ( a b result -- )  two-operands [ opcode_gf.mul raw, ] GF-R@ ;
\ Multiplies and adds the result before, modulo the prime.
: FMAC ( a b result -- )  two-operands [ opcode_gf.mac raw, ] GF-R@ ;
\ Raises a to the power b, modulo the prime.
: FPOW ( a b result -- )  two-operands [ opcode_gf.pow raw, ] GF-R@ ;
\ Squares modulo the prime.
: FSQR ( a result -- )  SWAP GF-A! [ opcode_gf.sqr raw, ] GF-R@ ;
\ Inverts modulo the prime; 0 gives 0.
: FINV ( a result -- )  SWAP GF-A! [ opcode_gf.inv raw, ] GF-R@ ;
\ Stores the number 1 if a and b have the same bits, else 0.
: FCEQ ( a b result -- )  two-operands [ opcode_gf.ceq raw, ] GF-R@ ;
\ Stores both halves of the whole product.
: FMUL-RAW ( a b low high -- )  TDST! two-operands [ opcode_gf.mulr raw, ] GF-R@ ;
\ Stores both halves of the whole product, plus the one before.
: FMUL-ADD-RAW ( a b low high -- )  TDST! two-operands [ opcode_gf.macr raw, ] GF-R@ ;
\ Loads the accumulator with a, unless the byte at c-addr is 0.
: FCMOV ( a c-addr -- )  SWAP TSRC0!  C@ IF [ opcode_gf.cmov $66 with-byte raw, ] THEN ;  \ R6 is never 0

\ Stores the X25519 of RFC 7748.
: X25519 ( scalar u result -- )  two-operands [ opcode_gf.x25519 raw, ] GF-R@ ;

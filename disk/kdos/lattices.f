\ The NTT unit, whose polynomials are 256 coefficients of 32 bits, and the ML-KEM-512 unit.

LIBRARY kdos

: ntt ( register -- addr )  ntt_at + mmio ;
1024 CONSTANT /polynomial
\ Gives the number of polynomial A.
0 CONSTANT NTT-BUF-A ( -- n )
\ Gives the number of polynomial B.
1 CONSTANT NTT-BUF-B ( -- n )
\ Sets the modulus, which must be a prime that is 1 modulo 256.
: NTT-SETQ ( q -- )  ntt_modulus ntt ! ;
\ Sets the coefficient that the unit's ports reach next.
: NTT-IDX! ( n -- )  ntt_index ntt W! ;
\ Loads polynomial A or B.
: NTT-LOAD ( addr n -- )
   0 NTT-IDX!  IF ntt_b ELSE ntt_a THEN ntt  SWAP /polynomial BOUNDS DO I L@ OVER L! 4 +LOOP DROP ;
\ Stores the result.
: NTT-STORE ( addr -- )  0 NTT-IDX!  /polynomial BOUNDS DO ntt_result ntt L@ I L! 4 +LOOP ;
: ntt-command ( command -- )  ntt_command ntt C! ;
\ Transforms A.
: NTT-FWD ( -- )  ntt_command_forward ntt-command ;
\ Transforms A back.
: NTT-INV ( -- )  ntt_command_inverse ntt-command ;
\ Multiplies A and B, coefficient by coefficient.
: NTT-PMUL ( -- )  ntt_command_multiply ntt-command ;
\ Adds A and B.
: NTT-PADD ( -- )  ntt_command_add ntt-command ;
\ Gives 2 once the NTT unit has run a command, else 0.
: NTT-STATUS@ ( -- status )  ntt_status ntt C@ ;
\ Does nothing, as each command has finished by the next instruction.
: NTT-WAIT ( -- ) ;
: result>operand ( n -- )
   IF ntt_b ELSE ntt_a THEN ntt  256 0 DO I NTT-IDX! ntt_result ntt L@  I NTT-IDX! OVER L! LOOP DROP ;
\ Multiplies two polynomials modulo x^256-1.
: NTT-POLYMUL ( a b result -- )
   -ROT NTT-BUF-A NTT-LOAD NTT-FWD  NTT-BUF-B result>operand
   NTT-BUF-A NTT-LOAD NTT-FWD  NTT-BUF-A result>operand
   NTT-PMUL NTT-BUF-A result>operand  NTT-INV NTT-STORE ;

: kem ( register -- addr )  kem_at + mmio ;
\ Chooses and rewinds a buffer: 0 seed, 1 public key, 2 secret key, 3 ciphertext, 4 shared secret.
: KEM-SEL! ( n -- )  kem_buffer kem C! ;
\ Copies bytes into that buffer.
: KEM-LOAD ( addr u -- )  ?length BOUNDS ?DO I C@ kem_input kem C! LOOP ;
\ Copies bytes out of that buffer.
: KEM-STORE ( addr u -- )  ?length BOUNDS ?DO kem_output kem C@ I C! LOOP ;
\ Makes both keys from the seed.
: KEM-KEYGEN ( -- )  kem_command_keys kem_command kem C! ;
\ Makes ciphertext and shared secret from the public key and the seed's first half.
: KEM-ENCAPS ( -- )  kem_command_encapsulate kem_command kem C! ;
\ Finds the shared secret from the secret key and the ciphertext.
: KEM-DECAPS ( -- )  kem_command_decapsulate kem_command kem C! ;
\ Gives 2 once the KEM unit has run a command, else 0.
: KEM-STATUS@ ( -- status )  kem_status kem C@ ;
: whole-buffer ( addr n -- addr u )  KEM-SEL!  kem_length kem W@ ;
\ Makes a public key of 800 bytes and a secret one of 1,632 from 64 random bytes.
: KYBER-KEYGEN ( seed public secret -- )
   ROT 0 whole-buffer KEM-LOAD  KEM-KEYGEN  2 whole-buffer KEM-STORE  1 whole-buffer KEM-STORE ;
\ Makes a ciphertext of 768 bytes and a shared secret of 32 from a public key and 32 random bytes.
: KYBER-ENCAPS ( public random ciphertext shared -- )
   2SWAP 0 KEM-SEL! 32 KEM-LOAD  1 whole-buffer KEM-LOAD  KEM-ENCAPS
   4 whole-buffer KEM-STORE  3 whole-buffer KEM-STORE ;
\ Finds the shared secret of a ciphertext.
: KYBER-DECAPS ( ciphertext secret shared -- )
   -ROT 2 whole-buffer KEM-LOAD  3 whole-buffer KEM-LOAD  KEM-DECAPS  4 whole-buffer KEM-STORE ;

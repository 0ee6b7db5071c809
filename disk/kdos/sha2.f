\ SHA-256 and SHA-512, on the CPU's SHA-2 unit. A status is 0, 1 if no hash was started, or 2 for
\ a buffer outside memory. Any but 0 ends the hash.

LIBRARY kdos
REQUIRE memory.f

BEGIN-STRUCTURE /hash
   FIELD: .sha-mode ( hash -- a-addr )
   FIELD: .block-size ( hash -- a-addr )     \ twice the size of the digest
   FIELD: .started ( hash -- a-addr )
   FIELD: .hashed ( hash -- a-addr )         \ how many bytes
   8 CELLS +FIELD .words ( hash -- a-addr )  \ as the unit's registers hold them
   128 +FIELD .sha-block ( hash -- addr )
END-STRUCTURE
: hash: ( mode block-size "name" -- )  CREATE HERE /hash DUP ALLOT OVER SWAP ERASE  TUCK .block-size ! ! ;
0 64 hash: narrow ( -- hash )
2 128 hash: wide ( -- hash )

\ The unit works in the tile accumulator and in R16 to R19.
: acc-cells@ ( -- x0 x1 x2 x3 )  ACC@ ACC1@ ACC2@ ACC3@ ;
: acc-cells! ( x0 x1 x2 x3 -- )  [ csr_acc3 csr!,  csr_acc2 csr!,  csr_acc1 csr!,  csr_acc0 csr!, ] ;
:NONAME ( -- )  16 19 DO I pop load-item, -1 +LOOP ; primitive high-cells! ( x4 x5 x6 x7 -- )
:NONAME ( -- )  20 16 DO I copied push LOOP ; primitive high-cells@ ( -- x4 x5 x6 x7 )
: words@ ( hash -- x0 ... x7 )  .words 8 CELLS BOUNDS DO I @ CELL +LOOP ;
: words! ( x0 ... x7 hash -- )  .words DUP 7 CELLS + DO I ! CELL NEGATE +LOOP ;
: first-words ( mode -- x0 ... x7 )
   IF [ opcode_sha.init 2 with-byte raw, ] ELSE [ opcode_sha.init 0 with-byte raw, ] THEN
   acc-cells@ high-cells@ ;
: next-words ( x0 ... x7 -- x0' ... x7' )
   high-cells! acc-cells!  [ opcode_sha.round raw, ]  acc-cells@ high-cells@ ;
: with-unit ( hash xt -- )  \ xt ( hash -- x0 ... x7 ) leaves the tile engine as it was
   2>R acc-cells@ TSRC0@ 2R> OVER >R EXECUTE R> words!
   [ opcode_sha.release raw, ]  TSRC0! acc-cells! ;
: compress ( hash -- )
   [: DUP .sha-mode @ [ csr_sha_mode csr!, ]  DUP .sha-block TSRC0!  words@ next-words ;] with-unit ;

: block-used ( hash -- u )  DUP .hashed @ SWAP .block-size @ 1- AND ;
: absorb {: addr length hash -- :}
   addr length BEGIN DUP WHILE
      2DUP hash .block-size @ hash block-used - MIN  TUCK hash .sha-block hash block-used + SWAP MOVE
      DUP hash .hashed +! /STRING  hash block-used 0= IF hash compress THEN
   REPEAT 2DROP ;
: big-endian! ( x addr -- )  DUP 7 + DO DUP I C! 8 RSHIFT -1 +LOOP DROP ;
: digest-size ( hash -- u )  .block-size @ 2/ ;
: pad-message {: hash | size bits -- :}
   hash .block-size @ TO size  hash .hashed @ 8 * TO bits
   S\" \x80" hash absorb  BEGIN hash block-used size 7 8 */ <> WHILE S\" \z" hash absorb REPEAT
   hash .sha-block size + DUP size 8 / - size 8 / ERASE  bits SWAP CELL- big-endian!  hash compress ;

\ Checks a buffer for hashing: 2 if it is not all in one kind of memory, else 0.
: SHA2-SPAN-STATUS ( addr u -- status )  CALLER-SPAN-STATUS out-of-range = out-of-range AND ;
: clear-hash ( hash -- 0 )  DUP .started SWAP /hash + OVER - ERASE  0 ;
: start-hash ( hash -- 0 )  DUP clear-hash SWAP  DUP .started ON  [: .sha-mode @ first-words ;] with-unit ;
: objection {: addr length hash -- status :}
   hash .started @ IF addr length SHA2-SPAN-STATUS ELSE 1 THEN  DUP IF hash clear-hash DROP THEN ;
: update-hash ( addr u hash -- status )  3DUP objection ?DUP IF >R 3DROP R> ELSE absorb 0 THEN ;
: end-hash {: digest hash -- status :}
   digest hash digest-size hash objection ?DUP ?EXIT  hash pad-message
   hash digest-size 0 DO hash .words I + @  digest I + big-endian! CELL +LOOP  hash clear-hash ;
: whole-hash {: addr length digest hash -- status :}
   hash start-hash DROP  addr length hash update-hash ?DUP ?EXIT  digest hash end-hash ;

\ Starts a SHA-256.
: SHA256-INIT ( -- status )  narrow start-hash ;
\ Adds bytes to the SHA-256.
: SHA256-UPDATE ( addr u -- status )  narrow update-hash ;
\ Ends the SHA-256, and stores its 32 bytes.
: SHA256-FINAL ( digest -- status )  narrow end-hash ;
\ Abandons the SHA-256.
: SHA256-CLEAR ( -- status )  narrow clear-hash ;
\ Stores the 32 bytes of a message's SHA-256.
: SHA256 ( addr u digest -- status )  narrow whole-hash ;
\ Starts a SHA-512.
: SHA512-INIT ( -- status )  wide start-hash ;
\ Adds bytes to the SHA-512.
: SHA512-UPDATE ( addr u -- status )  wide update-hash ;
\ Ends the SHA-512, and stores its 64 bytes.
: SHA512-FINAL ( digest -- status )  wide end-hash ;
\ Abandons the SHA-512.
: SHA512-CLEAR ( -- status )  wide clear-hash ;
\ Stores the 64 bytes of a message's SHA-512.
: SHA512 ( addr u digest -- status )  wide whole-hash ;

\ SHA-3 and SHAKE, on the machine's SHA-3 unit.

LIBRARY kdos

\ Gives the mode for SHA3-256.
0 CONSTANT SHA3-256-MODE ( -- mode )
\ Gives the mode for SHA3-512.
1 CONSTANT SHA3-512-MODE ( -- mode )
\ Gives the mode for SHAKE128.
2 CONSTANT SHAKE128-MODE ( -- mode )
\ Gives the mode for SHAKE256.
3 CONSTANT SHAKE256-MODE ( -- mode )

: sponge ( register -- c-addr )  sha3_at + mmio ;
: sponge-command ( command -- )  sha3_command sponge C! ;
: output-to ( addr u -- )  0 DO sha3_output I + sponge C@  OVER I + C! LOOP DROP ;
\ Chooses the function of the SHA-3 unit.
: SHA3-MODE! ( mode -- )  sha3_mode sponge C! ;
\ Gives the function of the SHA-3 unit.
: SHA3-MODE@ ( -- mode )  sha3_mode sponge C@ ;
\ Starts a message.
: SHA3-INIT ( -- )  sha3_command_start sponge-command ;
\ Adds bytes to the message.
: SHA3-UPDATE ( addr u -- )  ?length BOUNDS ?DO I C@ sha3_input sponge C! LOOP ;
\ Ends the message, and stores its digest: 64 bytes for SHA3-512, else 32.
: SHA3-FINAL ( addr -- )
   sha3_command_finish sponge-command  SHA3-MODE@ SHA3-512-MODE = IF 64 ELSE 32 THEN output-to ;
\ Moves on to the next 32 bytes of a SHAKE's output.
: SHA3-SQUEEZE-NEXT ( -- )  sha3_command_slide sponge-command ;
\ Stores the 32 bytes of output that are in hand.
: SHA3-DOUT@ ( addr -- )  32 output-to ;

: hash-in-mode ( addr u digest mode -- )
   SHA3-MODE! -ROT SHA3-INIT SHA3-UPDATE SHA3-FINAL  SHA3-256-MODE SHA3-MODE! ;
\ Stores the 32 bytes of a message's SHA3-256.
: SHA3 ( addr u digest -- )  SHA3-256-MODE hash-in-mode ;
\ Stores the 64 bytes of a message's SHA3-512.
: SHA3-512 ( addr u digest -- )  SHA3-512-MODE hash-in-mode ;

\ Gives the status of the SHA-3 unit: 2 if it has output, plus 4 while the WOTS+ unit has a result.
: SHA3-STATUS@ ( -- status )  sha3_status sponge C@ ;
\ True while the WOTS+ unit has a result.
: SHA3-LOCKED? ( -- flag )  SHA3-STATUS@ sha3_lent AND 0<> ;
: wots ( register -- addr )  wots_at + mmio ;
\ Gives 2 if the WOTS+ unit has a result, else 0.
: WOTS-STATUS@ ( -- status )  wots_go wots C@ ;
\ The unit reaches only Bank 0, and a program's data lies beyond it. The ROM's spare stack does not.
: stage ( addr u offset register -- )  SWAP spare_return_stack 2048 - +  DUP ROT wots L!  SWAP CMOVE ;
\ Walks a WOTS+ chain from the 16 bytes at value, and replaces them. The step numbers start at first.
: WOTS-CHAIN-HW {: seed address value steps first -- :}
   steps 15 AND 0= ?EXIT
   seed 16 0 wots_seed stage  address 32 16 wots_address stage  value 16 48 wots_input stage
   steps wots_steps wots C!  first wots_first wots C!  1 wots_go wots C!
   wots_output wots 2@ value 2! ;

136 CONSTANT /hmac-key
CREATE hmac-key  /hmac-key ALLOT
CREATE inner-digest  32 ALLOT
: keyed-hash ( addr u digest pad -- )
   SHA3-256-MODE SHA3-MODE!  SHA3-INIT
   hmac-key /hmac-key BOUNDS DO I C@ OVER XOR sha3_input sponge C! LOOP DROP
   -ROT SHA3-UPDATE SHA3-FINAL ;
\ Stores the 32 bytes of a message's HMAC with SHA3-256.
: HMAC {: key key-length message length digest -- :}
   key key-length DUP /hmac-key > IF hmac-key SHA3 ELSE hmac-key SWAP MOVE THEN
   message length inner-digest $36 keyed-hash  inner-digest 32 digest $5C keyed-hash
   hmac-key /hmac-key ERASE ;

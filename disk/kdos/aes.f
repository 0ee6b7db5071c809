\ AES-GCM, on the machine's AES unit. A key has 32 bytes, a nonce 12 and a tag 16.

LIBRARY kdos

: aes ( register -- addr )  aes_at + mmio ;
: copy-bytes ( from to u -- )  BOUNDS DO COUNT I C! LOOP DROP ;
\ Sets the key. One of 128 bits is the first half.
: AES-KEY! ( addr -- )  aes_key aes 32 copy-bytes ;
\ Sets the size of the key for one message: 1 for 128 bits, 0 for 256.
: AES-KEY-MODE! ( n -- )  aes_key_size aes C! ;
\ Sets the nonce.
: AES-IV! ( addr -- )  aes_nonce aes 12 copy-bytes ;
\ Sets the bytes of associated data.
: AES-AAD-LEN! ( u -- )  aes_associated_length aes L! ;
\ Sets the bytes of text.
: AES-DATA-LEN! ( u -- )  aes_text_length aes L! ;
\ Sets the tag that a message to decrypt must have.
: AES-TAG! ( addr -- )  aes_tag aes 16 copy-bytes ;
\ Starts a message: 0 encrypts, 1 decrypts.
: AES-CMD! ( n -- )  aes_command aes C! ;
\ Gives 0 when idle, 1 in a message, 2 after it, and 3 after a wrong tag or misuse.
: AES-STATUS@ ( -- status )  aes_status aes C@ ;
\ Gives the unit a block of 16 bytes.
: AES-DIN! ( addr -- )  aes_input aes 16 copy-bytes ;
\ Stores what the last block of text has become.
: AES-DOUT@ ( addr -- )  aes_output aes SWAP 16 copy-bytes ;
\ Stores the tag of the message that was encrypted.
: AES-TAG@ ( addr -- )  aes_tag aes SWAP 16 copy-bytes ;

16 BUFFER: aes-block
16 BUFFER: aes-tag
: feed-block ( addr u -- )  aes-block SWAP 16 MIN MOVE  aes-block AES-DIN! ;
: run-message {: key nonce data data-length from to length command -- :}
   key AES-KEY!  nonce AES-IV!  data-length ?length AES-AAD-LEN!  length ?length AES-DATA-LEN!
   command AES-CMD!
   data-length 0 ?DO data I + data-length I - feed-block 16 +LOOP
   length 0 ?DO
      from I + length I - feed-block  aes-block AES-DOUT@  aes-block to I + length I - 16 MIN MOVE
   16 +LOOP  aes-block 16 ERASE ;
\ Encrypts u bytes and authenticates them with associated data, and gives the address of the tag.
: AES-ENCRYPT-AEAD ( key nonce data data-u from to u -- tag )  0 run-message  aes-tag DUP AES-TAG@ ;
\ Decrypts u bytes and gives 0; or, if the tag is wrong, leaves zeros and gives -1.
: AES-DECRYPT-AEAD ( key nonce data data-u from to u tag -- failed? )
   AES-TAG!  2DUP 2>R 1 run-message  AES-STATUS@ aes_done <> DUP IF 2R@ ERASE THEN 2RDROP ;
: without-data {: from to length -- 0 0 from to length :}  0 0 from to length ;
\ Does what AES-ENCRYPT-AEAD does, with no associated data.
: AES-ENCRYPT ( key nonce from to u -- tag )  without-data AES-ENCRYPT-AEAD ;
\ Does what AES-DECRYPT-AEAD does, with no associated data.
: AES-DECRYPT ( key nonce from to u tag -- failed? )  >R without-data R> AES-DECRYPT-AEAD ;

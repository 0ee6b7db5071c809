\ The tile engine's patches, its wide accumulator and its self-test, and words to look at tiles.

\ Points the tile cursor at an address, which is rounded down to a multiple of 64.
: TCURSOR! ( addr -- )
   0 [ csr_sb csr!, ]  $10000 [ csr_sw csr!, ]
   DUP 22 RSHIFT [ csr_sr csr!, ]  6 RSHIFT $FFFF AND [ csr_sc csr!, ] ;
\ Sets the bytes from one row of a patch to the next; 0 means its width.
: TSTRIDE-R! ( n -- )  [ csr_tstride_r csr!, ] ;
\ Gives the bytes from one row of a patch to the next.
: TSTRIDE-R@ ( -- n )  [ csr_tstride_r csr@, ] ;
\ Sets the rows of a patch, 1 to 8.
: TTILE-H! ( n -- )  [ csr_ttile_h csr!, ] ;
\ Sets the bytes in each row of a patch, 1 to 64.
: TTILE-W! ( n -- )  [ csr_ttile_w csr!, ] ;
\ Packs the rows of the patch at the tile cursor into the destination.
: TLOAD2D ( -- )  [ opcode_t.load2d raw, ] ;
\ Spreads A over the rows of the patch at the tile cursor.
: TSTORE2D ( -- )  [ opcode_t.store2d raw, ] ;

\ Claims TACC, the accumulator with a wide lane for each lane of a tile, if it is free.
: TACC-TRY ( -- )  [ opcode_t.acc.try raw, ] ;
\ Zeroes TACC, and gives it the lanes of the tile mode.
: TACC-CLEAR ( -- )  [ opcode_t.acc.clear raw, ] ;
\ Fills TACC from the 256 bytes at A, and gives it the lanes of the tile mode.
: TACC-LOAD ( -- )  [ opcode_t.acc.load raw, ] ;
\ Stores TACC in the 256 bytes at the destination.
: TACC-STORE ( -- )  [ opcode_t.acc.store raw, ] ;
\ Zeroes TACC and gives up the claim.
: TACC-RELEASE ( -- )  [ opcode_t.acc.release raw, ] ;
\ Adds A * B to each lane of TACC. Like all TACC's operands, they must be aligned to 64 bytes.
: TAMAC ( -- )  [ opcode_t.amac raw, ] ;
\ Gives the state of TACC: bit 0 claimed, 1 by this core, 2 valid, 3 changed.
: TACC-STATUS@ ( -- bits )  [ csr_tacc_status csr@, ] ;
\ Claims TACC, and tells whether this core has it.
: TACC-CLAIM? ( -- flag )  TACC-TRY TACC-STATUS@ 2 AND 0<> ;

\ Tests the tile engine.
: TILE-TEST ( -- )  1 [ csr_tile_selftest csr!, ] ;
\ Gives the result of TILE-TEST: 0 not run, 2 passed, 3 failed.
: TILE-TEST@ ( -- n )  [ csr_tile_selftest csr@, ] ;
\ Gives a bit for each part of TILE-TEST that failed.
: TILE-DETAIL@ ( -- bits )  [ csr_tile_st_detail csr@, ] ;

\ Aligns HERE to 64 bytes.
: TALIGN ( -- )  HERE tile-padding ALLOT ;
\ Fills the 64 bytes at addr with a byte.
: TFILL ( addr byte -- )  64 SWAP FILL ;

: halves ( n d -- u )  \ n/d in units of half the smallest FP16, up to 65536
   2DUP U/MOD NIP 16 RSHIFT IF 2DROP 1 41 LSHIFT ELSE SWAP 1 25 LSHIFT UM* ROT UM/MOD NIP THEN ;
\ Gives the FP16 number nearest to n/d.
: >FP16 ( n d -- bits )
   2DUP XOR 0< $8000 AND >R  ABS SWAP ABS SWAP halves
   0 BEGIN OVER 12 RSHIFT WHILE SWAP 2/ SWAP $400 + REPEAT  SWAP 1+ 2/ +  $7C00 MIN R> OR ;

\ Prints the tile at addr as four rows of hexadecimal bytes.
: TVIEW ( addr -- )  64 BOUNDS DO  I 16 BOUNDS DO I C@ 2 .digits SPACE LOOP CR  16 +LOOP ;
\ Prints the tile engine's registers.
: TI ( -- )
   ." TMODE=" TMODE@ 2 .digits  ."  TCTRL=" TCTRL@ 2 .digits CR
   ." SRC0=" TSRC0@ 8 .digits  ."  SRC1=" TSRC1@ 8 .digits  ."  DST=" TDST@ 8 .digits CR
   ." ACC:"  ACC3@ ACC2@ ACC1@ ACC@ 4 0 DO SPACE 16 .digits LOOP CR ;

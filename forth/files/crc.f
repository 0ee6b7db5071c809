\ The CRC-32 of MP64FS, which is zlib's. The CPU's CRC unit computes others, and is the program's.

: crc-of-byte ( byte -- crc )  8 0 DO DUP 1 RSHIFT SWAP 1 AND NEGATE $EDB88320 AND XOR LOOP ;
: crc-table, ( -- )  256 0 DO I crc-of-byte L, LOOP ;
CREATE crc-table  crc-table,

\ Goes on from the CRC of the bytes before; that of none is 0.
: +crc ( crc addr u -- crc' )
   ROT $FFFFFFFF XOR -ROT
   BOUNDS ?DO DUP I C@ XOR $FF AND 4 * crc-table + L@  SWAP 8 RSHIFT XOR LOOP  $FFFFFFFF XOR ;

\ The CPU's CRC unit. It takes the top bit first, and starts and ends by inverting every bit.

\ Compiles one of the unit's instructions, with the top item in R0.
:NONAME ( -- )  scratch pop load-item,  argument 8 LSHIFT $FB OR 3 bytes, ; operation op-crc
: crc-instruction, ( sub-operation -- )  op-crc token, ;

\ Chooses the CRC: 0 is CRC-32/BZIP2, 1 has the Castagnoli polynomial, 2 is CRC-64/WE.
: CRC-POLY! ( mode -- )  [ csr_crc_mode csr!, ] ;
\ Starts a CRC from x.
: CRC-INIT! ( x -- )  [ 5 crc-instruction, ] ;
\ Starts a CRC from all ones.
: CRC-RESET ( -- )  -1 CRC-INIT! ;
\ Adds a byte to the CRC.
: CRC-FEED-BYTE ( char -- )  [ 1 crc-instruction, ] ;
\ Adds the eight bytes of a cell to the CRC, lowest first.
: CRC-FEED ( x -- )  [ 2 crc-instruction, ] ;
\ Gives the CRC unit's register.
: CRC@ ( -- x )  [ csr_crc_acc csr@, ] ;
\ Ends the CRC, and leaves it in the register.
: CRC-FINAL ( -- )  0 [ 3 crc-instruction, ] ;
\ Ends the CRC, and gives it.
: CRC-FINAL@ ( -- x )  CRC-FINAL CRC@ ;

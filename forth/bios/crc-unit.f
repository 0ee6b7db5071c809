\ The CPU's CRC unit. It takes the top bit first, and starts and ends by inverting every bit.

\ Compiles one of the unit's instructions, with the top item in R0.
:NONAME ( -- )  pop in-scratch  scratch scratch argument rr, ; operation op-crc
: crc-instruction, ( opcode -- )  op-crc token, ;

\ Chooses the CRC: 0 is CRC-32/BZIP2, 1 has the Castagnoli polynomial, 2 is CRC-64/WE.
: CRC-POLY! ( mode -- )  [ csr_crc_mode csr!, ] ;
\ Starts a CRC from x.
: CRC-INIT! ( x -- )  [ opcode_crc.seed crc-instruction, ] ;
\ Starts a CRC from all ones.
: CRC-RESET ( -- )  -1 CRC-INIT! ;
\ Adds a byte to the CRC.
: CRC-FEED-BYTE ( char -- )  [ opcode_crc.b crc-instruction, ] ;
\ Adds the eight bytes of a cell to the CRC, lowest first.
: CRC-FEED ( x -- )  [ opcode_crc.q crc-instruction, ] ;
\ Gives the CRC unit's register.
: CRC@ ( -- x )  [ csr_crc_acc csr@, ] ;
\ Ends the CRC, and leaves it in the register.
: CRC-FINAL ( -- )  0 [ opcode_crc.fin crc-instruction, ] ;
\ Ends the CRC, and gives it.
: CRC-FINAL@ ( -- x )  CRC-FINAL CRC@ ;

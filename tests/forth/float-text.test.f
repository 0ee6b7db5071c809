\ Reading floats, and their digits.

T{ S" 1.5" >FLOAT  S" -.5e1" >FLOAT  S" 15D-1" >FLOAT  S" +1+2" >FLOAT -> 1.5E -5E 1.5E 100E -1 -1 -1 -1 }T
T{ S"   " >FLOAT  S" 1.E" >FLOAT  S" 1e99999999999999999999" >FLOAT -> 0E 1E 1E 0E F/ -1 -1 -1 }T
T{ S" ." >FLOAT  S" e1" >FLOAT  S" 1e1.5" >FLOAT  S" 1 2" >FLOAT  S" --1" >FLOAT -> 0 0 0 0 0 }T

\ Halfway between two floats, and just beyond.
CREATE BITS 0 ,
: BITS-OF ( -- x ) ( F: r -- )  BITS F!  BITS @ ;
T{ 9007199254740993E BITS-OF  9007199254740993.0000000000000000001E BITS-OF
   -> $4340000000000000 $4340000000000001 }T
T{ 4.9406564584124654E-324 BITS-OF  2.2250738585072011E-308 BITS-OF -> 1 $000FFFFFFFFFFFFF }T
T{ HEX 1E DECIMAL -> 30 }T

: SHOWS ( u c-addr2 u2 -- n negative? finite? same? ) ( F: r -- )  2>R PAD SWAP REPRESENT PAD R@ 2R> STR= ;
T{ -123.456E 4 S" 1235" SHOWS  .00999E 2 S" 10" SHOWS -> 3 -1 -1 -1  -1 0 -1 -1 }T
T{ 0E 3 S" 000" SHOWS  .1E 20 S" 10000000000000000555" SHOWS -> 1 0 -1 -1  0 0 -1 -1 }T
T{ -1E 0E F/ 5 S" -inf " SHOWS -> 0 -1 0 -1 }T

: COLUMN ( width decimals least c-addr u -- same? ) ( F: r -- )  2>R F>STR-RDP 2R> STR= ;
T{ 12.3456E 7 3 1 S"  12.346" COLUMN  -.12345E 4 2 1 S" -.12" COLUMN  .0006E 7 3 0 S"   0.001" COLUMN -> -1 -1 -1 }T
T{ .0006E 7 3 1 S" 6.00E-4" COLUMN  999.9999E 7 3 1 S" 1.000E3" COLUMN  -12.3E 4 2 1 S" -1E1" COLUMN -> -1 -1 -1 }T
T{ -1E20 4 2 1 S" ****" COLUMN  1E 0E F/ 5 2 1 S" inf  " COLUMN -> -1 -1 }T
T{ 2.5E PAD 4 1 0 F>BUF-RDP  PAD 4 S"  2.5" STR= -> -1 }T

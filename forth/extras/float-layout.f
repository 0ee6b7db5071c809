\ The sizes of floating-point numbers. This Forth has none, but libraries for structures ask.

\ Gives the size of n floats, of 8 bytes each.
: FLOATS ( n -- u )  8 * ;
\ Gives the size of n double-precision floats.
: DFLOATS ( n -- u )  8 * ;
\ Gives the size of n single-precision floats.
: SFLOATS ( n -- u )  4 * ;
\ Rounds an address up for a float.
: FALIGNED ( addr -- addr' )  8 NALIGNED ;
\ Rounds an address up for a double-precision float.
: DFALIGNED ( addr -- addr' )  8 NALIGNED ;
\ Rounds an address up for a single-precision float.
: SFALIGNED ( addr -- addr' )  4 NALIGNED ;

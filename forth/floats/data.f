\ Floats in memory. A float is a double-precision one, of 8 bytes; a single-precision one has 4.

\ Gives the size of a float in bytes.
8 CONSTANT FLOAT ( -- 8 )
\ Gives the size of n floats in bytes.
: FLOATS ( n -- u )  FLOAT * ;
\ Steps over one float.
: FLOAT+ ( addr -- addr' )  FLOAT + ;
\ Rounds an address up for a float.
: FALIGNED ( addr -- addr' )  ALIGNED ;
\ Aligns HERE for a float.
: FALIGN ( -- )  ALIGN ;
\ Appends a float to data space.
: F, ( F: r -- )  f>bits , ;
\ Defines an aligned field of one float.
: FFIELD: ( offset "name" -- offset' )  FALIGNED FLOAT +FIELD ;

\ Defines a word that gives the address of a float, initially 0.
: FVARIABLE ( "name" -- )  VARIABLE ;
: float-constant ( addr -- ) ( F: -- r )  F@ ;
:NONAME ( addr -- )  F@ float-literal, ; compiles-children
\ Defines a word that gives r.
: FCONSTANT ( "name" -- ) ( F: r -- )  CREATE F, ['] float-constant set-does ;
\ Defines a word that gives r, until TO changes it.
: FVALUE ( "name" -- ) ( F: r -- )  CREATE F, ['] float-value set-does ;

\ Fetches a double-precision float.
SYNONYM DF@ F@ ( addr -- ) ( F: -- r )
\ Stores a double-precision float.
SYNONYM DF! F! ( addr -- ) ( F: r -- )
\ Gives the size of n double-precision floats in bytes.
SYNONYM DFLOATS FLOATS ( n -- u )
\ Steps over one double-precision float.
SYNONYM DFLOAT+ FLOAT+ ( addr -- addr' )
\ Rounds an address up for a double-precision float.
SYNONYM DFALIGNED FALIGNED ( addr -- addr' )
\ Aligns HERE for a double-precision float.
SYNONYM DFALIGN FALIGN ( -- )
\ Defines an aligned field of one double-precision float.
SYNONYM DFFIELD: FFIELD: ( offset "name" -- offset' )

\ Fetches a single-precision float.
: SF@ ( addr -- ) ( F: -- r )  L@ single>f ;
\ Stores a float, rounded to single precision.
: SF! ( addr -- ) ( F: r -- )  f>single SWAP L! ;
\ Gives the size of n single-precision floats in bytes.
: SFLOATS ( n -- u )  4 * ;
\ Steps over one single-precision float.
: SFLOAT+ ( addr -- addr' )  4 + ;
\ Rounds an address up for a single-precision float.
: SFALIGNED ( addr -- addr' )  3 + -4 AND ;
\ Aligns HERE for a single-precision float.
: SFALIGN ( -- )  HERE SFALIGNED HERE - ALLOT ;
\ Defines an aligned field of one single-precision float.
: SFFIELD: ( offset "name" -- offset' )  SFALIGNED 4 +FIELD ;

\ Gives the type of a float, for a STRUCT.
FLOAT FLOAT 2CONSTANT FLOAT% ( -- align size )
\ Gives the type of a double-precision float.
FLOAT FLOAT 2CONSTANT DFLOAT% ( -- align size )
\ Gives the type of a single-precision float.
4 4 2CONSTANT SFLOAT% ( -- align size )

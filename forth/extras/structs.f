\ Gforth's structures, in which a type is an alignment and a size.

\ Rounds an address up to a multiple of n, which is a power of two.
: NALIGNED ( addr n -- addr' )  TUCK 1- + SWAP NEGATE AND ;
\ Rounds an address up, as NALIGNED does.
SYNONYM NALIGN NALIGNED ( addr n -- addr' )

\ Gives the type of a character.
1 1 2CONSTANT CHAR% ( -- align size )
\ Gives the type of a cell.
CELL CELL 2CONSTANT CELL% ( -- align size )
\ Gives the type of two cells.
CELL 2 CELLS 2CONSTANT DOUBLE% ( -- align size )

\ Starts a type that has no fields yet.
1 0 2CONSTANT STRUCT ( -- align size )
: add-field ( align1 size1 align2 size2 xt "name" -- align size )  \ xt does what +FIELD does
   2>R TUCK NALIGNED 2R> EXECUTE  -ROT MAX SWAP ;
\ Adds a field of the second type to the first. Its name adds its offset to an address.
: FIELD ( align1 size1 align2 size2 "name" -- align size )  ['] +FIELD add-field ;
\ Adds a field as FIELD does, but its name gives the address of its offset, ready for DOES>.
: CREATE-FIELD ( align1 size1 align2 size2 "name" -- align size )  [: CREATE OVER , + ;] add-field ;
\ Ends a STRUCT, and defines a word that gives the type.
: END-STRUCT ( align size "name" -- )  OVER NALIGNED 2CONSTANT ;

\ Gives the type of a node of a list, to add fields to.
CELL% 2CONSTANT LIST% ( -- align size )
\ Gives the address of a node's link.
: LIST-NEXT ( node -- a-addr ) ;

\ Gives the alignment of a type.
: %ALIGNMENT ( align size -- align )  DROP ;
\ Gives the size of a type.
: %SIZE ( align size -- size )  NIP ;
\ Aligns HERE for a type.
: %ALIGN ( align size -- )  DROP HERE SWAP NALIGNED HERE - ALLOT ;
\ Reserves data space for a type.
: %ALLOT ( align size -- addr )  2DUP %ALIGN  NIP HERE SWAP ALLOT ;
\ Reserves memory on the heap for a type.
: %ALLOCATE ( align size -- a-addr ior )  NIP ALLOCATE ;
\ Reserves memory on the heap for a type, or throws.
: %ALLOC ( align size -- a-addr )  %ALLOCATE THROW ;

\ Defines an aligned field of 16 bits, in a BEGIN-STRUCTURE.
: WFIELD: ( offset "name" -- offset' )  2 NALIGNED 2 +FIELD ;
\ Defines an aligned field of 32 bits, in a BEGIN-STRUCTURE.
: LFIELD: ( offset "name" -- offset' )  4 NALIGNED 4 +FIELD ;

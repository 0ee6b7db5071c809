\ Words of Forth 94 that Forth 2012 has dropped.

\ Gives the address of the input buffer.
: TIB ( -- c-addr )  SOURCE DROP ;
\ Holds the length of the input buffer.
var_source_length CONSTANT #TIB ( -- a-addr )
\ Holds the length of the line that EXPECT read last.
VARIABLE SPAN ( -- a-addr )
\ Reads a line of at most n characters, and leaves its length in SPAN.
: EXPECT ( c-addr n -- )  ACCEPT SPAN ! ;
\ Adds the digits after c-addr1 to a double, and gives the address of the first other character.
: CONVERT ( ud1 c-addr1 -- ud2 c-addr2 )  CHAR+ -1 >NUMBER DROP ;

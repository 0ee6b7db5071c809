\ Small words for the stack, numbers, strings and source text.

\ Copies the fourth item to the top.
: FOURTH ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 )  3 PICK ;
\ Copies the top three items.
: 3DUP ( x1 x2 x3 -- x1 x2 x3 x1 x2 x3 )  THIRD THIRD THIRD ;
\ Drops three items.
: 3DROP ( x1 x2 x3 -- )  2DROP DROP ;
\ Gives the address that ends a list.
0 CONSTANT NIL ( -- 0 )
\ Fetches 16 bits, as W@ does.
SYNONYM UW@ W@ ( addr -- u )
\ Fetches 32 bits, as L@ does.
SYNONYM UL@ L@ ( addr -- u )
\ Gives the microseconds since the machine started, all of which are the program's, and 0.
: CPUTIME ( -- d-user d-system )  UTIME 0 0 ;

\ Gives the address of the nth cell of an array.
: TH ( addr n -- addr' )  CELLS + ;
\ Gives the number of characters in n bytes, which is n.
: CHAR/ ( n -- n ) ;
\ Gives the value of a character, if it is a digit in BASE.
: DIGIT? ( char -- u true | false )  digit-value DUP BASE @ U< IF TRUE ELSE DROP FALSE THEN ;
\ Gives the value of an environment variable: an empty string, as the machine has none.
: GETENV ( c-addr u -- 0 0 )  2DROP 0 0 ;
\ Gives the number of characters in a line of a block.
/block-line CONSTANT C/L ( -- u )

\ Gives the bell character.
7 CONSTANT #BELL ( -- char )
\ Gives the backspace character.
8 CONSTANT #BS ( -- char )
\ Gives the tab character.
9 CONSTANT #TAB ( -- char )
\ Gives the line feed character.
10 CONSTANT #LF ( -- char )
\ Gives the form feed character.
12 CONSTANT #FF ( -- char )
\ Gives the carriage return character.
13 CONSTANT #CR ( -- char )
\ Gives the escape character.
escape CONSTANT #ESC ( -- char )
\ Gives the delete character.
127 CONSTANT #DEL ( -- char )
\ Gives what ends a line: a line feed.
: NEWLINE ( -- c-addr u )  S\" \n" ;

\ True if the first string sorts before the second.
: STR< ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0< ;
\ True if the first string ends with the second.
: STRING-SUFFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  2>R DUP R@ - 0 MAX /STRING 2R> STR= ;
\ Compares as COMPARE does, but ignores the case of ASCII letters.
: CAPSCOMPARE {: text1 length1 text2 length2 -- -1 | 0 | 1 :}
   length1 length2 MIN ?length 0 ?DO
      text1 I + C@ upper  text2 I + C@ upper - ?DUP IF SGN UNLOOP EXIT THEN
   LOOP  length1 length2 - SGN ;
\ Gives the text of a string that ends with a zero byte.
: CSTRING>SSTRING ( c-addr -- c-addr u )  DUP BEGIN DUP C@ WHILE 1+ REPEAT OVER - ;

\ Parses a name, as PARSE-NAME does.
SYNONYM PARSE-WORD PARSE-NAME ( "name" -- c-addr u )
\ Parses a name, as PARSE-NAME does.
SYNONYM NAME PARSE-NAME ( "name" -- c-addr u )
\ True if a word of this name can be found. Unlike [DEFINED], it parses when it runs.
: DEFINED ( "name" -- flag )  POSTPONE [DEFINED] ;
\ Ignores the rest of the line, which is meant for a glossary.
SYNONYM \G \ ( "ccc<eol>" -- )
\ Makes the editor's words the first list of the search order. It is empty until you fill it.
VOCABULARY EDITOR ( -- )

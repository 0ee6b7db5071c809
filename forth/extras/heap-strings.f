\ Strings that grow. A variable holds one: 0, or the address on the heap of its length and text.

\ Gives the text of a string variable. It lasts until the variable is changed.
: $@ ( a-addr -- c-addr u )  @ DUP IF DUP CELL+ SWAP @ ELSE 0 THEN ;
\ Gives the length of a string variable.
: $@LEN ( a-addr -- u )  $@ NIP ;
\ Prints a string variable.
: $. ( a-addr -- )  $@ TYPE ;
\ Empties a string variable, and frees its memory.
: $FREE ( a-addr -- )  DUP @ SWAP OFF  ?DUP IF FREE THROW THEN ;
\ Empties a string variable, as $FREE does.
SYNONYM $OFF $FREE ( a-addr -- )
\ Sets the length of a string variable. Any new bytes are undefined.
: $!LEN ( u a-addr -- )  >R ?length  R@ @ OVER CELL+ RESIZE THROW  DUP R> !  ! ;

\ The text that is stored may be part of the variable's own, which must outlast the copying.
: splice {: text length string start end | old size new -- :}  \ in place of the bytes start..end
   string $@ TO size TO old  length ?length  size +  end start - -
   DUP CELL+ ALLOCATE THROW TO new  new !
   old new CELL+ start MOVE  text new CELL+ start + length MOVE
   old size end /STRING  new CELL+ start + length + SWAP MOVE
   string $FREE  new string ! ;
\ Stores a copy of a string in a string variable.
: $! ( c-addr u a-addr -- )  0 OVER $@LEN splice ;
\ Inserts a string at an offset of a string variable, or at its end if that comes first.
: $INS ( c-addr u a-addr offset -- )  OVER $@LEN UMIN DUP splice ;
\ Appends a string to a string variable.
: $+! {: text length string | size -- :}
   text string $@ DUP TO size OVER + WITHIN IF text length string size $INS EXIT THEN
   length ?length size + string $!LEN  text string $@ DROP size + length MOVE ;
\ Appends a character to a string variable.
: C$+! ( char a-addr -- )  DUP $@LEN 1+ OVER $!LEN  $@ + 1- C! ;
\ Deletes up to u bytes of a string variable, from an offset on.
: $DEL {: string offset u -- :}
   string $@ DUP offset UMIN /STRING  DUP u UMIN TO u
   OVER -ROT u /STRING ROT SWAP MOVE  string $@LEN u - string $!LEN ;

\ Executes xt ( c-addr u -- ) for each part of a string variable, the parts being divided by char.
: $ITER {: string char xt -- :}
   string $@ BEGIN DUP WHILE char $SPLIT 2>R xt EXECUTE 2R> REPEAT 2DROP ;

\ Lengthens memory on the heap by u bytes, and gives their address and the whole.
: EXTEND-MEM ( addr1 u1 u -- addr addr2 u2 )  OVER >R + TUCK RESIZE THROW  DUP R> + SWAP ROT ;
\ Appends the second string to the first, which is on the heap and may move.
: APPEND ( c-addr1 u1 c-addr2 u2 -- c-addr u )  2>R R@ EXTEND-MEM  ROT 2R> ROT SWAP MOVE ;
\ Gives two strings as one, on the heap.
: S+ ( c-addr1 u1 c-addr2 u2 -- c-addr u )  2SWAP SAVE-MEM 2SWAP APPEND ;

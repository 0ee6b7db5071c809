\ Text substitution. A substitution is a word in a list of its own, whose data is a string.

WORDLIST CONSTANT substitutions

: substitution ( c-addr u -- a-addr | 0 )  substitutions SEARCH-WORDLIST DUP IF DROP >BODY THEN ;
: new-substitution ( c-addr u -- a-addr )
   GET-CURRENT last-named @ library-list @ {: list named library :}
   substitutions SET-CURRENT  library-list OFF  ['] 2VARIABLE EXECUTE-PARSING  last-named @ >BODY
   list SET-CURRENT  named last-named !  library library-list ! ;
\ Makes the first string what SUBSTITUTE puts in place of the name that is the second.
: REPLACES ( c-addr1 u1 c-addr2 u2 -- )
   2SWAP SAVE-MEM 2SWAP  2DUP substitution ?DUP IF NIP NIP DUP 2@ DROP FREE DROP
   ELSE new-substitution THEN 2! ;

: before-percent ( c-addr u -- rest u1 start u2 )  2DUP [CHAR] % SCAN 2SWAP THIRD - ;
\ The text for what starts with a percent sign.
: expansion {: text length -- rest u1 replacement u2 substituted? :}
   text length 1 /STRING before-percent {: rest left name size :}
   left 0= IF rest 0 text length FALSE EXIT THEN
   rest left 1 /STRING
   size 0= IF text 1 FALSE EXIT THEN
   name size substitution ?DUP IF 2@ TRUE ELSE text size 2 + FALSE THEN ;
: add-text ( c-addr u buffer room used -- used' )  \ which exceeds the room if it does not fit
   {: text length buffer room used :}
   used length + DUP room <= IF text buffer used + length MOVE THEN ;
: overlap? ( c-addr1 u1 c-addr2 u2 -- flag )  BOUNDS 2SWAP BOUNDS -ROT U< -ROT U> AND ;

\ Copies a string to a buffer, replacing each %name%; n counts them, or is negative on failure.
: SUBSTITUTE ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )
   2OVER 2OVER overlap? IF 2NIP DROP 0 -78 EXIT THEN
   {: buffer room | used count :}
   BEGIN before-percent buffer room used add-text TO used  DUP WHILE
      expansion NEGATE +TO count  buffer room used add-text TO used
   REPEAT 2DROP
   buffer  used room > IF 0 -78 ELSE used count THEN ;
\ Copies a string, doubling each percent sign.
: UNESCAPE ( c-addr1 u1 c-addr2 -- c-addr2 u2 )
   DUP 2SWAP BOUNDS ?DO I C@ [CHAR] % = IF [CHAR] % put THEN I C@ put LOOP OVER - ;

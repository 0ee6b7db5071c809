\ What ENVIRONMENT? knows: a word list with a word for each answer.

\ Gives the word list whose words are the answers of ENVIRONMENT?.
WORDLIST CONSTANT ENVIRONMENT-WORDLIST ( -- wid )
\ Asks about the system, by one of the standard's query strings.
: ENVIRONMENT? ( c-addr u -- false | i*x true )
   ENVIRONMENT-WORDLIST SEARCH-WORDLIST IF EXECUTE TRUE ELSE FALSE THEN ;

\ An answer is the code on the rest of its line. It is no public word, so it is made a helper.
: answer: ( "query" "code<eol>" -- )
   ENVIRONMENT-WORDLIST SET-CURRENT
   next-name define-as  owner @ flag_helper flag!  source-rp @ interpret source-rp !  finish-definition
   FORTH-WORDLIST SET-CURRENT ;

answer: /COUNTED-STRING  255
answer: /HOLD  /picture
answer: /PAD  pad-room @ 512 -
answer: ADDRESS-UNIT-BITS  8
answer: FLOORED  FALSE
answer: MAX-CHAR  255
answer: MAX-N  sign-bit 1-
answer: MAX-U  -1
answer: MAX-D  -1 sign-bit 1-
answer: MAX-UD  -1 -1
answer: STACK-CELLS  SP0 @ data-stack-limit @ - CELL /
answer: RETURN-STACK-CELLS  RP0 @ return-stack-limit @ - CELL /
answer: FLOATING-STACK  FP0 @ float-stack-limit @ - FLOAT /
answer: MAX-FLOAT  1.7976931348623157E308
answer: #LOCALS  max-locals
answer: WORDLISTS  max-order
answer: XCHAR-ENCODING  S" UTF-8"
answer: MAX-XCHAR  last-xchar
answer: XCHAR-MAXMEM  longest-xchar
answer: MP64  TRUE

\ Forth 94 asks for word sets by name.
answer: CORE  TRUE
answer: CORE-EXT  TRUE
answer: BLOCK  TRUE
answer: BLOCK-EXT  TRUE
answer: DOUBLE  TRUE
answer: DOUBLE-EXT  TRUE
answer: EXCEPTION  TRUE
answer: EXCEPTION-EXT  TRUE
answer: FACILITY  TRUE
answer: FACILITY-EXT  TRUE
answer: FILE  TRUE
answer: FILE-EXT  TRUE
answer: FLOATING  TRUE
answer: FLOATING-EXT  TRUE
answer: LOCALS  TRUE
answer: LOCALS-EXT  TRUE
answer: MEMORY-ALLOC  TRUE
answer: MEMORY-ALLOC-EXT  TRUE
answer: TOOLS  TRUE
answer: TOOLS-EXT  TRUE
answer: SEARCH-ORDER  TRUE
answer: SEARCH-ORDER-EXT  TRUE
answer: STRING  TRUE
answer: STRING-EXT  TRUE
answer: XCHAR  TRUE
answer: XCHAR-EXT  TRUE

\ The two spaces of the dictionary, and headers. Code space holds headers, code and string
\ literals. Data space, which HERE points into, holds nothing that the system depends on.

: code-here ( -- addr )  cp @ ;
: ?code-room ( u -- )  var_code_limit @ code-here - U> IF code-space overflow THEN ;
: code-align ( -- )  code-here ALIGNED cp ! ;
: code-allot ( u -- addr )  DUP ?code-room  code-here SWAP cp +! ;
: code-copy ( addr u -- addr' )  DUP code-allot DUP >R SWAP CMOVE R> ;

\ Gives the address of the next free byte of data space.
: HERE ( -- addr )  dp @ ;
\ Reserves n bytes of data space, or releases them if n is negative.
: ALLOT ( n -- )
   HERE +  DUP var_code_limit @ var_data_limit @ 1+ WITHIN 0= IF data-space overflow THEN  dp ! ;
\ Aligns HERE to a cell.
: ALIGN ( -- )  HERE ALIGNED HERE - ALLOT ;
\ Appends a cell to data space.
: , ( x -- )  HERE CELL ALLOT ! ;

: .parameter ( xt -- a-addr )  header_parameter + ;
: .previous ( xt -- l-addr )  header_previous + ;
: .homonym ( xt -- l-addr )  header_homonym + ;
: .wordlist ( xt -- l-addr )  header_wordlist + ;
: .does ( xt -- l-addr )  header_does + ;
: .code-size ( xt -- l-addr )  header_code_size + ;
: .kind ( xt -- c-addr )  header_kind + ;
: entry@ ( xt -- addr )  @ 32 RSHIFT ;
: entry! ( addr xt -- )  SWAP 32 LSHIFT SWAP ! ;
: flags@ ( xt -- mask )  header_flags + W@ ;
: flag? ( xt mask -- flag )  SWAP flags@ AND 0<> ;
: flag! ( xt mask -- )  OVER flags@ OR SWAP header_flags + W! ;

\ Gives a word's name.
: NAME>STRING ( nt -- c-addr u )  header_name + COUNT ;

\ Its entry is 0 for now, so that executing it too early is a fault.
: header, ( c-addr u -- xt )
   DUP 255 U> -19 AND THROW
   code-align  header_name 1+ code-allot >R
   R@ header_name 0 FILL
   DUP R@ header_name + C!  code-copy DROP
   latest @ R@ .previous L!  current @ R@ .wordlist L!  R@ latest !
   R> var_booted @ IF DUP header-hook @ EXECUTE THEN ;
: new-name ( "name" -- c-addr u )
   given-length @ IF given-name @ given-length @  given-length OFF ELSE PARSE-NAME THEN ;
: named-header, ( c-addr u -- xt )  DUP 0= -16 AND THROW  header,  DUP last-named ! ;

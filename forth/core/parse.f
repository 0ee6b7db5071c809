\ Taking text from the input buffer.

\ Gives the input buffer.
: SOURCE ( -- c-addr u )  var_source @ var_source_length @ ;
\ Drops the first n characters of a string.
: /STRING ( c-addr u n -- c-addr+n u-n )  TUCK - >R + R> ;

: parse-area ( -- end start )
   SOURCE OVER + SWAP  >IN @ DUP var_source_length @ U> IF 2DROP DUP ELSE + THEN ;

\ Every control character counts as a space.
: skip-spaces ( end addr -- end addr' )
   BEGIN 2DUP <> WHILE DUP C@ 33 U< WHILE 1+ REPEAT THEN ;
: find-space ( end addr -- end addr' )
   BEGIN 2DUP <> WHILE DUP C@ 32 U> WHILE 1+ REPEAT THEN ;
: find-char ( end addr char -- end addr' )
   >R BEGIN 2DUP <> WHILE DUP C@ R@ <> WHILE 1+ REPEAT THEN RDROP ;
: parsed ( start end stop -- c-addr u )  \ moves the parse area past the delimiter at stop
   SWAP 1- OVER MIN 1+ var_source @ - >IN !  OVER - ;

: find-xchar ( end addr xchar -- end addr' )
   >R BEGIN 2DUP <> WHILE 2DUP TUCK - first-xchar SWAP R@ <> WHILE + REPEAT DROP THEN RDROP ;
: parse-to-xchar ( xchar "ccc<xchar>" -- c-addr u )
   >R parse-area TUCK R> find-xchar                         ( start end stop )
   2DUP <> IF 2DUP TUCK - first-xchar NIP 1- ELSE 0 THEN >R  parsed  R> >IN +! ;

\ Parses text up to a delimiter, or to the end of the line.
: PARSE ( xchar "ccc<xchar>" -- c-addr u )
   DUP $7F > IF parse-to-xchar EXIT THEN
   >R parse-area TUCK R> DUP 32 = IF DROP find-space ELSE find-char THEN parsed ;
\ Parses a name, skipping the spaces before it. Its length is 0 at the end of the line.
: PARSE-NAME ( "name" -- c-addr u )
   parse-area skip-spaces TUCK find-space parsed
   DUP IF 2DUP name-length !  var_source @ - name-offset ! THEN ;
: parse-line ( "ccc<eol>" -- c-addr u )  parse-area skip-spaces SWAP DUP parsed ;

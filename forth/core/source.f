\ Input sources. The current one is the frame of variables in core/state.f; those that it
\ interrupted wait on a stack.

256 CONSTANT max-sources
VARIABLE source-frames
VARIABLE source-depth
: nth-source ( n -- frame )  /source * source-frames @ + ;

: set-line ( c-addr u -- )
   var_source_length !  var_source !  >IN OFF  name-offset OFF  name-length OFF ;
: push-source ( -- )
   source-depth @ max-sources = IF S" sources nest more than 256 deep" -5 throw-about THEN
   hold-break
   var_source source-depth @ nth-source /source CMOVE  1 source-depth +!
   var_source library-list OVER - ERASE
   allow-break ;

\ Gives 0 for the console, -1 for a string, and else the file that is being interpreted.
: SOURCE-ID ( -- 0 | -1 | fileid )  source-identity @ ;
\ Reads the next line of the input source, if it has one.
: REFILL ( -- flag )  source-refill @ DUP IF EXECUTE THEN ;

\ Like PARSE-NAME, but goes on to the next lines. The length is 0 at the end of the source.
: parse-name-anywhere ( "name" -- c-addr u )
   BEGIN PARSE-NAME DUP 0= WHILE REFILL WHILE 2DROP REPEAT THEN ;

64 CONSTANT /block-line
: skip-line ( -- )
   BLK @ IF name-offset @ /block-line 1- OR 1+ ELSE var_source_length @ THEN >IN ! ;
: skip-past? ( char "ccc<char>" -- flag )  PARSE + SOURCE + <> ;
\ Ignores the rest of the line.
: \ ( "ccc<eol>" -- )  skip-line ; IMMEDIATE
VARIABLE at-prompt  \ a person types the outermost source, and a forgotten ) must not swallow it
: typed? ( -- flag )  SOURCE-ID 0= at-prompt @ AND BLK @ 0<> OR ;
\ Ignores the text up to a closing parenthesis, which in a file may be on a later line.
: ( ( "ccc<paren>" -- )
   BEGIN [CHAR] ) skip-past? typed? OR 0= WHILE REFILL 0= UNTIL THEN ; IMMEDIATE

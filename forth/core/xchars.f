\ The Extended-Character word set. An xchar is a Unicode code point, and is UTF-8 in memory.
\ A byte that is not UTF-8 is an xchar of its own to these words, so that they get through any text.

$10FFFF CONSTANT last-xchar
4 CONSTANT longest-xchar
: ?xchar ( xchar -- xchar )  DUP last-xchar U> IF S" there is no such code point" -77 throw-about THEN ;

\ Gives the number of bytes that an xchar takes.
: XC-SIZE ( xchar -- u )  trailing-bytes 1+ ;
\ Gives the number of bytes of the first xchar of a string.
: X-SIZE ( xc-addr u1 -- u2 )  DUP IF first-xchar THEN NIP ;
\ Fetches an xchar, and steps over it.
: XC@+ ( xc-addr1 -- xc-addr2 xchar )  DUP longest-xchar first-xchar ROT + SWAP ;
\ Steps over one xchar.
: XCHAR+ ( xc-addr1 -- xc-addr2 )  XC@+ DROP ;
\ Stores an xchar, and steps over it.
: XC!+ ( xchar xc-addr1 -- xc-addr2 )  SWAP ?xchar put-utf-8 ;
\ Stores an xchar in a buffer if it fits, and gives the rest of the buffer.
: XC!+? ( xchar xc-addr1 u1 -- xc-addr2 u2 flag )
   THIRD XC-SIZE 2DUP U< IF DROP ROT DROP FALSE ELSE - >R XC!+ R> TRUE THEN ;

: spelled ( xchar c-addr -- c-addr u )  TUCK XC!+ OVER - ;
\ Appends an xchar to data space.
: XC, ( xchar -- )  ?xchar HERE OVER XC-SIZE ALLOT XC!+ DROP ;
\ Prints an xchar.
: XEMIT ( xchar -- )  ?popped {: xchar | W^ bytes :}  xchar bytes spelled TYPE ;
\ Puts an xchar in front of the number's text.
: XHOLD ( xchar -- )  {: xchar | W^ bytes :}  xchar bytes spelled HOLDS ;

\ Where the last sequence of a string starts, be it whole or not.
: last-lead ( c-addr u -- c-addr' )
   OVER + 1-  TUCK 3 - UMAX SWAP  BEGIN 2DUP U< WHILE DUP C@ continuation? WHILE 1- REPEAT THEN NIP ;
\ Drops the first xchar of a string.
: +X/STRING ( xc-addr1 u1 -- xc-addr2 u2 )  2DUP X-SIZE /STRING ;
\ Drops the last xchar of a string.
: X\STRING- ( xc-addr u1 -- xc-addr u2 )
   DUP 0= ?EXIT  2DUP + >R  2DUP last-lead R> OVER -        ( xc-addr u1 lead size )
   TUCK X-SIZE OVER <> IF DROP 1 THEN - ;
\ Steps back over one xchar.
: XCHAR- ( xc-addr1 -- xc-addr2 )  longest-xchar - longest-xchar X\STRING- + ;
\ Drops the last xchar of a string if some of its bytes are missing.
: -TRAILING-GARBAGE ( xc-addr u1 -- xc-addr u2 )
   DUP 0= ?EXIT  2DUP + >R  2DUP last-lead R> OVER -        ( xc-addr u1 lead size )
   OVER C@ continuation? IF NIP - EXIT THEN
   SWAP C@ sequence-length OVER U> AND - ;

: complete-key ( byte -- xchar )
   {: C^ bytes :}  bytes C@ $C2 $F5 WITHIN IF
      bytes C@ sequence-length 1 DO KEY bytes I + C! LOOP
   THEN  bytes XC@+ NIP ;
\ Waits for a key, and gives its xchar without showing it.
: XKEY ( -- xchar )  KEY complete-key ;
\ True if the first byte of an xchar waits for XKEY.
: XKEY? ( -- flag )  KEY? ;
\ True if what EKEY gave is an xchar, or starts one, whose other bytes are then read.
: EKEY>XCHAR ( x -- x false | xchar true )  EKEY>CHAR DUP IF SWAP complete-key SWAP THEN ;

\ Gives the number of columns that a terminal takes for an xchar: 0, 1 or 2.
: XC-WIDTH ( xchar -- n )  DUP BL 127 WITHIN IF DROP 1 ELSE 1 host_char_width host  0 host-result THEN ;
\ Gives the number of columns that a terminal takes for a string.
: X-WIDTH ( xc-addr u -- n )
   0 >R BEGIN DUP 0> WHILE 2DUP first-xchar SWAP XC-WIDTH R> + >R /STRING REPEAT 2DROP R> ;

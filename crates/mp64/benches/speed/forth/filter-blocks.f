\ Copies standard input in capitals, a block at a time.

CREATE buffer 4096 ALLOT

: capitals ( c-addr u -- )
   BOUNDS ?DO  I C@ [CHAR] a - 26 U< IF  I C@ 32 - I C!  THEN  LOOP ;

: main ( -- )
   BEGIN  buffer 4096 STDIN READ-FILE THROW  ?DUP WHILE
      buffer SWAP 2DUP capitals TYPE
   REPEAT ;

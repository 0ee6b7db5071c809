\ Copies the lines of standard input that begin with an odd character.

CREATE buffer 4098 ALLOT

: main ( -- )
   BEGIN  buffer 4096 STDIN READ-LINE THROW WHILE
      buffer C@ 1 AND IF  buffer SWAP TYPE CR  ELSE DROP THEN
   REPEAT DROP ;

\ Prints a million numbers and five million characters.

: main ( -- )
   1000000 0 DO  I .  LOOP
   5000000 0 DO  I 63 AND 48 + EMIT  LOOP ;

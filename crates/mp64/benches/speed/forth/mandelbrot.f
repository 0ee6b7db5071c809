\ Counts the steps of a 600 by 600 picture of the Mandelbrot set.

: steps ( F: x y -- ) ( -- n )
   { F: x F: y }  0e 0e  255 0 DO                ( F: re im )
      FOVER FDUP F*  FOVER FDUP F*               ( F: re im re² im² )
      FOVER FOVER F+ 4e F> IF  FDROP FDROP FDROP FDROP  I UNLOOP EXIT  THEN
      F- x F+  FROT FROT F* F2* y F+
   LOOP  FDROP FDROP 255 ;

: main ( -- )
   0  600 0 DO  600 0 DO
      I S>F 200e F/ 2e F-  J S>F 200e F/ 1.5e F-  steps +
   LOOP LOOP . ;

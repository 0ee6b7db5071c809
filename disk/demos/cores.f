\ The Mandelbrot set in floating point, drawn by one core and then by all. Start the machine with
\ --cores 4, and run MANDELBROT-CORES.
REQUIRE gamekit.f
LIBRARY cores-demo

320 CONSTANT columns  240 CONSTANT lines  48 CONSTANT most-steps

: escape {: F: c.re F: c.im -- steps :}  \ 0 for a point of the set
   0e 0e {: F: re F: im :}
   most-steps 1 DO
      re re F* im im F* F- c.re F+  re im F* 2e F* c.im F+  TO im TO re
      re re F* im im F* F+ 4e F> IF I UNLOOP EXIT THEN
   LOOP 0 ;
: draw-line {: y -- :}
   columns 0 DO  I 225 - S>F 100e F/  y 120 - S>F 100e F/ escape  I y GFX-ADDR C!  LOOP ;

\ Neighboring lines cost about the same, so the cores get equal work by taking lines in turn.
1 VALUE team
: draw-share ( -- )  lines COREID DO I draw-line team +LOOP ;
: draw-with ( cores -- )
   TO team  team 1 ?DO ['] draw-share I CORE-RUN LOOP  draw-share  BARRIER ;

: timed ( cores -- )
   0 GFX-CLEAR  MS@ OVER draw-with MS@ SWAP -  SWAP DUP . 1 = IF ." core: " ELSE ." cores: " THEN . ." ms" CR ;
: MANDELBROT-CORES ( -- )
   columns lines 0 GFX-INIT  $000030 $FF9000 1 16 GFX-PAL-FADE  $FF9000 $FFFFFF 17 32 GFX-PAL-FADE
   1 timed  NCORES 1 > IF NCORES timed ELSE ." --cores 4 gives the machine more" CR THEN ;

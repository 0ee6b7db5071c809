\ A layer is drawn in two steps. Its visible tiles are laid side by side on a canvas, whole, so that
\ none needs clipping. The canvas has a mask and an image, and goes to the screen as one sprite.
REQUIRE places.f
REQUIRE ../../assembler.f
LIBRARY graphics

0 VALUE canvas                  \ from the heap
0 VALUE canvas-bytes
0 VALUE pitch                   \ from one of its rows to the next

: stretch-canvas {: w h -- :}  \ laying a tile may overrun it by one of the engine's
   w pixels /tile + TO pitch  pitch h * TO plane
   plane 2* canvas-bytes > IF
      canvas  0 TO canvas  0 TO canvas-bytes  discard-memory
      plane 2* ALLOCATE THROW TO canvas  plane 2* TO canvas-bytes
   THEN ;

: sheet-look ( -- x )  repaints @ 32 LSHIFT look + ;
: ready-sheet {: sheet -- :}
   sheet .ready-for @ sheet-look = ?EXIT
   sheet .flags @ sheet entries DO I @ ?DUP IF ready THEN CELL +LOOP
   sheet-look sheet .ready-for ! ;

: copy-tile ( from to -- )  TDST! TSRC0! TMOVBANK ;
: lay-tiles {: sheet to places count -- :}  \ from left to right, each over the overrun of the last
   sheet tile-size SWAP pixels 2DUP * {: rows bytes to-image :}
   count 0 DO
      places I 2* + W@ CELLS sheet entries + @ cutout  I bytes * to + {: mask corner :}
      bytes 0 DO
         mask I +  corner I +  rows 0 DO
            2DUP copy-tile  OVER to-image + OVER plane + copy-tile  pitch + SWAP bytes + SWAP
         LOOP 2DROP
      /tile +LOOP
   LOOP ;

\ The same for tiles of 8 rows of 8 bytes, in 57 cycles each.
ALSO ASSEMBLER
: lay-plane, ( register -- )  \ from R11 to R5, which moves by R7, and at last by the register
   8 0 DO  R0 R11 LDA,  R5 R0 STR,  R5 I 7 < IF R7 ELSE OVER THEN ADD,  LOOP DROP ;
PREVIOUS
CODE lay-cells ( entries to-image to-next pitch to places end -- )
   R4 POP,  R5 POP,  R7 POP,  R12 POP,  R9 POP,  R10 POP,
   BEGIN,
      R11 R4 LD.H,  R4 2 ADDI,  R11 3 LSLI,  R11 R10 ADD,  R11 R11 LDN,  R11 0 cutout ADDI,
      R9 lay-plane,  R12 lay-plane,
   R4 R1 CMP,  EQ UNTIL,
   R1 POP,
END-CODE
: lay-small-tiles {: sheet to places count -- :}
   sheet entries  plane pitch 7 * -  CELL plane - pitch 7 * -
   pitch to  places DUP count 2* + lay-cells ;

: way-to-lay ( sheet -- xt )
   tile-size 8 = SWAP pixels CELL = AND IF ['] lay-small-tiles ELSE ['] lay-tiles THEN ;
: cover {: start length size -- skipped first count :}  \ the tiles under a span of pixels
   start size /MOD  OVER length + size + 1- size / ;

\ Draws one layer of a map as GFX-MAP-DRAW does, even a hidden one.
: GFX-LAYER-DRAW ( map layer x y -- )
   ?screen {: map layer x y :}  map layer ?layer DROP
   x y map GFX-MAP-SIZE clip {: x' y' w h :}  w h MIN 0= ?EXIT
   map .sheet @ DUP tile-size {: sheet tile-w tile-h :}
   x' x - w tile-w cover {: dx column columns :}
   y' y - h tile-h cover {: dy row rows :}
   sheet ready-sheet  columns tile-w * rows tile-h * stretch-canvas
   map layer column row place-address  sheet way-to-lay {: places lay :}
   rows 0 DO
      sheet  I tile-h * pitch * canvas +  I map .columns @ * 2* places +  columns lay EXECUTE
   LOOP
   dy pitch * dx pixels + canvas +  pitch  x' y' address  w pixels h overlaying to-screen ;

\ Draws a map with its top left corner at x,y, so that negative values scroll it.
: GFX-MAP-DRAW ( map x y -- )
   {: map x y :}  map .layers @ 0 ?DO
      map .hidden @ I RSHIFT 1 AND 0= IF map I x y GFX-LAYER-DRAW THEN
   LOOP ;

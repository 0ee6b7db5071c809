\ Filled rectangles. A block is painted in upright strips, each as wide as one store or one tile.
\ The last strip overlaps its neighbour, so no width needs narrower stores to finish.
\ Only bitwise tile operations are used, which leave TMODE and ACC to the program.
LIBRARY graphics

64 CONSTANT /tile
CREATE brush  /tile ALLOT
0 VALUE ink                     \ a cell of pixels
0 VALUE strip-rows

: dab ( x addr -- x addr' )  2DUP ! CELL+ ;
: dip ( pattern -- )  \ after which TOR paints the tile at TDST
   brush dab dab dab dab dab dab dab !  brush DUP TSRC0! TSRC1! ;

: 3drop ( x1 x2 x3 -- )  2DROP DROP ;
: down ( step x addr -- step x addr+step )  THIRD + ;
: upright ( addr -- step x addr limit start )  stride ink ROT strip-rows 0 ;
: byte-strip ( addr -- )  upright DO 2DUP C! down LOOP 3drop ;
: half-strip ( addr -- )  upright DO 2DUP W! down LOOP 3drop ;
: word-strip ( addr -- )  upright DO 2DUP L! down LOOP 3drop ;
: cell-strip ( addr -- )  upright DO 2DUP ! down LOOP 3drop ;
: tile-down ( step addr -- step addr+step )  DUP TDST! TOR OVER + ;
: tiles ( step addr n -- )
   DUP >R 2 RSHIFT 0 ?DO tile-down tile-down tile-down tile-down LOOP
   R> 3 AND 0 ?DO tile-down LOOP 2DROP ;
: tile-strip ( addr -- )  stride SWAP strip-rows tiles ;
: tile-run ( addr bytes -- )  2DUP + /tile - TDST! TOR  /tile -ROT 6 RSHIFT tiles ;

: strip ( addr unit -- )
   DUP CELL U< IF
      DUP 1 = IF DROP byte-strip ELSE 2 = IF half-strip ELSE word-strip THEN THEN
   ELSE CELL = IF cell-strip ELSE tile-strip THEN THEN ;
: strip-width ( bytes -- unit )
   DUP /tile U< IF 1 63 ROT CLZ - LSHIFT CELL UMIN ELSE DROP /tile THEN ;
: strips ( addr bytes -- )
   DUP strip-width >R  OVER + R@ - SWAP
   BEGIN 2DUP U> WHILE DUP R@ strip R@ + REPEAT  DROP R> strip ;

: one-run? ( bytes -- flag )  stride = strip-rows 1 = OR ;
: paint ( addr bytes -- )
   DUP /tile U< IF strips EXIT THEN
   ink dip  DUP one-run? IF strip-rows * tile-run ELSE strips THEN ;
: rectangle ( color x y w h -- )
   clip  DUP 0= THIRD 0= OR IF 2DROP 3drop EXIT THEN
   TO strip-rows  pixels >R address SWAP pattern TO ink R> paint ;

\ Fills a rectangle.
: GFX-RECT ( color x y w h -- )  ?screen rectangle ;
\ Draws a line from x,y to the right.
: GFX-HLINE ( color x y length -- )  1 GFX-RECT ;
\ Draws a line from x,y downward.
: GFX-VLINE ( color x y length -- )  1 SWAP GFX-RECT ;
\ Fills the screen, or the clip rectangle if there is one.
: GFX-CLEAR ( color -- )  ?screen 0 0 width height rectangle ;
\ Draws the outermost pixels of a rectangle.
: GFX-BOX ( color x y w h -- )
   ?screen {: color x y w h :}  w h MIN 1 < IF EXIT THEN
   color x y w GFX-HLINE  color x y h + 1- w GFX-HLINE
   color x y h GFX-VLINE  color x w + 1- y h GFX-VLINE ;

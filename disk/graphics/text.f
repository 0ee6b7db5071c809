\ Text. A glyph that is wholly visible is drawn a cell of pixels at a time, through a mask.
LIBRARY graphics

\ For each size of pixel and each byte, the cell in which the byte's low bits fill a pixel each.
CREATE masks  3 256 * CELLS ALLOT
: mask-table ( pixel-shift -- a-addr )  256 CELLS * masks + ;
: make-masks {: table bits -- :}
   0 table !  256 1 DO
      table I 2/ CELLS + @ bits LSHIFT  I 1 AND DUP bits LSHIFT SWAP - OR  table I CELLS + !
   LOOP ;
0 mask-table 8 make-masks  1 mask-table 16 make-masks  2 mask-table 32 make-masks

: glyph ( char -- bits )  DUP BL U< IF DROP 0 ELSE BL - 95 UMIN CELLS GFX-FONT + @ THEN ;
: stamp-strip {: bits pattern addr -- :}
   pixel-shift mask-table stride {: table step :}
   addr bits BEGIN ?DUP WHILE
      2DUP 255 AND CELLS table + @  OVER @ TUCK pattern XOR AND XOR SWAP !
      8 RSHIFT SWAP step + SWAP
   REPEAT DROP ;
: stamp {: bits pattern addr -- :}
   1 pixels 0 DO  bits I 8 * pixel-shift RSHIFT RSHIFT  pattern  addr I CELLS +  stamp-strip  LOOP ;
: stamp-clipped {: bits x y color -- :}
   64 0 DO bits I RSHIFT 1 AND IF color  x I 7 AND +  y I 3 RSHIFT +  plot THEN LOOP ;
: character {: char x y color -- :}
   x y inside?  x 7 + y 7 + inside? AND
   IF char glyph color pattern x y address stamp ELSE char glyph x y color stamp-clipped THEN ;

\ Holds the text cursor's distance from the left edge, in pixels.
VARIABLE GFX-CX ( -- a-addr )
\ Holds the text cursor's distance from the top edge, in pixels.
VARIABLE GFX-CY ( -- a-addr )
\ Moves the text cursor.
: GFX-AT ( x y -- )  GFX-CY ! GFX-CX ! ;

\ Draws one character, 8 by 8 pixels, on whatever is there.
: GFX-CHAR ( char x y color -- )  ?screen character ;
\ Draws a string, and leaves the text cursor after it.
: GFX-TYPE ( addr len x y color -- )
   ?screen {: color :}  GFX-AT
   0 MAX BOUNDS ?DO I C@ GFX-CX @ GFX-CY @ color character  8 GFX-CX +! LOOP ;
\ Moves the text cursor to the start of the next line, scrolling if that does not fit.
: GFX-CR ( -- )
   ?screen  GFX-CY @ 8 span-end  bottom 8 -
   2DUP > IF TUCK - GFX-SCROLL-UP ELSE DROP THEN  left SWAP GFX-AT ;

\ Text at the cursor, which wraps and scrolls inside the clip rectangle, and large text.
REQUIRE ../graphics.f
LIBRARY graphics

10 CONSTANT line-feed

\ Draws a character at the text cursor, or on the next line if it does not fit or is a line feed.
: GFX-EMIT ( char color -- )
   ?screen {: char color :}  char line-feed = IF GFX-CR EXIT THEN
   GFX-CX @ right 8 - left MAX > IF GFX-CR THEN
   char GFX-CX @ GFX-CY @ color character  8 GFX-CX +! ;
\ Draws a string at the text cursor.
: GFX-PRINT ( addr len color -- )  ?screen {: color :}  0 MAX BOUNDS ?DO I C@ color GFX-EMIT LOOP ;
\ Draws a number and a space at the text cursor.
: GFX-. ( n color -- )  >R  DUP ABS 0 <# BL HOLD #S ROT SIGN #>  R> GFX-PRINT ;

: big-character {: char x y color size -- :}
   64 0 DO  char glyph I RSHIFT 1 AND IF
      color  I 7 AND size * x +  I 3 RSHIFT size * y +  size size rectangle
   THEN LOOP ;
\ Draws a string with each pixel of the font as a square of size by size.
: GFX-BANNER ( addr len x y color size -- )
   ?screen {: addr len x y color size :}
   len 0 MAX 0 ?DO addr I + C@  I 8 * size * x +  y color size big-character LOOP ;

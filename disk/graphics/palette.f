\ The palette of mode 0.
LIBRARY graphics

VARIABLE color-scheme           \ changes when sprites should choose their colors anew

CREATE cga
   $000000 , $0000AA , $00AA00 , $00AAAA , $AA0000 , $AA00AA , $AA5500 , $AAAAAA ,
   $555555 , $5555FF , $55FF55 , $55FFFF , $FF5555 , $FF55FF , $FFFF55 , $FFFFFF ,

: mix {: from to step steps -- rgb :}
   0  24 0 DO
      from I RSHIFT 255 AND steps step - *  to I RSHIFT 255 AND step * +  steps /  I LSHIFT OR
   8 +LOOP ;

\ Sets one palette entry, from components of 0 to 255.
: GFX-PAL-SET ( r g b index -- )  FB-PAL! ;
\ Gives the components of a palette entry.
: GFX-PAL@ ( index -- r g b )  palette@ unpack-rgb ;
\ Sets n entries, from the one at index on, to a fade between two colors written $RRGGBB.
: GFX-PAL-FADE ( rgb1 rgb2 index n -- )
   {: from to first n :}  n 0 MAX 0 ?DO from to I n 1- 1 MAX mix  first I + palette! LOOP ;
\ Sets the first 16 palette entries to the CGA colors.
: GFX-PAL-DEFAULT ( -- )  16 0 DO cga I CELLS + @ I palette! LOOP ;
\ Sets the whole palette to 256 grays, from black to white.
: GFX-PAL-GRAY ( -- )  256 0 DO I $010101 * I palette! LOOP ;

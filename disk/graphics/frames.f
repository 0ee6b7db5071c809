\ The parts of a game's loop: two frames, one shown while the other is drawn, and a key for each.
REQUIRE ../graphics.f
LIBRARY graphics

0 VALUE second-frame            \ from the heap

: shown ( -- addr )  fb_base fb-register @ ;
: frame-bytes ( -- u )  height 1- stride *  width pixels + ;
: renew-second-frame ( -- )
   second-frame DUP shown <> AND ?DUP IF FREE THROW THEN
   0 TO second-frame  frame-bytes ALLOCATE THROW TO second-frame ;

\ Sends drawing to a hidden copy of the screen, until GFX-SINGLE-BUFFER or GFX-INIT.
: GFX-DOUBLE-BUFFER ( -- )
   ?screen  frame shown = IF
      renew-second-frame  shown second-frame frame-bytes MOVE  second-frame TO frame
   THEN ;
\ Sends drawing to the frame that is shown.
: GFX-SINGLE-BUFFER ( -- )  ?screen shown TO frame ;
\ Waits for the next frame and shows what was drawn. Drawing goes on in the frame shown before.
: GFX-FLIP ( -- )  GFX-SYNC  shown  frame FB-BASE!  TO frame  fb-changed OFF ;

\ Gives the next key as EKEY does, or 0 at once if none was typed.
: GFX-KEY ( -- key | 0 )  EKEY? IF EKEY ELSE 0 THEN ;
\ True for Q and Escape.
: GFX-QUIT? ( key -- flag )  DUP 27 = SWAP BL OR [CHAR] q = OR ;

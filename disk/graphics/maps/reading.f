\ Layers that are written out in the source, as numbers or as characters.
REQUIRE places.f
LIBRARY graphics

: read-layer {: map xt -- :}  \ xt ( "place" -- n flips )
   map GFX-EMPTY-LAYER
   map DUP .layers @ 1- layer-places  map .columns @ map .rows @ * 2* BOUNDS DO
      map .sheet @ xt EXECUTE {: flips :}
      flips GFX-FLIP-D AND map .sheet @ tile-size <> AND ABORT" only square tiles take a d"
      flips place-for I W!
   2 +LOOP ;
: ?more ( flag -- )  0= ABORT" the layer ends before its last place" ;

: ?place ( flag -- )
   0= ABORT" a place is a tile's number with any of d, h and v behind it, or a dot" ;
: letter>flip ( char -- flips )  S" hvd" ROT SCAN NIP DUP ?place  8 SWAP RSHIFT ;
: parse-place ( "place" -- n flips )
   parse-name-anywhere DUP ?more {: text length :}
   text length S" ." STR= IF -1 0 EXIT THEN
   0 0 text length 9 MIN 10 accumulate DROP NIP  DUP text <> ?place  ( n letters )
   0 text length + ROT ?DO I C@ letter>flip OR LOOP ;
\ Adds a layer from the places that follow: each a tile's number and its flips, as in 12h, or a dot.
: GFX-LAYER ( map "places" -- )  ['] parse-place read-layer ;

CREATE legend  256 ALLOT
: layer-char ( "char" -- char )
   BEGIN BEGIN line-used-up? WHILE REFILL ?more REPEAT source-char DUP BL <= WHILE DROP REPEAT ;
: parse-symbol ( "char" -- n flips )
   layer-char DUP [CHAR] . = IF DROP -1 0 EXIT THEN
   legend COUNT ROT SCAN 0= ABORT" a place is a character of the legend, or a dot"
   legend 1+ - 0 ;
\ Adds a layer from the characters that follow: a dot is no tile, and the string's nth is tile n.
: GFX-TEXT-LAYER ( map c-addr u "places" -- )
   255 UMIN legend PLACE  ['] parse-symbol read-layer ;

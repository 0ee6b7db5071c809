\ What a map holds, and looking things up in it.
REQUIRE ../sheets.f
LIBRARY graphics

16 CONSTANT max-layers
8191 CONSTANT max-map-tiles

BEGIN-STRUCTURE /map
   FIELD: .sheet ( map -- a-addr )
   FIELD: .columns ( map -- a-addr )
   FIELD: .rows ( map -- a-addr )
   FIELD: .layers ( map -- a-addr )
   FIELD: .hidden ( map -- a-addr )             \ a bit for each layer
   FIELD: .first-object ( map -- a-addr )
   FIELD: .last-link ( map -- a-addr )
   max-layers CELLS +FIELD .places ( map -- a-addr )
END-STRUCTURE

\ Defines a map of so many tiles from a sheet. It has no layers yet.
: GFX-MAP ( sheet columns rows "name" -- )
   {: sheet columns rows :}
   columns 1- 4096 U< rows 1- 4096 U< AND 0= ABORT" a map is 1 to 4096 tiles wide and high"
   CREATE HERE /map zeros, {: map :}
   sheet map .sheet !  columns map .columns !  rows map .rows !  map .first-object map .last-link ! ;
\ Gives the width and the height of a map in pixels.
: GFX-MAP-SIZE ( map -- w h )
   {: map :}  map .sheet @ tile-size  SWAP map .columns @ *  SWAP map .rows @ * ;

\ A layer has 16 bits for each place, which count cells in the entries of the sheet:
\
\     15                  3   2   1   0
\    | the tile's number + 1 | D | V | H |       0 is an empty place
: place>tile ( place -- n )  3 RSHIFT 1- ;
: hole-tile ( sheet -- sprite )  tile-size new-sprite  DUP sources OVER area 4 * ERASE ;
: place-for {: sheet n flips -- place :}  \ and sees to it that the sheet has its sprite
   n -1 = IF 0 ELSE sheet n ?tile max-map-tiles S" tile" ?index 1+ 8 * flips + THEN {: place :}
   sheet entries place CELLS + {: slot :}
   slot @ 0= IF
      place IF sheet n GFX-TILE flips GFX-FLIPPED ELSE sheet hole-tile THEN slot !
      sheet .ready-for OFF
   THEN place ;

: ?layer ( map layer -- layer )  SWAP .layers @ S" layer" ?index ;
: layer-places ( map layer -- addr )  OVER SWAP ?layer CELLS + .places @ ;
: place-address {: map layer column row -- addr :}
   map layer layer-places  row map .columns @ * column + 2* + ;
: on-map? {: map column row -- flag :}  column map .columns @ U<  row map .rows @ U< AND ;

\ Adds a layer without tiles, in front of the others.
: GFX-EMPTY-LAYER ( map -- )
   {: map :}  map .layers @ max-layers = ABORT" a map has 16 layers at most"
   map .sheet @ -1 0 place-for DROP
   ALIGN HERE  map .columns @ map .rows @ * 2* zeros, ALIGN
   map .layers @ CELLS map .places + !  1 map .layers +! ;
\ Says whether GFX-MAP-DRAW draws a layer. It does at first; look-ups see it in any case.
: GFX-LAYER-SHOW ( flag map layer -- )
   {: shows map layer :}  1 map layer ?layer LSHIFT {: bit :}
   map .hidden @ bit OR  shows IF bit XOR THEN  map .hidden ! ;

\ Gives the number of the tile in a place, or -1 if that is empty or outside the map.
: GFX-TILE@ ( map layer column row -- n )
   {: map layer column row :}
   map column row on-map? IF map layer column row place-address W@ place>tile ELSE -1 THEN ;
\ Puts a tile in a place, unless that is outside the map; -1 empties it.
: GFX-TILE! ( n map layer column row -- )
   {: n map layer column row :}  map column row on-map? 0= ?EXIT
   map .sheet @ n 0 place-for  map layer column row place-address W! ;

: tiles-under {: start length size count -- first end :}
   start length 0 size count * clip-span  DUP 0= IF DROP DUP EXIT THEN
   OVER + size + 1- size /  SWAP size / SWAP ;
\ Gives the flags of all tiles, in any layer, that a rectangle of the map's pixels touches.
: GFX-MAP-HIT ( map x y w h -- flags )
   {: map x y w h :}  map .sheet @ {: sheet :}
   x w sheet .tile-width @ map .columns @ tiles-under {: first end :}
   0  y h sheet .tile-height @ map .rows @ tiles-under SWAP ?DO
      map .layers @ 0 ?DO
         map I first J place-address  end first - 2* BOUNDS ?DO
            sheet I W@ place>tile tile-flags @ OR
         2 +LOOP
      LOOP
   LOOP ;

\ An object is a link, four cells and a counted string.
\ Adds a rectangle with a name to a map, such as the place where something starts.
: GFX-OBJECT ( x y w h c-addr u map -- )
   {: x y w h name length map :}  length 255 U> ABORT" an object's name has 255 bytes at most"
   ALIGN HERE  0 , x , y , w , h ,  length C,  name HERE length DUP ALLOT MOVE ALIGN
   DUP map .last-link @ !  map .last-link ! ;
\ Runs xt ( x y w h c-addr u -- ) for each object of a map, oldest first.
: GFX-EACH-OBJECT ( map xt -- )
   {: xt :}  .first-object BEGIN @ ?DUP WHILE {: object :}
      5 1 DO object I CELLS + @ LOOP  object 5 CELLS + COUNT xt EXECUTE  object
   REPEAT ;

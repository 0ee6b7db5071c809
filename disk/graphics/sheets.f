\ Sprites that are made of other sprites: flipped, scaled, or cut from a sheet. Each is made in the
\ heap when it is first asked for, and kept, so it is drawn as quickly as any other.
REQUIRE sprites.f
LIBRARY graphics

: ?index {: n limit name length -- n :}
   n limit U< 0= IF
      begin-detail ." there is no " name length TYPE SPACE n .decimal  -24 end-detail THROW
   THEN n ;

: new-sprite {: w h -- sprite :}  w h sprite-bytes ALLOCATE THROW  w h THIRD set-up-sprite ;
: source-at {: sprite x y -- addr :}  y sprite .width @ * x + 4 * sprite sources + ;
: derive {: original w h parameter xt -- sprite :}  \ xt ( x y parameter original -- x' y' )
   w h new-sprite {: sprite :}
   h 0 DO w 0 DO
      original  I J parameter original xt EXECUTE source-at L@  sprite I J source-at L!
   LOOP LOOP sprite ;

\ A sprite's variants are a list of three cells each: the next, a key, and the variant.
: variant {: original w h key xt -- sprite :}
   original .variants BEGIN @ ?DUP WHILE DUP CELL+ @ key = IF 2 CELLS + @ EXIT THEN REPEAT
   original w h key xt derive  3 CELLS ALLOCATE THROW {: sprite entry :}
   original .variants @ entry !  key entry CELL+ !  sprite entry 2 CELLS + !
   entry original .variants !  sprite ;

\ For GFX-FLIPPED: exchanges left and right.
1 CONSTANT GFX-FLIP-H ( -- flips )
\ For GFX-FLIPPED: exchanges top and bottom.
2 CONSTANT GFX-FLIP-V ( -- flips )
\ For GFX-FLIPPED: exchanges rows and columns, before the other two.
4 CONSTANT GFX-FLIP-D ( -- flips )

: ?swap ( x1 x2 flips -- x1 x2 | x2 x1 )  GFX-FLIP-D AND IF SWAP THEN ;
: unflip {: x y flips original -- x' y' :}
   original GFX-SIZE flips ?swap {: w h :}
   flips GFX-FLIP-H AND IF w 1- x - ELSE x THEN
   flips GFX-FLIP-V AND IF h 1- y - ELSE y THEN  flips ?swap ;
\ Gives a sprite's mirror image; flips is 0 or a sum of GFX-FLIP-H, GFX-FLIP-V and GFX-FLIP-D.
: GFX-FLIPPED ( sprite flips -- sprite' )
   8 S" flip" ?index {: flips :}  flips 0= ?EXIT
   DUP GFX-SIZE flips ?swap flips ['] unflip variant ;

: unscale ( x y key original -- x' y' )  DROP NEGATE TUCK / -ROT / SWAP ;
\ Gives a sprite with each pixel as a square of n by n.
: GFX-SCALED ( sprite n -- sprite' )
   0 fb_max_side 1+ clamp {: n :}  n 1 = ?EXIT
   DUP GFX-SIZE n * SWAP n * SWAP  n NEGATE ['] unscale variant ;

\ The fields of a sheet are followed by an entry for no tile, and then one for each tile.
BEGIN-STRUCTURE /sheet
   FIELD: .art ( sheet -- a-addr )
   FIELD: .tile-width ( sheet -- a-addr )
   FIELD: .tile-height ( sheet -- a-addr )
   FIELD: .tiles ( sheet -- a-addr )
   FIELD: .ready-for ( sheet -- a-addr )        \ see maps.f
   FIELD: .flags ( sheet -- a-addr )            \ the address of a cell for each entry
END-STRUCTURE
\ An entry has a cell for each way to flip the tile: its sprite, or 0 until that is needed.
8 CELLS CONSTANT /entry
: entries ( sheet -- a-addr )  /sheet + ;
: tile-size ( sheet -- w h )  DUP .tile-width @ SWAP .tile-height @ ;
: ?tile ( sheet n -- n )  SWAP .tiles @ S" tile" ?index ;
: zeros, ( u -- )  HERE OVER ALLOT SWAP ERASE ;

\ Defines a sheet: a sprite cut into tiles of w by h, which count from 0 along its rows.
: GFX-SHEET ( sprite w h "name" -- )
   {: art w h :}  w 1- art .width @ U< h 1- art .height @ U< AND 0=
   ABORT" a sheet's tiles are at least a pixel, and no larger than its sprite"
   art .width @ w /  art .height @ h / * {: tiles :}
   CREATE art , w , h , tiles , 0 ,  HERE CELL+ tiles 1+ /entry * + ,
   tiles 1+ /entry CELL+ * zeros, ;

: uncut {: x y corner original -- x' y' :}  corner $FFFF AND x +  corner 16 RSHIFT y + ;
: cut-tile {: sheet n -- sprite :}
   sheet tile-size {: w h :}  n  sheet .art @ .width @ w /  /MOD {: column row :}
   sheet .art @ w h  row h * 16 LSHIFT column w * +  ['] uncut derive ;
\ Gives a tile of a sheet as a sprite.
: GFX-TILE ( sheet n -- sprite )
   {: sheet n :}  sheet n ?tile 1+ /entry * sheet entries + {: entry :}
   entry @ 0= IF sheet n cut-tile entry !  sheet .ready-for OFF THEN  entry @ ;

: tile-flags ( sheet n -- a-addr )  1+ CELLS SWAP .flags @ + ;
\ Sets the flags of a tile, whose bits mean what the program likes. GFX-MAP-HIT looks them up.
: GFX-FLAGS! ( flags sheet n -- )  OVER SWAP ?tile tile-flags ! ;
\ Gives the flags of a tile, or 0 for -1, which is no tile.
: GFX-FLAGS@ ( sheet n -- flags )  DUP -1 <> IF OVER SWAP ?tile THEN tile-flags @ ;

: has-color? {: rgb first end -- flag :}
   end first ?DO I palette@ rgb = IF TRUE UNLOOP EXIT THEN LOOP FALSE ;
\ Puts a sprite's RGB colors in the palette from an index on, as far as they fit.
: GFX-PAL-TAKE ( sprite index -- next-index )
   0 256 clamp DUP 0 {: sprite first next latest :}
   sprite sources sprite area 4 * BOUNDS DO
      I L@ by-rgb AND 0<>  I L@ latest <> AND  next 256 < AND IF
         I L@ TO latest  latest by-rgb XOR {: rgb :}
         rgb first next has-color? 0= IF rgb next palette!  1 +TO next THEN
      THEN
   4 +LOOP  1 color-scheme +!  next ;

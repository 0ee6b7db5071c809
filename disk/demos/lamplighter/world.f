\ The land of the level in hand, the camera that looks at it, and sparks.
REQUIRE levels.f
LIBRARY lamplighter

0 VALUE level#
0 VALUE clock                   \ frames since the run began
0 VALUE score
0 VALUE camera                  \ the x of the screen's left edge
: plan ( -- level )  levels level# CELLS + @ ;

0 CONSTANT earth  1 CONSTANT grass  2 CONSTANT plank  3 CONSTANT thorns  4 CONSTANT flowers
1 CONSTANT solid  2 CONSTANT floor  4 CONSTANT sharp
solid floor OR land earth GFX-FLAGS!   floor land plank  GFX-FLAGS!
solid floor OR land grass GFX-FLAGS!   sharp land thorns GFX-FLAGS!

land columns rows GFX-MAP world   world GFX-EMPTY-LAYER
world GFX-MAP-SIZE CONSTANT world-height CONSTANT world-width
: touches? {: x y w h flags -- flag :}  world x y w h GFX-MAP-HIT flags AND 0<> ;

: buried? {: column row -- flag :}  plan column row 1- 0 MAX plan@ [CHAR] # = ;
: tile-for {: column row -- tile :}
   plan column row plan@ CASE
      [CHAR] # OF column row buried? IF earth ELSE grass THEN ENDOF
      [CHAR] - OF plank ENDOF
      [CHAR] ^ OF thorns ENDOF
      [CHAR] " OF flowers ENDOF
      -1 SWAP
   ENDCASE ;
: build-world ( -- )  rows 0 DO columns 0 DO I J tile-for world 0 I J GFX-TILE! LOOP LOOP ;

: clamp ( n low high -- n' )  >R MAX R> MIN ;
: aim ( x -- camera )  160 -  0 world-width 320 - clamp ;
: follow ( x -- )  aim camera - 8 / +TO camera ;
: show ( sprite x y -- )  SWAP camera - SWAP GFX-DRAW ;
: turned ( sprite direction -- sprite' )  0< GFX-FLIP-H AND GFX-FLIPPED ;

\ A spark's place and speed are in sixteenths of a pixel. The oldest makes way for a new one.
BEGIN-STRUCTURE /spark
   2FIELD: .place ( spark -- a-addr )
   2FIELD: .speed ( spark -- a-addr )
   FIELD: .color ( spark -- a-addr )
   FIELD: .life ( spark -- a-addr )
END-STRUCTURE
48 CONSTANT #sparks
CREATE sparks  #sparks /spark * ALLOT
0 VALUE oldest
: spark ( n -- spark )  /spark * sparks + ;
: quench ( -- )  sparks #sparks /spark * ERASE ;

: scatter ( -- speed )  65 GFX-RANDOM 32 - ;
: burst {: x y color count -- :}
   count 0 DO
      oldest spark {: it :}  oldest 1+ #sparks MOD TO oldest
      x 16 * y 16 * it .place 2!  scatter scatter 16 - it .speed 2!
      color it .color !  12 GFX-RANDOM 14 + it .life !
   LOOP ;
: drift {: it -- :}
   it .speed 2@ 2 + {: dx dy :}  dx dy it .speed 2!
   it .place 2@ dy + SWAP dx + SWAP it .place 2!  -1 it .life +! ;
: draw-spark {: it -- :}  it .color @  it .place 2@ 16 / SWAP 16 / camera - SWAP  2 2 GFX-RECT ;
: each-spark {: xt -- :}  #sparks 0 DO I spark .life @ IF I spark xt EXECUTE THEN LOOP ;

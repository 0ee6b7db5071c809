\ All that the lamplighter meets. A kind of thing is two words: what it does in a frame, and how it
\ is drawn. Both work on the thing that is `it`.
REQUIRE hero.f
LIBRARY lamplighter

BEGIN-STRUCTURE /thing
   FIELD: .kind ( thing -- a-addr )             \ 0 once it is gone
   FIELD: .x ( thing -- a-addr )
   FIELD: .y ( thing -- a-addr )
   FIELD: .state ( thing -- a-addr )            \ 0 at first
END-STRUCTURE
64 CONSTANT max-things
CREATE cast  max-things /thing * ALLOT
0 VALUE #things
0 VALUE it

: kind ( act-xt draw-xt "name" -- )  CREATE , , ;
: each-thing {: xt -- :}
   #things 0 ?DO cast I /thing * + TO it  it .kind @ ?DUP IF xt EXECUTE THEN LOOP ;
: move-things ( -- )  [: CELL+ PERFORM ;] each-thing ;
: draw-things ( -- )  ['] PERFORM each-thing ;

: corner ( -- x y )  it .x @ it .y @ ;
: middle ( -- x y )  corner 8 + SWAP 8 + SWAP ;
: state ( -- n )  it .state @ ;
: vanish ( -- )  it .kind OFF ;
: near? {: across upright -- flag :}
   center middle ROT - ABS upright <  -ROT - ABS across < AND  gone @ 0= AND ;
: picture {: n rise -- :}  things n GFX-TILE corner rise - show ;
: flicker ( frames -- 0|1 )  clock it .x @ + SWAP / 1 AND ;

\ Fireflies that are caught in quick succession are worth more and more.
0 VALUE streak  0 VALUE caught-at
: catch-firefly ( -- )
   clock caught-at - 60 U< IF streak 1+ 5 MIN ELSE 0 THEN TO streak  clock TO caught-at
   streak 1+ 20 * +TO score  streak twinkle  middle yellow 6 burst  vanish ;
:NONAME ( -- )  13 15 near? IF catch-firefly THEN ;
:NONAME ( -- )  2 6 flicker +  clock 6 / it .x @ block / + 8 MOD 4 - ABS 3 -  picture ;
kind firefly

\ A beetle's state is true while it walks to the right.
: heading ( -- -1|1 )  state IF 1 ELSE -1 THEN ;
: way-ahead? ( -- flag )
   middle SWAP heading 8 * + SWAP {: x y :}
   x y 1 1 solid sharp OR touches? 0=  x y 8 + 1 1 floor touches?  AND ;
: crawl ( -- )  way-ahead? IF heading it .x +! ELSE state 0= it .state ! THEN ;
: stomp ( -- )  100 +TO score  crunch PLAY-TUNE  middle violet 12 burst  80 bounce  vanish ;
:NONAME ( -- )
   clock 1 AND IF crawl THEN
   11 12 near? IF dy 0> standing? 0= AND IF stomp ELSE perish THEN THEN ;
:NONAME ( -- )  things 8 flicker GFX-TILE heading turned corner show ;
kind beetle

\ A mushroom's state counts the frames for which it stays squashed.
:NONAME ( -- )
   it .state run-down
   12 10 near? dy 0>= AND IF 142 bounce  30 bouncing !  boing PLAY-TUNE  8 it .state ! THEN ;
:NONAME ( -- )  state IF 5 ELSE 4 THEN 0 picture ;
kind mushroom

: kindle ( -- )  it .state ON  100 +TO score  middle block - orange 16 burst ;
: reached? ( -- flag )  12 96 near? state 0= AND ;
: on-a-post ( n -- )  block picture  11 0 picture ;
:NONAME ( -- )  reached? IF kindle  chime PLAY-TUNE  corner settle THEN ;
:NONAME ( -- )  state IF 7 ELSE 6 THEN on-a-post ;
kind lantern

FALSE VALUE beacon-lit?
:NONAME ( -- )  reached? IF kindle  fanfare PLAY-TUNE  TRUE TO beacon-lit? THEN ;
:NONAME ( -- )  state IF 9 6 flicker + ELSE 8 THEN on-a-post ;
kind beacon

: add-thing {: x y kind -- :}
   #things max-things = ABORT" a level has 64 things at most"
   cast #things /thing * + TO it  1 +TO #things
   kind it .kind !  x it .x !  y it .y !  it .state OFF ;
: populate ( x y char -- )
   CASE
      [CHAR] @ OF settle ENDOF
      [CHAR] * OF firefly add-thing ENDOF
      [CHAR] b OF beetle add-thing ENDOF
      [CHAR] m OF mushroom add-thing ENDOF
      [CHAR] l OF lantern add-thing ENDOF
      [CHAR] B OF beacon add-thing ENDOF
      NIP NIP
   ENDCASE ;
: place-things ( -- )
   0 TO #things  FALSE TO beacon-lit?  -999 TO caught-at
   rows 0 DO columns 0 DO I block * J block * plan I J plan@ populate LOOP LOOP ;

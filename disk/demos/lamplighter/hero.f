\ The lamplighter: running, jumping, and kicking off walls.
REQUIRE input.f
REQUIRE world.f
REQUIRE music.f
LIBRARY lamplighter

10 CONSTANT hero-width  14 CONSTANT hero-height

\ Speeds are in sixteenths of a pixel a frame, and y grows downward.
40 CONSTANT top-speed   5 CONSTANT grip        5 CONSTANT gravity
92 CONSTANT jump-speed  96 CONSTANT top-fall  20 CONSTANT top-slide

0 VALUE x  0 VALUE y  0 VALUE dx  0 VALUE dy  1 VALUE facing
VARIABLE x-rest  VARIABLE y-rest                \ sixteenths that have yet to make a pixel
2VARIABLE home                                  \ where she comes back after a mishap

\ These count frames down to 0. The first two forgive a jump that comes a little late or early.
VARIABLE grounded
VARIABLE eager
VARIABLE kicking                \ she cannot steer
VARIABLE bouncing               \ letting go of the button does not cut the jump short
VARIABLE gone
: run-down ( a-addr -- )  DUP @ 1- 0 MAX SWAP ! ;

: center ( -- x y )  x hero-width 2/ +  y hero-height 2/ + ;
: feet ( -- y )  y hero-height + ;
: go-home ( -- )
   home 2@ TO y TO x  0 TO dx  0 TO dy  1 TO facing
   x-rest OFF  y-rest OFF  eager OFF  kicking OFF  gone OFF ;
: settle ( x y -- )  block hero-height - +  SWAP 3 + SWAP  home 2! ;  \ in the block that is there
: perish ( -- )  center 230 MIN red 24 burst  ouch PLAY-TUNE  40 gone ! ;
: bounce ( speed -- )  NEGATE TO dy  grounded OFF  12 bouncing ! ;

: wall? {: direction -- flag :}  x direction + y hero-width hero-height solid touches? ;
: edge? ( direction -- flag )  x +  0 world-width hero-width - WITHIN 0= ;
: ceiling? ( -- flag )  x y 1- hero-width 1 solid touches? ;
: standing? ( -- flag )  feet block MOD 0=  x feet hero-width 1 floor touches?  AND ;
: hurt? ( -- flag )  x 2 + y 4 + 6 2 sharp touches?  y world-height >  OR ;

: steering ( -- -1|0|1 )  B-LEFT 0 BUTTON?  B-RIGHT 0 BUTTON? - ;
: clinging? ( -- flag )  standing? 0=  steering 0<> AND  steering wall? AND ;
: steer ( -- )
   kicking @ ?EXIT
   steering top-speed * dx -  grip NEGATE grip clamp +TO dx
   steering ?DUP IF TO facing THEN ;

: leap ( -- )  jump-speed NEGATE TO dy  grounded OFF  eager OFF  hop PLAY-TUNE ;
: kick ( direction -- )  DUP TO facing  top-speed * TO dx  9 kicking !  center mist 3 burst  leap ;
: jump ( -- )
   B-A 0 BUTTON-PRESSED? IF 6 eager ! THEN   standing? dy 0>= AND IF 6 grounded ! THEN
   eager @ 0= ?EXIT
   grounded @ IF leap EXIT THEN
   3 wall? IF -1 kick EXIT THEN
   -3 wall? IF 1 kick THEN ;
: cut-short? ( -- flag )  dy 0<  B-A 0 BUTTON? 0= AND  bouncing @ 0= AND ;
: fall ( -- )
   cut-short? IF gravity 3 * ELSE gravity THEN dy +
   clinging? IF top-slide ELSE top-fall THEN MIN TO dy ;

\ She moves a pixel at a time, so no speed takes her through anything.
: whole-pixels {: speed rest -- n :}  rest @ speed + 16 /MOD SWAP rest ! ;
: move-across ( -- )
   dx x-rest whole-pixels ABS 0 ?DO
      dx SGN wall? dx SGN edge? OR IF 0 TO dx LEAVE THEN  dx SGN +TO x
   LOOP ;
: move-upright ( -- )
   dy y-rest whole-pixels ABS 0 ?DO
      dy 0< IF ceiling? ELSE standing? THEN IF 0 TO dy LEAVE THEN  dy SGN +TO y
   LOOP ;

: move-hero ( -- )
   gone @ IF gone run-down  gone @ 0= IF go-home THEN EXIT THEN
   grounded run-down  eager run-down  kicking run-down  bouncing run-down
   steer fall jump  move-across move-upright  hurt? IF perish THEN ;

0 CONSTANT stands  1 CONSTANT runs  3 CONSTANT leaps  4 CONSTANT clings  5 CONSTANT haunts
: pose ( -- n )
   clinging? IF clings EXIT THEN   standing? 0= IF leaps EXIT THEN
   dx IF clock 5 / 1 AND runs + ELSE stands THEN ;
: show-figure {: pose direction x y -- :}  poses pose GFX-TILE direction turned  x 3 - y 2 - show ;
: draw-hero ( -- )  gone @ 0= IF pose facing x y show-figure THEN ;

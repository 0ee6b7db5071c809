\ The lamplighter: a simple player gets through the whole game, and its ghost runs in the next.
REQUIRE demos/lamplighter.f
LIBRARY lamplighter

: hold ( flag button -- )  SWAP IF 0 HOLD-BUTTON ELSE 0 RELEASE-BUTTON THEN ;
: frame ( -- )  1 WAIT-FRAMES tick ;  \ without drawing, which takes most of the time
: look ( -- )  draw GFX-FLIP ;

\ It runs to the right, jumps at whatever is ahead, and follows its kicks off walls.
: beetle-ahead? ( -- flag )
   FALSE [: beetle = it .x @ x - 16 40 WITHIN AND it .y @ y - ABS 8 < AND OR ;] each-thing ;
: danger? ( -- flag )
   x 8 + feet 1 8 floor touches? 0=  x 14 + y 8 24 sharp touches? OR
   12 wall? OR  beetle-ahead? OR ;
: in-shaft? ( -- flag )  x facing 44 * - y 16 - hero-width 1 solid touches? ;
: wants-jump? ( -- flag )
   standing? IF danger? ELSE facing 2* wall? in-shaft? AND dy -30 > AND THEN  B-A 0 BUTTON? 0= AND ;
: keeps-rising? ( -- flag )  \ not always, or it would repeat a mistake for ever
   dy -20 <  B-A 0 BUTTON? AND  24 GFX-RANDOM 0<> in-shaft? OR AND ;
: decide ( -- )
   standing? facing 0> OR  DUP B-RIGHT hold  0= B-LEFT hold
   wants-jump?  keeps-rising? OR  B-A hold ;
: play-for ( frames -- )  0 DO decide frame LOOP ;
: play-until {: xt -- :}  night 0 DO xt EXECUTE IF LEAVE THEN decide frame LOOP ;
: over? ( -- flag )  ACTION-OF play ['] await-start = ;

open-game look SNAPSHOT title
TRUE B-START hold frame FALSE B-START hold
215 play-for look SNAPSHOT dusk
:NONAME level# 1 = x 490 > AND y 120 < AND ; play-until look SNAPSHOT midnight
:NONAME level# 2 = x 1100 > AND ; play-until look SNAPSHOT daybreak
' over? play-until look SNAPSHOT result
T{ over? record? -> TRUE TRUE }T

TESTING the best run is saved, and its ghost runs ahead
score open-game T{ best = -> TRUE }T
TRUE B-START hold frame FALSE B-START hold  FALSE B-RIGHT hold  FALSE B-A hold
:NONAME 40 0 DO frame LOOP ; EXECUTE look SNAPSHOT ghost

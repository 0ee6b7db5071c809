\ A platform game: light three beacons before the night is over, and race the ghost of your best run.
\ Run LAMPLIGHTER. The arrows run, Z jumps, also off walls, Enter starts again, and Escape quits.
REQUIRE lamplighter/things.f
REQUIRE lamplighter/record.f
REQUIRE lamplighter/scenery.f
LIBRARY lamplighter

\ The game is always in one scene, which has a word to play a frame and a word to draw it.
DEFER play  DEFER draw
0 VALUE age                     \ frames since the scene began
: scene ( play-xt draw-xt -- )  IS draw  IS play  0 TO age ;

: enter-level ( n -- )  TO level#  paint-sky build-world place-things quench go-home  x aim TO camera ;
: draw-level ( -- )
   draw-scenery  world camera NEGATE 0 GFX-MAP-DRAW
   draw-things draw-ghost draw-hero  ['] draw-spark each-spark ;
: draw-race ( -- )
   draw-level  score S" Score " figure 6 5 white label
   night clock - 0 MAX seconds 140 5 yellow label  best S" Best " figure 234 5 mist label ;

DEFER start-run

0 VALUE bonus  FALSE VALUE record?
: await-start ( -- )
   ['] drift each-spark  age 30 >  B-A 0 BUTTON-PRESSED? AND IF start-run THEN ;
: invite ( y -- )  age 32 AND IF DROP ELSE S" Press Z to run" ROT white caption THEN ;
: draw-result ( -- )
   draw-level  record? IF S" NEW BEST!" ELSE S" ALL LIT" THEN 30 yellow headline
   ink 80 64 160 62 GFX-RECT
   bonus S" Time bonus " figure 72 mist caption
   score S" Score " figure 84 white caption
   unsaved? IF S" It cannot be saved" ELSE best S" Best " figure THEN 96 mist caption  112 invite ;
: finish-run ( -- )
   night clock - 0 MAX 2/ TO bonus  bonus +TO score
   score best > TO record?  record? IF keep-best THEN
   lullaby LOOP-TUNE  ['] await-start ['] draw-result scene ;

DEFER race
: resume ( -- )  ['] race ['] draw-race scene ;
: next-level ( -- )  level# 1+ #levels = IF finish-run ELSE level# 1+ enter-level resume THEN ;
: celebrate ( -- )
   age 8 MOD 0= IF center 40 - age 8 AND IF yellow ELSE orange THEN 12 burst THEN
   ['] drift each-spark  age 75 = IF next-level THEN ;
:NONAME ( -- )
   1 +TO clock  move-hero move-things  ['] drift each-spark  note-step  x facing 24 * + follow
   beacon-lit? IF ['] celebrate ['] draw-race scene THEN ;
IS race

: new-night ( -- )  0 TO clock  0 TO score  forget-steps  0 enter-level ;
:NONAME ( -- )  new-night  theme LOOP-TUNE  resume ;
IS start-run

: draw-title ( -- )
   draw-level  S" LAMPLIGHTER" 28 yellow headline
   S" Light three beacons before sunrise" 64 white caption
   S" Arrows run. Z jumps, off walls too" 78 mist caption
   best IF best S" Race your ghost to beat " figure 92 mist caption THEN  116 invite ;
: open-game ( -- )
   320 240 0 GFX-INIT mix-paints GFX-DOUBLE-BUFFER  recall-best new-night
   lullaby LOOP-TUNE  ['] await-start ['] draw-title scene ;

: tick ( -- )  1 +TO age  B-START 0 BUTTON-PRESSED? IF start-run THEN  play ;
: frames ( -- )  BEGIN draw GFX-FLIP tick GFX-KEY GFX-QUIT? UNTIL ;
: LAMPLIGHTER ( -- )  open-game  ['] frames CATCH  SILENCE GFX-SINGLE-BUFFER  THROW ;

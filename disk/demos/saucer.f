\ A game for one key: fly through the gaps. Run SAUCER; Space climbs, and Q quits.
REQUIRE gamekit.f
REQUIRE sound.f
LIBRARY saucer

20 12 GFX-SPRITE ship
   ........BBBB........
   ......BBFFBBB3......
   .....BBFBAABB33.....
   .....BBBA0A0B33.....
   ....7BBBAAAAB337....
   ..77FFFFFFFF777777..
   .7FFF77777777777788.
   77E777E777E777E778E8
   .888888888888888888.
   ...88888888888888...
   ......8......8......
   .....88......88.....
8 6 GFX-SPRITE flame
   CEFFFFEC
   CEEFFEEC
   .CEFFEC.
   .CEEEEC.
   ..CEEC..
   ...CC...

TUNE hum     0 voice  triangle 45 volume  0 0 100 0 envelope  160 ms  A2>C3 C3>A2  END-TUNE
TUNE thrust  1 voice  noise 35 volume  10 0 100 130 envelope  170 ms  C4>C6  END-TUNE
TUNE ding    2 voice  35 volume  60 ms  1 80 50 40 envelope  E6 B6 -  END-TUNE
TUNE crash   1 voice  noise 90 volume  0 0 100 650 envelope  700 ms  C6>C1  END-TUNE

60 CONSTANT ship-x  220 CONSTANT ground
32 CONSTANT thickness  72 CONSTANT gap  130 CONSTANT spacing
16 CONSTANT sky  60 CONSTANT hills  64 CONSTANT metal      \ runs of palette entries

0 VALUE altitude  0 VALUE speed                             \ downward, in sixteenths of a pixel
0 VALUE distance  0 VALUE best  FALSE VALUE flying?

: ship-y ( -- y )  altitude 16 / ;
: gate-x ( n -- x )  spacing * 340 + distance - ;
: gate-y ( n -- y )  DUP 7 + * 37 * 90 MOD 28 + ;           \ the top of its gap
\ The gates passed, which is also the number of the next.
: score ( -- n )  ship-x thickness - 0 gate-x - spacing + spacing / 0 MAX ;

: crashed? ( -- flag )
   score gate-x ship-x 18 + <  ship-y score gate-y - gap 11 - U< 0= AND
   ship-y 0 ground 12 - WITHIN 0= OR ;
: new-game ( -- )  110 16 * TO altitude  0 TO speed  0 TO distance ;
: take-off ( -- )  new-game  TRUE TO flying?  hum LOOP-TUNE ;
: come-down ( -- )  FALSE TO flying?  STOP-TUNE  crash PLAY-TUNE ;
: climb ( -- )  flying? 0= IF take-off THEN  -44 TO speed  thrust PLAY-TUNE ;
: fly ( -- )
   speed 2 + TO speed  altitude speed + TO altitude
   score  distance 2 + TO distance  score < IF ding PLAY-TUNE THEN
   score best MAX TO best  crashed? IF come-down THEN ;

: ridge {: color height slowness -- :}
   5 0 DO  I 110 *  distance slowness / 110 MOD - slowness 9 * - {: x :}
      color  x 80 - ground  x ground height -  x 80 + ground  GFX-TRIANGLE
   LOOP ;
: scenery ( -- )
   44 0 DO sky I +  0 I 5 * 320 5 GFX-RECT LOOP  15 250 44 14 GFX-DISC
   hills 90 8 ridge  hills 1+ 50 4 ridge  hills 3 + 0 ground 320 20 GFX-RECT ;
: pillar {: x y h -- :}
   8 0 DO metal I +  x I 4 * + y 4 h GFX-RECT LOOP  0 x y thickness h GFX-BOX ;
: gate {: n -- :}  n gate-x -1 n gate-y 1+ pillar  n gate-x n gate-y gap + ground OVER - 1+ pillar ;
: player ( -- )
   ship ship-x ship-y GFX-DRAW  speed 0< IF flame ship-x 6 + ship-y 10 + GFX-DRAW THEN ;
: scores ( -- )
   8 227 GFX-AT  S" Score " 7 GFX-PRINT score 15 GFX-.
   240 227 GFX-AT  S" Best " 7 GFX-PRINT best 14 GFX-. ;
: invitation ( -- )
   S" SAUCER" 2DUP 90 62 0 3 GFX-BANNER  88 60 14 3 GFX-BANNER
   S" Space to fly, Q to quit" 68 92 15 GFX-TYPE ;
: draw ( -- )
   scenery  score 4 + score 1- 0 MAX DO I gate LOOP  player scores  flying? 0= IF invitation THEN ;

: colors ( -- )
   $101040 $E07870 sky 44 GFX-PAL-FADE  $684880 $101028 hills 4 GFX-PAL-FADE
   $90F0D0 $105060 metal 8 GFX-PAL-FADE ;

: frames ( -- )
   BEGIN  draw GFX-FLIP  GFX-KEY DUP BL = IF climb THEN  flying? IF fly THEN  GFX-QUIT? UNTIL ;
: SAUCER ( -- )
   320 240 0 GFX-INIT colors GFX-DOUBLE-BUFFER  new-game  FALSE TO flying?
   ['] frames CATCH  STOP-TUNE GFX-SINGLE-BUFFER  THROW ;

\ The cooperative tasks of tasks.f.

REQUIRE tasks.f
VARIABLE trail
: step ( n -- )  trail @ 10 * + trail ! ;
: trail@ ( -- n )  trail @  trail OFF ;
TASK one  TASK two

TESTING that tasks take turns, each on its own stacks
: thrice {: n -- :}  n S>F  3 0 DO n PAUSE  FDUP F>S OVER = AND step LOOP FDROP ;
T{ :NONAME 1 thrice ; one INITIATE  :NONAME 2 thrice ; two INITIATE  3 thrice  one JOIN two JOIN  trail@ -> 312312312 }T
T{ 7 8 :NONAME DEPTH FDEPTH + 1+ step  1 2 3 ; one INITIATE  one ACTIVE? PAUSE one ACTIVE?  trail@ -> 7 8 TRUE FALSE 1 }T
: start ( -- )  1 step  one ACTIVATE  2 0 DO 2 step PAUSE LOOP ;
T{ start  3 step  one JOIN  trail@ -> 1322 }T

TESTING USER variables and BASE
USER mine  5 mine !  TASK heir
T{ :NONAME mine @ step  6 mine !  HEX PAUSE  mine @ step  BASE @ 15 - step ; heir INITIATE -> }T
T{ PAUSE mine @ BASE @  heir JOIN  trail@ -> 5 10 561 }T

TESTING sleep
T{ :NONAME BEGIN 1 step STOP AGAIN ; one INITIATE  PAUSE PAUSE  one WAKE PAUSE  one KILL one WAKE PAUSE  trail@ -> 11 }T
T{ :NONAME 1 step ; one INITIATE  one SLEEP PAUSE 2 step  one WAKE PAUSE  trail@ -> 21 }T
T{ :NONAME 30 MS 1 step ; one INITIATE  :NONAME 20 MS 2 step ; two INITIATE -> }T
T{ MS@ PERF-CYCLES  one JOIN  PERF-CYCLES SWAP - 100000 <  MS@ ROT - 30 32 WITHIN  trail@ -> TRUE TRUE 21 }T
T{ :NONAME 1 step THIS-TASK KILL 2 step ; one INITIATE  one JOIN  trail@ -> 1 }T

TESTING errors
T{ :NONAME 9 THROW ; one INITIATE  ' PAUSE CATCH  one ACTIVE? -> 9 FALSE }T
T{ :NONAME BEGIN 1 AGAIN ; one INITIATE  ' PAUSE CATCH -> -3 }T
T{ :NONAME RECURSE ; one INITIATE  ' PAUSE CATCH -> -5 }T
T{ :NONAME DROP ; one INITIATE  ' PAUSE CATCH -> -4 }T
T{ :NONAME [: PAUSE 4 THROW ;] CATCH step ; one INITIATE  PAUSE  S" PAUSE 5 step" EVALUATE  trail@ -> 45 }T
T{ :NONAME S" 1 step PAUSE 2 step" EVALUATE ; one INITIATE  PAUSE 3 step  trail@ -> 123 }T
T{ THIS-TASK ' KILL CATCH NIP  THIS-TASK ' JOIN CATCH NIP -> -2 -2 }T

TESTING that a task does not outlive its code, and gives its memory back
MARKER gone  :NONAME BEGIN PAUSE AGAIN ; one INITIATE  PAUSE gone
T{ one ACTIVE? -> FALSE }T
T{ UNUSED  0 NEWTASK ' NOOP OVER INITIATE PAUSE FREE-TASK  UNUSED - -> 0 }T

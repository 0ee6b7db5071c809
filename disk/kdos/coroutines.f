\ The BIOS's three coroutines, each a task of tasks.f that sleeps until PAUSE comes round to it.

LIBRARY kdos
REQUIRE tasks.f

BEGIN-STRUCTURE /coroutine
   FIELD: .coroutine-task ( coroutine -- a-addr )
   FIELD: .coroutine-xt ( coroutine -- a-addr )
END-STRUCTURE
3 /coroutine * allocate-zeroed CONSTANT coroutines ( -- addr )
: coroutine ( n -- coroutine )  1- DUP 3 U>= ABORT" the coroutines are 1 to 3"  /coroutine * coroutines + ;
: task-in ( n -- task | 0 )  coroutine .coroutine-task @ ;

\ True if coroutine n, 1 to 3, has been started and has not ended.
: TASK? ( n -- flag )  task-in DUP IF ACTIVE? THEN ;
\ Gives the number of such coroutines.
: #TASKS ( -- n )  0 4 1 DO I TASK? - LOOP ;
\ Ends coroutine n.
: TASK-STOP ( n -- )  task-in ?DUP IF end-runner THEN ;

: run-coroutine ( -- )
   CURRENT-TASK OFF  4 1 DO I task-in THIS-TASK = IF I slot ! THEN LOOP
   slot @ coroutine .coroutine-xt PERFORM ;
: start-coroutine {: xt n -- :}
   n task-in 0= IF new-runner n coroutine .coroutine-task ! THEN
   xt n coroutine .coroutine-xt !  ['] run-coroutine n task-in INITIATE  n task-in SLEEP ;
\ Makes xt ( -- ) coroutine 1.
: BACKGROUND ( xt -- )  1 start-coroutine ;
\ Makes xt ( -- ) coroutine 2.
: BACKGROUND2 ( xt -- )  2 start-coroutine ;
\ Makes xt ( -- ) coroutine 3.
: BACKGROUND3 ( xt -- )  3 start-coroutine ;

\ Leaves a coroutine until its next turn.
: TASK-YIELD ( -- )  TASK-ID IF STOP ELSE PAUSE THEN ;
VARIABLE last-slot
: wake-next ( -- )
   3 0 DO last-slot @ I + 3 MOD 1+  DUP TASK? IF DUP last-slot ! task-in WAKE LEAVE THEN DROP LOOP ;
\ Gives the next coroutine a turn, and the other tasks too.
: PAUSE ( -- )  COREID TASK-ID OR 0= IF wake-next THEN  TASK-YIELD ;

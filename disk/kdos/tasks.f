\ KDOS's tasks, each of which runs in a task of tasks.f. They take turns where they yield.

LIBRARY kdos
REQUIRE ../tasks.f

SYNONYM end-runner KILL ( task -- )  \ KDOS has a KILL of its own

\ Gives the spinlock that is left to programs.
6 CONSTANT APP-LOCK ( -- n )

\ Gives the status of a task that waits to run.
1 CONSTANT T.READY ( -- status )
\ Gives the status of the task that runs.
2 CONSTANT T.RUNNING ( -- status )
\ Gives the status of a task that SCHEDULE passes over.
3 CONSTANT T.BLOCKED ( -- status )
\ Gives the status of a task that has ended.
4 CONSTANT T.DONE ( -- status )

BEGIN-STRUCTURE /task
   FIELD: .status ( task -- a-addr )
   FIELD: .action ( task -- a-addr )
   FIELD: .next-task ( task -- a-addr )
   FIELD: .runner ( task -- a-addr )      \ the task of tasks.f, once it has started
   FIELD: .named ( task -- a-addr )       \ true if it outlasts its end
   FIELD: .scheduling ( task -- a-addr )  \ true while it is in SCHEDULE itself
END-STRUCTURE
\ Gives the status of a task.
: T.STATUS ( task -- status )  .status @ ;
\ Sets the status of a task.
: T.STATUS! ( status task -- )  .status ! ;

\ Holds the task of SCHEDULE's that is running, or 0.
USER CURRENT-TASK ( -- a-addr )
USER slot
\ Gives the number of the running coroutine, or 0 if none is.
: TASK-ID ( -- n )  slot @ ;
\ Holds the number of tasks that SPAWN has made, and SCHEDULE has not seen end.
VARIABLE TASK-COUNT ( -- a-addr )

: take-turn {: task -- :}
   BEGIN task T.STATUS T.BLOCKED = WHILE PAUSE REPEAT
   task T.STATUS T.DONE = IF THIS-TASK end-runner THEN  T.RUNNING task T.STATUS! ;
: wait-for-turn {: task -- :}
   task T.STATUS T.DONE = IF PAUSE EXIT THEN
   task T.STATUS T.RUNNING = IF T.READY task T.STATUS! THEN
   PAUSE  task take-turn ;
\ Lets the other tasks run. A task that is blocked stays here until it is not.
: YIELD ( -- )  CURRENT-TASK @ ?DUP IF wait-for-turn ELSE PAUSE THEN ;
VARIABLE undisturbed
\ Makes YIELD? yield, as it does at first.
: PREEMPT-ON ( -- )  undisturbed OFF ;
\ Makes YIELD? do nothing.
: PREEMPT-OFF ( -- )  undisturbed ON ;
\ Yields, unless PREEMPT-OFF forbids it.
: YIELD? ( -- )  undisturbed @ 0= IF YIELD THEN ;

VARIABLE tasks
: add-task {: xt | task -- task :}
   /task allocate-zeroed TO task  T.READY task T.STATUS!  xt task .action !  1 TASK-COUNT +!
   task tasks BEGIN DUP @ WHILE @ .next-task REPEAT !  task ;
\ Makes a task that is ready to execute xt ( -- ).
: SPAWN ( xt -- )  add-task DROP ;
\ Does what SPAWN does, and defines a word that gives the task. All priorities are alike.
: TASK ( xt priority "name" -- )  DROP add-task  DUP .named ON  CONSTANT ;

: find-task {: xt -- task | 0 :}  \ the oldest of which xt ( task -- flag ) holds
   tasks @ BEGIN DUP WHILE DUP xt EXECUTE 0= WHILE .next-task @ REPEAT THEN ;
: over? ( task -- flag )  DUP .runner @ ?DUP IF NIP ACTIVE? 0= ELSE T.STATUS T.DONE = THEN ;
: drop-task {: task -- :}
   tasks BEGIN DUP @ task <> WHILE @ .next-task REPEAT  task .next-task @ SWAP !
   task .runner @ ?DUP IF FREE-TASK THEN  -1 TASK-COUNT +!
   T.DONE task T.STATUS!  task .named @ 0= IF task discard-memory THEN ;
: new-runner ( -- task )  1024 share 65536 MIN NEWTASK ;
: unstarted? ( task -- flag )  DUP T.STATUS T.READY =  SWAP .runner @ 0= AND ;
: run-task ( -- )
   [: .runner @ THIS-TASK = ;] find-task  DUP CURRENT-TASK !  slot OFF
   DUP take-turn  .action PERFORM ;
: start-task ( task -- )  new-runner DUP ROT .runner !  ['] run-task SWAP INITIATE ;
\ Each has stacks from its start to its end, so a long queue is not started all at once.
: start-some ( -- )  16 0 DO ['] unstarted? find-task ?DUP 0= ?LEAVE start-task LOOP ;
: busy? ( task -- flag )  DUP T.STATUS T.BLOCKED <>  SWAP .scheduling @ 0= AND ;
: run-tasks ( -- )
   BEGIN
      BEGIN ['] over? find-task ?DUP WHILE drop-task REPEAT  ['] busy? find-task
   WHILE
      start-some  PAUSE
   REPEAT ;
: scheduling! ( flag -- )  CURRENT-TASK @ ?DUP IF .scheduling ! ELSE DROP THEN ;
\ Runs the tasks that are ready, oldest first, until each has ended or is blocked.
: SCHEDULE ( -- )  TRUE scheduling! run-tasks FALSE scheduling! ;
\ Makes a task, and runs all.
: BG ( xt -- )  SPAWN SCHEDULE ;
\ Ends a task of SPAWN's or TASK's at its next turn.
: KILL ( task -- )  T.DONE SWAP T.STATUS! ;

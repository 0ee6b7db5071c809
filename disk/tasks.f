\ Cooperative tasks. Each has its own stacks, BASE and USER variables, and runs until it pauses.
\ All are in one ring, with the main task, which is the one that interprets.

LIBRARY tasks

128 CELLS CONSTANT /user
-1 CONSTANT never
BEGIN-STRUCTURE /fiber
   /stack-record +FIELD .stacks ( task -- addr )
   FIELD: .successor ( task -- a-addr )
   FIELD: .due ( task -- a-addr )       \ from when it may run: 0, a time in ticks, or never
   FIELD: .work ( task -- a-addr )      \ its xt, or 0 once it has ended
   FIELD: .resume-at ( task -- a-addr ) \ for ACTIVATE
   FIELD: .saved-rp ( task -- a-addr )  \ 0 until it has started
   FIELD: .radix ( task -- a-addr )
   /user +FIELD .user ( task -- addr )
END-STRUCTURE

/fiber allocate-zeroed CONSTANT main-task ( -- task )
main-task DUP .successor !  ' NOOP main-task .work !
main-task VALUE running ( -- task )
\ Gives the task that is running.
: THIS-TASK ( -- task )  running ;

NCORES /user * allocate-zeroed CONSTANT core-users ( -- addr )
: user-area ( -- addr )  COREID IF COREID /user * core-users + ELSE running .user THEN ;
VARIABLE user-size
\ Defines a variable of which each task and core has its own. A new task gets its maker's values.
: USER ( "name" -- )
   user-size @ /user = ABORT" there can be 128 USER variables"
   CREATE user-size @ ,  CELL user-size +!  DOES> @ user-area + ;

\ A task runs on top of whatever sources and definitions the main task has open just then. Its
\ CATCH frames must say so, or a THROW would close them.
VARIABLE sources-below
: adopt-frames ( -- )
   source-depth @ sources-below !
   handler @ BEGIN ?DUP WHILE
      outer-context @ OVER 3 CELLS + !  source-depth @ OVER 4 CELLS + !  CELL+ @
   REPEAT ;
: may-switch? ( -- flag )
   COREID 0=  running main-task =  source-depth @ sources-below @ = OR AND ;

: put-away ( rp -- )  running .saved-rp !  SP0 running .stacks /stack-record CMOVE  BASE @ running .radix ! ;
: bring-in ( task -- )
   TO running  running .stacks SP0 /stack-record CMOVE  running .radix @ BASE !  running .due OFF
   running main-task <> IF adopt-frames THEN ;
DEFER begin-task ( -- )
\ A task that waits is in the middle of this word.
: switch-to ( task -- )
   hold-break  SP@ >R  FP@ >R  save-frame  RP@ put-away  bring-in
   running .saved-rp @ 0= IF begin-task THEN
   running .saved-rp @ RP!  restore-frame  R> FP!  R> SP! DROP  allow-break ;

: ready? ( task -- flag )  .due @ DUP IF ticks U<= ELSE 0= THEN ;
: next-ready ( -- task | 0 )
   running BEGIN .successor @  DUP ready? ?EXIT  DUP running = UNTIL DROP 0 ;
: first-due ( -- ticks )
   never running BEGIN .successor @  TUCK .due @ UMIN SWAP  DUP running = UNTIL DROP ;
: doze ( -- )  first-due DUP never <> AND alarm!  IDLE  0 alarm! ;
VARIABLE task-error             \ for the main task to throw
: give-way ( -- )
   BEGIN next-ready ?DUP 0= WHILE doze REPEAT
   DUP running = IF .due OFF EXIT THEN  switch-to
   running main-task = IF task-error @ task-error OFF THROW THEN ;
\ Lets each other task that is ready run until it pauses. The main task gets their errors here.
: PAUSE ( -- )  may-switch? IF running .due OFF give-way THEN ;
' PAUSE waiting-hooks add-hook

: retire ( task -- )  DUP .work OFF  never SWAP .due ! ;
: end-task ( n -- )
   running retire  ?DUP 0= IF ['] give-way CATCH THEN  task-error !  main-task switch-to ;
:NONAME ( -- )
   RP0 @ RP!  lp0 @ lp!  CLEARSTACKS
   -1 var_break_mask +!  [: running .work PERFORM ?STACK ;] CATCH end-task ; IS begin-task

: ?switchable ( -- )
   may-switch? 0= IF S" only a task of core 0 can, outside text that it interprets" -21 throw-about THEN ;
\ Puts the running task to sleep until another wakes it.
: STOP ( -- )  ?switchable  never running .due !  give-way ;
\ True from the start of a task until it ends or is killed.
: ACTIVE? ( task -- flag )  .work @ 0<> ;
\ Lets a task that sleeps run again.
: WAKE ( task -- )  DUP ACTIVE? IF .due OFF ELSE DROP THEN ;
\ Puts a task to sleep until WAKE.
: SLEEP ( task -- )  DUP running = IF DROP STOP ELSE never SWAP .due ! THEN ;
\ Pauses until a task has ended.
: JOIN ( task -- )
   DUP running = ABORT" a task cannot wait for itself"
   BEGIN DUP ACTIVE? WHILE
      ?switchable  never running .due !  first-due running .due !  give-way
   REPEAT DROP ;
: ?other-task ( task -- task )
   DUP main-task = OVER running = OR ABORT" that is the main task, or the one that is running" ;
\ Ends a task, which may be the running one.
: KILL ( task -- )
   DUP running = OVER main-task <> AND IF ?switchable 0 end-task THEN  ?other-task retire ;

: predecessor {: task -- task' :}  task BEGIN DUP .successor @ task <> WHILE .successor @ REPEAT ;
\ Makes a task whose four stacks each have u bytes, and 1 KiB at least.
: NEWTASK {: size | task -- task :}
   /fiber allocate-zeroed TO task  task retire
   size ?length 1024 MAX $FFFFFFFF MIN ALIGNED task .stacks make-stacks
   user-area task .user /user CMOVE
   task main-task predecessor .successor !  main-task task .successor !  task ;
\ Defines a word that gives a new task, whose stacks each have 16 KiB.
: TASK ( "name" -- )  16384 NEWTASK CONSTANT ;
\ Ends a task and gives back its memory.
: FREE-TASK ( task -- )
   ?other-task  DUP .successor @ OVER predecessor .successor !  DUP .stacks free-stacks  discard-memory ;

\ Has a task execute xt ( -- ) from the next PAUSE on, in place of what it was doing.
: INITIATE {: xt task -- :}
   task ?other-task .saved-rp OFF  task .stacks 64 + OFF  task .resume-at OFF
   BASE @ task .radix !  xt task .work !  task .due OFF ;
: resume-definition ( -- )  running .resume-at @ >R ;
\ Has a task run the rest of this definition, which must have no locals, and returns from it.
: ACTIVATE ( task -- )  ['] resume-definition OVER INITIATE  R> SWAP .resume-at ! ;

\ Waits for u milliseconds, in which other tasks run.
: MS ( u -- )
   may-switch? 0= IF MS EXIT THEN
   0 MAX $FFFFFFFFFF MIN ticks/ms * ticks +  BEGIN DUP running .due !  give-way  DUP ticks U<= UNTIL DROP ;
: others-due? ( -- flag )  running .due @  never running .due !  first-due never <>  SWAP running .due ! ;
\ Waits for a key, while other tasks run.
: KEY ( -- char )
   BEGIN may-switch? others-due? AND WHILE KEY? 0= WHILE input-ended? 0= WHILE 1 MS REPEAT THEN THEN KEY ;

\ A task must not outlive its code, and QUIT must not go on with a task's stacks.
:NONAME ( -- )
   main-task BEGIN .successor @ DUP main-task <> WHILE
      DUP .work @ forgotten?  OVER .resume-at @ forgotten? OR IF DUP retire THEN
   REPEAT DROP ; on-forget
:NONAME ( -- )
   running main-task <> IF running retire  main-task bring-in  CLEARSTACKS THEN ; restart-hooks add-hook

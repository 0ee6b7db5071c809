\ KDOS's locks and tasks. There is one core, and a task runs to its end before the next starts.

LIBRARY kdos

: spinlock ( n -- c-addr )  4 * DUP spinlock_size U>= ABORT" the spinlocks are 0 to 7"  spinlock_at + mmio ;
\ Tries to take a spinlock, and gives 0 if it has.
: SPIN@ ( n -- busy )  spinlock C@ ;
\ Releases a spinlock.
: SPIN! ( n -- )  0 SWAP spinlock 1+ C! ;
\ Waits for a spinlock, and takes it.
: LOCK ( n -- )  BEGIN DUP SPIN@ 0= UNTIL DROP ;
\ Releases a spinlock.
SYNONYM UNLOCK SPIN! ( n -- )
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
END-STRUCTURE
\ Gives the status of a task.
: T.STATUS ( task -- status )  .status @ ;
\ Sets the status of a task.
: T.STATUS! ( status task -- )  .status ! ;

\ Holds the task that SCHEDULE is running, or 0.
VARIABLE CURRENT-TASK ( -- a-addr )
\ Gives the number of the running coroutine: 0, as there is only the foreground.
0 CONSTANT TASK-ID ( -- n )
\ Marks a place where a task could be preempted. None is.
: YIELD? ( -- ) ;

VARIABLE tasks
\ Makes a task that is ready to execute xt ( -- ).
: SPAWN {: xt | task -- :}
   /task allocate-zeroed TO task  T.READY task T.STATUS!  xt task .action !
   task tasks BEGIN DUP @ WHILE @ .next-task REPEAT ! ;
: take-task ( -- task | 0 )  \ the oldest that is ready leaves the list
   tasks BEGIN DUP @ WHILE DUP @ T.STATUS T.READY <> WHILE @ .next-task REPEAT THEN
   DUP @ DUP IF TUCK .next-task @ SWAP ! ELSE NIP THEN ;
: run-task {: task | outer -- :}
   CURRENT-TASK @ TO outer  task CURRENT-TASK !  T.RUNNING task T.STATUS!
   task .action @ CATCH  outer CURRENT-TASK !  task discard-memory  THROW ;
\ Runs the tasks that are ready, oldest first.
: SCHEDULE ( -- )  BEGIN take-task ?DUP WHILE run-task REPEAT ;

\ Playing a recording of input to a program. The host keeps it in step, and checks it.
LIBRARY tester

: replay-status ( n -- flag )  0 host_replay_status host  host-result 0<> ;
: replaying? ( -- flag )  0 replay-status ;
: stopped-by-replay? ( -- flag )  1 replay-status ;

: start-replay ( name u -- )
   2DUP SLURP-FILE OVER >R  4 host_replay_start host  host-ior  R> FREE DROP  THROW
   frame-ticks ticks + sleep-until ;  \ so that what was held from the start is down
: interpret-replayed ( i*x -- j*x )  BEGIN interpret replaying? WHILE REFILL 0= UNTIL THEN ;
\ Plays a file from --record-input to the code that follows, which it stops where the recording ends.
: REPLAY ( i*x "file" -- j*x )
   next-name start-replay
   source-rp @ >R  ['] interpret-replayed CATCH  R> source-rp !
   DUP -28 = stopped-by-replay? AND IF DROP ELSE THROW THEN ;

\ The timer, and Forth words as the handlers of its interrupt and of vsync.

: timer-register ( register -- addr )  timer_at + mmio ;
\ Gives the timer's count, 32 bits of 100 MHz ticks, which stands still until TIMER-CTRL! starts it.
: CYCLES ( -- u )  timer_count timer-register L@ ;
\ Sets the count at which the timer matches.
: TIMER! ( u -- )  timer_compare timer-register L! ;
\ Sets the timer's bits: 1 counts, 2 interrupts on a match, 4 starts again from 0 on a match.
: TIMER-CTRL! ( bits -- )  timer_control timer-register C! ;
\ Acknowledges a match of the timer and its interrupt.
: TIMER-ACK ( -- )  timer_matched timer_status timer-register C! ;

\ Allows interrupts. A fault, Ctrl-C or an error in a handler forbids them again.
: EI! ( -- )  1 [ csr_ie csr!, ] ;
\ Forbids interrupts.
: DI! ( -- )  0 [ csr_ie csr!, ] ;

VARIABLE timer-handler
VARIABLE vsync-handler
: handler-of ( vector -- a-addr )
   DUP vector_timer = IF DROP timer-handler EXIT THEN
   vector_vsync = IF vsync-handler EXIT THEN
   S" only the vectors 7 (timer) and 11 (vsync) take a handler" -24 throw-about ;
\ Makes xt ( -- ) the handler of vector 7 (timer) or 11 (vsync); an xt of 0 removes it.
: ISR! ( xt vector -- )  handler-of ! ;

\ Acknowledging here lets the program go on even if its handler is slow, forgetful or missing.
: serve-interrupt ( vector -- )
   >R  diversion @ >R  ['] send-directly diversion !
   2R@ DROP handler-of @ ?DUP IF EXECUTE THEN  R> diversion !
   R> vector_timer = IF TIMER-ACK ELSE FB-VSYNC-ACK THEN ;
' serve-interrupt var_interrupt !

: ?forget-handler ( a-addr -- )  DUP @ forgotten? IF OFF ELSE DROP THEN ;
:NONAME ( -- )  timer-handler ?forget-handler  vsync-handler ?forget-handler ; on-forget

\ Playing a program from a test: keys, and the passing of frames.
LIBRARY tester

\ Queues the characters of a string as keys, for KEY, KEY?, EKEY and ACCEPT.
: QUEUE-KEYS ( c-addr u -- )  2 host_queue_keys host  host-ior THROW ;

: .sequence {: key -- :}  \ as a terminal sends a special key
   key 255 AND  key 24 RSHIFT 7 AND {: code modifiers :}
   control-sequence  code [CHAR] A < IF code ELSE 1 THEN .decimal
   modifiers IF ." ;" modifiers 1+ .decimal THEN
   code [CHAR] A < IF [CHAR] ~ ELSE code THEN EMIT ;
\ Queues one key: a character, or a special key such as K-UP.
: QUEUE-KEY ( key -- )
   begin-detail  EKEY>CHAR IF EMIT ELSE .sequence THEN  0 end-detail DROP  detail QUEUE-KEYS ;
\ Makes the keys that are queued next come u frames later.
: QUEUE-PAUSE ( u -- )  0 MAX 1 host_queue_pause host  host-ior THROW ;

: frame-ticks ( -- u )  timing_at timing_frame + mmio @ ;
\ Lets u frames pass, in which only interrupt handlers run.
: WAIT-FRAMES ( u -- )  0 MAX $FFFFFFFF MIN frame-ticks * ticks + sleep-until ;

: interrupt-after ( frames -- frames-left )  1 host_interrupt_after host  0 host-result ;
: run-for ( i*x xt u -- j*x )  interrupt-after DROP  EXECUTE  0 interrupt-after DROP ;
\ Runs a word for u frames at most, and then stops it as Ctrl-C would.
: RUN-FRAMES ( i*x xt u -- j*x )
   DUP 0> 0= IF 2DROP EXIT THEN
   ['] run-for CATCH ?DUP IF
      DUP -28 = 0 interrupt-after 0= AND IF DROP 2DROP ELSE THROW THEN
   THEN ;

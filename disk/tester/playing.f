\ Playing a program from a test: keys, buttons, the mouse, and the passing of frames.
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

: input-register ( offset -- addr )  input_at + mmio ;
: switch! ( switch down? -- )  IF input_press ELSE input_release THEN input-register W! ;
: ?valid ( flag c-addr u -- )  ROT 0= IF -24 throw-about THEN 2DROP ;
: pad-switch {: button player -- switch :}
   button input_pad_buttons U< S" a button is 0 to 7, as B-LEFT is" ?valid
   player input_players U< S" a player is 0 to 3" ?valid
   player input_pad_buttons * button + input_first_pad + ;
: key-switch ( usage -- switch )  DUP input_first_pad U< S" a key is 0 to 255, as KEY-A is" ?valid ;
\ Holds a player's button down, from the next frame on.
: HOLD-BUTTON ( button player -- )  pad-switch TRUE switch! ;
\ Lets a player's button go.
: RELEASE-BUTTON ( button player -- )  pad-switch FALSE switch! ;
\ Holds a key such as KEY-SPACE down, from the next frame on. It types nothing.
: HOLD-KEY ( usage -- )  key-switch TRUE switch! ;
\ Lets a key go.
: RELEASE-KEY ( usage -- )  key-switch FALSE switch! ;
\ Sets what MOUSE gives from the next frame on.
: MOVE-MOUSE ( x y buttons -- )
   8 0 DO input_first_mouse I +  OVER I RSHIFT 1 AND switch! LOOP DROP
   input_mouse_y input-register L!  input_mouse_x input-register L! ;

: frame-ticks ( -- u )  timing_at timing_frame + mmio @ ;
: use-up-presses ( -- )  input_held input-register C@ DROP ;  \ they would wait for a reader
\ Lets u frames pass, in which only interrupt handlers run.
: WAIT-FRAMES ( u -- )
   0 MAX $FFFFFFFF MIN DUP 0= IF DROP EXIT THEN
   frame-ticks * ticks +  DUP frame-ticks - sleep-until  use-up-presses  sleep-until ;

: interrupt-after ( frames -- frames-left )  1 host_interrupt_after host  0 host-result ;
: run-for ( i*x xt u -- j*x )  interrupt-after DROP  EXECUTE  0 interrupt-after DROP ;
\ Runs a word for u frames at most, and then stops it as Ctrl-C would.
: RUN-FRAMES ( i*x xt u -- j*x )
   DUP 0> 0= IF 2DROP EXIT THEN
   ['] run-for CATCH ?DUP IF
      DUP -28 = 0 interrupt-after 0= AND IF DROP 2DROP ELSE THROW THEN
   THEN ;

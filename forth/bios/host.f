\ The host device, which does for the machine what a UART cannot.

: mmio ( offset -- addr )  memory_mmio_base + ;
: host-register ( offset -- addr )  host_at + mmio ;
: host-argument ( n -- addr )  CELLS host_arg0 + host-register ;

: host ( x1 ... xn n command -- )
   >R BEGIN DUP WHILE 1- TUCK host-argument ! REPEAT DROP  R> host_command host-register C! ;
: host-result ( n -- x )  host-argument @ ;
: host-ior ( -- ior )  \ of the last command, with its cause as the detail
   host_status host-register @  DUP 0= ?EXIT
   detail-text max-detail 2 host_failure_text host  0 host-result detail-length !
   DUP detail-code ! ;

: protect ( addr u -- )  TRUE 3 host_protect host ;
: unprotect ( addr u -- )  FALSE 3 host_protect host ;

\ Waits for an interrupt, a key or an alarm, without using the host's CPU.
: IDLE ( -- )  [ opcode_idl raw, ] ;

: ticks ( -- u )  host_time host-register @ ;
: alarm! ( ticks -- )  host_alarm host-register ! ;
: sleep-until ( ticks -- )  DUP alarm!  BEGIN ticks OVER U< WHILE IDLE REPEAT DROP  0 alarm! ;
clock_hz 1000 / CONSTANT ticks/ms
\ Waits for u milliseconds.
: MS ( u -- )  0 MAX $FFFFFFFFFF MIN ticks/ms * ticks + sleep-until ;
\ Gives the milliseconds since the machine started.
: MS@ ( -- u )  ticks ticks/ms / ;
\ Gives the microseconds since the machine started.
: UTIME ( -- d )  ticks ticks/ms 1000 / / 0 ;

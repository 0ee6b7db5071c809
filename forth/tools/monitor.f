\ What the host's monitor needs from the system.

\ Stops the program and opens the monitor.
: BREAK ( -- )  RP@ 1 host_pause host ;

\ A mark stands before the code of each name in the source. There the stacks are as at a call.
: mark, ( -- )  call-layout conform  scratch argument ldi64, ;
calls needs-frame OR trait  ' mark, operation op-mark

\ Libraries keep their speed, and nothing can run just after a branch.
: marks-here? ( -- flag )
   library-list @ definition @ 0= OR IF FALSE ELSE op-branch last-is? 0= THEN ;
: mark-source ( -- )
   marks-here? IF
      op-mark last-is? IF last-token next-token ! THEN  \ that of a comment, say
      0 host_source_mark host  0 host-result op-mark token,
   THEN ;

: ?tell-monitor ( n rp -- n )
   source-marker @ 0= caught? OR IF DROP ELSE >R SP@ CELL+ R> 2 host_thrown host THEN ;

: follow-options ( -- )
   0 host_options host  0 host-result host_option_debugging AND 0<> ['] mark-source AND source-marker ! ;
' follow-options at-boot

\ Checks on the screen, the console and the sound. The host keeps the snapshots, and compares them.
REQUIRE report.f
LIBRARY tester

: diagnose ( c-addr u -- )  2 host_diagnostic host ;
: skip-snapshot ( c-addr u -- )
   S" warning: snapshot " diagnose diagnose S\"  is skipped, as only mp64 test compares them\n" diagnose ;
: take-snapshot {: name length command -- :}
   under-test? 0= IF name length skip-snapshot EXIT THEN
   begin-message ." snapshot " name length TYPE end-message
   name length 2 command host  host-ior THROW ;

\ Checks the pixels on the screen against the file snapshots/STEM.name.png beside the test.
: SNAPSHOT ( "name" -- )  next-name host_check_frame take-snapshot ;
\ Checks what was printed since the last SNAPSHOT-OUTPUT against the file snapshots/STEM.name.txt.
: SNAPSHOT-OUTPUT ( "name" -- )  next-name host_check_output take-snapshot ;
\ Checks what was heard since the last SNAPSHOT-SOUND against the file snapshots/STEM.name.wav.
: SNAPSHOT-SOUND ( "name" -- )  next-name host_check_sound take-snapshot ;

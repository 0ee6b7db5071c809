\ How a test tells the host what it has found.
LIBRARY tester

: under-test? ( -- flag )  0 host_options host  0 host-result host_option_testing AND 0<> ;

CREATE topic  256 ALLOT  0 topic C!
\ Names the checks that follow, for the report of one that fails.
: TESTING ( "ccc<eol>" -- )  0 PARSE BL SKIP -TRAILING 255 MIN topic PLACE ;

\ What is printed from the one to the other is the message of a report.
: begin-message ( -- )  begin-detail  topic C@ IF ." testing " topic COUNT TYPE ." : " THEN ;
: end-message ( -- )  -2 end-detail report-message  report-sources  detail-code OFF ;

: end-failure ( -- )
   under-test? IF end-message  0 host_check_failed host ELSE -2 end-detail THROW THEN ;
: complain ( c-addr u -- )  begin-message TYPE end-failure ;

: more-to-come? ( -- flag )  \ in the file that was being interpreted
   source-depth @ 1 > ?DUP ?EXIT
   BEGIN parse-name-anywhere 2DUP S" \" STR= WHILE 2DROP skip-line REPEAT NIP 0<> ;
: ?cut-short ( -- )
   under-test? source-depth @ AND 0= ?EXIT
   more-to-come? IF S" BYE skips the rest of the test" complain THEN ;
' ?cut-short at-exit

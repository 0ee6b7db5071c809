\ The defining words whose children share the kernel's code.

: data-word ( entry kind "name" -- )
   ALIGN new-name named-header, >R
   R@ .kind C!  R@ entry!  HERE R@ .parameter !  R> reveal ;

\ Defines a word that gives the address of the data space that follows.
: CREATE ( "name" -- )  do_created kind_created data-word ;
\ Defines a word that gives the address of a cell, initially 0.
: VARIABLE ( "name" -- )  CREATE 0 , ;
\ Defines a word that gives x.
: CONSTANT ( x "name" -- )  do_fetch kind_constant data-word , ;
\ Gives the address of a word's data field.
: >BODY ( xt -- a-addr )  .parameter @ ;

\ Makes the newest word execute even while compiling.
: IMMEDIATE ( -- )  last-named @ flag_immediate flag! ;
\ Makes it an error to interpret the newest word.
: COMPILE-ONLY ( -- )  last-named @ flag_compile_only flag! ;
: compiling ( -- )  IMMEDIATE COMPILE-ONLY ;
\ Says that the newest word compiles if STATE is true, and else acts at once.
: state-smart ( -- )  last-named @ flag_immediate flag_state_smart OR flag! ;

\ Says that the newest word always throws, so that calling it costs the other paths nothing.
: no-return ( -- )  last-named @  kind_colon OVER .kind C!  flag_no_return flag! ;

\ The outermost loop: the host hands over jobs, each some text, a file, or the console.

: read-job ( file -- heap-addr u )
   DUP 1 host_file_size host  host-ior THROW  0 host-result DUP ALLOCATE THROW SWAP {: file text size :}
   file 0 text size 4 host_file_read host  host-ior THROW  text size ;
CREATE job-name  1024 ALLOT
: name-of-job ( file -- c-addr u )  job-name 1024 3 host_file_name host  job-name 0 host-result ;
: interpret-job ( i*x file -- j*x )
   push-source  source-identity ON  DUP name-of-job source-name 2!  read-job 0 take-text
   interpret-source ;
DEFER include-job ( i*x file -- j*x )  ' interpret-job IS include-job

\ If saving the open files fails, the prompt stays, and a second try leaves without.
VARIABLE leaving
VARIABLE failures               \ errors since the last line or job came in
: fresh-start ( -- )  failures OFF  detail-code OFF ;

: answer-line ( -- )  STATE @ 0= IF ."  ok" CR THEN ;
: converse ( i*x -- j*x )
   BEGIN REFILL WHILE fresh-start interpret  leaving OFF  answer-line REPEAT  0 abandon-definitions ;
: greet ( -- )  ." mp64 Forth. HELP explains a word, WORDS lists them, BYE leaves." CR ;

VARIABLE job                    \ the kind of the job in hand, or 0
: follow-console ( i*x -- j*x )  at-prompt @ IF converse pop-source ELSE interpret-source THEN ;
: run-job ( i*x kind file -- j*x )
   OVER job !  OVER host_job_repl = at-prompt !
   SWAP CASE
      host_job_text OF interpret-job ENDOF
      host_job_file OF include-job ENDOF
      NIP at-prompt @ IF greet THEN  push-console >R follow-console R>
   ENDCASE ;
: serve-jobs ( i*x -- )
   BEGIN
      job OFF  exit-hooks run-hooks
      SP@ DEPTH 1- 2 host_next_job host  fresh-start  0 host-result 1 host-result run-job
   AGAIN ;

:NONAME ( -- )  lp pop load-item, ; primitive lp! ( addr -- )
chain restart-hooks
: start-over ( i*x stay? -- )  \ with the console as the source, if it was and is to stay so
   COREID IF -56 raise THEN  >R restart-hooks run-hooks R>
   RP0 @ RP!  lp0 @ lp!  handler OFF  detailing OFF  diversion OFF  0 alarm!
   0 abandon-definitions  STATE OFF
   source-depth @ 0<> AND DUP NEGATE pop-sources
   var_break_pending OFF  var_break_mask OFF
   IF follow-console THEN  serve-jobs ; no-return
\ Abandons all that is running, and goes on with the console's next line or the next job.
: QUIT ( -- ) ( R: i*x -- )  job @ host_job_script >= start-over ;

\ Ends the run with an exit status.
: (BYE) ( n -- )
   ?popped >R  leaving @ 0= IF leaving ON  exit-hooks run-hooks THEN  R> 1 host_exit host
   leaving OFF  FALSE start-over ;  \ in a machine that is resumed from a saved state
\ Ends the run.
: BYE ( -- )  0 (BYE) ;

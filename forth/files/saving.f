\ Saving several things at once. Each is tried whatever became of the others, and one error at the
\ end has a line for each that failed.

VARIABLE first-failure
path-buffer failure-lines
: +failure-text ( c-addr u -- )  max-path failure-lines @ - MIN failure-lines +path ;
: note-failure {: n -- :}
   first-failure @ IF S\" \n" +failure-text ELSE n first-failure ! THEN
   n detail-code @ = IF detail ELSE subject 2@ THEN +failure-text ;

: begin-saving ( -- )  hold-break  first-failure OFF  failure-lines OFF ;
: end-saving ( -- )  first-failure @ IF failure-lines path@ first-failure @ throw-about THEN  allow-break ;

\ These words save what a job leaves unsaved. They note their failures, and never throw.
chain savers
:NONAME ( -- )  begin-saving  savers run-hooks  end-saving ; at-exit

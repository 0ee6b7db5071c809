\ The report of an error that nothing catches. It is made where the error is thrown, while the
\ sources and the return stack still show how it came about. The host lays it out.

: in-frame ( frame variable -- a-addr )  var_source - + ;
: frame-line ( frame -- c-addr u )  DUP var_source in-frame @  SWAP var_source_length in-frame @ ;
: report-source {: frame -- :}
   frame source-name in-frame 2@ DUP 0= IF 2DROP EXIT THEN
   frame source-line in-frame @  frame frame-line
   frame name-offset in-frame @  frame name-length in-frame @  7 host_error_source host ;
: report-sources ( -- )
   var_source report-source
   source-depth @ BEGIN ?DUP WHILE 1- DUP nth-source report-source REPEAT ;

: .message {: n text length -- :}  \ given the detail
   n -2 = length 0<> AND IF text length TYPE EXIT THEN
   n message DUP IF TYPE ELSE 2DROP ." uncaught exception " n .decimal THEN
   length IF text C@ 10 <> IF ." : " THEN  text length TYPE THEN
   n -13 = length 0<> AND IF text length .suggestions THEN
   length 0= IF n .trouble THEN ;
: ?.evaluated ( -- )
   SOURCE-ID -1 = source-name @ 0= AND IF CR ." while evaluating: " SOURCE 200 MIN TYPE THEN ;
: describe ( n -- c-addr u )
   DUP detail-code @ = IF detail transient-copy ELSE 0 0 THEN
   THIRD -13 = IF 2DUP find-home THEN  \ now, since a failure would replace the detail
   begin-detail .message ?.evaluated 0 end-detail DROP detail ;

: report-message ( n -- )
   DUP >R describe split-line R> -ROT 3 host_error_begin host
   BEGIN DUP WHILE split-line 2 host_error_hint host REPEAT 2DROP ;
: report ( n pc rp -- )  ROT report-message  report-sources  SWAP report-place report-calls ;

\ The arguments of the command line that have not been run. The host keeps them, as jobs to come.

VARIABLE arguments-seen
: ask-argument ( index buffer room -- size count )  3 host_argument host  0 host-result 1 host-result ;
: #arguments ( -- n )  -1 0 0 ask-argument NIP ;

VARIABLE argument-count
\ Holds the number of arguments that ARG can give. Each use sets it afresh.
: ARGC ( -- a-addr )  #arguments 1+ argument-count !  argument-count ;
\ Gives an argument that is yet to be run, from 1 up, or 0 0 past the last. Number 0 is the command.
: ARG ( u -- c-addr u )
   DUP 0= IF DROP S" mp64" EXIT THEN
   1- DUP 0 0 ask-argument THIRD U> 0= IF 2DROP 0 0 EXIT THEN   ( index size )
   arguments-seen ON  DUP transient SWAP 2DUP 2>R ask-argument 2DROP 2R> ;
\ Drops the next argument, so that it is not run.
: SHIFT-ARGS ( -- )  0 host_argument_take host ;
\ Takes the next argument, so that it is not run, or gives 0 0 if there is none.
: NEXT-ARG ( -- c-addr u )  1 ARG OVER IF SAVE-MEM SHIFT-ARGS THEN ;

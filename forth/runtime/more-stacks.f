\ A set of stacks on the heap, for a core or a task. As in memory-map.f, each bar is a guard:
\
\    | floats | locals | return | data |

: stack-span ( size -- u )  stack-slack + /guard + ;
: first-guard ( record -- addr )  56 + @ /guard - ;
: each-guard {: record xt -- :}  \ xt ( addr u -- )
   record 64 BOUNDS DO I CELL+ @ /guard - /guard xt EXECUTE 2 CELLS +LOOP
   record @ stack-slack + /guard xt EXECUTE ;

\ Fills in a record like those of core/stacks.f.
: make-stacks {: size record -- :}
   size stack-span 4 * /guard + ALLOCATE THROW  /guard +
   record DUP 48 + DO  DUP DUP size + I 2!  size stack-span +  -2 CELLS +LOOP DROP
   record ['] protect each-guard ;
: free-stacks ( record -- )  DUP ['] unprotect each-guard  first-guard FREE THROW ;

\ While a definition is read, the compiler follows the depth of the return stack, to learn what
\ it may keep off that stack without any program being able to tell.
\
\ The meaning is the classic one: a call pushes its return address, DO pushes the limit and then
\ the index, and I is R@. Two things are left out where nothing can reach them:
\
\ - The return address, by inlining. A word is not inlined if it, or a word that it calls, may
\   touch the cells of its caller (unbalanced) or may run a word that is not known yet (opaque).
\ - A loop's index and limit, by keeping them in registers. A loop is exposed, and keeps them on
\   the stack, if it calls such a word, if anything but I, J, K, I' and UNLOOP reaches its frame,
\   or if paths meet in it at different depths. So are the loops around it.

unbalanced opaque OR CONSTANT reaching
reaching wants-index OR CONSTANT passed-on

\ A loop is the token of its DO. Its depth is that of the return stack inside.
: .outer-loop ( loop -- l-addr )  .note ;
: .leaves ( loop -- l-addr )  .argument ;         \ a chain of branches
: .exposure ( loop -- l-addr )  .argument 4 + ;   \ it is exposed if the definition has one of these traits
: in-registers? ( loop | 0 -- flag )  DUP IF .exposure L@ traits @ AND 0= THEN ;

: expose ( traits loop -- )
   BEGIN ?DUP WHILE 2DUP .exposure L@ OR OVER .exposure L!  .outer-loop L@ REPEAT DROP ;
: expose-loops ( -- )  TRUE innermost-loop @ expose ;
: inherit ( traits -- )  ?DUP IF traits set-bits  expose-loops THEN ;
: note-recursion ( -- )  needs-frame calls-itself OR traits set-bits  reaching innermost-loop @ expose ;

: reach ( n -- )  \ the next operation takes n cells, or pushes if n is 0
   return-depth @ SWAP -  DUP 0< unbalanced AND traits set-bits
   innermost-loop @ DUP IF .depth SW@ < IF expose-loops THEN ELSE 2DROP THEN ;

\ The code for these cells.
: return-cell ( n -- item )  \ a copy of the nth
   DUP #return-items @ U< IF return-item@ EXIT THEN
   new-register DUP ROT #return-items @ - rsp SWAP load-cell, ;
: counts-in-registers? ( -- flag )  token @ .note L@ in-registers? ;
: index, ( -- )  counts-in-registers? IF loop-index ELSE argument return-cell THEN push ;
needs-frame trait  ' index, operation op-index
: loop-token, ( loop operation -- )  0 SWAP token,  last-token .note L! ;

\ Where I, J or K would give the word's own return address, it gives the index of the caller's
\ loop instead, which the caller puts just beneath.
: callers-index, ( -- )  wants-index traits set-bits  return-depth @ 1+ op-index token, ;
: index-in-sight, ( -- )
   innermost-loop @ 0= IF callers-index, EXIT THEN
   return-depth @ innermost-loop @ .depth SW@ - 0 MAX op-index token,
   innermost-loop @ last-token .note L! ;
:NONAME ( -- )  pop push-return ; operation op-lend-index
:NONAME ( -- )  pop-return DROP ; operation op-take-back-index
: call-with-index, ( xt -- )
   index-in-sight,  0 op-lend-index token,  op-call token,  0 op-take-back-index token, ;

: frame-at ( depth loop -- loop' | 0 )  \ this loop or one around it
   BEGIN DUP WHILE 2DUP .depth SW@ <> WHILE .outer-loop L@ REPEAT THEN NIP ;
: loop-within ( cells -- loop | 0 )  \ whose frame has the deepest of these, if all belong to frames
   innermost-loop @ SWAP 1+ 1 RSHIFT 0 ?DO  return-depth @ I 2* - SWAP frame-at  LOOP ;
: finds-return-address? ( cells -- flag )  \ as the deepest of these
   return-depth @ 1+ =  traits @ unbalanced AND 0= AND ;
: compile-loop-word ( operation -- )
   DUP row .return-takes C@                              ( operation cells )
   DUP loop-within ?DUP IF NIP SWAP loop-token, EXIT THEN
   DUP finds-return-address? OVER 1 AND AND IF 2DROP callers-index, EXIT THEN
   reach  0 SWAP token, ;

-1 CONSTANT own-return-address  \ the depth in the token of an operation that takes it
: compile-return-word ( operation -- )
   DUP row .return-takes C@  DUP finds-return-address? >R  reach  0 SWAP token,
   R> own-return-address AND last-token .depth W! ;

\ What the system's own words execute finds their frames in its way, so it need not be followed.
: compile-primitive ( operation -- )
   DUP row names-loop trait? IF compile-loop-word EXIT THEN
   DUP row uses-return-stack? IF compile-return-word EXIT THEN
   0 OVER token,  var_booted @ 0= IF DROP EXIT THEN
   row DUP addresses-items trait? IF items-in-sight traits set-bits THEN
   goes-anywhere trait? IF opaque inherit  note-scope THEN ;

\ Branches and labels as tokens. An orig is a branch's token and a dest a loop label's. Each is
\ stamped with what is known at its place, so that the paths can be compared where they meet.

-22 CONSTANT structure-mismatch

\ Until a branch has its label, its argument is in two halves.
: .link ( branch -- l-addr )  .argument ;         \ the next in its chain, or is-orig
: .sure-locals ( branch -- l-addr )  .argument 4 + ;
1 CONSTANT is-orig
-32768 CONSTANT no-depth                          \ of a branch that nothing reaches

: ?own-token ( x -- token )
   DUP first-token @ next-token @ WITHIN 0=  OVER first-token @ - 15 AND OR
   0<> structure-mismatch AND THROW ;
: ?orig ( x -- orig )
   ?own-token  DUP op-branch is? OVER op-branch-if-zero is? OR  OVER .link L@ is-orig = AND
   0= structure-mismatch AND THROW ;
: ?dest ( x -- dest )  ?own-token DUP op-loop-label is? 0= structure-mismatch AND THROW ;

: stamp ( -- token )
   last-token  dead-end @ IF no-depth ELSE return-depth @ THEN OVER .depth W!
   innermost-loop @ OVER .note L! ;
: branch-token, ( operation -- branch )
   0 OVER token,  stamp  sure-locals @ OVER .sure-locals L!  SWAP op-branch = dead-end set-bits ;
: aim ( branch label -- )  OVER - SWAP .argument ! ;

: expose-both ( token -- )  TRUE SWAP .note L@ expose  expose-loops ;
: ?same-depth ( token -- )
   DUP .depth SW@ return-depth @ = IF DROP ELSE unbalanced traits set-bits  expose-both THEN ;
: ?same-loop ( token -- token )  DUP .note L@ innermost-loop @ <> IF DUP expose-both THEN ;

\ Each local points to the newest one that was sure where it was declared. That makes a tree.
: .dominator ( local -- a-addr )  CELL+ ;
: common-locals ( local1 local2 -- local )
   BEGIN 2DUP <> WHILE 2DUP U> IF SWAP THEN .dominator @ REPEAT DROP ;

: take-in ( branch -- )
   DUP .depth SW@ no-depth = IF DROP EXIT THEN
   dead-end @ IF DUP .depth SW@ return-depth !  .sure-locals L@
   ELSE DUP ?same-depth  .sure-locals L@ sure-locals @ common-locals THEN
   sure-locals !  dead-end OFF ;
: land ( branch -- )
   DUP take-in  op-label last-is? 0= IF 0 op-label token, THEN
   last-token .depth  DUP W@ 1+ 2 MIN SWAP W!  last-token aim ;
: forward ( operation -- orig )  branch-token,  is-orig OVER .link L!  1 open-structures +! ;
: resolve ( orig -- )  ?orig ?same-loop land  -1 open-structures +! ;

\ EXIT and LEAVE may be many, so their branches wait in a chain.
: chain-branch ( operation l-addr -- )  SWAP branch-token,  OVER L@ OVER .link L!  SWAP L! ;
: land-chain ( branch -- )  BEGIN ?DUP WHILE DUP .link L@ SWAP land REPEAT ;

: traits-since ( token -- traits )
   0 SWAP BEGIN DUP next-token @ <> WHILE TUCK row-of .traits W@ OR SWAP /token + REPEAT DROP ;
: loop-start ( -- dest )  dead-end OFF  0 op-loop-label token,  stamp  1 open-structures +! ;
: backward ( dest operation -- )
   >R ?dest ?same-loop  dead-end @ 0= IF DUP ?same-depth THEN  DUP traits-since OVER .argument !
   R> branch-token, SWAP aim  -1 open-structures +! ;

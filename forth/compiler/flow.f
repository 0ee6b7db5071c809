\ Branches and labels as tokens. An orig is a branch's token and a dest a loop label's. The note
\ of an unresolved branch, and of a loop label until it is generated, is the return stack's depth.

-22 CONSTANT structure-mismatch

: ?own-token ( x -- token )
   DUP first-token @ next-token @ WITHIN 0=  OVER first-token @ - 15 AND OR
   0<> structure-mismatch AND THROW ;
: ?orig ( x -- orig )
   ?own-token  DUP op-branch is? OVER op-branch-if-zero is? OR  OVER .argument @ 0= AND
   0= structure-mismatch AND THROW ;
: ?dest ( x -- dest )  ?own-token DUP op-loop-label is? 0= structure-mismatch AND THROW ;

: note-depth ( -- token )  return-depth @ last-token .note L!  last-token ;
: ?same-depth ( token -- )
   .note L@ return-depth @ $FFFFFFFF AND <> unbalanced AND traits set-bits ;
: aim ( branch label -- )  OVER - SWAP .argument ! ;

: branch-ahead ( operation -- branch )  0 SWAP token, note-depth ;
: land ( branch -- )
   op-branch last-is? IF DUP .note L@ return-depth ! ELSE DUP ?same-depth THEN
   op-label last-is? 0= IF 0 op-label token, THEN  last-token aim ;
: forward ( operation -- orig )  branch-ahead  1 open-structures +! ;
: resolve ( orig -- )  ?orig land  -1 open-structures +! ;

\ EXIT and LEAVE may be many: their branches wait in a chain through their arguments.
: chain-branch ( operation a-addr -- )  SWAP branch-ahead  OVER @ OVER .argument !  SWAP ! ;
: land-chain ( branch -- )  BEGIN ?DUP WHILE DUP .argument @ SWAP land REPEAT ;

: traits-since ( token -- traits )
   0 SWAP BEGIN DUP next-token @ <> WHILE TUCK row-of .traits C@ OR SWAP /token + REPEAT DROP ;
: loop-start ( -- dest )  0 op-loop-label token, note-depth  1 open-structures +! ;
: backward ( dest operation -- )
   >R ?dest  DUP ?same-depth  DUP traits-since OVER .argument !
   0 R> token,  last-token SWAP aim  -1 open-structures +! ;

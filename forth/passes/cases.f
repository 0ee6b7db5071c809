\ A long CASE whose numbers go up is searched by halves. Its clauses stay in their order, and each
\ may get a branch that skips ahead to a later one:
\
\    literal OVER = IF    becomes    skip literal matches IF

: skip-clauses, ( -- )
   argument 0= ?EXIT
   pop DUP push  target 2 /token * + .argument  below comparison  test-and-branch, ;
' skip-clauses, operation op-skip-clauses
:NONAME ( -- )  pop  0 stacked hold-item  SWAP equal comparison ; operation op-matches

: nth-token ( token n -- token' )  /token * + ;
: test-of ( clause -- branch )  3 nth-token ;
: label-of ( branch -- label )  DUP .argument @ + ;
: key-of ( clause -- x )  .argument @ ;
: clause? {: first -- flag :}
   first test-of next-token @ U<  first op-literal is? AND  DUP 0= ?EXIT DROP
   first 1 nth-token ['] OVER is-primitive?  first 2 nth-token ['] = is-primitive? AND
   first test-of op-branch-if-zero is? AND  first test-of .argument @ 0> AND ;
: next-in-run {: clause | label -- clause' | 0 :}  \ which only a miss of this one leads to
   clause test-of label-of TO label
   label .depth W@ 1 =  label -1 nth-token op-branch is? AND  label 1 nth-token clause? AND
   DUP IF DROP label 1 nth-token  DUP key-of clause key-of U> AND THEN ;
: make-skippable {: clause -- :}
   clause 1 nth-token clause key-of op-literal become
   clause 0 op-skip-clauses become  clause 2 nth-token 0 op-matches become ;

\ The selector can match no clause outside those from low up to high.
4 CONSTANT fewest-to-divide
: divide-run {: clauses low high miss | middle -- :}
   high low - fewest-to-divide < IF clauses high 1- CELLS + @ test-of miss aim EXIT THEN
   low high + 1+ 2/ TO middle
   clauses low CELLS + @  clauses middle CELLS + @ -1 nth-token aim
   clauses low 1+ middle miss RECURSE  clauses middle high miss RECURSE ;

6 CONSTANT shortest-run
: ?divide {: clause | clauses count miss -- :}  \ the list of the run lies behind the tokens
   next-token @ TO clauses
   clause BEGIN ?DUP WHILE
      clauses count CELLS + token-limit @ U< 0= IF DROP EXIT THEN
      DUP clauses count CELLS + !  1 +TO count  DUP test-of label-of TO miss  next-in-run
   REPEAT
   count shortest-run < ?EXIT
   count 0 DO clauses I CELLS + @ make-skippable LOOP  clauses 0 count miss divide-run ;
: divide-cases ( -- )  all-tokens ?DO I clause? IF I ?divide THEN /token +LOOP ;

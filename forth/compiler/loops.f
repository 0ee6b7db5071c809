\ Counted loops. DO always pushes two cells on the return stack. Those of an exposed loop are its
\ limit and index. Any other keeps these in two registers, and pushes what the registers held.

: do, ( -- )
   pop-two  token @ in-registers? 0= IF SWAP push-return push-return EXIT THEN
   loop-index vacate  spill-return
   loop-limit push-return,  loop-index push-return,
   loop-limit ROT load-item,  loop-index SWAP load-item, ;
0 2 returns  ' do, operation op-do

\ These come after the stack has been settled.
: index-register ( -- register )
   counts-in-registers? IF loop-index ELSE idle-register DUP rsp ldn, THEN ;
: limit-register ( -- register )
   counts-in-registers? IF loop-limit ELSE scratch DUP rsp 1 ld.d, THEN ;
: keep-index, ( register -- register )  counts-in-registers? 0= IF rsp OVER str, THEN ;
: past-limit, ( index-register -- )  \ leaves the difference in scratch
   counts-in-registers? IF scratch SWAP mov,  scratch loop-limit sub,
   ELSE scratch limit-register neg,  scratch SWAP add, THEN ;

:NONAME ( -- )  settle  index-register limit-register cmp,  equal branch-if ; operation op-branch-if-done
: round-layout ( -- layout )  target .argument @ DUP conform  sealed ON ;
: loop, ( -- )
   round-layout  index-register DUP inc, keep-index, limit-register cmp,  unequal branch-if ;
' loop, operation op-loop

\ A known step upward has crossed the limit if it ends less than a step past it.
: small-step, ( n -- )
   >R round-layout  index-register DUP R@ addi, keep-index, past-limit,
   scratch R> cmpi,  below opposite branch-if ;
\ With the limit moved to the most negative number, crossing it is a signed overflow.
: any-step, ( item -- )
   DUP mask stack-registers AND 0= IF copied THEN >R
   settle  index-register DUP past-limit,  scratch sign-register xor,
   DUP R@ add, keep-index, DROP  scratch R> add,  no-overflow branch-if ;
: +loop, ( -- )  pop  DUP 128 constant-below? IF @ small-step, ELSE any-step, THEN ;
' +loop, operation op-+loop

: restore-loop, ( -- )  spill-return  loop-index vacate  loop-index rsp lda,  loop-limit rsp lda, ;
: unloop, ( -- )  counts-in-registers? IF restore-loop, ELSE return-pair 2DROP THEN ;
2 0 returns  ' unloop, operation op-unloop

\ The index of a loop in registers has been saved by the loop inside it, one frame up.
: outer-index, ( cell -- )  counts-in-registers? IF 2 - THEN return-cell push ;
: limit, ( -- )  counts-in-registers? IF loop-limit copied ELSE 1 return-cell THEN push ;
\ Gives the index of the innermost loop.
1 1 returns  names-loop trait  ' index, primitive I ( -- n )  COMPILE-ONLY
\ Gives the index of the second loop from the inside.
3 3 returns  names-loop trait  :NONAME ( -- )  2 outer-index, ; primitive J ( -- n )  COMPILE-ONLY
\ Gives the index of the third loop from the inside.
5 5 returns  names-loop trait  :NONAME ( -- )  4 outer-index, ; primitive K ( -- n )  COMPILE-ONLY
\ Discards the innermost loop, as is needed before EXIT.
2 0 returns  names-loop trait  ' unloop, primitive UNLOOP ( -- ) ( R: loop-sys -- )  COMPILE-ONLY

\ CATCH keeps the registers that every word must preserve.
: save-frame, ( -- )  spill-return  lp push-return,  loop-limit push-return,  loop-index push-return, ;
0 3 returns  ' save-frame, primitive save-frame ( -- ) ( R: -- x1 x2 x3 )
3 0 returns  :NONAME ( -- )  restore-loop,  lp rsp lda, ; primitive restore-frame ( -- ) ( R: x1 x2 x3 -- )

\ Counted loops. The innermost loop's index and limit are in registers, and DO saves the values
\ that these had on the return stack, index on top.

: do, ( -- )
   pop-two  loop-index vacate  spill-return
   loop-limit push-return,  loop-index push-return,
   loop-limit ROT load-item,  loop-index SWAP load-item, ;
0 2 returns  ' do, operation op-do

: branch-on-limit, ( layout condition -- )  loop-index loop-limit cmp,  branch-if ;
:NONAME ( -- )  settle equal branch-on-limit, ; operation op-branch-if-done
: round-layout ( -- layout )  target .argument @ DUP conform ;
:NONAME ( -- )  round-layout  loop-index inc,  unequal branch-on-limit, ; operation op-loop

: past-limit, ( -- )  scratch loop-index mov,  scratch loop-limit sub, ;
\ A known step upward has crossed the limit if it ends less than a step past it.
: small-step, ( n -- )
   round-layout SWAP  loop-index OVER addi,  past-limit,  scratch SWAP cmpi,  below opposite branch-if ;
\ With the limit moved to the most negative number, crossing it is a signed overflow.
: any-step, ( item -- )
   DUP mask stack-registers AND 0= IF copied THEN  settle SWAP
   past-limit,  scratch sign-register xor,  loop-index OVER add,  scratch SWAP add,
   no-overflow branch-if ;
: +loop, ( -- )  pop  DUP 128 constant-below? IF @ small-step, ELSE any-step, THEN ;
' +loop, operation op-+loop

: unloop, ( -- )  spill-return  loop-index vacate  loop-index rsp lda,  loop-limit rsp lda, ;
2 0 returns  ' unloop, operation op-unloop

\ Gives the index of the innermost loop.
:NONAME ( -- )  loop-index push ; primitive I ( -- n )  COMPILE-ONLY
\ Gives the index of the second loop from the inside.
2 2 returns  :NONAME ( -- )  0 return-cell push ; primitive J ( -- n )  COMPILE-ONLY
\ Gives the index of the third loop from the inside.
4 4 returns  :NONAME ( -- )  2 return-cell push ; primitive K ( -- n )  COMPILE-ONLY
\ Discards the innermost loop, as is needed before EXIT.
2 0 returns  ' unloop, primitive UNLOOP ( -- ) ( R: loop-sys -- )  COMPILE-ONLY

\ CATCH keeps the registers that every word must preserve.
: save-frame, ( -- )  spill-return  lp push-return,  loop-limit push-return,  loop-index push-return, ;
0 3 returns  ' save-frame, primitive save-frame ( -- ) ( R: -- x1 x2 x3 )
3 0 returns  :NONAME ( -- )  unloop,  lp rsp lda, ; primitive restore-frame ( -- ) ( R: x1 x2 x3 -- )

\ Primitives for the two stacks.

: pick, ( -- )
   pop  DUP constant? IF DUP @ 1000 U< IF @ stacked push EXIT THEN THEN
   writable  0 keep-items  DUP 3 lsli,  DUP dsp add,  DUP DUP ldn,  push ;
: ?dup, ( -- )
   token @ /token + op-branch-if-zero is? IF keeps-tested ON EXIT THEN
   call-layout conform  tos 0 cmpi,  equal skip-if,  dsp CELL subi,  dsp tos str,  end-skip ;
: dup, ( -- )  pop DUP push push ;
: drop, ( -- )  pop DROP ;
: swap, ( -- )  pop-two push push ;
: over, ( -- )  1 stacked push ;
: rot, ( -- )  pop-two pop -ROT SWAP push push push ;

\ Copies the top item.
' dup, primitive DUP ( x -- x x )
\ Copies the top item unless it is 0.
' ?dup, primitive ?DUP ( x -- 0 | x x )
\ Drops the top item.
' drop, primitive DROP ( x -- )
\ Exchanges the top two items.
' swap, primitive SWAP ( x1 x2 -- x2 x1 )
\ Copies the second item to the top.
' over, primitive OVER ( x1 x2 -- x1 x2 x1 )
\ Moves the third item to the top.
' rot, primitive ROT ( x1 x2 x3 -- x2 x3 x1 )
\ Copies the item that lies u items down.
' pick, primitive PICK ( xu ... x0 u -- xu ... x0 xu )

\ Gives the address of the top item, as it was before this word.
addresses-items trait  :NONAME ( -- )  0 keep-items  dsp copied push ; primitive SP@ ( -- a-addr )
\ Makes the cell at an address the top of the data stack.
:NONAME ( -- )  pop  0 keep-items  dsp SWAP load-item, ; primitive SP! ( a-addr -- )

: return-pair ( -- item1 item2 )  pop-return pop-return SWAP ;
: 2r@, ( -- )  1 return-cell push  0 return-cell push ;

\ Moves the top item to the return stack.
0 1 returns  :NONAME ( -- )  pop push-return ; primitive >R ( x -- ) ( R: -- x )
\ Moves the top of the return stack to the data stack.
1 0 returns  :NONAME ( -- )  pop-return push ; primitive R> ( -- x ) ( R: x -- )
\ Copies the top of the return stack.
1 1 returns  :NONAME ( -- )  0 return-cell push ; primitive R@ ( -- x ) ( R: x -- x )
\ Drops the top of the return stack.
1 0 returns  :NONAME ( -- )  pop-return DROP ; primitive RDROP ( -- ) ( R: x -- )
\ Drops two items from the return stack.
2 0 returns  :NONAME ( -- )  return-pair 2DROP ; primitive 2RDROP ( -- ) ( R: x1 x2 -- )
: 2>r, ( -- )  pop-two SWAP push-return push-return ;
\ Moves two items to the return stack.
0 2 returns  ' 2>r, primitive 2>R ( x1 x2 -- ) ( R: -- x1 x2 )
\ Moves two items from the return stack.
2 0 returns  :NONAME ( -- )  return-pair SWAP push push ; primitive 2R> ( -- x1 x2 ) ( R: x1 x2 -- )
\ Copies the top two items of the return stack.
2 2 returns  ' 2r@, primitive 2R@ ( -- x1 x2 ) ( R: x1 x2 -- x1 x2 )

: rp@, ( -- )  spill-return  rsp copied push ;
\ Gives the address of the top of the return stack.
needs-frame goes-anywhere OR trait  ' rp@, primitive RP@ ( -- a-addr )
: rp!, ( -- )  spill-return  rsp pop load-item, ;
\ Makes the cell at an address the top of the return stack.
needs-frame goes-anywhere OR trait  ' rp!, primitive RP! ( a-addr -- )

\ Executes a word.
executes trait  ' execute, primitive EXECUTE ( i*x xt -- j*x )
\ Executes the word whose execution token is stored at addr.
executes trait  :NONAME ( -- )  fetch, execute, ; primitive PERFORM ( i*x addr -- j*x )

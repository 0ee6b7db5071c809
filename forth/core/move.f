\ MOVE. Setting up a string instruction takes longer than a short copy, which is therefore made of
\ two pieces, one at each end. They may overlap, and both are fetched before either is stored.
\
\    from  | a b c d e f g h i j k |     11 bytes are the cells a..h and d..k

\ These take the offset of the last piece.
: move-2-to-4 ( from to last -- )  >R  OVER R@ + W@  ROT W@  ROT TUCK W!  R> + W! ;
: move-4-to-8 ( from to last -- )  >R  OVER R@ + L@  ROT L@  ROT TUCK L!  R> + L! ;
: move-8-to-16 ( from to last -- )  >R  OVER R@ + @  ROT @  ROT TUCK !  R> + ! ;

\ Copies u bytes; the two ranges may overlap.
: MOVE ( from to u -- )
   DUP 1- 32 U<  2OVER OR 0< 0= AND IF  \ a device's registers are each written once
      DUP 16 U> IF
         16 - >R  SWAP DUP R@ + 2@  ROT 2@                       ( to x1 x2 x3 x4 )
         4 PICK 2!  THIRD R> + 2!  DROP EXIT
      THEN
      DUP 8 U< 0= IF 8 - move-8-to-16 EXIT THEN
      DUP 4 U< 0= IF 4 - move-4-to-8 EXIT THEN
      DUP 1 <> IF 2 - move-2-to-4 EXIT THEN
      DROP SWAP C@ SWAP C! EXIT
   THEN
   >R 2DUP SWAP - R@ U< IF R> CMOVE> ELSE R> CMOVE THEN ;

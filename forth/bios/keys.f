\ Keys that send escape sequences.

\ A special key is the last character of its sequence, or the number before a tilde, marked so
\ that it is no character.
: special ( x -- key )  $80000000 OR ;
\ The left arrow key.
CHAR D special CONSTANT K-LEFT ( -- u )
\ The right arrow key.
CHAR C special CONSTANT K-RIGHT ( -- u )
\ The up arrow key.
CHAR A special CONSTANT K-UP ( -- u )
\ The down arrow key.
CHAR B special CONSTANT K-DOWN ( -- u )
\ The Home key.
CHAR H special CONSTANT K-HOME ( -- u )
\ The End key.
CHAR F special CONSTANT K-END ( -- u )
\ The Insert key.
2 special CONSTANT K-INSERT ( -- u )
\ The Delete key.
3 special CONSTANT K-DELETE ( -- u )
\ The Page Up key.
5 special CONSTANT K-PRIOR ( -- u )
\ The Page Down key.
6 special CONSTANT K-NEXT ( -- u )
\ The F1 key.
CHAR P special CONSTANT K-F1 ( -- u )
\ The F2 key.
CHAR Q special CONSTANT K-F2 ( -- u )
\ The F3 key.
CHAR R special CONSTANT K-F3 ( -- u )
\ The F4 key.
CHAR S special CONSTANT K-F4 ( -- u )
\ The F5 key.
15 special CONSTANT K-F5 ( -- u )
\ The F6 key.
17 special CONSTANT K-F6 ( -- u )
\ The F7 key.
18 special CONSTANT K-F7 ( -- u )
\ The F8 key.
19 special CONSTANT K-F8 ( -- u )
\ The F9 key.
20 special CONSTANT K-F9 ( -- u )
\ The F10 key.
21 special CONSTANT K-F10 ( -- u )
\ The F11 key.
23 special CONSTANT K-F11 ( -- u )
\ The F12 key.
24 special CONSTANT K-F12 ( -- u )
\ Marks a special key pressed with Shift.
$01000000 CONSTANT K-SHIFT-MASK ( -- u )
\ Marks a special key pressed with Alt.
$02000000 CONSTANT K-ALT-MASK ( -- u )
\ Marks a special key pressed with Ctrl.
$04000000 CONSTANT K-CTRL-MASK ( -- u )

\ A sequence is read to its end, whether it is known or not, so that none of it passes for keys.
\
\    ESC [ n ; m X       most terminals, also with O for [; m is 1 + the modifiers
\    ESC [ n $  ^  @     rxvt's Shift, Ctrl and both; its arrows with Shift or Ctrl end in a to d
\    ESC [ [ A           F1 on the Linux console, up to E
\    ESC [ 27 ; m ; c ~  the character c with modifiers; ESC [ c ; m u is the same
\    ESC [ < ... X       a report, as of the mouse; also with = > or ?

VARIABLE key-after-escape
: key-if-any ( -- char | 0 )  KEY? DUP IF DROP KEY THEN ;
50 CONSTANT sequence-patience ( -- ms )  \ a slow line may deliver a sequence in pieces
: next-in-sequence ( -- char | 0 )  \ what cannot be part of one is the next key
   sequence-patience 0 DO KEY? IF LEAVE THEN 1 MS LOOP
   key-if-any DUP BL 127 WITHIN 0= IF key-after-escape ! 0 THEN ;
: skip-while {: char low high -- char' :}  char BEGIN DUP low high WITHIN WHILE DROP next-in-sequence REPEAT ;
: skip-to-last ( char -- char' )  BL [CHAR] @ skip-while ;
: read-parameter ( char -- n char' )  \ without the parts that follow a colon
   0 SWAP BEGIN DUP digit-value 10 U< WHILE digit-value SWAP 10 * + $1FFFFF AND  next-in-sequence REPEAT
   [CHAR] 0 [CHAR] ; skip-while ;
: next-parameter ( char -- n char' )  DUP [CHAR] ; = IF DROP next-in-sequence read-parameter ELSE 0 SWAP THEN ;

: modified ( key m -- key' )  1- 0 MAX 7 AND 24 LSHIFT OR ;
: typed ( char m -- key )  OVER BL > OVER 2 = AND IF DROP ELSE modified THEN ;  \ Shift is in the character
: numbered-key ( n -- key )  \ terminals differ on these
   CASE
      1 OF K-HOME ENDOF  7 OF K-HOME ENDOF  4 OF K-END ENDOF  8 OF K-END ENDOF
      DUP 11 15 WITHIN IF DUP 11 - K-F1 + ELSE DUP 255 AND special THEN SWAP
   ENDCASE ;
: lettered-key {: opener n m last -- key :}
   opener [CHAR] O = IF n m MAX TO m THEN
   last [CHAR] a [CHAR] e WITHIN  n 0= AND 0= IF last special m modified EXIT THEN
   last BL - special  opener [CHAR] O = IF K-CTRL-MASK ELSE K-SHIFT-MASK THEN OR ;
: decode-key {: opener n m c last -- key :}
   last CASE
      [CHAR] ~ OF n 27 = c 0<> AND IF c m typed ELSE n numbered-key m modified THEN ENDOF
      [CHAR] ^ OF n numbered-key K-CTRL-MASK OR ENDOF
      [CHAR] @ OF n numbered-key K-CTRL-MASK OR K-SHIFT-MASK OR ENDOF
      last [CHAR] u = n 0<> AND IF n m typed ELSE opener n m last lettered-key THEN SWAP
   ENDCASE ;
: console-key ( char -- key )
   [CHAR] A - DUP 4 U< IF K-F1 + ELSE 4 = IF K-F5 ELSE 0 special THEN THEN ;
: read-sequence ( opener -- key )
   next-in-sequence
   DUP [CHAR] [ = IF 2DROP next-in-sequence console-key EXIT THEN
   DUP [CHAR] < [CHAR] @ WITHIN IF NIP DUP skip-to-last DROP special EXIT THEN
   read-parameter  ( opener n char )
   DUP [CHAR] $ = IF DROP NIP numbered-key K-SHIFT-MASK OR EXIT THEN
   next-parameter next-parameter skip-to-last decode-key ;

\ Waits for a key, and gives a character or the code of a special key such as K-UP.
: EKEY ( -- x )
   key-after-escape @ ?DUP IF key-after-escape OFF ELSE KEY THEN  DUP escape <> ?EXIT
   key-if-any DUP [CHAR] [ = OVER [CHAR] O = OR IF NIP read-sequence ELSE key-after-escape ! THEN ;
\ True if EKEY would not have to wait.
: EKEY? ( -- flag )  key-after-escape @ IF TRUE ELSE KEY? THEN ;
\ True if what EKEY gave is a character.
: EKEY>CHAR ( x -- x false | char true )  DUP 256 U< ;
\ True if what EKEY gave is a special key.
: EKEY>FKEY ( x -- x false | u true )  DUP 256 U>= ;

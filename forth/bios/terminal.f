\ What a terminal does beyond characters: the cursor, and keys that send escape sequences.

27 CONSTANT escape
: control-sequence ( -- )  escape EMIT [CHAR] [ EMIT ;
\ Moves the cursor; the top left corner is 0 0.
: AT-XY ( column row -- )  control-sequence 1+ .decimal ." ;" 1+ .decimal ." H" ;
\ Clears the terminal.
: PAGE ( -- )  control-sequence ." 2J"  0 0 AT-XY ;
\ Gives the size of the terminal.
: FORM ( -- rows columns )  0 host_terminal_size host  1 host-result 0 host-result ;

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

: key-if-any ( -- char | 0 )  KEY? DUP IF DROP KEY THEN ;
: read-parameter ( -- n char )
   0 BEGIN key-if-any DUP digit-value 10 U< WHILE digit-value SWAP 10 * + 255 AND REPEAT ;
: numbered-key ( n -- key )  \ terminals differ on these
   CASE
      1 OF K-HOME ENDOF  7 OF K-HOME ENDOF  4 OF K-END ENDOF  8 OF K-END ENDOF
      DUP 11 15 WITHIN IF DUP 11 - K-F1 + ELSE DUP special THEN SWAP
   ENDCASE ;
: read-sequence ( -- key )
   read-parameter  DUP [CHAR] ; = IF DROP read-parameter SWAP 1- 7 AND 24 LSHIFT ELSE 0 THEN >R
   DUP [CHAR] ~ = IF DROP numbered-key ELSE NIP special THEN  R> OR ;

VARIABLE key-after-escape
\ Waits for a key, and gives a character or the code of a special key such as K-UP.
: EKEY ( -- x )
   key-after-escape @ ?DUP IF key-after-escape OFF ELSE KEY THEN  DUP escape <> ?EXIT
   key-if-any DUP [CHAR] [ = OVER [CHAR] O = OR IF 2DROP read-sequence ELSE key-after-escape ! THEN ;
\ True if EKEY would not have to wait.
: EKEY? ( -- flag )  key-after-escape @ IF TRUE ELSE KEY? THEN ;
\ True if what EKEY gave is a character.
: EKEY>CHAR ( x -- x false | char true )  DUP 256 U< ;
\ True if what EKEY gave is a special key.
: EKEY>FKEY ( x -- x false | u true )  DUP 256 U>= ;

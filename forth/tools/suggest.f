\ Hints for an undefined word: a character that came with pasted text, its module, or a similar name.

: character-name ( code-point -- c-addr u )
   CASE
      $00A0 OF S" no-break space" ENDOF          $202F OF S" narrow no-break space" ENDOF
      $200B OF S" zero-width space" ENDOF        $FEFF OF S" byte-order mark" ENDOF
      $00AD OF S" soft hyphen" ENDOF             $3000 OF S" ideographic space" ENDOF
      $2018 OF S" left curly quote" ENDOF        $2019 OF S" right curly quote" ENDOF
      $201C OF S" left curly double quote" ENDOF $201D OF S" right curly double quote" ENDOF
      $2013 OF S" en dash" ENDOF                 $2014 OF S" em dash" ENDOF
      $2212 OF S" minus sign" ENDOF              $2026 OF S" ellipsis" ENDOF
      DUP $2000 $200B WITHIN IF S" typographic space" ELSE 0 0 THEN ROT
   ENDCASE ;
: .lookalike? ( c-addr u -- flag )
   BEGIN DUP WHILE
      2DUP utf-8@ >R DUP character-name DUP IF
         CR ." the name contains U+" ROT 4 .digits ."  (" TYPE ." ); type the plain ASCII character"
         2DROP RDROP TRUE EXIT
      THEN 2DROP DROP  R> /STRING
   REPEAT NIP ;

: same-start? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT MIN 0> IF C@ upper SWAP C@ upper = ELSE 2DROP FALSE THEN ;
: swapped-start? {: a m b n -- flag :}
   m n MIN 2 < IF FALSE EXIT THEN  a 1 b 1+ 1 same-start?  a 1+ 1 b 1 same-start? AND ;
\ True if this many insertions, deletions, changes or swaps turn the one name into the other.
: within-edits? {: a m b n edits -- flag :}
   m n - ABS edits > IF FALSE EXIT THEN
   m n MIN 0= IF TRUE EXIT THEN
   a m b n same-start? IF a 1+ m 1- b 1+ n 1- edits RECURSE EXIT THEN
   edits 0= IF FALSE EXIT THEN
   a 1+ m 1- b 1+ n 1- edits 1- RECURSE
   a 1+ m 1- b n edits 1- RECURSE OR
   a m b 1+ n 1- edits 1- RECURSE OR
   a m b n swapped-start? IF a 2 + m 2 - b 2 + n 2 - edits 1- RECURSE OR THEN ;

: visible? ( xt -- flag )  DUP flag_revealed flag? IF DUP NAME>STRING FIND-NAME = ELSE 0= THEN ;
3 CONSTANT max-suggestions
: .similar {: name length edits | count -- any? :}
   latest @ BEGIN DUP 0<> count max-suggestions < AND WHILE
      name length THIRD NAME>STRING edits within-edits? IF DUP visible? IF
         count IF ."  or " ELSE CR ." did you mean " THEN  DUP NAME>STRING TYPE  1 +TO count
      THEN THEN  .previous L@
   REPEAT DROP  count DUP IF ." ?" THEN ;

: .suggestions ( c-addr u -- )
   2DUP .lookalike? .home? OR IF 2DROP EXIT THEN
   DUP 3 64 WITHIN IF 2DUP 1 .similar 0= OVER 5 > AND IF 2DUP 2 .similar DROP THEN THEN 2DROP ;

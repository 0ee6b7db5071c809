\ Finding words. One open-addressed hash table leads from a name to its newest word, in any word
\ list; that word's homonym field leads on to the older ones.

: hash ( c-addr u -- u )
   0 -ROT BOUNDS ?DO  DUP 5 LSHIFT +  I C@ 32 OR +  LOOP  $9E3779B97F4A7C15 * 32 RSHIFT ;
: same-letters? ( c-addr1 c-addr2 u -- flag )
   BOUNDS ?DO
      COUNT I C@ 2DUP = IF 2DROP ELSE upper SWAP upper <> IF DROP FALSE UNLOOP EXIT THEN THEN
   LOOP DROP TRUE ;
: same-name? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER = IF same-letters? ELSE 2DROP DROP FALSE THEN ;

: nth-slot ( u -- slot )  #slots @ 1- AND 4 * slots @ + ;
: next-slot ( slot -- slot' )  slots @ - 2 RSHIFT 1+ nth-slot ;
: slot-for ( c-addr u -- slot )  \ the one that holds the name, or the empty one that would
   2DUP hash nth-slot >R
   BEGIN R@ L@ WHILE 2DUP R@ L@ NAME>STRING same-name? 0= WHILE R> next-slot >R REPEAT THEN
   2DROP R> ;
: slot-of ( xt -- slot )  NAME>STRING slot-for ;

: empty-index ( -- )  slots @ #slots @ 4 * 0 FILL  #names OFF ;
: index-if-absent ( xt -- )  DUP slot-of DUP L@ IF 2DROP ELSE L! 1 #names +! THEN ;
: grow-index ( -- )
   #slots @ 2* max-slots @ U> dictionary-overflow AND THROW
   hold-break
   large-slots @ slots !  #slots @ #slots +!  empty-index
   latest @ BEGIN ?DUP WHILE
      DUP flag_revealed flag? IF DUP index-if-absent THEN  .previous L@
   REPEAT
   allow-break ;

: has-lower-case? ( c-addr u -- flag )  FALSE -ROT BOUNDS ?DO I C@ DUP upper <> OR LOOP ;
: join-library ( xt -- )
   DUP flag_library flag!
   DUP NAME>STRING has-lower-case? IF DUP flag_helper flag!  library-list @
   ELSE current @ THEN SWAP .wordlist L! ;

: reveal ( xt -- )
   #names @ 2* #slots @ > IF grow-index THEN
   library-list @ IF DUP join-library THEN
   DUP slot-of >R
   R@ L@ DUP 0= IF 1 #names +! THEN OVER .homonym L!
   DUP flag_revealed flag!  DUP R> L!
   WARNINGS @ IF redefinition-hook @ EXECUTE ELSE DROP THEN ;

: in-wordlist ( xt wid -- xt' | 0 )  \ the newest of xt's homonyms that is in the list
   >R BEGIN DUP WHILE DUP .wordlist L@ R@ <> WHILE .homonym L@ REPEAT THEN R> DROP ;
: in-search-order ( xt -- xt' | 0 )
   #order @ BEGIN DUP WHILE
      1- 2DUP CELLS search-order + @ in-wordlist ?DUP IF NIP NIP EXIT THEN
   REPEAT NIP ;
: library-sees? ( xt -- flag )
   DUP flag_helper flag? IF .wordlist L@ DUP library-list @ = SWAP system-wordlist = OR
   ELSE flag_library flag? THEN ;
: in-library ( xt -- xt' | 0 )
   BEGIN DUP WHILE DUP library-sees? 0= WHILE .homonym L@ REPEAT THEN ;

\ Finds a word in the search order.
: FIND-NAME ( c-addr u -- nt | 0 )
   slot-for L@ DUP 0= IF EXIT THEN
   library-list @ IF DUP in-library ?DUP IF NIP EXIT THEN THEN
   in-search-order ;

\ Finding words. One open-addressed hash table leads from a name and a word list to the newest such
\ word, and that word's homonym field leads on to the ones that it hides.

: hash ( c-addr u -- u )
   0 -ROT BOUNDS ?DO  DUP 5 LSHIFT +  I C@ 32 OR +  LOOP  $9E3779B97F4A7C15 * 32 RSHIFT ;
: same-letters? ( c-addr1 c-addr2 u -- flag )
   BOUNDS ?DO
      COUNT DUP I C@ XOR ?DUP IF                            ( c-addr1' char difference )
         32 <> SWAP 32 OR 97 - 25 U> OR IF DROP FALSE UNLOOP EXIT THEN
      ELSE DROP THEN
   LOOP DROP TRUE ;
: same-name? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER = IF same-letters? ELSE 2DROP DROP FALSE THEN ;

\ A name is hashed once, and then looked for in several word lists.
: seek ( c-addr u -- )  2DUP hash sought-hash !  sought-length !  sought-text ! ;
: sought-name ( -- c-addr u )  sought-text @ sought-length @ ;

: nth-slot ( u -- slot )  #slots @ 1- AND 4 * slots @ + ;
: next-slot ( slot -- slot' )  slots @ - 2 RSHIFT 1+ nth-slot ;
: sought? ( nt -- flag )
   DUP NAME>STRING sought-name same-name?  DUP case-hook @ AND IF DROP case-hook @ EXECUTE ELSE NIP THEN ;
: slot-in ( wid -- slot )  \ the one that holds the sought name, or the empty one that would
   DUP 40503 * sought-hash @ + nth-slot
   BEGIN DUP L@ WHILE                                       ( wid slot )
      2DUP L@ .wordlist L@ = IF  DUP L@ sought? IF NIP EXIT THEN  THEN
      next-slot
   REPEAT NIP ;
: slot-of ( xt -- slot )  DUP NAME>STRING seek  .wordlist L@ slot-in ;
: in-wordlist ( wid -- xt | 0 )  slot-in L@ ;

: empty-index ( -- )  slots @ #slots @ 4 * 0 FILL  #names OFF ;
: index-if-absent ( xt -- )  DUP slot-of DUP L@ IF 2DROP ELSE L! 1 #names +! THEN ;
: grow-index ( -- )
   #slots @ 2* max-slots @ U> IF name-index overflow THEN
   hold-break
   large-slots @ slots !  #slots @ #slots +!  empty-index
   latest @ BEGIN ?DUP WHILE
      DUP flag_revealed flag? IF DUP index-if-absent THEN  .previous L@
   REPEAT
   allow-break ;

: has-lower-case? ( c-addr u -- flag )  BOUNDS ?DO I C@ 97 123 WITHIN IF TRUE UNLOOP EXIT THEN LOOP FALSE ;
: join-library ( xt -- )
   DUP flag_library  system-source @ flag_system AND OR flag!
   DUP NAME>STRING has-lower-case? IF DUP flag_helper flag!  library-list @
   ELSE current @ THEN SWAP .wordlist L! ;

: reveal ( xt -- )
   #names @ 2* #slots @ > IF grow-index THEN
   library-list @ IF DUP join-library THEN
   WARNINGS @ IF DUP redefinition-hook @ EXECUTE THEN
   DUP slot-of >R
   R@ L@ DUP 0= IF 1 #names +! THEN OVER .homonym L!
   DUP flag_revealed flag!  R> L! ;

: nth-searched ( n -- wid )  CELLS search-order + @ ;
: in-search-order ( -- xt | 0 )  \ which often has a list twice in a row
   0 #order @ BEGIN DUP WHILE                               ( wid-before n )
      1- TUCK nth-searched TUCK <> IF  DUP in-wordlist ?DUP IF NIP NIP EXIT THEN  THEN SWAP
   REPEAT NIP ;

\ Gives the newer of xt and the list's newest word that has a flag. Headers lie in order of age.
: or-newer-in ( xt | 0 flag wid -- xt' | 0 )
   SWAP >R in-wordlist  BEGIN DUP WHILE DUP R@ flag? 0= WHILE .homonym L@ REPEAT THEN  R> DROP MAX ;
\ What a library sees: its own helpers and the system's, the public words of the system's modules,
\ and those of the word lists that it asks for.
: helper-by ( flag -- xt | 0 )
   >R  0 R@ library-list @ or-newer-in  R> system-wordlist or-newer-in ;
: public-by ( flag -- xt | 0 )
   >R  0 R@ FORTH-WORDLIST or-newer-in
   module-lists BEGIN @ ?DUP WHILE TUCK CELL+ @ flag_system SWAP or-newer-in SWAP REPEAT
   inherited-order @ BEGIN DUP #order @ < WHILE             ( xt n )
      TUCK nth-searched R@ SWAP or-newer-in  SWAP 1+
   REPEAT DROP  R> DROP ;
: in-library ( -- xt | 0 )
   flag_library helper-by  flag_library public-by MAX  flag_library current @ or-newer-in
   ?DUP 0= IF in-search-order THEN ;
\ The system sees only its own words, and the case of a name tells it which kind is meant.
: in-system ( -- xt | 0 )
   flag_system  sought-name has-lower-case? IF helper-by ELSE public-by THEN ;

\ Finds a word in the search order.
: FIND-NAME ( c-addr u -- nt | 0 )
   seek  system-source @ IF in-system EXIT THEN
   library-list @ IF in-library ELSE in-search-order THEN ;

\ Finding words. One open-addressed hash table holds the newest word of each name, word list and
\ author: the program, a library or the system. That word's homonym field leads on to the older
\ ones of its kind, which only forgetting needs. So no search passes over a redefinition.

: hash ( c-addr u -- u )
   0 -ROT BOUNDS ?DO  DUP 5 LSHIFT +  I C@ 32 OR +  LOOP  $9E3779B97F4A7C15 * 32 RSHIFT ;
: same-letters? ( c-addr1 c-addr2 u -- flag )
   BOUNDS ?DO
      COUNT I C@ 2DUP = IF 2DROP ELSE upper SWAP upper <> IF DROP FALSE UNLOOP EXIT THEN THEN
   LOOP DROP TRUE ;
: same-name? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER = IF same-letters? ELSE 2DROP DROP FALSE THEN ;

: author ( xt -- flags )  header_flags + C@ flag_library flag_system OR AND ;
\ Searches are narrowed by a flag that a word must have.
flag_revealed CONSTANT by-anyone

\ The name that the searches below are for.
: seek ( c-addr u -- )  2DUP hash sought-hash !  sought-length !  sought-text ! ;
: sought-name ( -- c-addr u )  sought-text @ sought-length @ ;
: sought-in? ( xt wid -- flag )
   OVER .wordlist L@ = IF NAME>STRING sought-name same-name? ELSE DROP FALSE THEN ;

: nth-slot ( u -- slot )  #slots @ 1- AND 4 * slots @ + ;
: next-slot ( slot -- slot' )  slots @ - 2 RSHIFT 1+ nth-slot ;
: first-slot ( wid -- slot )  $9E3779B1 * sought-hash @ + nth-slot ;

: same-kind? ( xt1 xt2 -- flag )  \ the second has the sought name
   OVER author OVER author = IF .wordlist L@ sought-in? ELSE 2DROP FALSE THEN ;
: slot-of ( xt -- slot )  \ the one that holds a word of its kind, or the empty one that would
   >R R@ NAME>STRING seek  R@ .wordlist L@ first-slot
   BEGIN DUP L@ WHILE DUP L@ R@ same-kind? 0= WHILE next-slot REPEAT THEN  R> DROP ;

\ Headers lie in the order of their age, so MAX picks the newer of two words.
: or-newer-in ( xt | 0 flag wid -- xt' | 0 )
   DUP first-slot >R
   BEGIN R@ L@ WHILE                                        ( xt flag wid ) ( R: slot )
      R@ L@ OVER sought-in? IF
         R@ L@ ROT 2DUP flag? IF >R ROT MAX R> ROT ELSE NIP SWAP THEN
      THEN
      R> next-slot >R
   REPEAT  2DROP R> DROP ;
: in-wordlist ( wid -- xt | 0 )  0 by-anyone ROT or-newer-in ;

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
: in-search-order ( -- xt | 0 )
   #order @ BEGIN DUP WHILE 1- DUP nth-searched in-wordlist ?DUP IF NIP EXIT THEN REPEAT ;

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

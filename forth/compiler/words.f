\ The words with which programs extend the compiler.

: ?name ( c-addr u -- c-addr u )  DUP 0= -16 AND THROW ;
: next-name ( "name" -- c-addr u )  PARSE-NAME ?name ;
: undefined ( c-addr u -- )  -13 throw-about ; no-return
: immediate? ( xt -- flag )  flag_immediate flag? ;

\ Gives the execution token of a word.
: ' ( "name" -- xt )  next-name 2DUP FIND-NAME DUP 0= IF DROP undefined THEN NIP NIP ;
\ Compiles the execution token of a word.
: ['] ( -- xt ) ( C: "name" -- )  ' literal, ; compiling
\ Starts interpreting.
: [ ( -- )  STATE OFF ; IMMEDIATE
\ Starts compiling.
: ] ( -- )  STATE ON ;
\ Compiles a call of a word.
: COMPILE, ( xt -- )  compile-xt ;

\ A state-smart word that was postponed compiles even between [ and ].
: as-if-compiling ( i*x xt -- j*x )
   STATE @ 0=  definition @ AND IF ] EXECUTE STATE OFF ELSE EXECUTE THEN ;
\ Gives what compiling the word executes, and its argument.
: NAME>COMPILE ( nt -- x xt )
   DUP flag_state_smart flag? IF ['] as-if-compiling EXIT THEN
   DUP immediate? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;
\ Compiles the execution of what NAME>COMPILE gives.
: POSTPONE, ( x xt -- )  DUP ['] EXECUTE = IF DROP ELSE SWAP literal, THEN COMPILE, ;
\ Compiles what the word does when it is compiled.
: POSTPONE ( "name" -- )  ' NAME>COMPILE POSTPONE, ; compiling
\ Compiles a call of a word, even of an immediate one.
: [COMPILE] ( "name" -- )
   ' DUP flag_state_smart flag? IF NAME>COMPILE POSTPONE, ELSE COMPILE, THEN ; compiling
\ Compiles a pair, to be pushed when the definition runs.
: 2LITERAL ( -- x1 x2 ) ( C: x1 x2 -- )  SWAP literal, literal, ; compiling
\ Ends an IF, as THEN does.
: ENDIF ( -- ) ( C: orig -- )  resolve ; compiling
\ Returns from the definition if x is not 0.
: ?EXIT ( x -- )  POSTPONE IF POSTPONE EXIT POSTPONE THEN ; compiling
\ Calls the definition that is being compiled.
: RECURSE ( -- )  ?defining definition @ compile-call ; compiling
\ Lets the definition that is being compiled call itself by its name.
: RECURSIVE ( -- )  ?defining owner @ reveal ; compiling
\ Gives the execution token of the newest definition.
: LATESTXT ( -- xt )  latest @ ;

\ Starts a definition without a name inside another.
: [: ( -- ) ( C: -- )  0 0 header, start-definition ; IMMEDIATE
\ Ends what [: started, and gives its execution token.
: ;] ( -- xt )  owner @ finish-definition  STATE @ IF literal, THEN ; compiling

: code-word? ( xt -- flag )  .kind C@ kind_created U< ;
: set-does ( xt -- )
   last-named @  DUP code-word? IF NAME>STRING -31 throw-about THEN
   TUCK .does L!  kind_does OVER .kind C!  do_does SWAP entry! ;
\ The part after DOES> has a header of its own, with the name that a backtrace should give it.
: does-header ( xt -- xt' )  NAME>STRING header, ;
\ Makes the newest word run the code that follows, with the address of its data field.
: DOES> ( -- a-addr )
   definition @ 0= IF 0 0 header, DUP set-does start-definition EXIT THEN
   ?defining  owner @ does-header  DUP literal,  ['] set-does compile-xt
   finish-code start-code ; IMMEDIATE

\ Gives the first character of a name.
: CHAR ( "name" -- char )  next-name first-xchar DROP ;
\ Compiles the first character of a name.
: [CHAR] ( -- char ) ( C: "name" -- )  CHAR literal, ; compiling

: synonym-of ( old c-addr u -- )
   named-header, >R
   DUP 2@ R@ 2!  DUP .does L@ R@ .does L!  DUP .kind C@ R@ .kind C!
   flags@ flag_revealed flag_library OR flag_helper OR flag_system OR INVERT AND  R@ SWAP flag!
   R> reveal ;
\ Defines another name for a word.
: SYNONYM ( "new" "old" -- )  next-name ' -ROT synonym-of ;
\ Defines a name for an execution token.
: ALIAS ( xt "name" -- )  new-name synonym-of ;

\ Gives what interpreting the word executes, or 0 if it can only be compiled.
: NAME>INTERPRET ( nt -- xt | 0 )  DUP flag_compile_only flag? 0= AND ;
: found ( xt -- xt 1 | xt -1 )  DUP immediate? IF 1 ELSE -1 THEN ;
\ Finds the word named by a counted string; 1 says that it is immediate.
: FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 )  DUP COUNT FIND-NAME DUP IF NIP found THEN ;

\ Passes over the tokens of a program's definition, between its end and the making of its code.

: all-tokens ( -- end start )  next-token @ first-token @ ;
: is-primitive? ( token xt -- flag )  >BODY is? ;
: become ( token argument operation -- )  THIRD .operation W!  SWAP .argument ! ;

INCLUDE threaded-tricks.f
INCLUDE cases.f
INCLUDE recursion.f
INCLUDE temporaries.f
INCLUDE deferred.f

: has? ( traits -- flag )  traits @ AND ;
: run-passes ( -- )
   unbalanced has? IF refuse-tricks THEN
   #locals @ IF place-locals THEN
   OPTIMIZE @ 0= ?EXIT
   has-case has? IF divide-cases THEN
   calls-itself has? IF unroll-recursion THEN ;
' run-passes passes-hook !

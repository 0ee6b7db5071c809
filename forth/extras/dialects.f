\ What a module needs to give the system the habits of another.

\ Hides the newest word from the system's modules, which keep the built-in one of that name.
: for-programs ( -- )  last-named @  DUP flags@ flag_system INVERT AND  SWAP header_flags + W! ;

\ Defines a value that is fetched by xt1 ( -- x ) and stored by xt2 ( x -- ).
: computed-value: ( xt1 xt2 "name" -- )  CREATE SWAP , ,  ['] computed-value set-does ;

\ The habits end when the module is forgotten.
:NONAME ( -- )
   locals-end ?forget-handler  unknown-name-hook ?forget-handler
   case-hook ?forget-handler  diversion ?forget-handler ; on-forget

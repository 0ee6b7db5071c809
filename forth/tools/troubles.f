\ What the report of an error says about the limits and rules of compiler/troubles.f.

: .full ( c-addr u bytes -- )  -ROT TYPE ."  is full, at " 10 RSHIFT .decimal ."  KiB" ;
VARIABLE token-room             \ how many bytes the tokens of a definition may take
: .limit ( limit -- )
   CASE
      code-space OF S" code space" var_code_limit @ rom_end - .full ENDOF
      data-space OF ." data space has " UNUSED .decimal ."  bytes left" ENDOF
      token-space OF
         ." a definition can have " token-room @ /token / .decimal ."  words and literals, after inlining"
      ENDOF
      name-index OF ." there can be " max-slots @ 2/ .decimal ."  different names" ENDOF
      ." there can be " max-operations .decimal ."  primitives"
   ENDCASE ;
: .rule ( rule -- )
   CASE
      held-too-many OF ." an operation holds too many registers" ENDOF
      spilled-too-late OF ." an operation takes a register too late" ENDOF
      outside-the-list OF ." an operation reaches outside the list of items" ENDOF
      ." an operation makes too much code"
   ENDCASE ;

: .trouble ( n -- )  \ what there is to add to the text of this error
   DUP dictionary-overflow = IF
      trouble @ ?DUP IF ." : " .limit THEN  CR ." --extmem MIB gives the machine more memory"
   THEN
   broken-rule = trouble @ AND IF
      ." : " trouble @ .rule  CR ." this is a fault of mp64; OPTIMIZE OFF may get around it"
   THEN  trouble OFF ;

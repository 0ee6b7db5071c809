\ Data that outlasts a run, such as a best score. Each program has a store of its own, of 1 MiB.
LIBRARY saves

1 20 LSHIFT CONSTANT capacity

\ Keeps u bytes under a name of 1 to 255 bytes, in place of any that it had.
: SAVE-DATA ( addr u name-addr name-u -- )  2SWAP 4 host_data_save host  host-ior THROW ;
\ Forgets the data of a name, if there is any.
: DELETE-DATA ( name-addr name-u -- )  2 host_data_delete host  host-ior THROW ;

\ Each name that was loaded has a record in the heap: a link, its data, and the name with a count.
VARIABLE records
: .data ( record -- a-addr )  CELL+ ;
: .key ( record -- c-addr )  2 CELLS + ;
: record-of {: name length -- record :}
   records BEGIN @ ?DUP WHILE DUP .key COUNT name length STR= ?EXIT REPEAT
   0 .key length + 1+ ALLOCATE THROW {: record :}
   records @ record !  record .data OFF  name length record .key PLACE  record DUP records ! ;

\ Gives a copy of the data of a name, which lasts until that name is loaded again.
: LOAD-DATA ( name-addr name-u -- addr u true | false )
   capacity ALLOCATE THROW {: name length buffer :}
   name length buffer capacity 4 host_data_load host
   0 host-result 1 host-result host-ior {: size found ior :}
   found 0= ior OR IF buffer discard-memory  ior THROW  FALSE EXIT THEN
   buffer size 1 MAX RESIZE THROW  name length record-of .data
   DUP @ discard-memory  OVER SWAP !  size TRUE ;

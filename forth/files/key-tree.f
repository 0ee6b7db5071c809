\ Finds values by a string. The bits of its hash are a path down a binary tree, and a value lies at
\ the first place on that path that was free. Nodes lie in code space, and are forgotten with it.

BEGIN-STRUCTURE /tree-node
   FIELD: .older-node ( node -- a-addr )
   FIELD: .node-place ( node -- a-addr )        \ the cell that points to it
   FIELD: .node-value ( node -- a-addr )
   2FIELD: .branches ( node -- a-addr )
END-STRUCTURE
VARIABLE newest-node

: descend ( path place -- path' place' )  @ .branches OVER 1 AND CELLS +  SWAP 1 RSHIFT SWAP ;
\ A tree is a cell that holds its root, or 0.
: add-by-key {: value key length tree | place node -- :}
   key length hash tree BEGIN DUP @ WHILE descend REPEAT NIP TO place
   code-align /tree-node code-allot TO node  node /tree-node ERASE
   newest-node @ node .older-node !  place node .node-place !  value node .node-value !
   node newest-node !  node place ! ;
\ Tries xt ( value -- flag ) on the values that may have a key, until it gives true.
: any-by-key? {: key length tree xt -- flag :}
   key length hash tree BEGIN DUP @ WHILE
      DUP @ .node-value @ xt EXECUTE IF 2DROP TRUE EXIT THEN  descend
   REPEAT 2DROP FALSE ;

\ The newest node is a leaf.
: forget-nodes ( -- )
   newest-node @ BEGIN DUP forgotten? WHILE DUP .node-place @ OFF  .older-node @ REPEAT newest-node ! ;
' forget-nodes on-forget

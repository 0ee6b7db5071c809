\ Moves five bodies under gravity for 200,000 steps.

BEGIN-STRUCTURE body
   FFIELD: x  FFIELD: y  FFIELD: z  FFIELD: vx  FFIELD: vy  FFIELD: vz  FFIELD: mass
END-STRUCTURE

5 CONSTANT #bodies
FALIGN HERE #bodies body * ALLOT CONSTANT bodies
0.01e FCONSTANT dt

: nth ( n -- body )  body * bodies + ;
: f+! ( addr -- ) ( F: r -- )  DUP F@ F+ F! ;
: squared ( F: r -- r² )  FDUP F* ;

\ A sun, and planets on nearly round orbits.
: place ( -- )
   bodies #bodies body * ERASE  40e bodies mass F!
   #bodies 1 DO
      I 6 * S>F  FDUP I nth x F!  40e FSWAP F/ FSQRT I nth vy F!
      0.1e I nth z F!  0.01e I nth mass F!
   LOOP ;

: push ( body -- ) ( F: dx dy dz force -- )
   { F: force }  force F* DUP vz f+!  force F* DUP vy f+!  force F* vx f+! ;

: attract ( a b -- )
   { a b }  b x F@ a x F@ F-  b y F@ a y F@ F-  b z F@ a z F@ F-  { F: dx F: dy F: dz }
   dt  dx squared dy squared F+ dz squared F+  FDUP FSQRT F*  F/  { F: pull }
   dx dy dz  b mass F@ pull F*  a push
   dx dy dz  a mass F@ pull F* FNEGATE  b push ;

: drift ( body -- )
   DUP vx F@ dt F* DUP x f+!  DUP vy F@ dt F* DUP y f+!  DUP vz F@ dt F* z f+! ;

: advance ( -- )
   #bodies 0 DO  #bodies I 1+ ?DO  J nth I nth attract  LOOP LOOP
   #bodies 0 DO  I nth drift  LOOP ;

: main ( -- )
   place  200000 0 DO advance LOOP  1 nth x F@ 1e9 F* F>S . ;

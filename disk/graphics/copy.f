\ Words that read the screen as well as write it.
REQUIRE ../graphics.f
LIBRARY graphics

:NONAME ( from to -- )  DUP TDST! TSRC0! TSRC1! TXOR ;
:NONAME ( from to -- )  SWAP @ OVER @ XOR SWAP ! ;
:NONAME ( from to -- )  SWAP C@ OVER C@ XOR SWAP C! ;
method inverting

\ Inverts the bits of color in every pixel of a rectangle; doing it again undoes it.
: GFX-XOR ( color x y w h -- )
   ?screen clip {: color x y w h :}  h 0= IF EXIT THEN
   color pattern dip  w pixels 0 BEGIN 2DUP > WHILE
      2DUP - /tile MIN {: done bytes :}
      brush 0  x y address done + stride  bytes h inverting transfer  done /tile +
   REPEAT 2DROP ;

: on-screen {: x y w h -- x' y' w' h' :}
   x w 0 width clip-span  y h 0 height clip-span  >R SWAP R> ;

\ Copies a rectangle of the screen to memory, as GFX-BLIT wants it. What is outside becomes 0.
: GFX-GRAB ( dst x y w h -- )
   ?screen {: image x y w h :}  w h MIN 1 < IF EXIT THEN
   x y w h on-screen {: x' y' w' h' :}
   w w' <> h h' <> OR IF image w h * pixels ERASE THEN
   h' 0= ?EXIT
   x' y' address stride  y' y - w * x' x - + pixels image +  w pixels
   w' pixels h' copying transfer ;

: copy-leftward {: from to step bytes rows -- :}  from step to step bytes rows copying transfer ;
: copy-rightward {: from to step bytes rows -- :}  \ one strip at a time, the last first
   bytes BEGIN ?DUP WHILE
      DUP widest-unit TUCK - {: unit offset :}
      from offset + to offset + step unit rows copy-leftward  offset
   REPEAT ;
: move-block {: x y dx dy w h -- :}  \ to x,y from dx,dy before it
   dy 0> IF y h + 1-  stride NEGATE ELSE y stride THEN {: row step :}
   x dx - row dy - address  x row address  step w pixels h
   dx 0> IF copy-rightward ELSE copy-leftward THEN ;

\ Copies a rectangle of the screen to x2,y2. The two may overlap.
: GFX-COPY ( x y w h x2 y2 -- )
   ?screen {: x y w h x2 y2 :}  x2 x -  y2 y - {: dx dy :}
   x y w h on-screen 2>R  SWAP dx + SWAP dy +  2R> clip
   DUP IF dx dy 2SWAP move-block ELSE 2DROP 2DROP THEN ;

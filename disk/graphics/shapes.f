\ Lines, circles and triangles. Each row or column is computed on its own, so only those that can
\ be seen cost time. The products fit a cell while coordinates stay within a billion of 0.
REQUIRE ../graphics.f
LIBRARY graphics

: visible ( first last low high -- limit start )  2>R OVER - 1+ 2R> clip-span BOUNDS ;
: visible-rows ( first last -- limit start )  top bottom visible ;
: visible-columns ( first last -- limit start )  left right visible ;
: span ( color x1 x2 y -- )  >R  2DUP MIN -ROT - ABS 1+  R> SWAP GFX-HLINE ;

: along {: t v1 t1 v2 t2 -- v :}  \ on the line from v1 at t1 to v2 at t2, to the nearest
   t t1 = IF v1 EXIT THEN
   v2 v1 - ABS t t1 - *  t2 t1 - 2/ +  t2 t1 - /  v2 v1 < IF NEGATE THEN  v1 + ;
: ordered {: v1 t1 v2 t2 -- v t v' t' :}  v1 t1 v2 t2  t1 t2 > IF 2SWAP THEN ;

: steep-line ( color x1 y1 x2 y2 -- )
   ordered {: color x1 y1 x2 y2 :}  y1 y2 visible-rows ?DO color I x1 y1 x2 y2 along I plot LOOP ;
: shallow-line ( color y1 x1 y2 x2 -- )
   ordered {: color y1 x1 y2 x2 :}
   x1 x2 visible-columns ?DO color I I y1 x1 y2 x2 along plot LOOP ;

\ Draws a line between two points, both included.
: GFX-LINE ( color x1 y1 x2 y2 -- )
   ?screen {: x1 y1 x2 y2 :}
   x2 x1 - ABS y2 y1 - ABS < IF x1 y1 x2 y2 steep-line ELSE y1 x1 y2 x2 shallow-line THEN ;

\ Fills a triangle, corners included.
: GFX-TRIANGLE ( color x1 y1 x2 y2 x3 y3 -- )
   ?screen  ordered 2>R ordered 2R> ordered {: color x1 y1 x2 y2 x3 y3 :}
   y1 y3 = IF color x1 x3 y1 span  color x2 x3 y1 span EXIT THEN
   y1 y3 visible-rows ?DO
      color  I x1 y1 x3 y3 along  I DUP y2 < IF x1 y1 x2 y2 ELSE x2 y2 x3 y3 THEN along  I span
   LOOP ;

: root {: square guess -- n :}  \ Newton's way, down from a guess that is not too small
   guess BEGIN DUP DUP * square U> WHILE square OVER / + 2/ REPEAT ;
: reach {: radius dy -- dx :}  \ of a disc, dy rows from its center
   radius DUP 1+ *  dy DUP * -  DUP 0< IF DROP -1 ELSE radius root THEN ;
: disc-rows {: y radius -- limit start :}
   radius 0 1000000001 WITHIN IF y radius - y radius + visible-rows ELSE 0 0 THEN ;

\ Fills a circle; a radius of 0 is one pixel.
: GFX-DISC ( color x y radius -- )
   ?screen {: color x y radius :}  y radius disc-rows ?DO
      radius I y - reach {: dx :}  color x dx - x dx + I span
   LOOP ;
\ Draws the outermost pixels of a circle.
: GFX-CIRCLE ( color x y radius -- )
   ?screen {: color x y radius :}  y radius disc-rows ?DO
      radius I y - reach  radius I y - ABS 1+ reach 1+ OVER MIN {: outer inner :}
      color x outer - x inner - I span  color x inner + x outer + I span
   LOOP ;

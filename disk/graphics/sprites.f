\ Pictures with holes. A sprite keeps its colors in a form that suits any mode, and from them makes
\ a mask and an image for the current one: the mask cuts its shape out, and the image fills that.
REQUIRE color.f
REQUIRE copy.f
LIBRARY graphics

:NONAME ( from to -- )  DUP TDST! TSRC0! TSRC1! TAND ;
:NONAME ( from to -- )  SWAP @ OVER @ AND SWAP ! ;
:NONAME ( from to -- )  SWAP C@ OVER C@ AND SWAP C! ;
method masking

\ A source pixel has 32 bits: 0 for a hole, or else one of these and a number.
$1000000 CONSTANT by-index
$2000000 CONSTANT by-rgb

: .width ( sprite -- a-addr ) ;
: .height ( sprite -- a-addr )  CELL+ ;
: .made-for ( sprite -- a-addr )  2 CELLS + ;
: area ( sprite -- n )  DUP .width @ SWAP .height @ * ;
: layer ( sprite n -- addr )  OVER area * 4 * +  3 CELLS + ;
: sources ( sprite -- addr )  0 layer ;
: cutout ( sprite -- addr )  1 layer ;
: picture ( sprite -- addr )  2 layer ;

\ Gives the width and the height of a sprite.
: GFX-SIZE ( sprite -- w h )  DUP .width @ SWAP .height @ ;

: source>color ( source -- color )
   DUP by-rgb AND IF unpack-rgb GFX-RGB ELSE DUP IF GFX-COLOR THEN THEN ;
: look ( -- x )  color-scheme @ 4 * mode + ;
: render {: sprite | source color -- :}  \ a run of one color is looked up once
   0 TO source  0 TO color  sprite area 0 DO
      sprite sources I 4 * + L@  DUP source <> IF DUP TO source  DUP source>color TO color THEN
      0= sprite cutout I pixels + pixel!  color sprite picture I pixels + pixel!
   LOOP  look sprite .made-for ! ;

\ Draws a sprite with its top left corner at x,y.
: GFX-DRAW ( sprite x y -- )
   ?screen {: sprite x y :}  sprite .made-for @ look <> IF sprite render THEN
   sprite cutout x y sprite GFX-SIZE masking blit
   sprite picture x y sprite GFX-SIZE inverting blit ;

: line-used-up? ( -- flag )  >IN @ SOURCE NIP >= ;
: source-char ( "char" -- char )
   BEGIN line-used-up? WHILE REFILL 0= ABORT" the sprite ends before its last pixel" REPEAT
   SOURCE DROP >IN @ + C@  1 >IN +! ;
: sprite-char ( "char" -- char )  BEGIN source-char DUP BL <= WHILE DROP REPEAT ;
: hex-digit ( char -- n )
   DUP [CHAR] 0 - DUP 10 U< IF NIP EXIT THEN DROP
   BL OR [CHAR] a - DUP 6 U< 0= ABORT" a sprite's pixel is hexadecimal, or . for a hole"  10 + ;
: read-pixel {: digits kind -- source :}
   sprite-char DUP [CHAR] . = IF DROP 0 EXIT THEN
   hex-digit  digits 1 ?DO 4 LSHIFT sprite-char hex-digit OR LOOP  kind OR ;
: define-sprite {: w h digits kind -- :}
   w 1- fb_max_side U< h 1- fb_max_side U< AND 0= ABORT" a sprite is 1 to 4096 pixels wide and high"
   next-name TUCK code-copy SWAP {: name length :}  \ its line will be gone
   ALIGN HERE {: sprite :}  w , h , 0 ,  w h * 12 * ALLOT ALIGN
   sprite sources w h * 4 * BOUNDS DO digits kind read-pixel I L! 4 +LOOP
   name length define-as sprite literal, finish-definition ;

\ Defines a sprite from the w*h pixels that follow: a hex digit is a palette entry, a dot a hole.
: GFX-SPRITE ( w h "name" "pixels" -- )  1 by-index define-sprite ;
\ Defines a sprite from the w*h pixels that follow: each is RRGGBB in hex, or a dot for a hole.
: GFX-RGB-SPRITE ( w h "name" "pixels" -- )  6 by-rgb define-sprite ;

: keyed-row {: from to bytes key -- :}
   bytes 0 DO  from I + pixel@ DUP key = IF DROP ELSE to I + pixel! THEN  1 pixels +LOOP ;
\ Copies an image as GFX-BLIT does, but for its pixels of the color key.
: GFX-BLIT-KEY ( src x y w h key -- )
   ?screen pixel-mask AND {: key :}  clip-image {: from step to bytes rows :}
   rows 0 ?DO from I step * +  to I stride * +  bytes key keyed-row LOOP ;

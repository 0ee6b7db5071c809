\ Pictures with holes. A sprite keeps its colors in a form that suits any mode, and from them makes
\ a mask and an image for the current one: the mask cuts its shape out, and the image fills that.
REQUIRE color.f
REQUIRE copy.f
LIBRARY graphics

0 VALUE plane                   \ from a byte of a mask to the same byte of its image
: overlaid ( from to -- x )  @ OVER @ AND  SWAP plane + @ OR ;
:NONAME ( from to -- )  DUP TDST! TSRC0!  DUP TSRC1! TAND  plane + TSRC1! TOR ;
:NONAME ( from to -- )  TUCK overlaid SWAP ! ;
:NONAME ( from to -- )  >R  DUP C@ R@ C@ AND  SWAP plane + C@ OR  R> C! ;
method overlaying
:NONAME ( from to -- )
   DUP TSRC0!  SWAP DUP TSRC1! changes DUP TDST! TAND  TSRC0! plane + TSRC1! TOR
   DUP TSRC1! TXOR commit-tile ;
:NONAME ( from to -- )  TUCK overlaid SWAP commit-cell ;
part-loops,

\ A source pixel has 32 bits: 0 for a hole, or else one of these and a number.
$1000000 CONSTANT by-index
$2000000 CONSTANT by-rgb

\ The mask and the image follow the fields, with room for 8 bytes a pixel, and then the sources.
BEGIN-STRUCTURE /sprite
   FIELD: .width ( sprite -- a-addr )
   FIELD: .height ( sprite -- a-addr )
   FIELD: .made-for ( sprite -- a-addr )        \ the look that its mask and image have
   FIELD: .variants ( sprite -- a-addr )        \ see sheets.f
END-STRUCTURE
: area ( sprite -- n )  DUP .width @ SWAP .height @ * ;
: cutout ( sprite -- addr )  /sprite + ;
: picture ( sprite -- addr )  DUP area pixels + cutout ;
: sources ( sprite -- addr )  DUP area 8 * + cutout ;
: sprite-bytes {: w h -- u :}
   w 1- fb_max_side U< h 1- fb_max_side U< AND 0= ABORT" a sprite is 1 to 4096 pixels wide and high"
   w h * 12 * /sprite + ALIGNED ;
: set-up-sprite {: w h sprite -- :}  sprite /sprite ERASE  w sprite .width !  h sprite .height ! ;

\ Gives the width and the height of a sprite.
: GFX-SIZE ( sprite -- w h )  DUP .width @ SWAP .height @ ;

: source>color ( source -- color )
   DUP by-rgb AND IF unpack-rgb GFX-RGB ELSE DUP IF GFX-COLOR THEN THEN ;
\ A search of the palette takes long, so the latest colors are remembered beside their sources.
64 CELLS CONSTANT /memory
CREATE color-memory  /memory ALLOT
: recall-color {: source -- color :}
   source $9E3779B97F4A7C15 * 58 RSHIFT CELLS color-memory + {: entry :}
   entry L@ source <> IF source entry L!  source source>color entry 4 + L! THEN  entry 4 + L@ ;

VARIABLE repaints               \ counts the sprites that have given up one look for another
: look ( -- x )  color-scheme @ 4 * mode + ;
: render {: sprite -- :}
   color-memory /memory ERASE  sprite .made-for @ IF 1 repaints +! THEN
   sprite sources sprite cutout sprite picture {: from mask image :}
   sprite area 0 DO
      from I 4 * + L@  DUP 0= mask I pixels + pixel!  recall-color image I pixels + pixel!
   LOOP  look sprite .made-for ! ;
: ready ( sprite -- )  DUP .made-for @ look <> IF render ELSE DROP THEN ;

\ Draws a sprite with its top left corner at x,y.
: GFX-DRAW ( sprite x y -- )
   ?screen {: sprite x y :}  sprite ready  sprite area pixels TO plane
   sprite cutout x y sprite GFX-SIZE overlaying blit ;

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
   w h sprite-bytes  next-name TUCK code-copy SWAP {: size name length :}  \ its line will be gone
   ALIGN HERE {: sprite :}  size ALLOT  w h sprite set-up-sprite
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

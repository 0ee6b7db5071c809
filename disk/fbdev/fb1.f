\ The driver of the MGSim display, which has no virtual screen, timing or blanking.
REQUIRE ../mgsim.f
LIBRARY fbdev

CREATE fb1-formats
   MGSIM-INDEXED indexed,
   MGSIM-RGB233 8 0 true-color,  2 6 bits, 3 3 bits, 3 0 bits, 0 0 bits,
   MGSIM-RGB565 rgb565,
   MGSIM-RGB888 24 0 true-color,  8 0 bits, 8 8 bits, 8 16 bits, 0 0 bits,
   MGSIM-XRGB8888 32 0 true-color,  8 16 bits, 8 8 bits, 8 0 bits, 0 0 bits,
   0 ,

: fb1-describe {: var fix -- mode :}
   S" MGSim GFX" fix FIX.ID PLACE  mgsim_at mmio fix FIX.MMIO_START !  mgsim_size fix FIX.MMIO_LEN !
   MGSIM-BASE fix FIX.SMEM_START !  memory_aperture_size fix FIX.SMEM_LEN !
   MGSIM-WIDTH MGSIM-MODE@ 255 AND 8 */ fix FIX.LINE_LENGTH !
   MGSIM-WIDTH var VAR.XRES !  MGSIM-HEIGHT var VAR.YRES !  var cover-visible  MGSIM-MODE@ ;

\ The device rounds a size only as it commits it, so a test needs the list.
CREATE sizes
   10 10 2,  100 100 2,  160 100 2,  160 120 2,  320 200 2,  320 240 2,  640 400 2,  640 480 2,
   800 600 2,  1024 768 2,  1280 1024 2,
HERE CONSTANT sizes-end
: rounded-up {: width height -- width' height' :}
   sizes-end sizes DO I 2@ height >= SWAP width >= AND IF I 2@ UNLOOP EXIT THEN  2 CELLS +LOOP
   S" the device has no size that large" EINVAL throw-about ;
: fb1-check {: var -- :}
   var VAR.PIXCLOCK @ S" the device's timing is fixed" ?refuse
   var VAR.XRES @ var VAR.YRES @ rounded-up var VAR.YRES ! var VAR.XRES !  var cover-visible
   var VAR.XRES @ var VAR.XRES_VIRTUAL @ <>  var VAR.YRES @ var VAR.YRES_VIRTUAL @ <> OR
   S" the device has no virtual screen" ?refuse ;
: fb1-set ( var mode -- )  >R DUP VAR.XRES @ SWAP VAR.YRES @ R> MGSIM-MODE! ;
: fb1-blank ( flag -- )
   S" the device cannot blank" ?refuse  MGSIM-WIDTH MGSIM-HEIGHT MGSIM-MODE@ MGSIM-MODE! ;
: fb1-entry@ ( index -- rgb )  MGSIM-PAL@ pack-rgb ;
: fb1-entry! ( rgb index -- )  >R unpack-rgb R> MGSIM-PAL! ;

\ The MGSim display, as a device for the FBIO and FB_ words.
CREATE FB1 ( -- fb )
   fb1-formats ,  ' fb1-describe ,  ' fb1-check ,  ' fb1-set ,  ' 2DROP ,  ' fb1-blank ,
   ' fb1-entry@ ,  ' fb1-entry! ,

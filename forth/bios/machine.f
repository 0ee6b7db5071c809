\ What the machine is made of, and what it counts.

: sysinfo@ ( register -- x )  sysinfo_at + mmio @ ;
\ Gives the address of the high-bandwidth memory.
memory_hbw_base CONSTANT HBW-BASE ( -- addr )
\ Gives the bytes of high-bandwidth memory.
memory_hbw_size CONSTANT HBW-SIZE ( -- u )
\ Gives the address of video RAM, or 0 if there is none.
: VRAM-BASE ( -- addr )  sysinfo_vram_base sysinfo@ ;
\ Gives the bytes of video RAM.
: VRAM-SIZE ( -- u )  sysinfo_vram_size sysinfo@ ;
\ Gives the address of external RAM, which the dictionary and the heap use, or 0 if there is none.
: EXT-MEM-BASE ( -- addr )  sysinfo_external_base sysinfo@ ;
\ Gives the bytes of external RAM.
: EXT-MEM-SIZE ( -- u )  sysinfo_external_size sysinfo@ ;

\ Gives the number of cores.
: NCORES ( -- u )  [ csr_ncores csr@, ] ;

\ Gives the cycles that the CPU has run, idle time not counted.
: PERF-CYCLES ( -- u )  [ csr_perf_cycles csr@, ] ;
\ Gives the cycles spent waiting for memory; only TACC transfers do.
: PERF-STALLS ( -- u )  [ csr_perf_stalls csr@, ] ;
\ Gives the number of tile instructions run.
: PERF-TILEOPS ( -- u )  [ csr_perf_tile_ops csr@, ] ;
\ Gives the number of cells that the TACC has moved to or from external RAM.
: PERF-EXTMEM ( -- u )  [ csr_perf_extmem csr@, ] ;
\ Starts all the PERF- counters from 0.
: PERF-RESET ( -- )  3 [ csr_perf_ctrl csr!, ] ;

: random-register ( register -- addr )  random_at + mmio ;
\ Gives 64 random bits; under the virtual clock, the same ones on every run.
: RANDOM ( -- x )  random_cell random-register @ ;
\ Gives 8 random bits, in the manner of RANDOM.
: RANDOM8 ( -- char )  random_byte random-register C@ ;
\ Mixes x into the random numbers to come.
: SEED-RNG ( x -- )  random_seed random-register ! ;

\ Gives the size of the terminal.
: TERMSIZE ( -- columns rows )  FORM SWAP ;
\ Gives the width of the terminal.
: COLS ( -- u )  FORM NIP ;
\ Gives the height of the terminal.
: ROWS ( -- u )  FORM DROP ;

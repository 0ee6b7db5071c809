\ Running words on the other cores. Such a core sleeps until core 0 gives it a job and interrupts
\ it. Each of its traps starts core-trap afresh, on spare stacks.

\ What is known of a core's job lies behind the record of its stacks.
: core-record ( core -- addr )  7 LSHIFT stack-records + ;
: .job ( core -- a-addr )  core-record 72 + ;        \ its xt, or 0
: .started ( core -- a-addr )  core-record 80 + ;
: .thrown ( core -- a-addr )  core-record 88 + ;     \ until CORE-WAIT throws it
: .bad-address ( core -- a-addr )  core-record 96 + ;
: .faulted ( core -- a-addr )  core-record 104 + ;   \ true if that address is the error's
1 core_spare_bits LSHIFT CONSTANT /spare
: spare-top ( core -- addr )  /spare * var_core_spares @ + ;
: core-detail ( core -- c-addr )  spare-top /spare - ;  \ the error's, as a counted string

chain waiting-hooks             \ what to do while another core is awaited
: spinlock ( n -- c-addr )
   DUP spinlock_size 4 / U>= ABORT" the spinlocks are 0 to 7"  4 * spinlock_at + mmio ;
\ Tries to take a spinlock for this core, and gives 0 if it has.
: SPIN@ ( n -- busy )  spinlock spinlock_take + C@ ;
\ Releases a spinlock, if this core has it.
: SPIN! ( n -- )  0 SWAP spinlock spinlock_release + C! ;
\ Waits for one of the spinlocks 0 to 7, and takes it.
: LOCK ( n -- )  BEGIN DUP SPIN@ WHILE waiting-hooks run-hooks REPEAT DROP ;
\ Releases a spinlock, if this core has it.
: UNLOCK ( n -- )  SPIN! ;

\ On the other cores.
: await-job ( -- )  0 alarm!  BEGIN EI! IDLE AGAIN ; no-return
: release-locks ( -- )  spinlock_size 4 / 0 DO I SPIN! LOOP ;
: keep-error ( n -- )
   DUP COREID .thrown !  detail-code @ =  COREID .faulted @ 0= AND
   detail ROT AND 255 MIN  DUP COREID core-detail C!  COREID core-detail 1+ SWAP CMOVE ;
: end-job ( n -- )
   ?DUP IF keep-error release-locks THEN
   COREID .started OFF  COREID .job OFF  await-job ; no-return
: run-core-job ( -- )
   RP0 @ RP!  lp0 @ lp!  CLEARSTACKS  handler OFF  COREID .faulted OFF  COREID .started ON
   [: COREID .job PERFORM ?STACK ;] CATCH end-job ; no-return
\ The detail of an error is written through the console's words, so here that is left to core 0.
: core-fault-code {: rp sp cause | fp -- n :}
   FP@ TO fp  FP0 @ FP!  fault-address COREID .bad-address !  cause vector_bus = COREID .faulted !
   cause CASE
      vector_bus OF rp sp fp stack-fault ?DUP 0= IF -9 THEN ENDOF
      vector_divide OF -10 ENDOF
      vector_alignment OF -23 ENDOF
      vector_illegal OF -256 ENDOF
      vector_timer OF -21 ENDOF
      vector_ipi OF -21 ENDOF
      host_rescue_halted NEGATE OF -257 ENDOF
      host_rescue_stuck NEGATE OF -257 ENDOF
      -9 SWAP
   ENDCASE ;
: core-trap ( pc rp sp cause -- )
   COREID spare-top /spare 3 4 */ - lp!  NCORES 0 DO I [ csr_ipiack csr!, ] LOOP
   DUP vector_nmi = IF release-locks 0 end-job THEN
   COREID .started @ IF core-fault-code caught? IF unwind THEN end-job THEN
   COREID .job @ IF run-core-job THEN  await-job ; no-return
' core-trap var_core_trap !

\ On core 0.
: ?core ( core -- core )
   DUP NCORES U>= IF S\" there is no such core\n--cores 4 gives the machine four" -24 throw-about THEN ;
: ?other-core ( core -- core )
   ?core  DUP 0= COREID OR IF S" only core 0 runs and awaits the others" -24 throw-about THEN ;
\ Gives the word that a core is running, or 0 if it is free.
: CORE-STATUS ( core -- xt | 0 )  ?core .job @ ;
: await-core ( core -- )  BEGIN DUP .job @ WHILE waiting-hooks run-hooks REPEAT DROP ;
: take-error {: core | n -- n :}
   core .thrown @ DUP TO n  DUP 0= ?EXIT  core .thrown OFF
   begin-detail
   core .faulted @ n -9 = AND IF core .bad-address @ .hex ELSE core core-detail COUNT TYPE THEN
   CR ." the error arose on core " core .decimal  end-detail ;
\ Waits until a core has ended its word, and throws any error that ended it.
: CORE-WAIT ( core -- )
   DUP COREID = IF DROP EXIT THEN  ?other-core DUP await-core take-error THROW ;
\ Waits for all the other cores, and throws the error of the lowest that had one.
: BARRIER ( -- )
   NCORES 1 ?DO I ?other-core await-core LOOP
   0 NCORES 1 ?DO DUP IF I .thrown OFF ELSE DROP I take-error THEN LOOP THROW ;

: ?equip ( core -- )
   var_core_spares @ 0= IF NCORES 1- /spare * ALLOCATE THROW var_core_spares ! THEN
   core-record DUP @ IF DROP ELSE 1024 share 65536 MIN SWAP make-stacks THEN ;
\ Has another core execute xt ( -- ) on stacks of its own, once CORE-WAIT would return.
: CORE-RUN ( xt core -- )
   ?other-core  OVER 0= -9 AND THROW  DUP CORE-WAIT  DUP ?equip
   hold-break  TUCK .job !  [ csr_mbox csr!, ]  allow-break ;

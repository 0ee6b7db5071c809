; Each mnemonic once. It is not meant to run.
start:
    br start
    breq start
    brne start
    brcs start
    brcc start
    brmi start
    brpl start
    brvs start
    brvc start
    brgt start
    brle start
    brbq start
    brbnq start
    brsat start
    bref start
    brnv start
    lbr start
    lbreq start
    lbrne start
    lbrcs start
    lbrcc start
    lbrmi start
    lbrpl start
    lbrvs start
    lbrvc start
    lbrgt start
    lbrle start
    lbrbq start
    lbrbnq start
    lbrsat start
    lbref start
    lbrnv start
    idl
    inc r2
    nop
    halt
    reset
    rti
    ret
    dis
    mark
    sav
    seq
    req
    ei
    di
    ret.l
    trap
    dec r0
    ldn r1, r2
    lda r1, r2
    ldxr r1, r2
    ldxar r1, r2
    str r1, r2
    stxd r1, r2
    ld.b r1, r2
    st.b r1, r2
    ld.h r1, r2
    st.h r1, r2
    ld.w r1, r2
    st.w r1, r2
    ld.sb r1, r2
    ld.sh r1, r2
    ld.sw r1, r2
    ld.d r1, r2, 18
    lsli r1, 2
    lsri r1, 2
    asri r1, 2
    roli r1, 2
    add r1, r2
    adc r1, r2
    sub r1, r2
    sbb r1, r2
    and r1, r2
    or r1, r2
    xor r1, r2
    cmp r1, r2
    mov r1, r2
    not r1, r2
    neg r1, r2
    shl r1, r2
    shr r1, r2
    sar r1, r2
    rol r1, r2
    ror r1, r2
    ldx
    or.x
    and.x
    xor.x
    add.x
    sd.x
    shr.d
    sm.x
    adc.x
    stxi
    shrc.d
    stxd.d
    shl.d
    shlc.d
    irx
    ldxa.d
    out1
    out2
    out3
    out4
    out5
    out6
    out7
    inp1
    inp2
    inp3
    inp4
    inp5
    inp6
    inp7
    sep r0
    sex r0
    mul r1, r2
    mulh r1, r2
    umul r1, r2
    umulh r1, r2
    div r1, r2
    udiv r1, r2
    mod r1, r2
    umod r1, r2
    popcnt r1, r2
    clz r1, r2
    ctz r1, r2
    bitrev r1, r2
    bext r1, r2
    bdep r1, r2
    bswap r1, r2
    csrr r0, 0x12
    csrw 0x12, r0
    t.add
    t.sub
    t.and
    t.or
    t.xor
    t.min
    t.max
    t.abs
    t.mul
    t.dot
    t.wmul
    t.mac
    t.fma
    t.dotacc
    t.amac
    t.sum
    t.rmin
    t.rmax
    t.popcnt
    t.l1
    t.sumsq
    t.minidx
    t.maxidx
    t.trans
    t.shuffle
    t.movbank
    t.loadc
    t.zero
    t.pack
    t.unpack
    t.rrot 18
    cmove r1, r2
    cmove> r1, r2
    bfill r1, r2
    bcomp r1, r2
    bsrch r1, r2
    dfind r1, r2
    dins r1, r2
    ddel r1, r2
    crc.init
    crc.b r1, r2
    crc.q r1, r2
    crc.fin r1, r2
    crc.mode 18
    crc.seed r1, r2
    sha.init 18
    sha.round
    sha.pad
    sha.din r1, r2
    sha.dout r1, r2
    sha.final
    sha.release
    gf.add
    gf.sub
    gf.mul
    gf.sqr
    gf.inv
    gf.pow
    gf.mulr
    gf.mac
    gf.macr
    gf.cmov r1, r2
    gf.ceq
    gf.prime 18
    gf.ldprime
    gf.x25519
    skip
    skip.eq
    skip.ne
    skip.cs
    skip.cc
    skip.mi
    skip.pl
    skip.vs
    skip.vc
    skip.gt
    skip.le
    skip.bq
    skip.bnq
    skip.sat
    skip.ef
    skip.nv
    t.vshr
    t.vshl
    t.vsel
    t.vclz
    t.vzero
    t.load2d
    t.store2d
    t.acc.try
    t.acc.clear
    t.acc.load
    t.acc.store
    t.acc.release
    ldi r1, 200
    ldi64 r1, 0x123456789
    lhi r1, 0x1234
    addi r1, -2
    andi r1, 2
    ori r1, 2
    xori r1, 2
    cmpi r1, 2
    subi r1, 2
    rori r1, 2
    glo r1
    ghi r1
    plo r1
    phi r1
    call.l r1
    mov r17, r30
    dclr

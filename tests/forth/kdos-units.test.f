\ The words of kdos-compat.f for the cryptographic units. The units' own tests are in mp64-core.

REQUIRE kdos-compat.f
: bytes ( "name" "hex" -- )
   CREATE BL WORD COUNT BOUNDS DO 16 BASE !  0. I 2 >NUMBER 2DROP DROP C,  DECIMAL 2 +LOOP ;
: same? ( addr1 addr2 u -- flag )  TUCK COMPARE 0= ;
2048 BUFFER: x  2048 BUFFER: y  2048 BUFFER: z  2048 BUFFER: w

TESTING AES-GCM, on test case 16 of its specification
bytes secret feffe9928665731c6d6a8f9467308308feffe9928665731c6d6a8f9467308308
bytes nonce cafebabefacedbaddecaf888
bytes data feedfacedeadbeeffeedfacedeadbeefabaddad2
bytes plain d9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a721c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b39
bytes tag 76fc6ece0f4e1768cddf8853bb2d551b
T{ secret nonce data 20 plain x 60 AES-ENCRYPT-AEAD tag 16 same?  x 59 + W@ -> TRUE $62 }T
T{ secret nonce data 20 x y 60 tag AES-DECRYPT-AEAD  y plain 60 same? -> 0 TRUE }T
T{ secret nonce x y 60 tag AES-DECRYPT  y @ -> TRUE 0 }T

TESTING the field ALU, on the key exchange of RFC 7748
bytes private 77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a
bytes public 8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a
: number ( u addr -- addr )  DUP 32 ERASE  TUCK ! ;
T{ private 9 x number y X25519  y public 32 same? -> TRUE }T
T{ PRIME-P256  7 x number 3 y number  2DUP z FADD z @ -ROT  2DUP z FSUB z @ -ROT  z FPOW z @ -> 10 4 343 }T
T{ x y z FMUL z @  x y z FMAC z @  x z FSQR z @  x x z FCEQ z @ -> 21 42 49 1 }T
T{ x z FINV  x z z FMUL z @  -1 x number x z w FMUL-RAW z 2@  x x z w FMUL-ADD-RAW z 2@ w @ -> 1 -2 1 -4 2 0 }T
T{ 5 x number 0 y number LOAD-PRIME PRIME-CUSTOM  4 x number z FSQR z @ -> 1 }T
T{ x y FCMOV ACC@  x x FCMOV ACC@ -> 1 4 }T

TESTING the NTT unit: (2 + x^255)(3 + x) is 7 + 2x + 3x^255
x 1024 ERASE  2 x L!  1 x 1020 + L!  y 1024 ERASE  3 y L!  1 y 4 + L!
T{ 3329 NTT-SETQ  x y z NTT-POLYMUL  z L@  z 4 + L@  z 8 + L@  z 1020 + L@ -> 7 2 0 3 }T

TESTING ML-KEM
32 BUFFER: theirs  32 BUFFER: ours
T{ plain x y KYBER-KEYGEN  x secret z theirs KYBER-ENCAPS  z y ours KYBER-DECAPS  ours theirs 32 same? -> TRUE }T
T{ z C@ 1 XOR z C!  z y ours KYBER-DECAPS  ours theirs 32 same? -> FALSE }T

TESTING WOTS+, against Python's hashlib
bytes chained 245d1ae470f0a6d15867c7cd58042152
64 0 DO I x I + C! LOOP
T{ x x 16 + x 48 + 5 3 WOTS-CHAIN-HW  x 48 + chained 16 same?  WOTS-STATUS@ SHA3-LOCKED? -> TRUE 2 TRUE }T

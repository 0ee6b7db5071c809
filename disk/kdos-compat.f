\ What programs written for the original's BIOS and KDOS assume. Each part can be required alone.

REQUIRE kdos/memory.f
REQUIRE kdos/arenas.f
REQUIRE kdos/tasks.f
REQUIRE kdos/files.f
REQUIRE kdos/volumes.f
REQUIRE kdos/devices.f
REQUIRE kdos/sha2.f
REQUIRE kdos/sha3.f
REQUIRE kdos/dialect.f

\ What programs written for Gforth assume, beyond what is built in. --gforth loads it.

REQUIRE gforth/dialect.f
REQUIRE gforth/numbers.f
REQUIRE gforth/text.f
REQUIRE gforth/dictionary.f
REQUIRE gforth/streams.f

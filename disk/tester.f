\ Words for tests. `mp64 test` loads them, and goes on after a check that fails; anywhere else,
\ a check that fails is an error.
REQUIRE tester/report.f
REQUIRE tester/checks.f
REQUIRE tester/snapshots.f
REQUIRE tester/playing.f
REQUIRE tester/replays.f

\ Programs for Gforth require this for $! $@ $+! and their like, which are built in here.

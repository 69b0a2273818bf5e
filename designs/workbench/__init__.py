"""The page on which a connection is described, ranked and verified."""

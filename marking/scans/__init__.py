"""People's paper to scripts. Only `readings`, `pile`, `pictures` and `extra` work without the extra tripos[scan]."""

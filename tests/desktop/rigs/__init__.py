"""Private desktops of every kind, with the programs that work them."""

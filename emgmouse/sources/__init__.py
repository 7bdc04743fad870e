"""Where samples come from: serial ports, sound cards, files and the simulated arm."""

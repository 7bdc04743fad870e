"""Where samples come from: serial ports, files and the simulated arm."""

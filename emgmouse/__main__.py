from emgmouse.cli import main

main()

from chessbot.cli.main import main

main()

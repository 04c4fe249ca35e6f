from chessbot.cli.main import main

if __name__ == "__main__":  # the processes that plan and read PGN import this module too
    main()

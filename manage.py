#!/usr/bin/env python
from holdfast.cli import main

if __name__ == "__main__":
    main()

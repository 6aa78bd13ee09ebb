"""`python -m xl_inventory` is `xl-inventory`."""

from .cli import main

raise SystemExit(main())

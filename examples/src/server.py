from pathlib import Path
import sys
import json  # for the settings

# Host, port and user, in that order.
ADDRESS = ("localhost", 8080, "admin")

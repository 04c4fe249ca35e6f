"""Reads the Dockerfile and docker-compose.yml, for tests that have no Docker engine."""

import os
import re
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path
from tempfile import NamedTemporaryFile

import pytest
import yaml

CHECKOUT = Path(__file__).parents[2].resolve()


def instructions(stage):
    """The arguments of each kind of instruction in one stage of the Dockerfile."""
    text = (CHECKOUT / "Dockerfile").read_text().replace("\\\n", "")
    found = defaultdict(list)
    for kind, arguments in re.findall(r"(?m)^([A-Z]+) (.*)", text.split("\nFROM ")[1:][stage]):
        found[kind].append(arguments)
    return found


def compose_services(**settings):
    """As Compose has checked and resolved them, with these settings in place of .env."""
    program = shutil.which("docker-compose")
    if not program:
        pytest.skip("No Compose: install the package `docker-compose`.")
    with NamedTemporaryFile("w") as env_file:
        env_file.writelines(f"{name}={value}\n" for name, value in settings.items())
        env_file.flush()
        command = [program, f"--env-file={env_file.name}", "--profile=simulated", "config"]
        config = subprocess.check_output(command, cwd=CHECKOUT, env={"PATH": os.environ["PATH"]})
    return yaml.safe_load(config)["services"]

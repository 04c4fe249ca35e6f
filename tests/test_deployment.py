"""What can be told from the Docker files alone. check_image.py runs their commands."""

import subprocess
import sysconfig
from pathlib import Path

from support.deployment import CHECKOUT, compose_services, instructions


def test_the_dockerfile_passes_hadolint_and_gives_up_root():
    hadolint = Path(sysconfig.get_path("scripts"), "hadolint")
    subprocess.run([hadolint, "--failure-threshold=style", CHECKOUT / "Dockerfile"], check=True)
    assert int(instructions(stage=-1)["USER"][-1].partition(":")[0]) > 0


def test_only_the_server_can_reach_the_database_and_only_it_is_published():
    services = compose_services()

    def those(wanted):
        return {name for name, service in services.items() if wanted(service)}

    assert services["database"]["network_mode"] == "none"
    assert those(lambda service: "socket:" in str(service["volumes"])) == {"server", "database"}
    assert those(lambda service: "ports" in service) == {"server"}
    assert those(lambda service: "profiles" in service) == {"robot"}
    assert those(lambda service: service["restart"] == "unless-stopped") == set(services)

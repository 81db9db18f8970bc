"""Builds the jars with Maven, and puts them in the wheel."""

import shutil
import subprocess
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("Building Pitman from its source needs Maven and JDK 17 or later. A wheel does not.")
        command = [maven, "-q", "-B", "-Dquick", "-Dmaven.test.skip", "-Ppython", "package"]
        subprocess.run(command, cwd=self.root, check=True)
        if version != "editable":
            build_data["force_include"]["target/pitman.jar"] = "pitman/jars/pitman.jar"
            build_data["force_include"]["target/study-jars"] = "pitman/jars/study-jars"

"""From a TOML file to validated cases that hold all of their inputs."""

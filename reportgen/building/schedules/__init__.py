"""A build as a ready schedule for the system's own scheduler. Nothing is installed."""

from reportgen.building.schedules.github import github
from reportgen.building.schedules.schedule import Schedule
from reportgen.building.schedules.unix import cron, systemd
from reportgen.building.schedules.windows import windows

SYSTEMS = {"cron": cron, "systemd": systemd, "windows": windows, "github": github}

__all__ = ["SYSTEMS", "Schedule"]

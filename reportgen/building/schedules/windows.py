"""A task for the Windows Task Scheduler."""

import subprocess
from xml.sax.saxutils import escape

from reportgen.building.schedules.schedule import Schedule
from reportgen.messages import text

_LOG = "reportgen.log"
_INSTALL = "schtasks /Create /TN reportgen /XML task.xml"
_MONTHS = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]
_EVERY_MONTH = "".join(f"<{month}/>" for month in _MONTHS)
_CALENDARS = {
    "day": "<ScheduleByDay><DaysInterval>1</DaysInterval></ScheduleByDay>",
    "week": (
        "<ScheduleByWeek><DaysOfWeek><Monday/></DaysOfWeek>"
        "<WeeksInterval>1</WeeksInterval></ScheduleByWeek>"
    ),
    "month": (
        "<ScheduleByMonth><DaysOfMonth><Day>1</Day></DaysOfMonth>"
        f"<Months>{_EVERY_MONTH}</Months></ScheduleByMonth>"
    ),
}


def windows(schedule: Schedule) -> str:
    program, *arguments = schedule.command()
    # The Task Scheduler keeps nothing of what a task prints, and mails nobody.
    arguments.remove("--quiet")
    arguments += ["--log", str(schedule.options.output.absolute() / _LOG)]
    # The French of this sentence has no accent, which ASCII could only show as a number.
    advice = text("Save as task.xml, then run: {command}", command=_INSTALL)
    task = f"""\
<!-- {schedule.worded(advice)} -->
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <Triggers>
    <CalendarTrigger>
      <StartBoundary>2020-01-01T{schedule.at:%H:%M}:00</StartBoundary>
      {_CALENDARS[schedule.every]}
    </CalendarTrigger>
  </Triggers>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
  </Settings>
  <Actions>
    <Exec>
      <Command>{escape(subprocess.list2cmdline([program]))}</Command>
      <Arguments>{escape(subprocess.list2cmdline(arguments))}</Arguments>
    </Exec>
  </Actions>
</Task>
"""
    # ASCII survives whichever encoding a Windows shell redirects in.
    return task.encode("ascii", "xmlcharrefreplace").decode()

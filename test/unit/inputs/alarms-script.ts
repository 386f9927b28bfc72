// time.test.ts runs this in a separate process, because the time zone is read when a process starts.

import { localTime, nextTimeOfDay, setAlarm } from "../../../runtime/system/clock-and-alarms.ts";

let at = Date.parse("2026-03-28T22:30:10+01:00");
do at = nextTimeOfDay([360, 1350], at);
while (localTime(at).minute % 90 !== 0 || localTime(at).hour < 6);
console.log(new Date(at).toISOString(), localTime(at).weekday);

const [never, first] = [() => console.log("never"), () => console.log("first")];
const now = Date.now();
setAlarm(() => {
  console.log("last");
  process.exit();
}, now + 1000);
setAlarm(never, now + 10);
setAlarm(first, now + 3e6);
setAlarm(first, now + 20);
setAlarm(never, undefined);

"""Acts on the stimuli that `edgespindle monitor` prints:  edgespindle monitor ... | python3 stimulate.py"""
import json
import sys
import time

MOST_AGE_S = 0.25

for line in sys.stdin:
    event = json.loads(line)
    if event["type"] != "stimulus" or event["condition"] == "sham":
        continue

    # unix_s also shows the time that a line has waited in the pipe, which age_s cannot.
    if time.time() - event["unix_s"] > MOST_AGE_S:
        print("skipped", event["time_s"], flush=True)
    else:
        print("\aplayed", event["time_s"], flush=True)  # The terminal's bell: put your own sound here.

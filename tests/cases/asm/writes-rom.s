; faults: write to 0000, which is ROM
; faults: writes-rom.s:3
start:  st      R0, [start]

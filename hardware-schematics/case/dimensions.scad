// Millimetres. x and y run from the board's upper left corner as KiCad shows it, and z from the case's underside.
// The tests read the lines "name = number;", and hold them to the layout and to the interlock.

board_length = 85;
board_width = 50;
board_bottom = 14.2;
board_top = 15.8;

// Room for a cell of 62.5 x 50.5 x 8.1, which may swell. It ends before the isolation gap.
cell_start = -6.3;
cell_end = 57.8;
cell_top = 10.2;

electrodes_y = 12.98;
electrodes_opening = 18.6;
charge_y = 36.5;
host_y = 12;
alert_y = 44.3;
usb_opening = 13;

shutter_length = 28;
channel_start = 1.5;
channel_end = 50.8;

power_x = 46.5;
user_x = 56;
buttons_y = 46.5;
status_x = 51.25;
charging_x = 22;
lights_y = 46.5;
sound_x = 36.2;
sound_y = 43.2;

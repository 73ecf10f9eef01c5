// The case. It has never been printed. Each part comes out lying as it should on the printer's bed:
//   openscad -D 'part="base"' -o base.stl case.scad
include <dimensions.scad>

part = "closed"; // [base, tray, lid, shutter, closed]

$fn = 32;
wall = 1.6;
ceiling = 22.2;
height = ceiling + wall;
tray_top = cell_top + 0.8;
left = -10.9;
right = board_length + 0.3 + wall;
side = 1.3; // From the board's long edges to the walls.
screws = [for (x = [0, 76], y = [-4.6, board_width + 4.6]) [x, y]];

module box(x, y, z) translate([x[0], y[0], z[0]]) cube([x[1] - x[0], y[1] - y[0], z[1] - z[0]]);
function around(middle, size) = [middle - size / 2, middle + size / 2];

// Repeats what is drawn at y = 0 along the other long edge.
module both_edges() {
    children();
    translate([0, board_width, 0]) mirror([0, 1, 0]) children();
}

module outside() {
    linear_extrude(height, convexity = 6) {
        offset(2) offset(-2) translate([left, -side - wall]) square([right - left, board_width + 2 * (side + wall)]);
        for (at = screws) translate(at) circle(3.4);
    }
    // Loops for a strap of 25 mm.
    both_edges() linear_extrude(4, convexity = 6) difference() {
        offset(2) offset(-2) translate([21, -8.4]) square([34, 9]);
        translate([24.5, -5.4]) square([27, 2.5]);
    }
}

module openings() {
    usb_z = around(board_top + 1.65, 7.4);
    box([left - 1, 0], around(electrodes_y, electrodes_opening), around(board_top + 1.27, 3.4));
    box([left - 1, 0], around(charge_y, usb_opening), usb_z);
    box([board_length, right + 1], around(host_y, usb_opening), usb_z);
    translate([board_length, alert_y, board_top + 2.5]) rotate([0, 90, 0]) cylinder(d = 6.4, h = 4);
    box([board_length, right + 1], around(alert_y, 6.4), [board_top, board_top + 2.5]);

    // The shutter's channel, and the window in front of it. The channel opens only when the screws are out.
    box([-9.5, -7.5], [channel_start, channel_end], [12, 22.6]);
    box([left - 1, -9], [channel_start + 1.5, channel_end - 3], usb_z);
}

module lid_cuts() {
    // Each button is under a tongue of the lid, so that no metal can be touched.
    for (x = [power_x, user_x]) translate([x, buttons_y, ceiling - 1]) linear_extrude(4, convexity = 6) difference() {
        translate([-3.5, -16]) square([7, 19]);
        translate([-3, -17]) square([6, 19.5]);
    }
    // The lights shine through 0.4 mm of plastic.
    for (x = [status_x, charging_x]) translate([x, lights_y, ceiling - 1]) cylinder(d = 1.8, h = 1 + wall - 0.4);
    for (x = [-2, 0, 2], y = [-2, 0, 2]) translate([sound_x + x, sound_y + y, ceiling - 1]) cylinder(d = 1, h = 4);
}

module shell() difference() {
    outside();
    box([cell_start, cell_end], [-0.5, board_width + 0.5], [1.4, ceiling]);
    box([cell_end + 1.2, board_length - 0.7], [-0.5, board_width + 0.5], [1.4, ceiling]);
    box([-1.4, board_length + 0.3], [-side, board_width + side], [cell_top, ceiling]);
    openings();
    lid_cuts();
    for (at = screws) translate([at[0], at[1], -1]) {
        cylinder(d = 2.8, h = height + 2);
        cylinder(d = 5.9, h = 4, $fn = 6);
        translate([0, 0, height - 2]) cylinder(d = 5, h = 4);
    }
}

module base() intersection() {
    shell();
    box([-20, 100], [-20, 70], [-1, board_top]);
}

module lid() {
    intersection() {
        shell();
        box([-20, 100], [-20, 70], [board_top, height + 1]);
    }
    // Posts hold the board down, and plungers end 0.3 mm above the buttons.
    both_edges() for (x = [20, 74]) box(around(x, 4), [-side - 0.1, 0.6], [board_top, ceiling + 0.1]);
    for (x = [power_x, user_x]) translate([x, buttons_y, board_top + 2.8]) cylinder(d = 3, h = height - board_top - 3);
}

// Carries the board, and keeps its pins off the cell. The cell's and the thermistor's wires pass its left end.
module tray() {
    box([-1.2, board_length + 0.1], [-1.1, board_width + 1.1], [cell_top, tray_top]);
    box([-1.2, -0.2], [22.6, 25.6], [cell_top, board_top]);
    both_edges() {
        box([-1.2, board_length + 0.1], [-1.1, 0.9], [cell_top, board_bottom]);
        box([-1.2, board_length + 0.1], [-1.1, -0.2], [cell_top, board_top - 0.1]);
    }
}

// Drawn where it covers the charging port.
module shutter() translate([0, channel_end - shutter_length - 0.2, 0]) {
    box([-9.3, -7.7], [0, shutter_length], [12.2, 22.4]);
    box([-11.5, -9], around(shutter_length / 2, 3), around(board_top + 1.65, 6.4));
}

// KiCad's y points down the page.
mirror([0, 1, 0]) {
    if (part == "base") base();
    if (part == "tray") translate([0, 0, -cell_top]) tray();
    if (part == "lid") translate([0, 0, height]) rotate([180, 0, 0]) lid();
    if (part == "shutter") translate([0, 0, -7.7]) rotate([0, 90, 0]) shutter();
    if (part == "closed") {
        base();
        tray();
        lid();
        shutter();
    }
}

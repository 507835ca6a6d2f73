package limbic.firmware.control;

import java.util.List;

/** A push button that acknowledges alarms, given by their places. */
public record ButtonSpec(String name, int pin, boolean activeHigh, List<Integer> alarms) {}

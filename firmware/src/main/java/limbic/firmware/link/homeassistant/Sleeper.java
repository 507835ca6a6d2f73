package limbic.firmware.link.homeassistant;

import limbic.firmware.device.HomeAssistantSpec;

/** An entity that is unavailable while it is idle. A power then reads 0, and a total stands still. */
final class Sleeper {
    /** In degrees. Above it, panels give something under any cloud. */
    private static final double HIGH_SUN = 10;

    private final boolean atNight;
    private final boolean total;
    private boolean asleep;
    private double last;

    /** What a total has gained in its sleep, or lost by a reset. When that was is unknown, so it is left out. */
    private double skipped;

    Sleeper(HomeAssistantSpec.Sleep sleep, boolean total) {
        atNight = sleep == HomeAssistantSpec.Sleep.AT_NIGHT;
        this.total = total;
    }

    /** From its state, which is NaN while it is unavailable. One that leaves under a high sun has dropped out. */
    double reading(double state, double sunElevation) {
        if (Double.isNaN(state)) {
            asleep |= !(atNight && sunElevation > HIGH_SUN);
            return asleep ? (total ? last : 0) : Double.NaN;
        }
        skipped = asleep && total ? state - last : skipped;
        last = asleep && total ? last : state - skipped;
        asleep = false;
        return last;
    }
}

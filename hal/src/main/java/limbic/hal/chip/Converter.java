package limbic.hal.chip;

import limbic.hal.Port;

/** An analogue-to-digital converter, one conversion at a time. */
interface Converter extends Port {
    /** Returns false if the transfer failed. */
    boolean start(int channel);

    long conversionNanos();

    /** The result in volts, or NaN if there is none that can be trusted. */
    double finish(int channel);
}

package limbic.tools.demo;

import limbic.firmware.api.Event;
import limbic.firmware.loop.Firmware;

/** A firmware on a simulated board with a stepped clock. */
public interface Show {
    /** Times real time. A quarter-hour then takes half a minute. */
    int LIVE_SPEED = 30;

    Firmware firmware();

    /** Runs the next sample period. {@code listener} hears every event. */
    void step(Event.Listener listener);

    /** After its own end, at a pace that can be watched, until the thread is interrupted. */
    default void runOn(Event.Listener listener) throws InterruptedException {
        while (true) {
            step(listener);
            Thread.sleep(firmware().config().board().periodMillis() / LIVE_SPEED);
        }
    }
}

package limbic.firmware.api;

import java.io.Closeable;

/** Slow work that goes on beside the loop. It is started after the loop, and closed after the loop has ended. */
public interface Service extends Closeable {
    void start();

    /** Hears every event in order, on the supervisor's thread. It must not wait. */
    default void on(Event event) {}

    /** Called at least every three seconds on the supervisor's thread. It must not wait. */
    default void tick() {}

    /** A thread, not yet started, that never keeps the process alive. */
    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    static void startThread(String name, Runnable work) {
        daemon(name, work).start();
    }
}

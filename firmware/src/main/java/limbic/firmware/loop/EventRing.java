package limbic.firmware.loop;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import limbic.firmware.control.Arbiter;
import limbic.firmware.signal.Moment;
import org.jspecify.annotations.Nullable;

/**
 * Carries events from the loop to one other thread. When it is full it drops and counts. Half of it is kept for alarms
 * and commands, so that a flapping sensor cannot crowd them out.
 */
public final class EventRing {
    private static final int CAPACITY = 1024;

    private final EventSlot[] slots = new EventSlot[CAPACITY];
    private final EventSlot discarded = new EventSlot();
    private final AtomicLong published = new AtomicLong();
    private final AtomicLong consumed = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private volatile @Nullable Thread reader;

    public EventRing() {
        Arrays.setAll(slots, slot -> new EventSlot());
    }

    void post(EventKind kind, Moment now, int subject, double value) {
        publish(claim(kind, now, subject, value));
    }

    void postTrouble(Moment now, String of, String trouble) {
        EventSlot event = claim(EventKind.TROUBLE, now, 0, 0);
        event.name = of;
        event.text = trouble;
        publish(event);
    }

    void postSwitching(Moment now, int output, Arbiter arbiter) {
        EventSlot event = claim(EventKind.OUTPUT, now, output, arbiter.on() ? 1 : 0);
        String cause = arbiter.cause();
        event.name = cause == null ? event.name : cause;
        event.request = arbiter.decision();
        publish(event);
    }

    void postCommand(Moment now, int alarm, Command command) {
        EventSlot event = claim(EventKind.COMMAND, now, alarm, (double) command.millis);
        event.name = command.actor;
        event.action = command.action;
        publish(event);
    }

    /** A slot to fill in further and then {@link #publish}. */
    EventSlot claim(EventKind kind, Moment now, int subject, double value) {
        long next = published.get();
        boolean room = next - consumed.get()
                < (kind == EventKind.ALARM || kind == EventKind.COMMAND ? CAPACITY : CAPACITY / 2);
        EventSlot event = room ? slots[(int) (next % CAPACITY)] : discarded;
        event.kind = kind;
        event.number = next + dropped.get() + 1;
        event.name = "";
        event.epochMillis = now.epochMillis();
        event.dated = now.dated();
        event.subject = subject;
        event.value = value;
        return event;
    }

    void publish(EventSlot claimed) {
        AtomicLong counter = claimed == discarded ? dropped : published;
        counter.lazySet(counter.get() + 1);
        LockSupport.unpark(reader);
    }

    /** Waits for an event, but no longer than this, nor once the calling thread is unparked. */
    public void await(long nanos) {
        reader = Thread.currentThread();
        if (published.get() == consumed.get()) {
            LockSupport.parkNanos(nanos);
        }
    }

    /** Hands every waiting event to the listener, oldest first. */
    public void drain(Consumer<EventSlot> listener) {
        long end = published.get();
        for (long next = consumed.get(); next < end; next++) {
            try {
                listener.accept(slots[(int) (next % CAPACITY)]);
            } finally {
                consumed.lazySet(next + 1);
            }
        }
    }

    /** The number of the newest event. */
    public long last() {
        return published.get() + dropped.get();
    }

    public long dropped() {
        return dropped.get();
    }
}

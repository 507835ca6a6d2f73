package limbic.hal.device;

import java.util.concurrent.atomic.AtomicBoolean;
import limbic.hal.OutputPin;
import org.jspecify.annotations.Nullable;

/**
 * Where the loop and a sender's thread meet over a switch that is reached by messages. The loop sets it and asks for
 * its state, and neither waits nor allocates. Until it is {@link #connect}ed, it is a twin that obeys at once.
 */
public final class RemoteSwitch implements OutputPin {
    /** How often a sender is to ask whether a command {@link #isDue}. */
    public static final long GLANCE_NANOS = 100_000_000L;

    private static final long RETRY_NANOS = 5_000_000_000L;

    /** This winds up a device's own timer, and reaches one that has restarted. */
    private static final long REPEAT_NANOS = 60_000_000_000L;

    private final AtomicBoolean fell = new AtomicBoolean();
    private volatile @Nullable String trouble;
    private volatile boolean connected;
    private volatile boolean decided;
    private volatile boolean wanted;
    private volatile boolean reported;
    private volatile boolean reachable;
    private volatile boolean sentOn;
    private volatile boolean sent;
    private long sentNanos;

    /** Many devices report only changes, so it is taken to be in its safe state until it says otherwise. */
    public RemoteSwitch(boolean safeOn) {
        wanted = safeOn;
        reported = safeOn;
    }

    /** At start-up: a sender will serve it. */
    public void connect() {
        connected = true;
    }

    public boolean isConnected() {
        return connected;
    }

    @Override
    public void set(boolean on) {
        wanted = on;
        decided = true;
    }

    /** As far as is known. */
    public boolean isOn() {
        return connected ? reported && reachable : wanted;
    }

    public boolean isReachable() {
        return !connected || reachable;
    }

    /** Whether its last known state is the one that is wanted. */
    public boolean agrees() {
        return !connected || reported == wanted;
    }

    /** Whether the last command has been obeyed, as far as is known, or there has been none. */
    public boolean isDelivered() {
        return !connected || !decided || (sent && sentOn == wanted && reachable && agrees());
    }

    /** For the sender, like those that follow. Nothing is due before the loop has decided. */
    public boolean isDue(long nowNanos) {
        return decided
                && (!sent
                        || sentOn != wanted
                        || nowNanos - sentNanos >= (agrees() && reachable ? REPEAT_NANOS : RETRY_NANOS));
    }

    public boolean wanted() {
        return wanted;
    }

    /** That command has been tried, and has {@code arrived} at the device or at its go-between, or not. */
    public void tried(boolean on, boolean arrived, long nowNanos) {
        sentNanos = nowNanos;
        reachable = arrived;
        sentOn = on;
        sent = true;
    }

    public void report(boolean on) {
        reported = on;
    }

    /** The link is gone, so the command is due again as soon as it is back. */
    public void lose() {
        reachable = false;
        sent = false;
    }

    /** Something else, such as a last will, may have put it in its safe state. */
    public void fallSafe() {
        fell.set(true);
    }

    /** For the loop: whether that has happened since the last call. */
    public boolean takeFall() {
        return fell.get() && fell.getAndSet(false);
    }

    /** Why the last command failed, where its sender knows and does not log it. */
    public @Nullable String trouble() {
        return trouble;
    }

    public void explain(@Nullable String why) {
        trouble = why;
    }

    @Override
    public void close() {}
}

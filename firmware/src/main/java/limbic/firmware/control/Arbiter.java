package limbic.firmware.control;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides one output: the first request of the highest priority wins, as soon as the relay's least times allow. */
public final class Arbiter {
    private static final long BLINK_NANOS = 500_000_000L;
    private static final Request MIN_ON = Request.on(0, "min-on", "min_on is not over");
    private static final Request MIN_OFF = new Request(0, false, false, "min-off", "%s waits until min_off is over");

    private final int place;
    private final Relay relay;
    private final Requester[] requesters;

    private Request decision;
    private @Nullable String cause;
    private boolean lit;

    /** It hears those of the {@code requesters} that name its {@code place} among the outputs. */
    public Arbiter(int place, Relay relay, List<? extends Requester> requesters) {
        this.place = place;
        this.relay = relay;
        this.requesters = requesters.stream()
                .filter(each -> each.outputs().contains(place))
                .toArray(Requester[]::new);
        lit = relay.spec().safeOn();
        decision = lit ? AlarmRequester.STARTING : Request.NONE;
    }

    /** Returns when it next needs a turn even if no request changes. */
    public long update(long nowNanos) {
        boolean blinking = hearRequests();
        relay.follow(decision.on(), nowNanos);
        lit = relay.on() && (!blinking || nowNanos / BLINK_NANOS % 2 == 0);
        if (decision.on() != relay.on()) {
            decision = relay.on() ? MIN_ON : MIN_OFF;
            return nowNanos + relay.heldNanos();
        }
        return blinking ? (nowNanos / BLINK_NANOS + 1) * BLINK_NANOS : Long.MAX_VALUE;
    }

    /** Returns whether any asks it to blink. */
    private boolean hearRequests() {
        boolean blinking = false;
        decision = Request.NONE;
        cause = null;
        for (Requester requester : requesters) {
            Request request = requester.request(place);
            boolean applies = relay.spec().safeOn() || request.priority() != AlarmRequester.STARTING.priority();
            if (applies && request.priority() > decision.priority()) {
                decision = request;
                cause = requester.name();
            }
            blinking |= request.blinks();
        }
        return blinking;
    }

    /** The request that prevails, or the least time that holds it off. */
    public Request decision() {
        return decision;
    }

    /** Who made the strongest request, if anyone did. */
    public @Nullable String cause() {
        return cause;
    }

    /** True also in the dark half of a blink. */
    public boolean on() {
        return decision.on();
    }

    /** The level that its pin is to have. */
    public boolean high() {
        return lit == relay.spec().activeHigh();
    }

    public Relay relay() {
        return relay;
    }
}

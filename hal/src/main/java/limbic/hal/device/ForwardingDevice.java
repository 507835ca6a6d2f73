package limbic.hal.device;

import org.jspecify.annotations.Nullable;

/** A device whose channels are read from other devices. */
public abstract class ForwardingDevice implements Device {
    /** The one that has this channel. */
    protected abstract Device source(int channel);

    /** The channel's number on that one. */
    protected int place(int channel) {
        return channel;
    }

    @Override
    public double take(int channel) {
        return source(channel).take(place(channel));
    }

    @Override
    public void takeExcursions(int channel, Excursions into) {
        source(channel).takeExcursions(place(channel), into);
    }

    @Override
    public long ageNanos(int channel) {
        return source(channel).ageNanos(place(channel));
    }

    @Override
    public boolean isKept(int channel) {
        return source(channel).isKept(place(channel));
    }

    @Override
    public long pulseNanos(int channel) {
        return source(channel).pulseNanos(place(channel));
    }

    @Override
    public boolean failed(int channel) {
        return source(channel).failed(place(channel));
    }

    @Override
    public boolean withdrawn(int channel) {
        return source(channel).withdrawn(place(channel));
    }

    @Override
    public @Nullable String trouble(int channel) {
        return source(channel).trouble(place(channel));
    }
}

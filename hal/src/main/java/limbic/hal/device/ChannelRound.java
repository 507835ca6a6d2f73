package limbic.hal.device;

import java.util.stream.Stream;
import limbic.hal.MonotonicClock;

/** Fetches channels one by one, each with its own back-off. */
final class ChannelRound implements Poller.Round {
    private final Poller.Source source;
    private final MonotonicClock clock;
    private final Backoff[] backoffs;

    ChannelRound(Poller.Source source, int channels, MonotonicClock clock) {
        this.source = source;
        this.clock = clock;
        backoffs = Stream.generate(Backoff::new).limit(channels).toArray(Backoff[]::new);
    }

    @Override
    public void fetch(SharedReadings readings) {
        for (int channel = 0; channel < backoffs.length; channel++) {
            if (clock.nanos() < backoffs[channel].retryNanos()) {
                continue;
            }
            double value = source.fetch(channel);
            if (Double.isNaN(value)) {
                backoffs[channel].fail(clock.nanos());
                readings.fail(channel);
                readings.countError();
            } else {
                backoffs[channel].succeed();
                readings.put(channel, value);
            }
        }
    }

    @Override
    public void close() {
        source.close();
    }
}

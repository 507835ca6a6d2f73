package limbic.firmware.link.feed;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import limbic.firmware.api.Service;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.FeedSpec;
import limbic.firmware.loop.Firmware;
import limbic.firmware.state.Disk;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.MonotonicClock;

/** Fetches the signals known ahead that have a URL, one request at a time. Those with the same share it. */
public final class Feeds implements Service {
    /** Energy-Charts allows two calls a minute. */
    private static final long HOST_PAUSE_NANOS = 35 * Durations.SECOND * Durations.NANOS_PER_MILLI;

    private static final long GLANCE_NANOS = Durations.SECOND * Durations.NANOS_PER_MILLI;

    private final List<Feed> feeds;
    private final Snapshot now;
    private final MonotonicClock clock;
    private final Disk disk;
    private final ThrottledLog warnings;
    private final Map<String, Long> restedNanos = new HashMap<>();
    private volatile boolean closed;

    /** What was kept is given to the pipeline at once. */
    public Feeds(Firmware firmware, Disk disk, ThrottledLog warnings) {
        this.disk = disk;
        this.warnings = warnings;
        now = new Snapshot(firmware);
        clock = firmware.clock();
        Config config = firmware.config();
        feeds = config.feeds().stream()
                .collect(Collectors.groupingBy(FeedSpec::address, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(signals ->
                        new Feed(signals, firmware.pipeline(), config.board().zone(), disk))
                .toList();
        for (Feed feed : feeds) {
            feed.recall();
            firmware.companions().join(feed.names + " from " + feed.host, () -> Optional.ofNullable(feed.trouble));
        }
    }

    @Override
    public void start() {
        Service.startThread("feeds", () -> {
            for (long glances = 0; !closed; glances++) {
                // The date comes soon after a start or not for long, and nothing else is in a hurry.
                if (now.refresh() && now.dated) {
                    fetchWhatIsDue(now.epochMillis);
                }
                LockSupport.parkNanos(glances < 60 ? GLANCE_NANOS : 20 * GLANCE_NANOS);
            }
        });
    }

    /** For one thread. It waits for the servers. */
    public void fetchWhatIsDue(long nowMillis) {
        for (Feed feed : feeds) {
            if (feed.isDue(nowMillis) && clock.nanos() >= restedNanos.getOrDefault(feed.host, Long.MIN_VALUE)) {
                fetch(feed, nowMillis);
                restedNanos.put(feed.host, clock.nanos() + HOST_PAUSE_NANOS);
            }
        }
    }

    private void fetch(Feed feed, long nowMillis) {
        try {
            feed.fetch(nowMillis);
            for (String file : disk.list().keySet()) {
                if (feeds.stream().map(Feed::file).noneMatch(file::equals)) {
                    disk.delete(file);
                }
            }
        } catch (IOException | RuntimeException e) {
            warnings.report("feed kept", feed.names + " from " + feed.host + " cannot be kept: " + e.getMessage());
        }
        if (feed.trouble != null) {
            warnings.report("feed " + feed.names, feed.names + " from " + feed.host + ": " + feed.trouble);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}

package limbic.firmware.link.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import limbic.firmware.config.FeedSpec;
import limbic.firmware.link.HttpCall;
import limbic.firmware.link.SentSeries;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.state.Disk;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One address and the signals in its answer. Its file has the last answer, and when the server may be asked again, so
 * that not even a board that keeps restarting passes a limit.
 */
final class Feed {
    private static final int LARGEST_BYTES = 1 << 20;

    /** While the server has not been reached, as when the network is still coming up, no limit has been touched. */
    private static final long UNREACHED_MILLIS = Durations.MINUTE;

    final String host;
    final String names;
    volatile @Nullable String trouble;
    private final List<FeedSpec> signals;
    private final Pipeline pipeline;
    private final ZoneId zone;
    private final Disk disk;
    private final String file;
    private final long periodMillis;
    private long askedMillis;
    private long dueMillis;
    private String answer = "";

    Feed(List<FeedSpec> signals, Pipeline pipeline, ZoneId zone, Disk disk) {
        this.signals = signals;
        this.pipeline = pipeline;
        this.zone = zone;
        this.disk = disk;
        host = signals.get(0).host();
        names = Words.list(signals.stream().map(FeedSpec::name).toList());
        file = UUID.nameUUIDFromBytes(signals.get(0).address().getBytes(UTF_8)) + ".json";
        periodMillis = signals.stream().mapToLong(FeedSpec::periodMillis).min().orElseThrow();
    }

    String file() {
        return file;
    }

    /** A file that is damaged is as good as none. */
    void recall() {
        try {
            Object kept = Json.read(new String(disk.read(file), UTF_8));
            askedMillis = JsonPaths.at(kept, "asked") instanceof Number millis ? millis.longValue() : 0;
            dueMillis = JsonPaths.at(kept, "due") instanceof Number millis ? millis.longValue() : 0;
            answer = JsonPaths.text(kept, "answer");
            trouble = JsonPaths.at(kept, "trouble") instanceof String why ? why : null;
            if (!answer.isEmpty()) {
                supply(answer);
            }
        } catch (IOException none) {
            dueMillis = 0;
        }
    }

    /** Also if the clock has been set back since. */
    boolean isDue(long nowMillis) {
        return nowMillis >= dueMillis || nowMillis < askedMillis;
    }

    /** Throws only if what came cannot be kept. */
    void fetch(long nowMillis) throws IOException {
        askedMillis = nowMillis;
        dueMillis = nowMillis + FeedSpec.SHORTEST_MILLIS;
        try {
            byte[] body = HttpCall.get(
                    signals.get(0).url(LocalDate.ofInstant(Instant.ofEpochMilli(nowMillis), zone), zone),
                    LARGEST_BYTES);
            if (body.length >= LARGEST_BYTES) {
                throw new InputException("its answer is over the limit of 1 MiB");
            }
            String text = new String(body, UTF_8);
            Json.parse(text);
            trouble = null;
            if (supply(text) || answer.isEmpty()) {
                answer = text;
            }
            trouble = trouble == null ? lack(nowMillis) : trouble;
            dueMillis = trouble == null ? nowMillis + periodMillis : dueMillis;
        } catch (HttpCall.Refused e) {
            dueMillis = Math.max(
                    dueMillis,
                    nowMillis + Math.min(e.pauseSeconds, Durations.DAY / Durations.SECOND) * Durations.SECOND);
            trouble = e.getMessage();
        } catch (IOException | InputException e) {
            trouble = e.getMessage();
            if (e.getCause() instanceof UnknownHostException
                    || e.getCause() instanceof ConnectException
                    || e.getCause() instanceof NoRouteToHostException) {
                dueMillis = nowMillis + UNREACHED_MILLIS;
                return;
            }
        }
        keep();
    }

    private @Nullable String lack(long nowMillis) {
        return signals.stream()
                .filter(signal -> Double.isNaN(pipeline.series(signal.name()).flatAt(nowMillis)))
                .map(signal -> "its answer has no value for the present, for " + Words.quote(signal.name()))
                .findFirst()
                .orElse(null);
    }

    /** One signal's wrong key costs the others nothing. Returns whether any was found. */
    private boolean supply(String text) {
        boolean found = false;
        String fault = null;
        for (FeedSpec signal : signals) {
            try {
                pipeline.series(signal.name()).update(new SentSeries(signal.shape(), zone).read(Json.parse(text)));
                found = true;
            } catch (InputException e) {
                fault = "for " + Words.quote(signal.name()) + ", " + e.getMessage();
            }
        }
        trouble = fault != null ? fault : trouble;
        return found;
    }

    private void keep() throws IOException {
        String kept =
                Json.write(Json.object("asked", askedMillis, "due", dueMillis, "trouble", trouble, "answer", answer));
        disk.write("new", ByteBuffer.wrap(kept.getBytes(UTF_8)));
        disk.sync("new");
        disk.rename("new", file);
    }
}

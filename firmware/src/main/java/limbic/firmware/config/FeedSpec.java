package limbic.firmware.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import limbic.firmware.device.SeriesShape;
import limbic.firmware.text.DatedText;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.toml.Section;

/**
 * A {@code [known.NAME]} table: a signal known ahead that is fetched from a URL.
 *
 * @param address may hold the {@link DatedText} placeholders, and a secret, so no message repeats more than its host
 */
public record FeedSpec(String name, String address, SeriesShape shape, long periodMillis) {
    /** That is 96 calls a day, and aWATTar allows 100. */
    public static final long SHORTEST_MILLIS = 15 * Durations.MINUTE;

    static FeedSpec read(Section known) {
        FeedSpec feed = new FeedSpec(
                known.name(),
                known.text("url"),
                SeriesShape.read(known),
                known.millis("every", SHORTEST_MILLIS, Durations.DAY, Durations.HOUR));
        if (known.isSound("url")) {
            known.attempt("url", feed::host, "");
        }
        return feed;
    }

    public URI url(LocalDate today, ZoneId zone) {
        try {
            URI url = new URI(DatedText.fill(address, today, zone));
            if (url.getHost() != null
                    && url.getUserInfo() == null
                    && url.getPort() <= 65_535
                    && String.valueOf(url.getScheme()).matches("https?")) {
                return url;
            }
        } catch (URISyntaxException e) {
            // Its message would repeat the address.
        }
        throw new InputException(
                "url must be like https://host/path, without a login or spaces; it may hold " + DatedText.NAMES);
    }

    /** With its port, if it has one. */
    public String host() {
        return url(LocalDate.EPOCH, ZoneOffset.UTC).getAuthority();
    }
}

package limbic.tools.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The zone that a time column's name gives, as in "Time (America/Chicago)". */
final class HeaderZone {
    private static final Pattern REGION = Pattern.compile("[A-Z][A-Za-z]+(/[A-Z][A-Za-z_-]+)+");
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?<![a-z])(?:UTC|GMT)(?: ?([-+])(\\d\\d?)(?::?(\\d\\d))?)?(?![a-z/])");

    /** Pairs that name a winter and a summer time. One name alone may mean either both or the first. */
    private static final Map<String, String> PAIRS = Map.of(
            "CET/CEST", "Europe/Brussels",
            "MEZ/MESZ", "Europe/Berlin",
            "EET/EEST", "Europe/Helsinki",
            "WET/WEST", "Europe/Lisbon",
            "GMT/BST", "Europe/London");

    private HeaderZone() {}

    static Optional<ZoneId> of(String name) {
        Optional<ZoneId> region = REGION.matcher(name)
                .results()
                .map(found -> PAIRS.getOrDefault(found.group(), found.group()))
                .filter(ZoneId.getAvailableZoneIds()::contains)
                .findFirst()
                .map(ZoneId::of);
        Matcher offset = OFFSET.matcher(name);
        if (region.isPresent() || !offset.find()) {
            return region;
        }
        if (offset.group(1) == null) {
            return Optional.of(ZoneOffset.UTC);
        }
        int minutes = 60 * Integer.parseInt(offset.group(2))
                + Integer.parseInt(Objects.requireNonNullElse(offset.group(3), "0"));
        return minutes > 14 * 60
                ? Optional.empty()
                : Optional.of(ZoneOffset.ofTotalSeconds(60 * (offset.group(1).equals("-") ? -minutes : minutes)));
    }
}

package limbic.tools.table.cell;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The zone that a time column's name gives, as in "Time (America/Chicago)". */
public final class HeaderZone {
    private static final Pattern REGION = Pattern.compile("Etc/GMT[-+]\\d+|[A-Z][A-Za-z]+(/[A-Z][A-Za-z_-]+)+");
    private static final Pattern OFFSET = Pattern.compile("(?:(?<![A-Za-z])(?i:UTC|GMT)|(?<=[a-z])(?:UTC|GMT|Utc))"
            + "(?: ?([-+]) ?(\\d\\d?)(?::?(\\d\\d)|[.,](5|75))?)?(?![A-Za-z/])");

    /** As Windows names a zone, by its offset in winter and its cities. */
    private static final Pattern WINTER_OFFSET =
            Pattern.compile("\\((UTC|GMT)([-+]\\d\\d:\\d\\d)?\\) (?!Coordinated)\\p{Lu}");

    /** Pairs that name a winter and a summer time. One name alone may mean either both or the first. */
    private static final Map<String, String> PAIRS = Map.of(
            "CET/CEST", "Europe/Brussels",
            "MEZ/MESZ", "Europe/Berlin",
            "EET/EEST", "Europe/Helsinki",
            "WET/WEST", "Europe/Lisbon",
            "GMT/BST", "Europe/London");

    private HeaderZone() {}

    public static Optional<ZoneId> of(String header) {
        String name = header.replaceAll("[\u2212\u2013]", "-").replace(" / ", "/");
        Optional<ZoneId> region = REGION.matcher(name)
                .results()
                .map(found -> PAIRS.getOrDefault(found.group(), found.group()))
                .filter(ZoneId.getAvailableZoneIds()::contains)
                .findFirst()
                .map(ZoneId::of);
        Matcher offset = OFFSET.matcher(name);
        if (region.isPresent() || WINTER_OFFSET.matcher(name).find() || !offset.find()) {
            return region;
        }
        if (offset.group(1) == null) {
            return Optional.of(ZoneOffset.UTC);
        }
        int minutes = 60 * Integer.parseInt(offset.group(2))
                + Integer.parseInt(Objects.requireNonNullElse(offset.group(3), "0"))
                + (offset.group(4) == null ? 0 : offset.group(4).equals("5") ? 30 : 45);
        return minutes > 14 * 60
                ? Optional.empty()
                : Optional.of(ZoneOffset.ofTotalSeconds(60 * (offset.group(1).equals("-") ? -minutes : minutes)));
    }
}

package limbic.tools.table;

import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Null leaves it to be found from the file.
 *
 * @param timeColumn a column's name, or "none"
 */
public record ReadOptions(
        ZoneId zone,
        @Nullable String timeColumn,
        @Nullable Boolean dayFirst,
        @Nullable Boolean decimalComma,
        @Nullable Charset encoding) {

    public static ReadOptions in(ZoneId zone) {
        return new ReadOptions(zone, null, null, null, null);
    }
}

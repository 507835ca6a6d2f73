package limbic.tools.table;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Null leaves it to be found from the file.
 *
 * @param timeColumn a column's name, or "none"
 * @param table counted from 1
 * @param where each as COLUMN=TEXT
 * @param target a column that will be asked for, which may tell its table
 */
public record ReadOptions(
        ZoneId zone,
        @Nullable String timeColumn,
        @Nullable Boolean dayFirst,
        @Nullable Boolean decimalComma,
        @Nullable Boolean stampsEnds,
        @Nullable Charset encoding,
        @Nullable Integer table,
        List<String> where,
        @Nullable String target) {

    public static ReadOptions in(ZoneId zone) {
        return new ReadOptions(zone, null, null, null, null, null, null, List.of(), null);
    }
}

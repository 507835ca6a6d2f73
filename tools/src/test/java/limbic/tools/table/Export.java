package limbic.tools.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import limbic.tools.sim.Chance;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** One series of hourly values over whole days, in every layout that exports have, beside another series. */
record Export(LocalDate firstDay, int days, long seed) {
    private static final DateTimeFormatter DOTTED = DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm");

    /** A file, and the flags that pick the series from it. */
    record Written(byte[] bytes, List<String> flags) {
        static Written of(String text, String... flags) {
            return new Written(text.getBytes(StandardCharsets.UTF_8), List.of(flags));
        }
    }

    int hours() {
        return 24 * days;
    }

    LocalDateTime time(int hour) {
        return firstDay.atStartOfDay().plusHours(hour);
    }

    /** In eighths, so that sums are exact. */
    double value(int hour) {
        return Math.floor(4000 * new Chance(seed).uniform(0, hour)) / 8;
    }

    private double other(int hour) {
        return value(hour + 1000) + 600;
    }

    private String rows(IntFunction<String> row) {
        return IntStream.range(0, hours()).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    static String across(int count, IntFunction<Object> cell) {
        return IntStream.range(0, count).mapToObj(c -> "," + cell.apply(c)).collect(Collectors.joining());
    }

    private String dayRows(IntFunction<String> start, IntToDoubleFunction value, String end) {
        return IntStream.range(0, days)
                .mapToObj(day ->
                        start.apply(day) + across(24, hour -> value.applyAsDouble(24 * day + hour)) + end + "\n")
                .collect(Collectors.joining());
    }

    String plain() {
        return "time,kWh\n" + rows(h -> time(h) + "," + value(h));
    }

    Map<String, Written> layouts() throws IOException {
        Map<String, Written> all = new LinkedHashMap<>(longLayouts());
        all.putAll(wideLayouts());
        all.put("zip", new Written(zip("usage.csv", plain().getBytes(StandardCharsets.UTF_8)), List.of()));
        all.put("workbook with dates", new Written(workbook(true), List.of()));
        all.put("workbook with texts", new Written(workbook(false), List.of("--table", "2")));
        all.put("zipped workbook", new Written(zip("usage.xlsx", workbook(true)), List.of()));
        return all;
    }

    private Map<String, Written> longLayouts() {
        String second = "Received\ntime,kWh\n" + rows(h -> time(h) + "," + value(h));
        return Map.of(
                "series in rows",
                Written.of(
                        "time,register,kWh\n"
                                + rows(h -> time(h) + ",Out," + other(h) + "\n" + time(h) + ",In " + h % 2 + ","
                                        + value(h)),
                        "--where",
                        "register=in"),
                "stacked",
                Written.of(
                        "Delivered\ntime,kWh\n" + rows(h -> time(h) + "," + other(h)) + "\n" + second, "--table", "2"),
                "side by side",
                Written.of(
                        "from,kWh,from,kWh\n"
                                + rows(h -> (h < days ? time(24 * h) + "," + other(h) : ",") + "," + time(h) + ","
                                        + value(h)),
                        "--target",
                        "kWh (4)"),
                "numbered hours",
                Written.of("Fecha,Hora,kWh\n" + rows(h -> time(h).toLocalDate() + "," + (h % 24 + 1) + "," + value(h))),
                "spans",
                Written.of("period,kWh\n"
                        + rows(h -> time(h).format(DOTTED) + " - " + time(h + 1).format(DOTTED) + "," + value(h))),
                "spans of hours",
                Written.of("day,hours,kWh\n"
                        + rows(h -> time(h).toLocalDate() + "," + h % 24 + "-" + (h % 24 + 1) + "," + value(h))),
                "a zone in the header",
                Written.of("time (Asia/Tokyo),kWh\n" + rows(h -> time(h + 9) + "," + value(h)), "--zone", "UTC"),
                "a dated total on top",
                Written.of("from,to,kWh\n" + time(0) + "," + time(hours()) + ",7\n"
                        + rows(h -> time(h) + "," + time(h + 1) + "," + value(h))),
                "a dated total below",
                Written.of(plain() + time(hours()) + ","
                        + IntStream.range(0, hours()).mapToDouble(this::value).sum()),
                "tariffs that take turns",
                Written.of(
                        "time,T1,T2,out\n"
                                + rows(h -> time(h)
                                        + (h % 24 < 7 ? "," : ",,")
                                        + (value(h) + other(h))
                                        + (h % 24 < 7 ? ",," : ",")
                                        + other(h)),
                        "--target",
                        "T1",
                        "--plus",
                        "T2",
                        "--minus",
                        "out"));
    }

    private Map<String, Written> wideLayouts() {
        IntFunction<String> day = d -> firstDay.plusDays(d).toString();
        IntFunction<String> record = d -> "300," + day.apply(d).replace("-", "");
        return Map.of(
                "a day to a row",
                Written.of("day" + across(24, h -> h + ":00") + ",total\n" + dayRows(day, this::value, ",99.5")),
                "a day to a row, by the hours' ends",
                Written.of("day" + across(24, h -> (h + 1) % 24 + ":00") + "\n" + dayRows(day, this::value, "")),
                "a day to a row, numbered",
                Written.of("day" + across(25, h -> "H" + (h + 1)) + "\n" + dayRows(day, this::value, ",")),
                "NEM12",
                Written.of(
                        "100,NEM12,202502010000,A,B\n200,N1,E1B1,1,E1,,1,kWh,60,\n"
                                + dayRows(record, h -> value(h) + other(h), ",A") + "200,N1,E1B1,2,B1,,1,kWh,60,\n"
                                + dayRows(record, this::other, ",A") + "900\n",
                        "--target",
                        "E1",
                        "--minus",
                        "B1"),
                "the energy download",
                Written.of(
                        "entity_id,type,unit" + across(hours(), h -> time(h) + ":00.000Z") + "\nsensor.a,solar,kWh"
                                + across(hours(), this::other) + "\nsensor.b,grid,kWh" + across(hours(), this::value)
                                + "\n",
                        "--target",
                        "sensor.b"));
    }

    /** Its first sheet is a cover. */
    byte[] workbook(boolean datesAsCells) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Your usage");
            Worksheet sheet = book.newWorksheet("Hours");
            sheet.value(2, 1, "Time");
            sheet.value(2, 2, "kWh");
            for (int hour = 0; hour < hours(); hour++) {
                if (datesAsCells) {
                    sheet.value(3 + hour, 1, time(hour));
                    sheet.style(3 + hour, 1).format("[$-409]m/d/yy h:mm AM/PM").set();
                    sheet.value(3 + hour, 2, value(hour));
                    sheet.style(3 + hour, 2).format("0.0 \"kWh a day\"").set();
                } else {
                    sheet.value(3 + hour, 1, time(hour).format(DOTTED));
                    sheet.value(3 + hour, 2, Double.toString(value(hour)).replace('.', ','));
                }
            }
        }
        return bytes.toByteArray();
    }

    static byte[] zip(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content);
        }
        return bytes.toByteArray();
    }
}

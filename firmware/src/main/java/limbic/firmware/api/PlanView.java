package limbic.firmware.api;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import limbic.firmware.control.Basis;
import limbic.firmware.control.Load;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.Motive;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.control.Prospect;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** A copy of one load's plan, and that in words. Its steps begin with the one in progress. */
public final class PlanView {
    public static final long STEP_MILLIS = PlannerSpec.STEP_MILLIS;
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    public final LoadSpec spec;
    public final float[] shares = new float[PlannerSpec.STEPS];
    public final double[] importPrices = new double[PlannerSpec.STEPS];
    public final double[] exportPrices = new double[PlannerSpec.STEPS];
    public long firstMillis;
    public boolean overridden;
    private final Load load;
    private final Prospect prospect;
    private final Snapshot.OutputView output;
    private final ZoneId zone;
    private Motive motive = Motive.STARTING;
    private Basis basis = Basis.NO_DATE;
    private boolean dated;
    private boolean runs;
    private int nextStep;
    private boolean sunny;
    private long deadlineMillis;
    private long runMillis;
    private long neededMillis;
    private long missedMillis;
    private long boostMillis;

    PlanView(Load load, Snapshot.OutputView output, ZoneId zone) {
        this.load = load;
        prospect = load.prospect();
        this.output = output;
        this.zone = zone;
        spec = load.spec();
    }

    void capture(boolean isDated) {
        dated = isDated && prospect.startMillis(0) > 0;
        System.arraycopy(load.plan().shares, 0, shares, 0, shares.length);
        System.arraycopy(prospect.importPrices, 0, importPrices, 0, importPrices.length);
        System.arraycopy(prospect.exportPrices, 0, exportPrices, 0, exportPrices.length);
        firstMillis = prospect.startMillis(0);
        basis = prospect.basis();
        motive = load.motive();
        runs = load.runs();
        nextStep = load.plan().nextStep();
        sunny = nextStep > 0 && load.plan().isSunny(nextStep);
        deadlineMillis = load.deadlineMillis();
        runMillis = load.runMillis();
        neededMillis = load.neededMillis();
        missedMillis = load.missedMillis();
        boostMillis = load.boostMillisLeft();
        overridden = boostMillis > 0 || load.isSkipped();
    }

    public boolean runs() {
        return runs;
    }

    /** Whether it lacks something to plan by, or has not had its last day's need. */
    public boolean isTroubled() {
        return fallsBack() || missedMillis >= Durations.MINUTE;
    }

    public boolean isDated() {
        return dated;
    }

    private boolean fallsBack() {
        boolean needs = spec.need().millis() > 0 || spec.need().sensor().isPresent();
        return needs && basis != Basis.FORECAST && motive != Motive.STARTING;
    }

    /** What follows its name, such as "waits for the sun at 11:30". */
    public String why() {
        if (output.decision.on() != motive.runs()) {
            return (motive.runs() ? "would run, but " : "is on, since ") + output.why();
        }
        if (motive.runs() && !runs) {
            return "is to run, but its output has not confirmed that";
        }
        return ownReason();
    }

    private String ownReason() {
        if (motive == Motive.STARTING && basis != Basis.FORECAST) {
            return "waits a moment, since " + basis.lack();
        }
        if (motive == Motive.BOOST) {
            return motive.words() + ", for " + minutes(boostMillis) + " more";
        }
        if (motive == Motive.NO_SURPLUS && (basis == Basis.NO_METER || basis == Basis.NO_PRICES)) {
            return motive.words() + ", but " + basis.lack();
        }
        if (motive != Motive.WAITING || nextStep < 0 || !isDated()) {
            return motive.words();
        }
        return (fallsBack() ? "waits until " : sunny ? "waits for the sun at " : "waits for cheap power at ")
                + time(startOf(nextStep));
    }

    /** Its day's account, and what it lacks, as sentences. */
    public String detail() {
        String by = isDated() ? " by " + time(deadlineMillis) : "";
        return (runMillis == 0 ? "It has not run in this day" : "It has run for " + minutes(runMillis) + " in this day")
                + (neededMillis > 0 ? ", and needs " + minutes(neededMillis) + by + "." : ".")
                + (missedMillis >= Durations.MINUTE ? " Its last day ended " + minutes(missedMillis) + " short." : "")
                + (fallsBack()
                        ? " It falls back to yesterday's hours or the latest start, because " + basis.lack() + "."
                        : "");
    }

    private static String minutes(long millis) {
        return Durations.format(Math.max(1, (millis + Durations.MINUTE / 2) / Durations.MINUTE) * Durations.MINUTE);
    }

    private String time(long epochMillis) {
        ZonedDateTime then = Instant.ofEpochMilli(epochMillis).atZone(zone);
        long days = ChronoUnit.DAYS.between(
                LocalDate.ofInstant(Instant.ofEpochMilli(firstMillis), zone), then.toLocalDate());
        String hour = HOUR.format(then);
        return days == 1 && hour.equals("00:00")
                ? "midnight"
                : hour + (days < 1 ? "" : days == 1 ? " tomorrow" : " in " + days + " days");
    }

    public long startOf(int step) {
        return firstMillis + step * STEP_MILLIS;
    }

    /** With whole lists, but nothing that changes within a minute. */
    public Map<String, Object> json() {
        return Json.object(
                "name",
                spec.name(),
                "runs",
                runs,
                "reason",
                Words.of(motive),
                "why",
                why(),
                "detail",
                detail(),
                "basis",
                Words.of(basis),
                "run_minutes",
                runMillis / Durations.MINUTE,
                "needed_minutes",
                (neededMillis + Durations.MINUTE - 1) / Durations.MINUTE,
                "missed_minutes",
                missedMillis / Durations.MINUTE,
                "by",
                isDated() ? Json.time(deadlineMillis) : null,
                "next_start",
                isDated() && nextStep > 0 && !motive.runs() ? Json.time(startOf(nextStep)) : null,
                "first_step",
                isDated() ? Json.time(firstMillis) : null,
                "step_seconds",
                STEP_MILLIS / Durations.SECOND,
                "plan",
                Json.numbers(shares),
                "import_prices",
                numbers(importPrices),
                "export_prices",
                numbers(exportPrices));
    }

    private static Object numbers(double[] values) {
        float[] rounded = new float[values.length];
        for (int step = 0; step < rounded.length; step++) {
            rounded[step] = (float) values[step];
        }
        return Json.numbers(rounded);
    }
}

package limbic.rigs.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes up a life from a seed. */
final class Lives {
    private static final long DAY = 86_400_000;

    /** From ten minutes at the shortest period to three and a half days at the longest. */
    private static final long CYCLES = 3000;

    /** Back to before the earliest date that a board believes. */
    private static final long UNDATING = -3000 * DAY;

    private static final long LONGEST_RETRY = 60_000;

    private final long seed;
    private final Dice dice;
    private final long period;
    private final List<Setup> setups = new ArrayList<>();
    private final List<Truth> truths = new ArrayList<>();
    private final List<Life.Event> events = new ArrayList<>();

    private Lives(long seed) {
        this.seed = seed;
        dice = new Dice(seed);
        period = isSeasonal() ? 100_000 : dice.of(200, 1000, 1000, 5000, 10_000, 30_000, 100_000, 100_000);
    }

    static Life of(long seed) {
        Lives lives = new Lives(seed);
        long duration = lives.isSeasonal() ? lives.seasonal() : lives.eventful();
        lives.events.sort(Comparator.comparingLong(Life.Event::at));
        return new Life(seed, duration, lives.setups, lives.truths, lives.events);
    }

    private boolean isSeasonal() {
        return seed % 40 == 0;
    }

    /** A room that warms so slowly that it stays normal, and boots without a date once it has. */
    private long seasonal() {
        long duration = 60 * DAY;
        setups.add(new Setups(dice, period).seasonal());
        truths.add(new Truth(3000));
        addNoise(0, 100);
        change(0, 0, duration - DAY, 3000 + dice.of(-1, 1) * dice.from(700, 900));
        for (long day = 50; day < 60; day += 2) {
            undatedBoot(day * DAY + dice.from(0, DAY), dice.from(0, 3) * period, dice.from(2, 30) * period);
        }
        return duration;
    }

    private long eventful() {
        long duration = CYCLES * period;
        Setups maker = new Setups(dice, period);
        setups.add(maker.any());
        List<Setup.Sensor> sensors = setups.get(0).sensors();
        for (long at = gap(); at < duration - 200 * period; at += gap()) {
            at = operate(at, maker);
        }
        for (int s = 0; s < sensors.size() && sensors.get(s).kind() != Setup.Kind.SUM; s++) {
            addLoads(s, duration);
            addFaults(s, duration);
        }
        return duration;
    }

    private long gap() {
        return dice.from(1, dice.of(3, 100, 400) * period);
    }

    /** Something that a person or the mains does. Returns when it is over. */
    private long operate(long at, Setups maker) {
        int alarm = dice.from(0, setups.get(0).alarms().size() - 1);
        long off = dice.from(1, dice.of(2, 50) * period);
        switch (dice.from(0, 11)) {
            case 0, 1 -> add(at, "restart", -1, 0, "");
            case 2 -> {
                return cutPower(at, off);
            }
            case 3 -> {
                return undatedBoot(at, off, dice.from(1, 100 * period));
            }
            case 4 -> jump(at, dice.of(-1, 1) * dice.of(5000, 1_080_000, 3_600_000, DAY));
            case 5 -> {
                boolean undoes = setups.size() > 1 && dice.oneIn(2);
                setups.add(
                        undoes
                                ? setups.get(dice.from(0, setups.size() - 2))
                                : maker.edit(setups.get(setups.size() - 1)));
                add(at, "edit", setups.size() - 1, 0, ", config = 'setup-" + (setups.size() - 1) + ".toml'");
            }
            case 6 -> {
                long time = dice.of(0, 20, 300, 600) * period;
                add(at, "shelve", alarm, time, ", alarm = 'a" + alarm + "', for = '" + time + "ms'");
            }
            case 7 -> add(at, "ack", alarm, 0, ", alarm = 'a" + alarm + "'");
            case 8 -> {
                return failDisk(at, off);
            }
            case 9 -> {
                return cutPowerOften(at, off);
            }
            default -> add(at, "ack", -1, 0, "");
        }
        return at;
    }

    /** Perhaps from before a start on. Once it works again, what it missed must reach it by itself. */
    private long failDisk(long at, long off) {
        long until = at + off + dice.from(1, 100 * period);
        long mended = until + LONGEST_RETRY + period;
        if (mended + off < CYCLES * period - period) {
            if (dice.oneIn(2)) {
                cutPower(at, off);
            }
            events.add(new Life.Event(at + 1, until, "disk-fault", -1, 0, ""));
            return dice.oneIn(2) ? cutPower(mended, off) : mended;
        }
        return at;
    }

    private long cutPowerOften(long from, long off) {
        long at = cutPower(from, off);
        for (int more = dice.from(1, 5); more > 0 && at < (CYCLES - 200) * period; more--) {
            at = cutPower(at + dice.from(1, 40 * period), off);
        }
        return at;
    }

    private long cutPower(long at, long off) {
        events.add(new Life.Event(at, at + off, "power-cut", -1, 0, ""));
        return at + off;
    }

    private long undatedBoot(long at, long off, long undated) {
        cutPower(at, off + 2);
        jump(at + 1, UNDATING);
        jump(at + off + 2 + undated, -UNDATING);
        return at + off + 2 + undated;
    }

    private void jump(long at, long by) {
        add(at, "clock-jump", -1, by, ", by = '" + by + "ms'");
    }

    private void add(long at, String what, int subject, long amount, String keys) {
        events.add(new Life.Event(at, Life.FOR_EVER, what, subject, amount, keys));
    }

    private void addLoads(int s, long duration) {
        Setup.Kind kind = setups.get(0).sensors().get(s).kind();
        truths.add(new Truth(load(kind)));
        if (kind == Setup.Kind.VALUE && dice.oneIn(2)) {
            addNoise(s, dice.of(5, 50));
        }
        for (long at = gap(); at < duration - 100 * period; at += gap()) {
            long over = kind != Setup.Kind.LEVEL && dice.oneIn(5) ? dice.from(1, 100 * period) : 0;
            change(s, at, over, load(kind));
            at += over;
            if ((kind == Setup.Kind.LEVEL || kind == Setup.Kind.VALUE) && dice.oneIn(10)) {
                at = chatter(
                        s,
                        at,
                        kind == Setup.Kind.LEVEL && dice.oneIn(2) ? dice.from(100, 300) : dice.from(1, 2) * period);
            }
        }
    }

    /** To and fro across most limits, more often than a burst of saves allows. */
    private long chatter(int s, long from, long high) {
        long at = from + period;
        for (int turn = dice.from(1, 40); turn > 0; turn--) {
            change(s, at, 0, 6000);
            change(s, at + high, 0, 0);
            at += high + 2 * period;
        }
        return at;
    }

    private double load(Setup.Kind kind) {
        if (kind == Setup.Kind.LEVEL) {
            return dice.of(0, 6000);
        }
        if ((kind == Setup.Kind.VALUE || kind == Setup.Kind.NET_TOTAL) && dice.oneIn(4)) {
            return -dice.from(100, 5000);
        }
        return dice.oneIn(2) ? dice.from(100, 9000) : dice.of(0, 20, 300, 3800, 6500, 9000);
    }

    private void addNoise(int s, double deviation) {
        truths.get(s).noise(deviation);
        add(0, "noise", s, 0, ", sensor = 's" + s + "', value = " + deviation);
    }

    private void change(int s, long at, long over, double value) {
        truths.get(s).change(at, over, value);
        add(
                at,
                over > 0 ? "ramp" : "set",
                s,
                0,
                ", sensor = 's" + s + "', value = " + value + (over > 0 ? ", over = '" + over + "ms'" : ""));
    }

    private void addFaults(int s, long duration) {
        Setup.Kind kind = setups.get(0).sensors().get(s).kind();
        boolean total = kind == Setup.Kind.TOTAL || kind == Setup.Kind.NET_TOTAL;
        long reading = Math.max(period, 1000);
        if (total) {
            add(0, "misread", s, 0, ", sensor = 's" + s + "', by = " + dice.from(2_000_000, 9_000_000));
        }
        for (long at = dice.oneIn(3) ? 0 : 4 * gap(); at < duration - 100 * reading; at += 20 * reading + 4 * gap()) {
            if (total && !dice.oneIn(3)) {
                at = misread(s, at, at + dice.from(reading, 6 * reading), kind);
            } else {
                at = dice.oneIn(4)
                        ? dropOutOften(s, at, reading)
                        : unplug(s, at, dice.from(1, dice.of(3, 60) * reading));
            }
        }
    }

    /** Each time for just long enough to fail, and far more often than a long delay lasts. */
    private long dropOutOften(int s, long from, long reading) {
        long length = Math.min(setups.get(0).sensors().get(s).stale(), 10 * reading) + 2 * reading;
        long at = unplug(s, from, length);
        for (int more = dice.from(1, 15); more > 0; more--) {
            at = unplug(s, at + dice.from(20, 60) * reading, length);
        }
        return at;
    }

    private long unplug(int s, long at, long length) {
        events.add(new Life.Event(at, at + length, "unplug", s, 0, ", device = 's" + s + "'"));
        return at + length;
    }

    private boolean startsIn(long from, long to) {
        return from <= 0
                || events.stream()
                        .anyMatch(event -> event.what().matches("restart|edit|power-cut") && event.overlaps(from, to));
    }

    private long misread(int s, long at, long until, Setup.Kind kind) {
        // A dip that a start falls into, or one in a net total, cannot be told from use.
        boolean mayDip = kind == Setup.Kind.TOTAL && !startsIn(at - 10 * Math.max(period, 1000), until);
        String how =
                mayDip && dice.oneIn(2) ? "by = " + -dice.from(2000, 50_000) : "value = " + dice.of(0, 999_999_990);
        boolean replaced = dice.oneIn(6);
        events.add(new Life.Event(
                at,
                replaced ? Life.FOR_EVER : until,
                "misread",
                s,
                0,
                ", sensor = 's" + s + "', " + (replaced ? "by = " + dice.from(3_000_000, 9_000_000) : how)));
        return until;
    }
}

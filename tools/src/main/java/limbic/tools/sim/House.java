package limbic.tools.sim;

import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;

/**
 * A family's house. It has habits, but on any day each may come late or not at all, and much happens on a whim. Now and
 * then the car is plugged in while dinner cooks, and together they draw over 5 kW.
 */
public final class House {
    /**
     * An appliance that runs at most once a day, for half to one and a half times its usual time.
     *
     * @param odds the share of days on which it runs
     * @param spreadHours the standard deviation of its start
     */
    private record Habit(int purpose, double odds, double hour, double spreadHours, double hours, double watts) {}

    private static final int WEATHER = 0;
    private static final int NOISE = 1;
    private static final int FRIDGE = 2;
    private static final int KETTLE = 3;
    private static final int BUSTLE = 4;
    private static final int AWAY = 5;
    private static final int CLOUDS = 14;
    private static final double LATITUDE = Math.toRadians(48);
    private static final double TILT = Math.toRadians(35);

    private static final Habit CAR = new Habit(6, 0.5, 18.5, 1.2, 3, 3700);

    /** Breakfast, lights, the hob, the oven, the dishwasher, the washing machine and the dryer. */
    private static final Habit[] HABITS = {
        new Habit(7, 0.8, 7, 0.6, 0.5, 1400),
        new Habit(8, 1, 17, 0.7, 5.5, 250),
        new Habit(9, 0.7, 18.2, 1, 0.8, 1800),
        new Habit(10, 0.45, 17, 2.5, 1, 2300),
        new Habit(11, 0.6, 20.5, 1.2, 0.7, 1500),
        new Habit(12, 0.5, 12, 3, 0.7, 2100),
        new Habit(13, 0.3, 15, 3, 1.3, 2400),
    };

    private static final double AWAY_ODDS = 0.07;
    private static final long DRAWS_A_DAY = 8;
    private static final long FRIDGE_CYCLE_MILLIS = 47 * Durations.MINUTE;

    private final Chance chance;
    private final LocalCalendar calendar;
    private long fridgeStuckMillis = Long.MAX_VALUE;

    House(Chance chance, LocalCalendar calendar) {
        this.chance = chance;
        this.calendar = calendar;
    }

    /** From then on the compressor never stops. */
    public void stickFridge(long epochMillis) {
        fridgeStuckMillis = epochMillis;
    }

    double outdoorCelsius(long epochMillis) {
        double years = epochMillis / (365.25 * Durations.DAY);
        double days = (double) calendar.millisOfWeek(epochMillis) / Durations.DAY;
        return 10
                - 9 * Math.cos(2 * Math.PI * (years - 0.05))
                - 3.5 * Math.cos(2 * Math.PI * (days - 0.15))
                + 4 * chance.drift(WEATHER, epochMillis, 2 * Durations.DAY);
    }

    double fridgeWatts(long epochMillis) {
        long cycle = Math.floorDiv(epochMillis, FRIDGE_CYCLE_MILLIS);
        double phase = (double) Math.floorMod(epochMillis, FRIDGE_CYCLE_MILLIS) / FRIDGE_CYCLE_MILLIS;
        boolean running = epochMillis >= fridgeStuckMillis || phase < 0.3 + 0.1 * chance.uniform(FRIDGE, cycle);
        return (running ? 110 : 4) + chance.normal(NOISE, epochMillis / 1000 + 1);
    }

    /** With the car. */
    public double watts(long epochMillis) {
        double hour = hourOf(epochMillis);
        long day = dayOf(epochMillis);
        double watts = 120 + fridgeWatts(epochMillis) + 8 * chance.normal(NOISE, epochMillis / 1000);
        watts += 22 * Math.max(0, 16 - outdoorCelsius(epochMillis));
        for (Habit habit : HABITS) {
            watts += draws(habit, day, hour);
        }
        if (hour > 7 && hour < 23 && !isAway(day)) {
            double bustle = 1 + chance.drift(BUSTLE, epochMillis, 2 * Durations.HOUR);
            boolean kettle = chance.uniform(KETTLE, epochMillis / (3 * Durations.MINUTE)) < 0.015 * bustle;
            watts += 150 * bustle + (kettle ? 2000 : 0);
        }
        return watts + carWatts(epochMillis);
    }

    /** Of 8 kW of panels at 48° north, which face south at 35°. Local noon is taken for the sun's. */
    public double panelWatts(long epochMillis) {
        double declination = -0.409 * Math.cos(2 * Math.PI * (epochMillis / (365.25 * Durations.DAY) + 0.027));
        double hourAngle = Math.PI * (hourOf(epochMillis) - 12) / 12;
        double height = sunOn(LATITUDE, declination, hourAngle);
        if (height <= 0) {
            return 0;
        }
        double clear = Math.max(0.1, Math.min(1, 0.65 + 0.6 * chance.drift(CLOUDS, epochMillis, 9 * Durations.HOUR)));
        return 8000 * clear * Math.exp(-0.12 / height) * Math.max(0, sunOn(LATITUDE - TILT, declination, hourAngle));
    }

    /** The cosine of the sun's angle to what is level at a latitude. */
    private static double sunOn(double latitude, double declination, double hourAngle) {
        return Math.sin(latitude) * Math.sin(declination)
                + Math.cos(latitude) * Math.cos(declination) * Math.cos(hourAngle);
    }

    /** What the car draws if nothing holds it back. */
    public double carWatts(long epochMillis) {
        return draws(CAR, dayOf(epochMillis), hourOf(epochMillis));
    }

    private double hourOf(long epochMillis) {
        return (double) Math.floorMod(calendar.localMillis(epochMillis), Durations.DAY) / Durations.HOUR;
    }

    private long dayOf(long epochMillis) {
        return Math.floorDiv(calendar.localMillis(epochMillis), Durations.DAY);
    }

    private boolean isAway(long day) {
        return chance.uniform(AWAY, day) < AWAY_ODDS;
    }

    /** Yesterday's run may last past midnight. */
    private double draws(Habit habit, long day, double hour) {
        return runs(habit, day, hour) || runs(habit, day - 1, hour + 24) ? habit.watts() : 0;
    }

    private boolean runs(Habit habit, long day, double hour) {
        long draw = DRAWS_A_DAY * day;
        if (chance.uniform(habit.purpose(), draw) >= habit.odds() || isAway(day)) {
            return false;
        }
        // The sum of three even draws is nearly normal, with a deviation of one half, and quick.
        double lateness = chance.uniform(habit.purpose(), draw + 1)
                + chance.uniform(habit.purpose(), draw + 2)
                + chance.uniform(habit.purpose(), draw + 3)
                - 1.5;
        double start = habit.hour() + 2 * habit.spreadHours() * lateness;
        return hour >= start && hour < start + habit.hours() * (0.5 + chance.uniform(habit.purpose(), draw + 4));
    }
}

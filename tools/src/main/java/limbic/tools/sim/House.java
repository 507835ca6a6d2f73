package limbic.tools.sim;

import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;

/** A family's house. On working days the car is plugged in while dinner cooks, and together they draw over 5 kW. */
public final class House {
    private static final int WEATHER = 0;
    private static final int NOISE = 1;
    private static final int FRIDGE = 2;
    private static final int KETTLE = 3;
    private static final int BREAKFAST = 4;
    private static final int DINNER = 5;
    private static final int CAR = 6;
    private static final int LAUNDRY = 7;
    private static final int LIGHTS = 8;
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

    double watts(long epochMillis) {
        long millisOfWeek = calendar.millisOfWeek(epochMillis);
        boolean weekend = millisOfWeek >= 5 * Durations.DAY;
        double hour = (double) (millisOfWeek % Durations.DAY) / Durations.HOUR;
        long day = Math.floorDiv(epochMillis - millisOfWeek % Durations.DAY + Durations.DAY / 2, Durations.DAY);

        double watts = 120 + fridgeWatts(epochMillis) + 8 * chance.normal(NOISE, epochMillis / 1000);
        watts += 22 * Math.max(0, 16 - outdoorCelsius(epochMillis));
        watts += appliance(LIGHTS, day, hour, 17, 0.5, 6, 250);
        watts += appliance(BREAKFAST, day, hour, weekend ? 8.5 : 6.5, 0.3, 0.75, 1400);
        watts += appliance(DINNER, day, hour, 18, 0.25, 1.5, 2100);
        watts += weekend
                ? appliance(LAUNDRY, day, hour, 10, 3, 1.5, 1600)
                : appliance(CAR, day, hour, 18.5, 0.25, 2.5, 3600);
        boolean kettle = hour > 7 && hour < 22 && chance.uniform(KETTLE, epochMillis / (3 * Durations.MINUTE)) < 0.012;
        return watts + (kettle ? 1200 : 0);
    }

    private double appliance(
            int which, long day, double hour, double earliestHour, double spreadHours, double hours, double watts) {
        double start = earliestHour + spreadHours * chance.uniform(which, 2 * day);
        return hour >= start && hour < start + hours * (0.85 + 0.3 * chance.uniform(which, 2 * day + 1)) ? watts : 0;
    }
}

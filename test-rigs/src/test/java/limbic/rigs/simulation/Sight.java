package limbic.rigs.simulation;

/** What the firmware shows, in the words of {@code limbic status}. */
interface Sight {
    double value(int sensor);

    String health(int sensor);

    /** What a counter counted in the last cycle. */
    double wattHours(int sensor);

    long steps(int forecast);

    double lastStep(int forecast);

    boolean hasLearned(int forecast);

    float[] expected(int forecast);

    String state(int alarm);

    boolean stands(int alarm);

    String condition(int alarm);

    /** What the alarm compared with its limits. */
    double judged(int alarm);

    long shelvedMillis(int alarm);

    /** Of a demand alarm. */
    double cap(int alarm);

    double monthPeak(int alarm);

    /** Whether its plan leaves no room for that output's load, whatever the pin does. */
    boolean plansToShed(int alarm, int output);

    String reason(int output);

    /** At the pin itself. */
    boolean isHigh(int output);

    default boolean hasFailed(int sensor) {
        return !health(sensor).equals("ok") && !health(sensor).equals("waiting");
    }
}

package limbic.tools.sim;

/** A quantity in a simulated world. It is asked at rising times, and allocates nothing. */
public interface Signal {
    double at(long epochMillis);

    /** Where it is a rate that a meter adds up: what the meter shows for its true total. */
    default double shown(double total) {
        return total;
    }
}

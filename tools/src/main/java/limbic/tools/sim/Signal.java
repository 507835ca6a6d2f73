package limbic.tools.sim;

/** A quantity in a simulated world. It is asked at rising times, and allocates nothing. */
public interface Signal {
    double at(long epochMillis);
}
